import { intrinsicValue } from "../../contracts/option-claim";
import type { EuropeanOption } from "../../contracts/types";
import { AccuracyError, NoAnswerError, quoteNumber, unless } from "../../errors";
import { withModels } from "../../market/market";
import { isExercisableNow, paysCash, timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { findRoot } from "../../math/find-root";
import { diffusionModel } from "../../models/registry";
import type { Estimate } from "../../pricing/estimate";
import { blackPrice } from "../../pricing/european/black-scholes";
import { terminalLaw } from "../../pricing/european/time-value";
import { type Company, quickPrice } from "../../pricing/vanilla";
import { forwardVolatility } from "./european-volatility";
import { checkBounds, ROUNDING } from "./price-bounds";
import { forwardOf } from "../forward";

/** One option's price as a function of the volatility. */
interface Curve {
  american(volatility: number): number;
  european(volatility: number): number;
}

const LARGEST_VOLATILITY = 10;
/** The rungs are LARGEST_VOLATILITY·e^(−j·RUNG), the same for every quote, so that the quotes of an expiry share solves. */
const RUNG = 0.1;
/** Below this rung, a volatility of about 0.1%, comes 0. */
const LAST_RUNG = 92;
/** The answer reprices to this share of the strike, or of the time value if that asks for more. */
const TOLERANCE_OF_STRIKE = 1e-7;
const TOLERANCE_OF_TIME_VALUE = 2e-5;
/** With cash dividends, the prices at neighbouring rungs have unlike errors of this many tolerances. */
const WITH_CASH = 8;

const MOST_SECANTS = 6;

/** Rungs about the answer, nearest first, so that the last term of Newton's form estimates the error. */
const OFFSETS = [0, 1, -1, 2, -2, 3];
const FEWEST_RUNGS = 4;

function rungVolatility(rung: number): number {
  return rung > LAST_RUNG ? 0 : LARGEST_VOLATILITY * Math.exp(-rung * RUNG);
}

/** The market with one volatility in place of every period's model. All else stays, scheduled jumps too. */
export function blackScholesMarket(market: Market, volatility: number): Market {
  const model = diffusionModel(volatility);
  return withModels(market, () => model);
}

/** The volatility of a model's price, or undefined where that price fixes none. */
export function volatilityOfPrice(
  price: Estimate,
  market: Market,
  option: EuropeanOption,
  spot: number,
): number | undefined {
  return unless(NoAnswerError, () =>
    unless(AccuracyError, () => americanVolatility(price.value, market, option, spot, "lone")),
  );
}

/**
 * The one volatility, in place of every period's model, at which the option is worth `price`. Scheduled jumps stay.
 * Under cash dividends the rungs cost some fifty solves, which only a ladder of quotes repays; a "lone" one takes four.
 */
export function americanVolatility(
  price: number,
  market: Market,
  option: EuropeanOption,
  spot: number,
  company: Company = "ladder",
): number {
  const { type, strike, expiry } = option;
  const marketAt = (volatility: number): Market => blackScholesMarket(market, volatility);
  const timeline = timelineOf(marketAt(0), expiry);
  const scheduledVariance = terminalLaw(timeline).variance;
  const forward = forwardOf(market, expiry, spot);
  const isLone = company === "lone" && paysCash(timeline);
  const known = new Map<number, number>();
  const curve: Curve = {
    european: (volatility) => {
      const spread = Math.sqrt(volatility * volatility * expiry + scheduledVariance);
      return blackPrice(type, forward.discount * forward.price, forward.discount * strike, spread);
    },
    american: (volatility) => {
      const value = known.get(volatility) ?? quickPrice(marketAt(volatility), option, spot, company).value;
      known.set(volatility, value);
      return value;
    },
  };
  const floor = curve.american(0);
  checkBounds(price, floor, timeline, option, spot);

  const guess = forwardVolatility(price, option, forward) ?? 1 / Math.sqrt(expiry);
  const tolerance = Math.min(TOLERANCE_OF_STRIKE * strike, TOLERANCE_OF_TIME_VALUE * (price - floor));
  // The price leaves its floor like a square, so the root of the time value is the straighter function.
  const gapOf = (value: number): number =>
    Math.abs(value - price) <= tolerance ? 0 : Math.sqrt(Math.max(value - floor, 0)) - Math.sqrt(price - floor);
  const own = isLone ? bySecants(curve, guess, gapOf) : undefined;
  if (own !== undefined) return own;

  const rung = rungAbove(price, curve, Math.floor(Math.log(LARGEST_VOLATILITY / guess) / RUNG));
  const intrinsic = isExercisableNow(timeline) ? intrinsicValue(option, spot) : 0;
  const shared = interpolated(price, curve, rung, intrinsic, paysCash(timeline) ? WITH_CASH * tolerance : tolerance);
  if (shared !== undefined) return shared;
  const gap = (volatility: number): number =>
    gapOf(known.get(volatility) ?? quickPrice(marketAt(volatility), option, spot, "lone").value);
  return findRoot(gap, rungVolatility(rung + 1), rungVolatility(rung), 1e-8 * rungVolatility(rung));
}

/** The secant method, whose first slope is the European's. Undefined where it strays. */
function bySecants(curve: Curve, guess: number, gapOf: (value: number) => number): number | undefined {
  const [first, rise] = [curve.american(guess), curve.european(1.01 * guess) - curve.european(guess)];
  let [volatility, gap] = [guess, gapOf(first)];
  let slope = (gapOf(first + rise) - gap) / (0.01 * guess);
  for (let count = 0; gap !== 0 && count < MOST_SECANTS; count++) {
    const step = -gap / slope;
    if (!(slope > 0 && Math.abs(step) < volatility && volatility + step < LARGEST_VOLATILITY)) return undefined;
    volatility += step;
    // The slope is then good to a hundredth, which leaves 1e-6 of the volatility.
    if (count > 0 && Math.abs(step) < 1e-4 * volatility) return volatility;
    const next = gapOf(curve.american(volatility));
    [gap, slope] = [next, (next - gap) / step];
  }
  return gap === 0 ? volatility : undefined;
}

/** The lowest rung whose price is at least `price`: strides that double from the guess, then bisection. */
function rungAbove(price: number, curve: Curve, guess: number): number {
  let [above, below] = [-1, LAST_RUNG + 1];
  let rung = guess;
  for (let stride = 1; below - above > 1; stride *= 2) {
    rung = Math.min(Math.max(rung, above + 1), below - 1);
    if (curve.american(rungVolatility(rung)) >= price) above = rung;
    else below = rung;
    rung = above < 0 ? below - stride : below > LAST_RUNG ? above + stride : (above + below) >> 1;
  }
  if (above >= 0) return above;
  throw new NoAnswerError(
    `The price ${quoteNumber(price)} is above ${quoteNumber(curve.american(LARGEST_VOLATILITY))}, the value at the ` +
      `largest volatility searched, ${100 * LARGEST_VOLATILITY}%.`,
  );
}

/**
 * Solves with the early-exercise premium interpolated through four to six rungs. Undefined where the premium is not
 * smooth enough for that, as when one of the rungs is exercised at once.
 */
function interpolated(
  price: number,
  curve: Curve,
  rung: number,
  intrinsic: number,
  tolerance: number,
): number | undefined {
  if (rung < 2 || rung + 3 > LAST_RUNG) return undefined;
  const nodes: number[] = [];
  const differences: number[] = [];
  const premium = (place: number): number =>
    differences.reduceRight((sum, term, i) => term + sum * (place - nodes[i]), 0);
  for (const node of OFFSETS.map((offset) => rung + offset)) {
    const american = curve.american(rungVolatility(node));
    if (intrinsic > 0 && american <= intrinsic * (1 + ROUNDING)) return undefined;
    const basis = (place: number): number => nodes.reduce((product, earlier) => product * (place - earlier), 1);
    const difference = (american - curve.european(rungVolatility(node)) - premium(node)) / basis(node);
    const lastTerm = difference * basis(rung + 0.5);
    nodes.push(node);
    differences.push(difference);
    if (nodes.length < FEWEST_RUNGS || Math.abs(lastTerm) > tolerance) continue;
    return rungVolatility(
      findRoot((at) => curve.european(rungVolatility(at)) + premium(at) - price, rung, rung + 1, 1e-13),
    );
  }
  return undefined;
}

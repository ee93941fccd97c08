import { intrinsicValue } from "../../contracts/option-claim";
import type { EuropeanOption } from "../../contracts/types";
import { AccuracyError, NoAnswerError, quoteNumber, unless } from "../../errors";
import { USUAL_ESTIMATE } from "../../limits";
import { blackScholesMarket } from "../../market/market";
import { isExercisableNow, paysCash, timelineOf } from "../../market/timeline";
import { type Market, POINT } from "../../market/types";
import { kept } from "../../math/cache";
import { findRoot } from "../../math/find-root";
import type { Estimate } from "../../pricing/estimate";
import { blackPrice } from "../../pricing/european/black-scholes";
import { terminalLaw } from "../../pricing/european/time-value";
import { type Accuracy, type PricedOption, priceOption, priceOptions } from "../../pricing/request";
import { forwardOf } from "../../market/forward";
import { forwardVolatility } from "./european-volatility";
import { checkBounds, ROUNDING } from "./price-bounds";

/** One option's price as a function of the volatility. */
interface PriceCurve {
  /** At a rung, from solves that other quotes and spots share. */
  readonly atRung: (rung: number) => number;
  readonly american: (volatility: number) => number;
  /** With cash dividends escrowed. It leaves the premium, which is small and smooth, to be interpolated. */
  readonly european: (volatility: number) => number;
  /** The price at no volatility, and what exercise gives now. */
  readonly floor: number;
  readonly intrinsic: number;
  /** The rung that the European formula suggests. */
  readonly guess: number;
  /** An answer reprices to within the first, and the premium is interpolated to within the second. */
  readonly tolerance: number;
  readonly noise: number;
  readonly fewestRungs: number;
}

const LARGEST_VOLATILITY = 10;
/** The rungs are LARGEST_VOLATILITY·e^(−j·RUNG), the same for every quote, so that the quotes of an expiry share solves. */
const RUNG = 0.1;
/** Below this rung, a volatility of about 0.1%, comes 0. */
const LAST_RUNG = 92;
/** The answer reprices to this share of the strike, or of the time value if that asks for more. */
const TOLERANCE_OF_STRIKE = 1e-7;
const TOLERANCE_OF_TIME_VALUE = 2e-5;
/** Prices at neighbouring rungs have unlike errors of this many tolerances. */
const NOISE = { withCash: 8, medium: 15 };

/** Rungs about the answer, nearest first, so that the last term of Newton's form estimates the error. */
const OFFSETS = [0, 1, -1, 2, -2, 3];

function rungVolatility(rung: number): number {
  return rung > LAST_RUNG ? 0 : LARGEST_VOLATILITY * Math.exp(-rung * RUNG);
}

/** Throws unless exactly one volatility gives the price. `pricedAt` is the option at a rung. */
function curveFor(
  price: number,
  { market, option, spot }: { market: Market; option: EuropeanOption; spot: number },
  accuracy: Accuracy,
  pricedAt: (rung: number) => PricedOption,
): PriceCurve {
  const { type, strike, expiry } = option;
  const timeline = timelineOf(blackScholesMarket(market, 0), expiry);
  const [scheduledVariance, forward] = [terminalLaw(timeline).variance, forwardOf(market, expiry, spot)];
  const known = new Map<number, number>();
  const atRung = (rung: number): number => kept(known, rung, () => pricedAt(rung).price(spot).value);
  const floor = atRung(LAST_RUNG + 1);
  checkBounds(price, floor, timeline, option, spot);
  const guess = forwardVolatility(price, option, forward) ?? 1 / Math.sqrt(expiry);
  const tolerance = Math.min(TOLERANCE_OF_STRIKE * strike, TOLERANCE_OF_TIME_VALUE * (price - floor));
  const isLoose = accuracy === "medium" && paysCash(timeline);
  return {
    atRung,
    american: (volatility) => priceOption(blackScholesMarket(market, volatility), option, accuracy).price(spot).value,
    european(volatility) {
      const spread = Math.sqrt(volatility * volatility * expiry + scheduledVariance);
      return blackPrice(type, forward.discount * forward.price, forward.discount * strike, spread);
    },
    floor,
    intrinsic: isExercisableNow(timeline) ? intrinsicValue(option, spot) : 0,
    guess: Math.floor(Math.log(LARGEST_VOLATILITY / guess) / RUNG),
    tolerance,
    noise: tolerance * (isLoose ? NOISE.medium : paysCash(timeline) ? NOISE.withCash : 1),
    fewestRungs: isLoose ? 3 : 4,
  };
}

function volatilityOn(curve: PriceCurve, price: number): number {
  const rung = rungAbove(price, curve);
  const shared = interpolated(price, curve, rung);
  if (shared !== undefined) return shared;
  const [low, high] = [rungVolatility(rung + 1), rungVolatility(rung)];
  // The price leaves its floor like a square, so the root of the time value is the straighter function.
  const gap = (volatility: number): number => {
    const { atRung, american, floor, tolerance } = curve;
    const value = volatility === low ? atRung(rung + 1) : volatility === high ? atRung(rung) : american(volatility);
    return Math.abs(value - price) <= tolerance ? 0 : Math.sqrt(Math.max(value - floor, 0)) - Math.sqrt(price - floor);
  };
  return findRoot(gap, low, high, 1e-8 * high);
}

/**
 * For each of the options, by its place: the one volatility, in place of every period's model, at which it is worth
 * `price`. Scheduled jumps stay.
 */
export function americanVolatilities(
  market: Market,
  options: readonly EuropeanOption[],
): (place: number, price: number, spot: number) => number {
  const rungs = new Map<number, PricedOption[]>();
  const pricedAt = (rung: number): PricedOption[] =>
    kept(rungs, rung, () => priceOptions(blackScholesMarket(market, rungVolatility(rung)), options));
  return (place, price, spot) => {
    const curve = curveFor(price, { market, option: options[place], spot }, "fine", (rung) => pricedAt(rung)[place]);
    return volatilityOn(curve, price);
  };
}

/**
 * The same for a model's price, as a book shows it. Each position has its own volatility, so the search is on medium
 * prices. Undefined where the price fixes none: at its floor, or where a whole point moves it by less than its error.
 */
export function volatilityOfPrice(
  { value, error }: Estimate,
  market: Market,
  option: EuropeanOption,
  spot: number,
): number | undefined {
  // The floor leaves the events out, which spares it a solve. A price that they alone explain ends on the last rung.
  const pricedAt = (rung: number): PricedOption => {
    const jumps = rung > LAST_RUNG ? [] : market.jumps;
    return priceOption(blackScholesMarket({ ...market, jumps }, rungVolatility(rung)), option, "medium");
  };
  const search = (): number | undefined => {
    const curve = curveFor(value, { market, option, spot }, "medium", pricedAt);
    const rung = rungAbove(value, curve);
    if (rung === LAST_RUNG && market.jumps.length > 0) return undefined;
    const [low, high] = [rungVolatility(rung + 1), rungVolatility(rung)];
    const [below, above] = [curve.atRung(rung + 1), curve.atRung(rung)];
    // Under cash dividends the rungs' own prices are no surer than that.
    const doubt = Math.max(error, paysCash(timelineOf(market, option.expiry)) ? USUAL_ESTIMATE * option.strike : 0);
    return (POINT * (above - below)) / (high - low) > doubt ? volatilityOn(curve, value) : undefined;
  };
  return unless(NoAnswerError, () => unless(AccuracyError, search));
}

/** The lowest rung whose price is at least `price`: strides that double from the guess, then bisection. */
function rungAbove(price: number, curve: PriceCurve): number {
  let [above, below] = [-1, LAST_RUNG + 1];
  let rung = curve.guess;
  for (let stride = 1; below - above > 1; stride *= 2) {
    rung = Math.min(Math.max(rung, above + 1), below - 1);
    if (curve.atRung(rung) >= price) above = rung;
    else below = rung;
    rung = above < 0 ? below - stride : below > LAST_RUNG ? above + stride : (above + below) >> 1;
  }
  if (above >= 0) return above;
  throw new NoAnswerError(
    `The price ${quoteNumber(price)} is above ${quoteNumber(curve.atRung(0))}, the value at the ` +
      `largest volatility searched, ${100 * LARGEST_VOLATILITY}%.`,
  );
}

/**
 * Solves with the early-exercise premium interpolated through three to six rungs. Undefined where the premium is not
 * smooth enough for that, as when one of the rungs is exercised at once.
 */
function interpolated(price: number, curve: PriceCurve, rung: number): number | undefined {
  const { intrinsic, noise, fewestRungs } = curve;
  if (rung < 2 || rung + 3 > LAST_RUNG) return undefined;
  const nodes: number[] = [];
  const differences: number[] = [];
  const premium = (place: number): number =>
    differences.reduceRight((sum, term, i) => term + sum * (place - nodes[i]), 0);
  for (const node of OFFSETS.map((offset) => rung + offset)) {
    const american = curve.atRung(node);
    if (intrinsic > 0 && american <= intrinsic * (1 + ROUNDING)) return undefined;
    const basis = (place: number): number => nodes.reduce((product, earlier) => product * (place - earlier), 1);
    const difference = (american - curve.european(rungVolatility(node)) - premium(node)) / basis(node);
    const lastTerm = difference * basis(rung + 0.5);
    nodes.push(node);
    differences.push(difference);
    if (nodes.length < fewestRungs || Math.abs(lastTerm) > noise) continue;
    return rungVolatility(
      findRoot((at) => curve.european(rungVolatility(at)) + premium(at) - price, rung, rung + 1, 1e-13),
    );
  }
  return undefined;
}

// A volatility move for any model: its activity is scaled until one implied volatility has moved by the amount asked.
import { InputError, quoteNumber } from "../errors";
import { withModels } from "../market/market";
import { AT_EXPIRY_ONLY, timelineOf } from "../market/timeline";
import { type Market, POINT } from "../market/types";
import { findRoot } from "../math/find-root";
import { scaledModel } from "../models/activity";
import { diffusionModel } from "../models/registry";
import { blackPrice } from "../pricing/european/black-scholes";
import { computeTimeValue, FOURIER_TOLERANCE, terminalLaw } from "../pricing/european/time-value";
import { difference, RELATIVE_BUMP, type Vega } from "./bumps";

/** At σ·√T = 12 a price is within 2e-9 of its upper bound, and no longer tells one volatility from the next. */
export const LARGEST_SPREAD = 12;

/** Volatilities this close differ by rounding alone. */
const ROUNDING = 1e-12;

/** Of the European struck at the forward. Dividends play no part, so that under Black-Scholes it is sigma. */
export function atTheMoneyVolatility(market: Market, expiry: number): number {
  const law = terminalLaw(timelineOf(market, expiry, AT_EXPIRY_ONLY));
  if (law.jumps.length === 0) return Math.sqrt(law.variance / expiry);
  const price = computeTimeValue(law, FOURIER_TOLERANCE)(1, 1);
  const excess = (spread: number): number => blackPrice("call", 1, 1, spread) - price;
  if (excess(LARGEST_SPREAD) < 0) throw tooVolatile(expiry);
  return findRoot(excess, 0, LARGEST_SPREAD) / Math.sqrt(expiry);
}

function tooVolatile(expiry: number): InputError {
  const most = quoteNumber((100 * LARGEST_SPREAD) / Math.sqrt(expiry), 3);
  return new InputError(
    `At this expiry a volatility above ${most}% cannot be told from a higher one, so none is moved.`,
  );
}

/** Scheduled jumps scale too. Held fixed, an earnings date would put a floor under a short option's volatility. */
function withActivity(market: Market, factor: number): Market {
  const jumps = market.jumps.map((jump) => ({ ...jump, move: jump.move * Math.sqrt(factor) }));
  return { ...withModels(market, (model) => scaledModel(model, factor)), jumps };
}

/** For a move from no activity at all, or to none. */
function withDiffusionAlone(market: Market, volatility: number): Market {
  const model = diffusionModel(volatility);
  return { ...withModels(market, () => model), jumps: [] };
}

/** The market in which the at-the-money volatility of this expiry is higher by `move`. */
export function withVolatilityMove(market: Market, expiry: number, move: number): Market {
  if (move === 0) return market;
  const now = atTheMoneyVolatility(market, expiry);
  const target = now + move;
  if (target < -ROUNDING) {
    throw new InputError(
      `A move of ${quoteNumber(100 * move)} points would take the volatility of ${quoteNumber(100 * now, 4)}% below 0.`,
    );
  }
  if (now === 0 || target <= ROUNDING) return withDiffusionAlone(market, target <= ROUNDING ? 0 : target);

  const known = new Map<number, number>();
  const miss = (logFactor: number): number => {
    const volatility = known.get(logFactor) ?? atTheMoneyVolatility(withActivity(market, Math.exp(logFactor)), expiry);
    known.set(logFactor, volatility);
    return Math.abs(volatility - target) <= ROUNDING ? 0 : Math.log(volatility / target);
  };
  // A diffusion's volatility goes as the root of its activity, and that of rare jumps as the activity itself.
  let [near, far] = [0, 2 * Math.log(target / now)];
  known.set(near, now);
  while (miss(far) * move < 0) [near, far] = [far, 1.5 * far];
  return withActivity(market, Math.exp(findRoot(miss, near, far)));
}

/** The desk's vega: the change for one point of the at-the-money volatility of the option's own expiry. */
export const IMPLIED_VEGA: Vega = (market, expiry) => ({
  market,
  name: "implied vega",
  stencil({ scale }) {
    // The activity goes as the volatility's square, so it takes twice the usual bump.
    const markets = [-1, 1].map((sign) => withActivity(market, 1 + sign * 2 * RELATIVE_BUMP * scale));
    const [lower, higher] = markets.map((each) => atTheMoneyVolatility(each, expiry));
    if (!(higher > lower)) return difference(market, withDiffusionAlone(market, POINT));
    return {
      terms: markets.map((each, i) => ({ weight: ((2 * i - 1) * POINT) / (higher - lower), market: each })),
      scale,
    };
  },
});

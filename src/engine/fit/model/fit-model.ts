import { AccuracyError, InputError } from "../../errors";
import { paysCash, timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { checkpoint } from "../../progress";
import { allowForCash } from "./cash-dividends";
import { descend, type Descent } from "./descent";
import { withProportionalDividends } from "../dividend-prices";
import { type MarketSpace, marketSpace } from "./market-space";
import { type Objective, objectiveOf, weightOf } from "./objective";
import { slicesOf } from "../pricing";
import type { Quote } from "../quotes/quotes";
import { approach, PREMIUM_DOUBT, betterStart, sampleOf } from "./restarts";
import type { Priced } from "../quotes/smile";

export interface FitRequest {
  /** Its models hold the starting values. */
  readonly market: Market;
  readonly held: readonly string[];
  /** The labels that have a value for each period. */
  readonly byPeriod: readonly string[];
  readonly quotes: readonly Quote[];
  readonly spot: number;
}

export interface Fit {
  readonly market: Market;
  /** By expiry, with the engine's prices. */
  readonly priced: readonly (Quote & Priced)[];
  /** Quotes whose price the engine refused. */
  readonly unpriced: number;
  readonly atBound: readonly string[];
  readonly converged: boolean;
  /** There was something to fit, and it ended where it began. */
  readonly stayedAtStart: boolean;
}

/** Errors within three times the engine's noise leave another start nothing to find. */
const AS_GOOD_AS_EXACT = 9;
/** Each free number costs every round a run of the engine. This is above what any model has in one period. */
const MOST_FREE = 200;
/** A move of this much, in the unit cube, changes no value by 0.2%. */
const NO_MOVE = 1e-4;

/** Minimises Σ ((engine's price − quote) / spread)². */
export function fitModel({ market, held, byPeriod, quotes, spot }: FitRequest): Fit {
  const space = marketSpace(withProportionalDividends(market, spot), held, byPeriod);
  const { name } = market.periods[0].model.spec;
  const free = space.labels.length;
  if (free > MOST_FREE) {
    throw new InputError(
      `${name} has ${free} free parameters in these periods; the limit is ${MOST_FREE}. LEVYSURFACE fits any number.`,
    );
  }
  if (quotes.length < Math.max(free, 1)) {
    throw new InputError(
      `${name} has ${free} free parameters here, so it needs as many usable quotes; got ${quotes.length}. ` +
        "Add quotes, or list some parameters in fixed.",
    );
  }
  const slices = slicesOf(quotes);
  const weight = weightOf(quotes);
  const [whole, sample] = [slices, sampleOf(slices, spot, market.periods.length)].map((some) =>
    objectiveOf(space, some, spot, weight),
  );
  const best = bestDescent(space, whole, sample);
  const { point, prices, converged } = paysCash(timelineOf(market, slices[slices.length - 1][0].expiry))
    ? allowForCash(best, { space, dividends: market.dividends, slices, spot, weight })
    : { ...best, point: best.anchor.point, prices: best.anchor.american };

  const priced = slices.flat().flatMap((quote, row) => {
    const modelPrice = prices[row];
    return modelPrice === undefined ? [] : { ...quote, modelPrice };
  });
  const unpriced = quotes.length - priced.length;
  if (priced.length === 0) {
    throw new AccuracyError(
      `The best ${name} for these quotes is too extreme to price. Hold a parameter in fixed, or try another model.`,
    );
  }
  return {
    market: { ...market, periods: space.marketAt(point).periods },
    priced,
    unpriced,
    atBound: space.atBound(point),
    converged: converged && unpriced === 0,
    stayedAtStart: free > 0 && point.every((value, index) => Math.abs(value - space.start[index]) < NO_MOVE),
  };
}

function bestDescent(space: MarketSpace, whole: Objective, sample: Objective): Descent {
  if (space.labels.length === 0) return { anchor: whole.anchorAt([]), converged: true };
  const stage =
    (from: number, to: number) =>
    (share: number): number =>
      from + share * (to - from);
  checkpoint({ fraction: 0, note: "First guess" });
  let best = descend(whole, approach(sample, space.start), stage(0.1, 0.6));
  const isExact = (): boolean => best.anchor.cost <= AS_GOOD_AS_EXACT * whole.negligible;
  const tryFrom = (point: readonly number[], progress: (share: number) => number): void => {
    const other = descend(whole, point, progress);
    if (other.anchor.cost < best.anchor.cost) best = other;
  };
  if (isExact()) return best;

  const better = betterStart(sample, best.anchor.point, space.start, stage(0.6, 0.7));
  if (better) tryFrom(better, stage(0.7, 0.8));
  // Where the errors are smaller than the doubt in the premiums, quick searches cannot tell valleys apart.
  const newBounds = space.atBound(best.anchor.point).filter((label) => !space.atBound(space.start).includes(label));
  const strayed = newBounds.length > 0 && best.anchor.cost < whole.premiumCost(best.anchor, PREMIUM_DOUBT);
  if (!isExact() && (strayed || !best.converged)) tryFrom(space.start, stage(0.8, 0.9));
  return best;
}

import { AccuracyError, InputError } from "../../errors";
import type { Market } from "../../market/types";
import { inStages } from "../../progress";
import { type Quote, slicesOf } from "../quotes/quotes";
import type { Priced } from "../quotes/smile";
import { fitInRounds } from "../rounds";
import { Descent } from "./descent";
import { marketSpace } from "./market-space";
import { type Anchor, Objective, weightOf } from "./objective";
import { approach, betterStart, PREMIUM_DOUBT, sampleOf } from "./restarts";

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

/** A cost of 3² times that of the engine's noise is as good as exact, so no other start is tried. */
const AS_GOOD_AS_EXACT = 9;
/** The slope in each free parameter costs a pass of the engine. No model has this many in one period. */
const MOST_FREE = 200;
/** A move of this much, in the unit cube, changes no value by 0.2%. */
const NO_MOVE = 1e-4;
/** The limits are for a search that wanders. */
const ROUNDS = { coarse: 30, usual: 5, most: 60, engineShare: 0.3 };

/** Minimises Σ ((engine's price − quote) / spread)². */
export function fitModel({ market, held, byPeriod, quotes, spot }: FitRequest): Fit {
  const space = marketSpace(market, held, byPeriod);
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
  const [whole, sample] = [slices, sampleOf(slices, spot, market.periods.length)].map(
    (some) => new Objective(space, some, spot, weight),
  );
  const { point, american: prices, converged } = bestDescent(whole, sample);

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
    market: space.marketAt(point),
    priced,
    unpriced,
    atBound: space.atBound(point),
    converged: converged && unpriced === 0,
    stayedAtStart: free > 0 && point.every((value, index) => Math.abs(value - space.start[index]) < NO_MOVE),
  };
}

function bestDescent(whole: Objective, sample: Objective): Anchor & { converged: boolean } {
  const { space } = whole;
  const nextStage = inStages();
  const descend = (share: number, from: readonly number[]): Anchor & { converged: boolean } => {
    const descent = new Descent(whole, from);
    const { settled } = nextStage(share, undefined, () => fitInRounds(descent, ROUNDS));
    return { ...descent.anchor, converged: settled && descent.anchor.cost < Infinity };
  };
  let best = descend(
    0.75,
    nextStage(0.1, "First fit", () => approach(sample)),
  );
  const isExact = (): boolean => space.start.length === 0 || best.cost <= AS_GOOD_AS_EXACT * best.negligible;
  const tryFrom = (point: readonly number[]): void => {
    const other = descend(0.6, point);
    if (other.cost < best.cost) best = other;
  };
  if (isExact()) return best;

  const better = nextStage(0.6, "Trying other starts", () => betterStart(sample, best.point));
  if (better) tryFrom(better);
  // Those starts were judged on borrowed premiums, which can hide a better fit. So one that ends at a bound is tried again.
  const newBounds = space.atBound(best.point).filter((label) => !space.atBound(space.start).includes(label));
  const strayed = newBounds.length > 0 && best.cost < whole.premiumCost(best, PREMIUM_DOUBT);
  if (!isExact() && (strayed || !best.converged)) tryFrom(space.start);
  return best;
}

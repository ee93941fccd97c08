import { checkpoint } from "../../progress";
import { leastSquares, type Minimum, type Residuals, sumOfSquares } from "./least-squares";
import type { Objective } from "./objective";
import { isOutOfTheMoney, type Slice } from "../quotes/quotes";
import { evenlyFrom } from "../../math/lists";
import { evenPoints } from "./starts";

/** Twenty strikes in each of five expiries show a smile and its term structure, at a twentieth of a chain's cost. */
const SAMPLE_EXPIRIES = 5;
const SAMPLE_QUOTES = 100;
/** Enough to reach a valley's floor. The descent on all quotes then follows it. */
const ITERATIONS = 25;
/** The early-exercise premiums of a nearby model are off by about this share, so a search on them stops at that error. */
export const PREMIUM_DOUBT = 0.03;
/** Screening these costs one pricing of the sample each, and about as much in all as half a search. */
const POINTS_SCREENED = 60;
const SCREENED_STARTS = 4;
/** Another start must leave no more than this share of the cost: searches in one valley end a per cent or two apart. */
const CLEARLY_BETTER = 0.97;

/** A few strikes of a few expiries, out of the money where there are enough. Periods need every expiry. */
export function sampleOf(slices: readonly Slice[], spot: number, periods: number): Slice[] {
  const chosen = periods > 1 ? slices : evenlyFrom(slices, SAMPLE_EXPIRIES);
  const count = Math.floor(SAMPLE_QUOTES / Math.min(chosen.length, SAMPLE_EXPIRIES));
  return chosen.map((slice) => {
    const outside = slice.filter((quote) => isOutOfTheMoney(quote, spot));
    return evenlyFrom(outside.length >= count ? outside : slice, count);
  });
}

function search(residuals: Residuals, from: readonly number[], negligible: number): Minimum {
  return leastSquares(residuals, from, { iterations: ITERATIONS, gain: 1e-3, negligible });
}

function cheapestFirst(a: { cost: number }, b: { cost: number }): number {
  return a.cost < b.cost ? -1 : Number(a.cost > b.cost);
}

/** Brings the start near a minimum, at little cost. A part of the model that starts switched off stays off. */
export function approach(sample: Objective): readonly number[] {
  const { start } = sample.space;
  return [3 * PREMIUM_DOUBT, PREMIUM_DOUBT].reduce((from, doubt) => {
    const anchor = sample.anchorAt(from, "coarse");
    const residuals = sample.residuals(anchor);
    const plain: Residuals = (point) => residuals(point.map((value, index) => (start[index] === 0 ? 0 : value)));
    return search(plain, from, anchor.negligible + sample.premiumCost(anchor, doubt)).point;
  }, start);
}

/**
 * A point in a deeper valley than `found`, if a search from some other start reaches one. It runs after the first
 * descent because any model that fits the quotes has nearly the premiums of `found`.
 */
export function betterStart(sample: Objective, found: readonly number[]): readonly number[] | undefined {
  const anchor = sample.anchorAt(found, "fine");
  const residuals = sample.residuals(anchor);
  const screened = evenPoints(found.length, POINTS_SCREENED)
    // The edges of the boxes hold models that no market resembles.
    .map((point) => point.map((value) => 0.1 + 0.8 * value))
    .map((point) => ({ point, cost: sumOfSquares(residuals(point)) }))
    .sort(cheapestFirst)
    .slice(0, SCREENED_STARTS);
  const [own, ...others] = [found, sample.space.start, ...screened.map(({ point }) => point)].map(
    (point, index, all) => {
      checkpoint({ fraction: index / all.length, note: `Start ${index + 1} of ${all.length}` });
      return search(residuals, point, anchor.negligible);
    },
  );
  const [best] = others.sort(cheapestFirst);
  return best.cost + anchor.negligible < CLEARLY_BETTER * own.cost ? best.point : undefined;
}

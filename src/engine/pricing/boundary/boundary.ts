import { optionClaim, spotAt } from "../../contracts/option-claim";
import type { BoundaryPoint, VanillaOption } from "../../contracts/types";
import { timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { march } from "../../solver/march";
import { INSTANT, type Moment } from "../../solver/solution";
import { exerciseInterval, historyOptions } from "./exercise-region";
import { paperScheme } from "../schemes";
import { trueBoundary } from "./true-boundary";

/** A point for each step. On an ex-date, a call's point is the one before the dividend. */
function paperBoundary(market: Market, option: VanillaOption): Moment[] {
  if (option.expiry < INSTANT) return [{ timeToExpiry: 0, region: [-Infinity, 0] }];
  const claim = optionClaim(timelineOf(market, option.expiry), option);
  const { history } = march(claim.contract, paperScheme(claim, 1e-9), historyOptions(claim, 1e-9));
  const points: Moment[] = [];
  for (const { start, moments } of history) {
    if (start.previous?.kind === "exercise") points.splice(-1, 1, start);
    for (const moment of moments) points.push(moment);
  }
  return points.map(({ timeToExpiry, region }) => ({ timeToExpiry, region: exerciseInterval(claim, region) }));
}

/** The paper's k boundary points for n > 0. For n = 0, the true boundary, starting with its limit at expiry. */
export function exerciseBoundary(market: Market, option: VanillaOption): BoundaryPoint[] {
  const moments = option.stepsPerYear > 0 ? paperBoundary(market, option) : trueBoundary(market, option);
  const price = (x: number | undefined): number | undefined =>
    x !== undefined && x > -Infinity ? spotAt(option, x) : undefined;
  return moments.map(({ timeToExpiry, region }, i) => ({
    // The waits' durations need not add up to the expiry in the last bit.
    timeToExpiry: i === moments.length - 1 ? option.expiry : timeToExpiry,
    critical: price(region[1]),
    far: price(region[0]),
  }));
}

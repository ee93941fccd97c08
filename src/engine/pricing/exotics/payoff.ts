import { cappedClaim, capsOf, neverGainsByWaiting } from "../../contracts/capped-payoff";
import { linesOf, payoffAt, payoffClaim, scaleNear } from "../../contracts/payoff-table";
import type { PayoffClaim } from "../../contracts/types";
import { timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { contains, type Region } from "../../solver/region";
import { type Estimate, requireAccuracy } from "../estimate";
import { FIRST_STEPS, sharedSolution, sharpProblem } from "./sharp-problem";
import { spotValue } from "./spot-value";
import { valuationOf } from "../valuation";

/** A table's value, in currency. */
interface TableValue {
  readonly at: (spot: number) => Estimate;
  /** The value at every price, from one solve, and where to exercise in x = log(S/unit). */
  readonly whole: () => { readonly at: (spot: number) => number; readonly region: Region };
}

export function tableValue(market: Market, claim: PayoffClaim, scale: number): TableValue {
  const [lines, timeline, { stepsPerYear }] = [linesOf(claim), timelineOf(market, claim.expiry), claim];
  const key = `payoff;${stepsPerYear};${scale};${lines.key};${timeline.key}`;
  if (stepsPerYear > 0) {
    const { solution, errorAt } = valuationOf(key, () => payoffClaim(timeline, lines, scale, stepsPerYear));
    const at = (spot: number): number => scale * solution.value.at(Math.log(spot / lines.unit));
    return {
      at(spot) {
        const x = Math.log(spot / lines.unit);
        return { value: contains(solution.region, x) ? payoffAt(lines, spot) : at(spot), error: scale * errorAt(x) };
      },
      whole: () => ({ at, region: solution.region }),
    };
  }

  const caps = capsOf(timeline, lines);
  const problem = sharpProblem(key, () => cappedClaim(timeline, lines, scale, caps));
  const { lower = 0, upper = Infinity, unit, inShares } = caps;
  const sign = inShares ? -1 : 1;
  const isCapped = (spot: number): boolean => spot <= lower || spot >= upper;
  const sizeAt = (spot: number): number => (inShares ? (scale * spot) / unit : scale);
  return {
    at(spot) {
      if (isCapped(spot)) return { value: lines.highest, error: 0 };
      const [x, size] = [sign * Math.log(spot / unit), sizeAt(spot)];
      const { value, error } = spotValue(problem, x, Math.min(1, scale / size));
      return {
        value: value === problem.claim.contract.payoff.at(x) ? payoffAt(lines, spot) : size * value,
        error: size * error,
      };
    },
    whole() {
      const { value, region } = sharedSolution(problem, { steps: 4 * FIRST_STEPS, frame: "fixed" });
      const [first, last] = [lower, upper].map((cap) => Math.log(cap / lines.unit));
      const between = region.map((x) => Math.min(Math.max(sign * x + Math.log(unit / lines.unit), first), last));
      if (inShares) between.reverse();
      return {
        at: (spot) => (isCapped(spot) ? lines.highest : sizeAt(spot) * value.at(sign * Math.log(spot / unit))),
        region: [...(lower > 0 ? [-Infinity, first] : []), ...between, ...(upper < Infinity ? [last, Infinity] : [])],
      };
    },
  };
}

export function payoffPrice(market: Market, claim: PayoffClaim, spot: number): Estimate {
  const lines = linesOf(claim);
  const intrinsic = payoffAt(lines, spot);
  if (claim.expiry === 0) return { value: intrinsic, error: 0 };
  const isAtBest = intrinsic >= Math.max(0, lines.highest) && claim.stepsPerYear === 0;
  if (isAtBest && neverGainsByWaiting(timelineOf(market, claim.expiry))) return { value: intrinsic, error: 0 };
  const scale = scaleNear(lines, spot);
  const { value, error } = tableValue(market, claim, scale).at(spot);
  const floor = market.style === "american" ? intrinsic : lines.neverNegative ? 0 : -Infinity;
  // A spread's legs are options on their own strikes, so it is held to their standard, within reason.
  const strike = Math.max(scale, Math.abs(intrinsic), Math.min(lines.steepest * lines.unit, 10 * scale));
  return requireAccuracy({ value: Math.max(floor, value), error }, strike, market.tolerance);
}

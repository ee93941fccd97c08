import type { Claim } from "../contracts/claim";
import { looseness } from "../market/timeline";
import { Cache } from "../math/cache";
import { solveLimit } from "../solver/refinement/limit";
import { march } from "../solver/march";
import type { Plan } from "../solver/refinement/problem";
import { contains } from "../solver/region";
import type { Solution } from "../solver/solution";
import type { Estimate } from "./estimate";
import { paperScheme, sharedProblem } from "./schemes";

/** A solved claim, good for every spot. */
export interface Valuation {
  readonly claim: Claim;
  readonly solution: Solution;
  readonly errorAt: (x: number) => number;
  /** For n = 0, how fine a solve met the target. */
  readonly plan?: Plan;
}

/** A twentieth of the usual tolerance. */
const LIMIT_PHASE_TOLERANCE = 1e-7;

/** For n > 0 there is no error in time, and these hold the rest to about GRID_ERROR. */
export const GRID_TOLERANCES = { phases: 1e-8, panels: 2e-9 };
const GRID_ERROR = 2e-8;

export function solveClaim(claim: Claim): Valuation {
  if (claim.stepsPerYear > 0) {
    const scale = Math.min(1, (claim.timeline.tolerance ?? 1) / (2 * GRID_ERROR));
    const scheme = paperScheme(claim, scale * GRID_TOLERANCES.phases);
    const solution = march(claim.contract, scheme, { tolerance: scale * GRID_TOLERANCES.panels });
    return { claim, solution, errorAt: () => scale * GRID_ERROR };
  }
  const problem = sharedProblem(claim, looseness(claim.timeline) * LIMIT_PHASE_TOLERANCE);
  const { phaseError } = problem;
  const { solution, plan, errorAt } = solveLimit(problem);
  // Lewis' bound holds at the money, and shrinks with the square root of the price to the left of it.
  return { claim, solution, plan, errorAt: (x) => errorAt(x) + phaseError * Math.exp(Math.min(x, 0) / 2) };
}

/** It holds its value, a coarser one and its slope in time, and an event for each entry of its timeline. */
export function bytesOf({ claim, solution }: Valuation): number {
  return 3 * solution.value.bytes + 150 * claim.timeline.entries.length;
}

const valuations = new Cache<Valuation>(bytesOf);

/** `key` must determine the claim. */
export function valuationOf(key: string, claim: () => Claim): Valuation {
  return valuations.get(key, () => solveClaim(claim()));
}

/** The value at x in the claim's own unit: exactly the payoff where the holder exercises. */
export function valueAt({ claim, solution, errorAt }: Valuation, x: number): Estimate {
  const value = solution.value.at(x);
  return { value: contains(solution.region, x) ? claim.contract.payoff.at(x) : value, error: errorAt(x) };
}

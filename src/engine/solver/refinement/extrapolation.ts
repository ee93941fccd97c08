// Staged steps err as the square of their length, so two levels together are far better than the finer one alone.
import type { Curve } from "../mesh/value-curve";
import type { MarchOptions, Solution } from "../solution";
import { type LimitProblem, type Plan, solveWith } from "./problem";

/** Richardson's rule. `coarse` took half the steps. */
export function extrapolated(fine: Solution, coarse: Solution): Solution {
  const [near, far] = [fine.value, coarse.value];
  const value: Curve = {
    edges: near.edges,
    bytes: near.bytes + far.bytes,
    at: (x) => (4 * near.at(x) - far.at(x)) / 3,
    widthAt: (x) => near.widthAt(x),
  };
  return { ...fine, value, unextrapolated: near };
}

/** The best that a plan gives. A staged one's level must be even. */
export function solvePlan(problem: LimitProblem, plan: Plan, options: MarchOptions): Solution {
  const fine = solveWith(problem, plan, options);
  return plan.staged ? extrapolated(fine, solveWith(problem, { ...plan, steps: plan.steps / 2 }, options)) : fine;
}

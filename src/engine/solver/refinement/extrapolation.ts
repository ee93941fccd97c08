// Paired steps err as the square of their length, so two grades together are far better than the finer one alone.
import type { Curve } from "../mesh/value-curve";
import type { MarchOptions, Solution } from "../solution";
import { type LimitProblem, type Plan, solveWith } from "./problem";

/** Richardson's rule. `coarse` took half the steps. */
function extrapolatedCurve(fine: Curve, coarse: Curve): Curve {
  return {
    edges: fine.edges,
    bytes: fine.bytes + coarse.bytes,
    at: (x) => (4 * fine.at(x) - coarse.at(x)) / 3,
    widthAt: (x) => fine.widthAt(x),
  };
}

export function extrapolated(fine: Solution, coarse: Solution): Solution {
  const timeSlope = fine.timeSlope && coarse.timeSlope && extrapolatedCurve(fine.timeSlope, coarse.timeSlope);
  return { ...fine, value: extrapolatedCurve(fine.value, coarse.value), timeSlope, unextrapolated: fine };
}

/** The best that a plan gives. A paired one's grade must be even. */
export function solvePlan(problem: LimitProblem, plan: Plan, options: MarchOptions): Solution {
  const fine = solveWith(problem, plan, options);
  return plan.paired ? extrapolated(fine, solveWith(problem, { ...plan, steps: plan.steps / 2 }, options)) : fine;
}

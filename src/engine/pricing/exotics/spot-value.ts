// A value that jumps, at a barrier or where the drift carries a payoff's corner, never converges evenly over the whole
// curve. So it is refined for the spot in hand.
import { USUAL_ESTIMATE, WORST_ERROR } from "../../limits";
import { keepsToHalfLine } from "../../solver/contract";
import type { Curve } from "../../solver/mesh/value-curve";
import { ERROR_MARGINS, refine, type Refinement } from "../../solver/refinement/controller";
import { contains } from "../../solver/region";
import type { Estimate } from "../estimate";
import { FIRST_STEPS, panelTolerance, sharedSolution, type SharpProblem } from "./sharp-problem";

/** For one spot, in Solution's units: about a quarter of a second, or one where the price would otherwise be refused. */
const EFFORTS = { usual: 5e7, most: 2e8 };

/** Beside a front, the target loosens in proportion to the effort spent beyond this: to 5e-5 at the usual effort. */
const PATIENCE = 4e6;

/** Uneven, so that they cannot all fall on the nodes of one ripple. */
const OFFSETS = [0, -1, -0.61, -0.29, -0.11, 0.17, 0.37, 0.71, 1];

/** The widest gap near x, since that at x alone can be 0 by chance. It stops half way to a barrier, where the error is far larger. */
function gapNear(problem: SharpProblem, x: number, steps: number, fine: Curve, coarse: Curve): number {
  const { lower, upper } = problem.claim.contract.barriers ?? {};
  // A front is smeared over a few steps' travel. Elsewhere, this is the vanilla's reach.
  const reach = problem.hasFront ? (8 * problem.travel) / steps : 0.04 * problem.scale;
  const [least, most] = [(x + (lower?.x ?? -Infinity)) / 2, (x + (upper?.x ?? Infinity)) / 2];
  let gap = 0;
  for (const offset of OFFSETS) {
    const near = Math.min(Math.max(x + offset * reach, least), most);
    gap = Math.max(gap, Math.abs(fine.at(near) - coarse.at(near)));
  }
  return gap;
}

/** A fixed mesh smears a front, which one that moves with the drift keeps sharp, at several times the cost. */
const STEPS_BEFORE_MOVING = 192;
/** Two more solves on the fixed mesh, at second order, would not make up this factor. */
const STALLED = 16;
/** About what the first three solves on a moving mesh take. */
const COST_OF_MOVING = 1.5e7;

/** The value at x in the claim's own unit, in which errors count against `strike`. */
export function spotValue(problem: SharpProblem, x: number, strike = 1): Estimate {
  const { claim, hasFront } = problem;
  const { tolerance } = claim.timeline;
  const panelError = ({ plan }: Refinement): number => ERROR_MARGINS.panels * panelTolerance(problem, plan.steps);
  const errorOf = (refined: Refinement): number => ERROR_MARGINS.time * refined.error + panelError(refined);
  const refined = refine({
    frames: hasFront ? ["fixed", "drift"] : ["fixed"],
    firstSteps: FIRST_STEPS,
    doubles: true,
    needsThree: hasFront,
    solve: (plan) => sharedSolution(problem, plan),
    gap: (fine, coarse, steps) => gapNear(problem, x, steps, fine, coarse),
    kind: () => (!keepsToHalfLine(claim.contract) ? "iterated" : hasFront ? "leavingBoundary" : "halfLine"),
    aim(best, spent) {
      const size = Math.max(strike, Math.abs(best.fine.value.at(x)));
      const usual = Math.min(WORST_ERROR, USUAL_ESTIMATE * (hasFront ? Math.max(1, spent / PATIENCE) : 1));
      const effort = errorOf(best) > (tolerance ?? WORST_ERROR) * size ? EFFORTS.most : EFFORTS.usual;
      return { target: ((tolerance ?? usual) * size - panelError(best)) / ERROR_MARGINS.time, effort };
    },
    hasStalled: ({ plan, error }, target, spent) =>
      spent > COST_OF_MOVING || (plan.steps >= STEPS_BEFORE_MOVING && error > STALLED * target),
  });
  const { value, region } = refined.fine;
  return { value: contains(region, x) ? claim.contract.payoff.at(x) : value.at(x), error: errorOf(refined) };
}

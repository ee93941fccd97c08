// A value that jumps, at a barrier or where the drift carries a payoff's corner, never converges evenly over the whole
// curve. So it is refined for the spot in hand.
import { AccuracyError } from "../../errors";
import { sumOver } from "../../math/sum";
import { USUAL_ESTIMATE, WORST_ERROR } from "../../limits";
import { keepsToHalfLine } from "../../solver/contract";
import type { ValueCurve } from "../../solver/mesh/value-curve";
import { ERROR_MARGINS, FASTEST, ORDERS } from "../../solver/refinement/pair";
import type { Plan } from "../../solver/refinement/problem";
import { contains } from "../../solver/region";
import type { Solution } from "../../solver/solution";
import type { Estimate } from "../estimate";
import { FIRST_STEPS, panelTolerance, type SharpProblem, trySolve } from "./sharp-problem";

const MOST_PLAN_STEPS = 3072;

/** For one spot, in Solution's units: about half a second, or two where the price would otherwise be refused. */
const EFFORTS = { usual: 5e7, most: 2e8 };

/** Beside a front, the usual target loosens in proportion to the work beyond this: to 5e-5 at the usual effort. */
const PATIENCE = 4e6;

/** Uneven, so that they cannot all fall on the nodes of one ripple. */
const OFFSETS = [0, -1, -0.61, -0.29, -0.11, 0.17, 0.37, 0.71, 1];

/** The widest gap near x, since that at x alone can be 0 by chance. The layer at a barrier is no guide to the rest. */
function gapNear(problem: SharpProblem, x: number, steps: number, fine: ValueCurve, coarse: ValueCurve): number {
  const { lower, upper } = problem.claim.contract.barriers ?? {};
  // A front is smeared over a few steps' travel.
  const reach = problem.hasFront ? (8 * problem.travel) / steps : 0.04 * problem.scale;
  const [least, most] = [(x + (lower?.x ?? -Infinity)) / 2, (x + (upper?.x ?? Infinity)) / 2];
  let gap = 0;
  for (const offset of OFFSETS) {
    const near = Math.min(Math.max(x + offset * reach, least), most);
    gap = Math.max(gap, Math.abs(fine.at(near) - coarse.at(near)));
  }
  return gap;
}

/** Twice the steps narrow a smeared corner by 2^(2/3). No gap is taken to fall much more slowly than that. */
const SLOWEST_FALL = 1.5;

/** The solves in one frame so far, each with twice the steps of the last. */
class Sequence {
  last: Solution | undefined;
  error = Infinity;
  spent = 0;
  failure: AccuracyError | undefined;
  steps = FIRST_STEPS / 2;
  private gap: number | undefined;

  constructor(
    private readonly problem: SharpProblem,
    private readonly frame: Plan["frame"],
    private readonly x: number,
  ) {
    do this.refine();
    while (this.error === Infinity && !this.failure);
  }

  /** The next solve has twice the steps, on a somewhat finer mesh. */
  fitsIn(effort: number): boolean {
    return !this.failure && this.steps < MOST_PLAN_STEPS && 2.5 * (this.last?.effort ?? 0) <= effort;
  }

  refine(): void {
    const { problem, frame, last: coarse, gap: earlier } = this;
    const fine = trySolve(problem, { steps: (this.steps *= 2), frame });
    if (fine instanceof AccuracyError) {
      this.failure = fine;
      return;
    }
    this.last = fine;
    this.spent += fine.effort;
    if (!coarse) return;
    // A gap that has fallen faster than a third-order method's can is two errors cancelling.
    this.gap = Math.max(gapNear(problem, this.x, this.steps, fine.value, coarse.value), (earlier ?? 0) / 2 ** FASTEST);
    if (earlier === undefined && problem.hasFront) return;
    const { halfLine, leavingBoundary, iterated } = ORDERS;
    const order = !keepsToHalfLine(problem.claim.contract) ? iterated : problem.hasFront ? leavingBoundary : halfLine;
    const fall = Math.min(2 ** order, Math.max(SLOWEST_FALL, earlier ? earlier / this.gap : Infinity));
    this.error =
      (ERROR_MARGINS.time * this.gap) / (fall - 1) + ERROR_MARGINS.panels * panelTolerance(problem, this.steps);
  }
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
  const sequences = [new Sequence(problem, "fixed", x)];
  for (let mayMove = hasFront; ;) {
    const [{ last, error, steps, failure }] = sequences.sort((a, b) => a.error - b.error || 0);
    if (!last || error === Infinity) throw failure;
    const spent = sumOver(sequences, (sequence) => sequence.spent);
    const value = last.value.at(x);
    const size = Math.max(strike, Math.abs(value));
    const usual = Math.min(WORST_ERROR, USUAL_ESTIMATE * (hasFront ? Math.max(1, spent / PATIENCE) : 1));
    const target = (tolerance ?? usual) * size;
    const effort = error > (tolerance ?? WORST_ERROR) * size ? EFFORTS.most : EFFORTS.usual;
    const next = sequences.find((sequence) => sequence.fitsIn(effort - spent));
    const hasStalled = steps >= STEPS_BEFORE_MOVING && error > STALLED * target;
    if (error > target && mayMove && (hasStalled || spent > COST_OF_MOVING || !next)) {
      sequences.push(new Sequence(problem, "drift", x));
      mayMove = false;
    } else if (error > target && next) {
      next.refine();
    } else {
      return { value: contains(last.region, x) ? claim.contract.payoff.at(x) : value, error };
    }
  }
}

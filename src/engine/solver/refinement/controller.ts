// Solves with more and more steps, and reads the finer solve's error in time from its gap to the one before.
import { AccuracyError } from "../../errors";
import { sumOver } from "../../math/sum";
import type { Curve } from "../mesh/value-curve";
import type { Frame } from "../schemes/frames";
import type { Solution } from "../solution";
import type { Plan } from "./problem";

/**
 * The power of the step that the error is taken to fall as. It is 3 where all is smooth, and less where the boundary
 * moves fast across the mesh or is found by iteration. `npm run bench -- constants` prints the powers seen, and these
 * lie below the usual one of each kind. ERROR_MARGINS covers the rest.
 */
export const ORDERS = { halfLine: 2.3, leavingBoundary: 1.6, iterated: 1.3, extrapolated: 2, blurredLeap: 1.2 };

/**
 * What a reported estimate multiplies the error in time and the panels' tolerance by. They are the least round
 * figures with which it covers 99.5% of the options of `npm run bench -- random`.
 */
export const ERROR_MARGINS = { time: 1.75, panels: 6 };

/** Three solves may show a lower power than ORDERS. A smeared corner, the slowest case, narrows as the power 2/3. */
const SLOWEST = 0.6;
/** A gap that falls faster than a third-order method's can is two errors cancelling. */
const FASTEST = 3.3;

const MOST_STEPS = 3072;

/** The next solve has up to twice the steps, on a somewhat finer mesh. */
const GROWTH_OF_EFFORT = 2.5;

/** What is to be refined, and how far. */
export interface Goal {
  /** The frames to try, the likeliest first. */
  readonly frames: readonly Frame[];
  readonly firstSteps: number;
  /** Whether the steps must double, so that other goals can share the solves. If not, they rise just as needed. */
  readonly doubles?: boolean;
  /** Whether an error can be trusted only after three solves. */
  readonly needsThree?: boolean;
  solve(plan: Plan): Solution;
  /** The gap that counts between two solves, of which the finer has these steps. */
  gap(fine: Curve, coarse: Curve, steps: number): number;
  kind(plan: Plan): keyof typeof ORDERS;
  /** The error in time that is good enough, and the effort that may go into reaching it. */
  aim(best: Refinement, spent: number): { readonly target: number; readonly effort: number };
  /** Whether to try the next frame before going on with this refinement. */
  hasStalled(next: Refinement, target: number, spent: number, framesTried: number): boolean;
}

/** The last two solves in one frame, and what their gap says of the finer one's error. */
export interface Refinement {
  readonly plan: Plan;
  readonly fine: Solution;
  readonly coarse: Curve;
  readonly coarseSteps: number;
  readonly gap: number;
  readonly errorOverGap: number;
  /** The error in time. */
  readonly error: number;
  /** The effort of all the frame's solves. */
  readonly spent: number;
}

/** The gap that would follow an earlier one, at these steps, if the error fell as this power of the step. */
function nextGap({ gap, plan, coarseSteps }: Refinement, steps: number, power: number): number {
  return (gap * (1 - (plan.steps / steps) ** power)) / ((plan.steps / coarseSteps) ** power - 1);
}

function solveAgain(
  goal: Goal,
  last: Refinement | Pick<Refinement, "plan" | "fine" | "spent">,
  steps: number,
): Refinement {
  const plan = { steps, frame: last.plan.frame };
  const fine = goal.solve(plan);
  const [coarse, coarseSteps] = [last.fine.value, last.plan.steps];
  let gap = goal.gap(fine.value, coarse, steps);
  let power = ORDERS[goal.kind(plan)];
  if ("gap" in last) {
    gap = Math.max(gap, nextGap(last, steps, FASTEST));
    while (power > SLOWEST && nextGap(last, steps, power) < gap) power = Math.max(SLOWEST, power - 0.1);
  }
  const errorOverGap = 1 / ((steps / coarseSteps) ** power - 1);
  return {
    plan,
    fine,
    coarse,
    coarseSteps,
    gap,
    errorOverGap,
    error: gap * errorOverGap,
    spent: last.spent + fine.effort,
  };
}

function begin(goal: Goal, frame: Frame): Refinement {
  const plan = { steps: goal.firstSteps, frame };
  const fine = goal.solve(plan);
  const first = solveAgain(goal, { plan, fine, spent: fine.effort }, 2 * plan.steps);
  return goal.needsThree ? solveAgain(goal, first, 4 * plan.steps) : first;
}

/**
 * The steps that should meet the target. They count on a power of 2.5 and add a tenth, since falling just short costs
 * a whole solve more. With under half as many again, the gap would say too little.
 */
export function stepsNeeded({ plan, error }: Refinement, target: number): number {
  return plan.steps * Math.max(1.5, 1.1 * (error / Math.max(0, target)) ** (1 / 2.5));
}

function refineOnce(goal: Goal, last: Refinement, target: number): Refinement {
  const most = Math.min(2 * last.plan.steps, MOST_STEPS);
  return solveAgain(goal, last, goal.doubles ? most : 4 * Math.ceil(Math.min(stepsNeeded(last, target), most) / 4));
}

/** Refines whichever frame promises to meet the target soonest, until one does or the effort allowed is spent. */
export function refine(goal: Goal): Refinement {
  const [likeliest, ...untried] = goal.frames;
  const refinements = [begin(goal, likeliest)];
  const failed = new Set<Refinement>();
  for (;;) {
    const [best] = refinements.sort((a, b) => a.error - b.error);
    const spent = sumOver(refinements, (each) => each.spent);
    const { target, effort } = goal.aim(best, spent);
    if (!(best.error > target)) return best;
    const effortNeeded = (each: Refinement): number => (each.fine.effort * stepsNeeded(each, target)) / each.plan.steps;
    const next = refinements
      .filter((each) => !failed.has(each) && 1.5 * each.plan.steps <= MOST_STEPS)
      .filter(({ fine }) => spent + GROWTH_OF_EFFORT * fine.effort <= effort)
      .sort((a, b) => effortNeeded(a) - effortNeeded(b) || 0)
      .at(0);
    const frame = !next || goal.hasStalled(next, target, spent, refinements.length) ? untried.shift() : undefined;
    try {
      if (frame !== undefined) refinements.push(begin(goal, frame));
      else if (next) refinements[refinements.indexOf(next)] = refineOnce(goal, next, target);
      else return best;
    } catch (error) {
      // A solve that outgrows the mesh spoils none of those already made, and their estimates still stand.
      if (!(error instanceof AccuracyError)) throw error;
      if (frame === undefined && next) failed.add(next);
    }
  }
}

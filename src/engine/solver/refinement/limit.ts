import { AccuracyError } from "../../errors";
import { keepsToHalfLine, stretchesOf } from "../contract";
import { candidateFrames, type Frame } from "../schemes/frames";
import { errorCurve, type Pair, pairOf, worstError } from "./pair";
import { type Plan, priceScale, type LimitProblem, solveWith, spreadOf } from "./problem";
import type { Solution } from "../solution";

export interface Limit {
  readonly solution: Solution;
  readonly plan: Plan;
  /** The estimated error of the value at x. */
  readonly errorAt: (x: number) => number;
}

/** Refinement stops when the error that a pair of solves shows, as a rule twice the true one, is below this everywhere. */
const TARGET = 1.5e-6;

/** Enough for a log price whose standard deviation at expiry is up to USUAL_SPREAD. */
const FIRST_STEPS = 48;
const USUAL_SPREAD = 0.25;

const MOST_PLAN_STEPS = 3000;
const PANEL_TOLERANCE = 1.5e-7;

/** No refinement starts that would take the work past this, which is about two seconds. */
const MOST_EFFORT = 2e8;

/** The estimate falls as about this power of the steps: the method's third order, less what the boundary costs it. */
const ORDER_SEEN = 2.7;

/** The steps that meet the tolerance for an option of the usual spread. With under a third of FIRST_STEPS, a pair says little. */
function usualSteps({ looseness, dynamics }: LimitProblem): number {
  // Normal jumps need the usual steps to stay stable.
  return (
    FIRST_STEPS * Math.max(dynamics.some(({ process }) => process.sized) ? 1 : 1 / 3, looseness ** (-1 / ORDER_SEEN))
  );
}

/** The panels tighten with the steps, so that the gap between two solves shows their error too. */
function panelTolerance(problem: LimitProblem, { steps }: Plan): number {
  return PANEL_TOLERANCE * problem.looseness * priceScale(problem) * Math.max(0.02, usualSteps(problem) / steps);
}

function solveAt(problem: LimitProblem, plan: Plan): Solution {
  return solveWith(problem, plan, { tolerance: panelTolerance(problem, plan) });
}

/** The error grows with the spread, with the waits and with iteration. Those start finer, rather than pay for a third solve. */
function firstSteps(problem: LimitProblem): number {
  const forSpread = Math.min(2, Math.max(1, Math.sqrt(spreadOf(problem) / USUAL_SPREAD)));
  // Each wait adds about the same error, but one that starts from a smooth value adds less than the first.
  const waits = stretchesOf(problem.contract).filter(({ exercise }) => exercise !== "none");
  const forWaits = Math.min(1.75, Math.max(1, waits.length ** (1 / 5.5)));
  const factor = keepsToHalfLine(problem.contract) ? Math.min(2, forSpread * forWaits) : 2;
  return 4 * Math.round((usualSteps(problem) / 4) * factor);
}

function firstPair(problem: LimitProblem, frame: Frame): Pair {
  const steps = firstSteps(problem);
  const [plan, coarse] = [{ steps, frame }, solveAt(problem, { steps: steps / 2, frame }).value];
  return pairOf(problem, { plan, fine: solveAt(problem, plan), coarse, coarseSteps: steps / 2 });
}

/** The same frame with the steps that should meet the target, but at most twice as many. */
function finerPair(problem: LimitProblem, pair: Pair, target: number): Pair {
  const { steps: coarseSteps, frame } = pair.plan;
  const plan = {
    frame,
    steps: 4 * Math.ceil(Math.min(stepsNeeded(pair, target), 2 * coarseSteps, MOST_PLAN_STEPS) / 4),
  };
  return pairOf(problem, { plan, fine: solveAt(problem, plan), coarse: pair.fine.value, coarseSteps }, pair);
}

/** The steps that should meet the target. */
function stepsNeeded(pair: Pair, target: number): number {
  return pair.plan.steps * Math.max(1.5, 1.1 * (worstError(pair) / target) ** 0.4);
}

/** Refines whichever frame promises to meet the target soonest. One that stalls loses its turn to the others. */
function bestPair(problem: LimitProblem): Pair {
  const [likeliest, ...untried] = candidateFrames(problem.contract, problem.dynamics);
  const target = TARGET * problem.looseness;
  const pairs = [firstPair(problem, likeliest)];
  for (let spent = 1.5 * pairs[0].fine.effort; ;) {
    const [best] = pairs.sort((a, b) => worstError(a) - worstError(b));
    if (!(worstError(best) > target)) return best;
    const open = pairs.filter(
      ({ plan, fine }) => 1.5 * plan.steps <= MOST_PLAN_STEPS && spent + 2.5 * fine.effort <= MOST_EFFORT,
    );
    const pair = open.sort((a, b) => stepsNeeded(a, target) - stepsNeeded(b, target)).at(0);
    if (!pair) return best;
    const frame = stepsNeeded(pair, target) > 3 * usualSteps(problem) * pairs.length ? untried.shift() : undefined;
    try {
      const next = frame === undefined ? finerPair(problem, pair, target) : firstPair(problem, frame);
      pairs[frame === undefined ? pairs.indexOf(pair) : pairs.length] = next;
      spent += next.fine.effort;
    } catch (error) {
      // A solve that outgrows the mesh spoils none of those already made, and their estimates still stand.
      if (!(error instanceof AccuracyError)) throw error;
      if (frame === undefined) return best;
    }
  }
}

/** The true value, refined until its estimated error meets the target or the work allowed is spent. */
export function solveLimit(problem: LimitProblem): Limit {
  const pair = bestPair(problem);
  const { plan, fine } = pair;
  const errorAt = errorCurve(problem, pair, panelTolerance(problem, plan), TARGET * problem.looseness);
  return { solution: fine, plan, errorAt };
}

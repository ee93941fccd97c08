// The goal for a value without jumps, such as a put's: one solve that is good at every spot.
import { kept } from "../../math/cache";
import { keepsToHalfLine, stretchesOf } from "../contract";
import type { Curve } from "../mesh/value-curve";
import { candidateFrames, type Frame, travelIn } from "../schemes/frames";
import type { Solution } from "../solution";
import { ERROR_MARGINS, type ORDERS, refine, type Refinement, stepsNeeded } from "./controller";
import { extrapolated } from "./extrapolation";
import { erasedRipple } from "./lattice-ripple";
import { type LimitProblem, type Plan, priceScale, solveWith, spreadOf, steadyFrames } from "./problem";

export interface Limit {
  readonly solution: Solution;
  readonly plan: Plan;
  /** The estimated error of the value at x. */
  readonly errorAt: (x: number) => number;
}

/** For the error in time that two solves show, which is as a rule twice the true one: three quarters of the usual aim. */
const TARGET = 1.5e-6;
/** A tenth of that, since the panels' errors add up over the steps. */
const PANEL_TOLERANCE = TARGET / 10;

/** Enough for a log price whose standard deviation at expiry is up to USUAL_SPREAD. */
const USUAL_STEPS = 48;
const USUAL_SPREAD = 0.25;
/** The same for paired steps, once they are extrapolated. */
const USUAL_GRADE = 4;

/** About a second's work. */
const MOST_EFFORT = 2e8;

/** The estimate falls as about this power of the steps: the method's third order, less what the boundary costs it. */
const ORDER_SEEN = 2.7;

/** The steps that meet the tolerance at the usual spread. Sized jumps need USUAL_STEPS to be stable. */
function usualSteps({ looseness, dynamics, paired }: LimitProblem): number {
  if (paired) return 2 ** Math.max(1, Math.round(Math.log2(USUAL_GRADE * looseness ** (-1 / ORDER_SEEN))));
  // Under a third of them, the error does not yet fall as a power.
  const least = dynamics.some(({ process }) => process.sized) ? 1 : 1 / 3;
  return USUAL_STEPS * Math.max(least, looseness ** (-1 / ORDER_SEEN));
}

/** The error grows with the spread, the stretches and iteration. Those start finer, rather than pay for a third solve. */
function firstSteps(problem: LimitProblem): number {
  if (problem.paired) return usualSteps(problem) / 2;
  const forSpread = Math.max(1, Math.sqrt(spreadOf(problem) / USUAL_SPREAD));
  // The stretches' errors add about as independent ones do. From 20 on, each has its least share of the steps already.
  const exercisable = stretchesOf(problem.contract).filter(({ exercise }) => exercise !== "none").length;
  const forStretches = Math.sqrt(Math.min(20, Math.max(1, exercisable))) ** (1 / ORDER_SEEN);
  const factor = keepsToHalfLine(problem.contract) ? Math.min(2, forSpread * forStretches) : 2;
  return 2 * Math.round((usualSteps(problem) / 4) * factor);
}

/** Under a yield that rivals the rate, the holder stops waiting at another time for each price, which no cut can meet. */
function blursLeap({ contract, dynamics }: LimitProblem): boolean {
  return stretchesOf(contract).some(({ exercise, waiting }, i) => {
    const { rate, growth } = dynamics[i];
    return exercise !== "none" && waiting > 0 && Math.abs(rate - growth) > rate / 4;
  });
}

export function kindOf(problem: LimitProblem, { steps, frame }: Plan): keyof typeof ORDERS {
  const { contract, dynamics, paired } = problem;
  // Grade 2 is compared with the plain grade 1, whose gap is far above its error.
  if (paired) return steps > 2 && blursLeap(problem) ? "blurredLeap" : "extrapolated";
  return !keepsToHalfLine(contract) ? "iterated" : travelIn(frame, dynamics) < 0 ? "leavingBoundary" : "halfLine";
}

/** Over the edges and the middles of the finer solve's panels. */
export function widestGap({ importance }: LimitProblem, fine: Curve, coarse: Curve): number {
  const { edges } = fine;
  let widest = 0;
  for (let i = 0; i < 2 * edges.length - 1; i++) {
    const x = (edges[i >> 1] + edges[(i + 1) >> 1]) / 2;
    const value = fine.at(x);
    widest = Math.max(widest, (importance(x) * Math.abs(value - coarse.at(x))) / Math.max(1, Math.abs(value)));
  }
  return widest;
}

/** The errors in time and in the panels, at any x. */
function errorCurve(problem: LimitProblem, refined: Refinement, panelTolerance: number): (x: number) => number {
  const { fine, coarse, errorOverGap, error } = refined;
  const reach = priceScale(problem) / 50;
  const panelError = ERROR_MARGINS.panels * panelTolerance;
  return (x) => {
    const size = Math.max(1, Math.abs(fine.value.at(x)));
    // Where the whole curve's estimate is about good enough it serves, since the gap near one point can be 0 by chance.
    const importance = problem.importance(x);
    if (importance >= 0.2 && error * size <= 2 * TARGET * problem.looseness * importance) {
      return ((ERROR_MARGINS.time * error + panelError) * size) / importance;
    }
    const gaps = [-2, -1, 0, 1, 2].map((i) => Math.abs(fine.value.at(x + i * reach) - coarse.at(x + i * reach)));
    return errorOverGap * Math.max(...gaps) + panelError * Math.min(1, importance);
  };
}

/** The true value, refined until its estimated error meets the target or the work allowed is spent. */
export function solveLimit(problem: LimitProblem): Limit {
  const usual = usualSteps(problem);
  const usualTolerance = PANEL_TOLERANCE * problem.looseness * priceScale(problem);
  // The panels tighten with the steps, up to fiftyfold, so that the gap between two solves shows their error too.
  const panelTolerance = (steps: number): number => usualTolerance * Math.max(1 / 50, usual / steps);
  const { paired } = problem;
  const solves = new Map<string, Solution>();
  const solved = (steps: number, frame: Frame): Solution =>
    kept(solves, `${steps} ${frame}`, () =>
      solveWith(problem, { steps, frame, paired }, { tolerance: panelTolerance(steps) }),
    );
  const refined = refine({
    frames: paired ? steadyFrames(problem) : candidateFrames(problem.contract, problem.dynamics),
    firstSteps: firstSteps(problem),
    doubles: paired,
    solve: ({ steps, frame }) =>
      paired && steps > 1 ? extrapolated(solved(steps, frame), solved(steps / 2, frame)) : solved(steps, frame),
    gap: (fine, coarse) => widestGap(problem, fine, coarse),
    kind: (plan) => kindOf(problem, plan),
    aim: () => ({ target: TARGET * problem.looseness, effort: MOST_EFFORT }),
    // A new frame's first two solves take up to three times the usual steps.
    hasStalled: (next, target, _, framesTried) => stepsNeeded(next, target) > 3 * usual * framesTried,
  });
  // What is returned would otherwise keep them all alive.
  solves.clear();
  const plan = { ...refined.plan, paired };
  const [errorAt, erased] = [errorCurve(problem, refined, panelTolerance(plan.steps)), erasedRipple(problem, plan)];
  return { solution: refined.fine, plan, errorAt: (x) => errorAt(x) + erased };
}

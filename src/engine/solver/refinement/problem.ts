import { standardDeviation } from "../../law/increments";
import { kept } from "../../math/cache";
import { sumOver } from "../../math/sum";
import { type Contract, stretchesOf } from "../contract";
import { candidateFrames, type Frame, travelIn } from "../schemes/frames";
import { longestStep } from "../steps/jump-term";
import { LONGEST_STEP } from "../schemes/backward-grid";
import { limitSteps } from "../schemes/limit-scheme";
import { pairedGrids } from "../schemes/paired-grid";
import { pairedSteps } from "../schemes/paired-scheme";
import { march } from "../march";
import { jumpIncrements } from "../steps/normal-jump";
import type { Dynamics, SteppedStretch } from "../schemes/scheme";
import type { MarchOptions, Solution } from "../solution";

/** A contract whose true value is wanted. */
export interface LimitProblem {
  readonly contract: Contract;
  /** One for each of the contract's stretches, in their order. */
  readonly dynamics: readonly Dynamics[];
  /** What an error in the value at x counts for. */
  readonly importance: (x: number) => number;
  /** The error to aim for, as a multiple of the usual one. */
  readonly looseness: number;
  /** Whether paired steps serve it better than the backward formula. */
  readonly paired: boolean;
  /** A log price below which a put is known to be exercised at all times. */
  readonly exercisedBelow?: number;
}

/** How finely to solve. Bumped inputs reuse a plan, so that their errors cancel. */
export interface Plan {
  /** For a stretch that lasts the whole time to expiry. Shorter stretches take fewer. */
  readonly steps: number;
  readonly frame: Frame;
  /** Whether the value may carry a front: a jump or a sharp corner that travels with the drift. */
  readonly sharp?: boolean;
  /** Whether to take paired steps. Then `steps` is their grade. */
  readonly paired?: boolean;
}

/** The standard deviation of the log price at expiry. */
export function spreadOf({ contract, dynamics }: LimitProblem): number {
  return standardDeviation([...dynamics, ...jumpIncrements(contract)]);
}

/** The range of x over which the value bends, five deviations and the drift, up to 1. Time values are in proportion to it. */
export function priceScale(problem: LimitProblem): number {
  const drift = sumOver(problem.dynamics, ({ growth, duration }) => Math.abs(growth) * duration);
  return Math.max(1e-3, Math.min(1, 5 * spreadOf(problem) + drift));
}

/** The strikes of a timeline share their dynamics, and so their frames. */
const frames = new WeakMap<readonly Dynamics[], Frame[]>();

/** A change of frame changes the error, so these move the mesh first only where the drift outweighs the spread. */
export function steadyFrames(problem: LimitProblem): Frame[] {
  const { contract, dynamics } = problem;
  return kept(frames, dynamics, () => {
    const all = candidateFrames(contract, dynamics);
    return Math.abs(travelIn(all[0], dynamics)) > spreadOf(problem) ? all : [...new Set<Frame>(["fixed", ...all])];
  });
}

/** With fewer than this share of a plan's steps, a stretch's error would not yet fall as the method's order says. */
const LEAST_SHARE = 1 / 4;

/** The fewest steps of any plan for a price, and of any for a boundary. */
const COARSEST_STEPS = { price: 24, history: 64 };

/** The share of a plan's steps that keeps a stretch with sized jumps stable. It is rounded up to a power of 2^¼, so that bumped inputs take the same steps. */
function shareForJumps({ process, duration }: Dynamics, coarsest: number): number {
  const share = (LONGEST_STEP * duration) / longestStep(process) / coarsest;
  return share && 2 ** (Math.ceil(4 * Math.log2(share)) / 4);
}

/** The steps of each stretch, where one that lasted the whole time would take `steps`. */
export function stepCounts(
  { contract, dynamics }: LimitProblem,
  steps: number,
  wants?: MarchOptions["wants"],
): number[] {
  const whole = sumOver(dynamics, ({ duration }) => duration);
  const coarsest = COARSEST_STEPS[wants === "history" ? "history" : "price"];
  return stretchesOf(contract).map(({ time, duration }, i) => {
    // A stretch's error is about duration/count³. A price counts it as a share of the whole time to expiry. Its
    // derivatives count it as a share of the time from now to the stretch's end, which is all there is to smooth it.
    const horizon = wants === "timeSlope" ? time + duration : whole;
    const forAccuracy = steps * Math.max(LEAST_SHARE, Math.cbrt(duration / horizon));
    return Math.round(Math.max(2, forAccuracy, Math.max(steps, coarsest) * shareForJumps(dynamics[i], coarsest)));
  });
}

function steppedStretches(problem: LimitProblem, plan: Plan, wants: MarchOptions["wants"]): SteppedStretch[] {
  const { contract, dynamics } = problem;
  const { steps, frame, sharp } = plan;
  if (plan.paired) {
    return pairedGrids(contract, dynamics, steps, wants).map((grid, i) => pairedSteps(dynamics[i], frame, grid));
  }
  const { grows } = contract.payoff;
  const counts = stepCounts(problem, steps, wants);
  return stretchesOf(contract).map(({ exercise }, i) =>
    limitSteps(dynamics[i], { count: counts[i], frame, sharp, exercisable: exercise !== "none", grows }),
  );
}

export function solveWith(problem: LimitProblem, plan: Plan, options: MarchOptions): Solution {
  const { contract, exercisedBelow } = problem;
  const stretches = steppedStretches(problem, plan, options.wants);
  return march(contract, { rule: "throughout", stretches, exercisedBelow }, options);
}

// With jumps of about one size μ and next to no diffusion, each count of jumps leaves its own copy of the payoff's kink.
// Together they are a ripple of length μ that travels with the bare drift. Steps that are too long for it erase it from
// a coarse solve and a fine one alike, so that their gap says nothing of it.
import { sumOver } from "../../math/sum";
import type { NormalJumps } from "../../models/types";
import { velocityIn } from "../schemes/frames";
import { pairedGrids } from "../schemes/paired-grid";
import { jumpIncrements } from "../steps/normal-jump";
import { type Plan, type LimitProblem, spreadOf, stepCounts } from "./problem";
import type { Dynamics } from "../schemes/scheme";

/** A third-order step that turns a ripple by θ errs by θ⁴/4, and graded steps make the mean of θ⁴ 3.3 times larger. */
const ERROR_A_STEP = 0.8;

/** With less error than this in all, the ripple survives the finer solve, and the gap shows what is wrong with it. */
const ERASED_FROM = 0.5;

/** Fewer jumps leave a few kinks and no ripple, and the gap shows a smeared kink. */
const FEWEST_JUMPS = 4;

/** Humped jumps vary too much in size to leave such a ripple. */
function normalJumps({ process: { sized } }: Dynamics): NormalJumps | undefined {
  return sized?.kind === "normal" ? sized : undefined;
}

/** Of a ripple in the value, with the discount. */
function decayIn(dynamics: Dynamics, frequency: number): number {
  const { process, rate, duration } = dynamics;
  const normal = normalJumps(dynamics);
  const kept = normal ? Math.exp((-normal.variance * frequency ** 2) / 2) * Math.cos(normal.mean * frequency) : 1;
  return duration * (rate + (process.variance * frequency ** 2) / 2 + (normal?.intensity ?? 0) * (1 - kept));
}

/** What such a ripple can cost a solve by this plan: twice its height, since what is left of it may be upside down. */
export function erasedRipple(problem: LimitProblem, plan: Plan): number {
  const { contract, dynamics } = problem;
  const sizes = new Set(dynamics.flatMap((each) => Math.abs(normalJumps(each)?.mean ?? 0) || []));
  if (sumOver(dynamics, (each) => each.duration * (normalJumps(each)?.intensity ?? 0)) < FEWEST_JUMPS) return 0;
  const counts = plan.paired
    ? pairedGrids(contract, dynamics, plan.steps).map((grid) => grid.length || 1)
    : stepCounts(problem, plan.steps);
  const scheduled = sumOver(jumpIncrements(contract), ({ process }) => process.variance);
  const heights = [...sizes].map((size) => {
    const frequency = (2 * Math.PI) / size;
    const errors = dynamics.map(({ process, duration }, i) => {
      const turn = (frequency * (process.drift - velocityIn(plan.frame, process)) * duration) / counts[i];
      return ERROR_A_STEP * counts[i] * turn ** 4;
    });
    if (sumOver(errors, Number) < ERASED_FROM) return 0;
    const decay = sumOver(dynamics, (each) => decayIn(each, frequency)) + (scheduled * frequency ** 2) / 2;
    // The kinks' weights follow the density of the log price, and a row of them leaves parabolas that are μ²/12 of it high.
    const density = Math.min(1 / size, 1 / (Math.sqrt(2 * Math.PI) * spreadOf(problem)));
    return (2 * density * size * size * Math.exp(-decay)) / 12;
  });
  return Math.max(0, ...heights);
}

// The solves of a barrier, a payoff table or a lookback, whose value may jump. They come from one fixed sequence and
// are cached, so that spots share them and no price depends on which others were asked for.
import type { Claim } from "../../contracts/claim";
import { AccuracyError } from "../../errors";
import { decayRate, rippleSpeed } from "../../law/phase-process";
import { type Increment } from "../../law/increments";
import { sumOver } from "../../math/sum";
import { looseness } from "../../market/timeline";
import { Cache } from "../../math/cache";
import { type Plan, priceScale, solveWith } from "../../solver/refinement/problem";
import type { Solution } from "../../solver/solution";
import { limitProblem } from "../schemes";

export const FIRST_STEPS = 24;

/** For one solve, in Solution's units: about half a second. */
const MOST_EFFORT = 1e8;

/** At the first steps. Both tighten as the steps rise, so that the gap between two solves shows their errors too. */
const PANEL_TOLERANCE = 3e-7;
/** The phases' bound is for a kink. At a jump they were measured to err by up to 10,000 times as much. */
const PHASE_TOLERANCE = 1e-8;

export interface SharpProblem {
  readonly key: string;
  readonly claim: Claim;
  /** Whether a jump or a corner of the value stays sharp as the drift carries it. */
  readonly hasFront: boolean;
  /** How far the drift carries it. */
  readonly travel: number;
  /** The range of x over which the value bends. */
  readonly scale: number;
}

/** Whether a ripple that the drift turns by 100 radians, about one a step, keeps e^(−12) or more of its size. */
function carriesFront({ process, duration }: Increment): boolean {
  for (let frequency = 16; frequency < 1e9; frequency *= 2) {
    const radians = duration * frequency * Math.abs(rippleSpeed(process, frequency));
    if (radians >= 100) return duration * decayRate(process, frequency) < 12;
  }
  return false;
}

const problems = new Cache<SharpProblem>(({ claim }) => 400 * claim.timeline.entries.length);

/** `key` must determine the claim. */
export function sharpProblem(key: string, claimOf: () => Claim): SharpProblem {
  return problems.get(key, () => {
    const claim = claimOf();
    const problem = limitProblem(claim, PHASE_TOLERANCE);
    const travel = sumOver(problem.dynamics, ({ process, duration }) => Math.abs(process.drift) * duration);
    return { key, claim, hasFront: problem.dynamics.some(carriesFront), travel, scale: priceScale(problem) };
  });
}

export function panelTolerance({ claim, scale }: SharpProblem, steps: number): number {
  return PANEL_TOLERANCE * looseness(claim.timeline) * scale * Math.max(1 / 20, FIRST_STEPS / steps);
}

function solve(sharp: SharpProblem, { steps, frame }: Plan): Solution {
  const problem = limitProblem(sharp.claim, PHASE_TOLERANCE * (FIRST_STEPS / steps) ** 3);
  // There is no estimate without the first three solves, so they may take as long as a vanilla's would.
  const mostEffort = frame === "fixed" && steps <= 4 * FIRST_STEPS ? Infinity : MOST_EFFORT;
  return solveWith(problem, { steps, frame, sharp: true }, { tolerance: panelTolerance(sharp, steps), mostEffort });
}

const solutions = new Cache<Solution | AccuracyError>((solution) =>
  "value" in solution ? 2 * solution.value.bytes : 0,
);

/** A solve that outgrows the mesh or the work allowed is remembered too, or every spot would try it again. */
export function sharedSolution(problem: SharpProblem, plan: Plan): Solution {
  const solution = solutions.get(`${plan.steps};${plan.frame};${problem.key}`, () => {
    try {
      return solve(problem, plan);
    } catch (error) {
      if (error instanceof AccuracyError) return error;
      throw error;
    }
  });
  if (solution instanceof AccuracyError) throw solution;
  return solution;
}

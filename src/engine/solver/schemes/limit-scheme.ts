import { decayRate, type PhaseProcess, rippleSpeed } from "../../law/phase-process";
import { stepLawsOf } from "../../law/step-law";
import { extrapolation } from "../steps/jump-term";
import type { Step } from "../steps/step";
import { type Frame, velocityIn } from "./frames";
import type { Dynamics, SteppedStretch } from "./scheme";

/** How one stretch is cut. */
export interface TimeGrid {
  readonly count: number;
  readonly frame: Frame;
  readonly sharp?: boolean;
  readonly exercisable: boolean;
  /** Whether values grow as eˣ. */
  readonly grows: boolean;
}

/**
 * The share of a stretch that has passed after the share s of its steps. Steps are short at first, where the value moves
 * as √τ. With exercise they are short at the end too, since prices that the boundary passed in the last few
 * steps have an error of lower order than the rest.
 */
function grading(s: number, exercisable: boolean): number {
  return exercisable ? s * s * s * (4 - 3 * s) : s * s;
}

/** The steepest that `grading` gets: no step is longer than this many times the mean. */
export const LONGEST_STEP = 2;

/** Adds `share` times the weights of ∂/∂τ, at sqrtTimes[0], of the polynomial in √τ through the first `count` values. */
function addDerivative(weights: number[], sqrtTimes: readonly number[], count: number, share: number): void {
  for (let j = 1; j < count; j++) {
    let weight = share / (2 * sqrtTimes[0] * (sqrtTimes[j] - sqrtTimes[0]));
    for (let i = 1; i < count; i++)
      if (i !== j) weight *= (sqrtTimes[0] - sqrtTimes[i]) / (sqrtTimes[j] - sqrtTimes[i]);
    weights[j] += weight;
    weights[0] -= weight;
  }
}

/** A ripple that the process damps by e^(−12) over the stretch needs no damping from the formula. */
const DAMPED_ENOUGH = 12;

/**
 * The share of the third-order formula beside a front. Ripples that turn about a radian a step travel at the wrong
 * speed, and trail the front until they are damped: with a share s, for a distance in proportion to (1 − s)/√(1 − 2s).
 * A quarter makes that 6% longer than the second-order formula does, and the error a quarter less.
 */
const DAMPING_SHARE = 0.25;

/** The third-order formula amplifies most, by 4.5% a step, the ripple that turns 0.8 radians a step. */
const WORST_RIPPLE = { turn: 0.8, growth: 0.045 };

/**
 * How much of the third-order formula is safe. An even blend with the second-order one amplifies nothing, and from
 * there the growth is about cubic in the share. It may use up 15% of the process's own damping, and grow by a factor
 * of e over the whole stretch.
 */
function thirdOrderShare(process: PhaseProcess, step: number, stepCount: number, sharp = false): number {
  const worstAt = (speed: number): number => WORST_RIPPLE.turn / (step * Math.abs(speed) + 1e-12);
  const frequency = worstAt(rippleSpeed(process, worstAt(process.drift)));
  // So short a ripple has no amplitude to speak of. This is the case when the mesh moves with the whole drift.
  if (frequency > 1e8) return 1;
  const damping = step * decayRate(process, frequency);
  if (sharp && damping * stepCount < DAMPED_ENOUGH) return DAMPING_SHARE;
  const allowed = (0.15 * damping + 1 / stepCount) / WORST_RIPPLE.growth;
  return allowed >= 1 ? 1 : 0.5 + 0.5 * Math.cbrt(allowed);
}

/** Taking a step may use the kernel's search for roots, so the laws are found ahead, this many at a time. */
const BATCH = 256;

/** The steps of one stretch, under the process that the mesh sees. The value grows at `growthRate`, which is taken out exactly. */
function* stepsOf(
  { process, duration, rate: discountRate }: Dynamics,
  grid: TimeGrid,
  growthRate: number,
): Iterable<Step> {
  const { count, sharp, exercisable } = grid;
  let lawAt = stepLawsOf(process);
  const batch: Step[] = [];
  // √τ at the step's end, and at the last three values.
  const sqrtTimes = [0, 0, 0, 0];
  for (let k = 1; k <= count; k++) {
    const elapsed = duration * grading(k / count, exercisable);
    for (let j = 3; j > 0; j--) sqrtTimes[j] = sqrtTimes[j - 1];
    sqrtTimes[0] = Math.sqrt(elapsed);
    const derivative = [k === 1 ? 1 / elapsed : 0, k === 1 ? -1 / elapsed : 0, 0, 0];
    if (k > 1) {
      const share = k === 2 ? 0 : thirdOrderShare(process, elapsed - sqrtTimes[1] ** 2, count, sharp);
      if (share > 0) addDerivative(derivative, sqrtTimes, 4, share);
      if (share < 1) addDerivative(derivative, sqrtTimes, 3, 1 - share);
    }
    const rate = derivative[0] + discountRate + growthRate;
    const grown = (j: number): number => (growthRate > 0 ? Math.exp(growthRate * (elapsed - sqrtTimes[j] ** 2)) : 1);
    const weight = (j: number): number => (-derivative[j] / rate) * grown(j);
    const jumpTerm = process.sized && {
      jumps: process.sized,
      share: process.sized.intensity / rate,
      kept: 1,
      guess: extrapolation(sqrtTimes, Math.min(k, 3)).map((each, j) => each * grown(j + 1)),
      passes: 1,
    };
    const slope = [derivative[0] + growthRate, -rate] as const;
    batch.push({ elapsed, law: lawAt(rate), rate, weights: [weight(1), weight(2), weight(3)], slope, jumpTerm });
    if (k % BATCH !== 0) continue;
    yield* batch.splice(0);
    lawAt = stepLawsOf(process);
  }
  yield* batch;
}

/**
 * Towards the true price. Carr's step is the implicit Euler method; with W a blend of the last three values, the same
 * two sweeps make a backward differentiation formula of third order.
 */
export function limitSteps(dynamics: Dynamics, grid: TimeGrid): SteppedStretch {
  const { duration, rate, growth } = dynamics;
  const velocity = velocityIn(grid.frame, dynamics.process);
  const process = velocity === 0 ? dynamics.process : { ...dynamics.process, drift: dynamics.process.drift - velocity };
  // This keeps each step's rate above 0, and above Φ(1) where the value grows as eˣ.
  const growthRate = Math.max(0, -rate, grid.grows ? growth - velocity - rate : 0);
  const steps = (): Iterable<Step> => stepsOf({ process, duration, rate, growth }, grid, growthRate);
  return { process, duration, velocity, followsFront: grid.sharp && grid.frame === "drift", steps };
}

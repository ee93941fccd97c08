import { decayRate, type PhaseProcess, rippleSpeed } from "../../law/phase-process";
import { stepLawsOf } from "../../law/step-law";
import type { Step } from "../steps/step";
import { runsOf } from "./backward-grid";
import { type Frame, seenFrom } from "./frames";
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
  for (const { steps, meanLength, leading } of runsOf(count, exercisable, !sharp)) {
    const share = thirdOrderShare(process, duration * meanLength, count, sharp);
    const own = (share * leading.third + (1 - share) * leading.second) / duration;
    const rate = own + discountRate + growthRate;
    const [law, slope] = [lawAt(rate), [own + growthRate, -rate] as const];
    for (const { end, third, second, ago, guess } of steps) {
      const derivative = (j: number): number => (share * third[j] + (1 - share) * second[j]) / duration;
      const grown = (j: number): number => (growthRate > 0 ? Math.exp(growthRate * duration * ago[j]) : 1);
      // What the shared rate adds to the newest value's weight is taken off its extrapolation.
      const weight = (j: number): number => (((own - derivative(0)) * guess[j] - derivative(j + 1)) / rate) * grown(j);
      const jumpTerm = process.sized && {
        jumps: process.sized,
        share: process.sized.intensity / rate,
        kept: 1,
        guess: guess.map((each, j) => each * grown(j)),
        passes: 1,
      };
      batch.push({ elapsed: duration * end, law, rate, weights: [weight(0), weight(1), weight(2)], slope, jumpTerm });
    }
    if (batch.length < BATCH) continue;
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
  const { velocity, process } = seenFrom(grid.frame, dynamics.process);
  // This keeps each step's rate above 0, and above Φ(1) where the value grows as eˣ.
  const growthRate = Math.max(0, -rate, grid.grows ? growth - velocity - rate : 0);
  const steps = (): Iterable<Step> => stepsOf({ process, duration, rate, growth }, grid, growthRate);
  return { process, duration, velocity, followsFront: grid.sharp && grid.frame === "drift", steps };
}

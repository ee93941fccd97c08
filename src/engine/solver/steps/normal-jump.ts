import { type PhaseProcess, phaseProcess } from "../../law/phase-process";
import type { Increment } from "../../law/increments";
import { type StepLaw, stepLaw } from "../../law/step-law";
import type { Contract } from "../contract";

// A normal jump multiplies a ripple by e^(−y), and the expectation R of the same diffusion over an Exp(RATE) time
// multiplies it by RATE/(RATE + y). So the jump is a Chebyshev series in 2R − 1, and each term costs two sweeps.

/** With the rate at terms/√2, the series' error is (√2 − 1)^terms for all y ≥ 0: here 2e-11. */
const TERMS = 28;
const JUMP_RATE = 20;

/** The mean −variance/2 takes y off the real axis, which costs the series a factor of 80 at this variance. */
const LARGEST_VARIANCE = 1;

function chebyshevCoefficients(): number[] {
  const angles = Array.from({ length: 4 * TERMS }, (_, i) => (Math.PI * (i + 0.5)) / (4 * TERMS));
  const coefficients = Array.from({ length: TERMS + 1 }, (_, k) =>
    angles.reduce((sum, angle) => sum + Math.exp(-JUMP_RATE * Math.tan(angle / 2) ** 2) * Math.cos(k * angle), 0),
  );
  coefficients[0] /= 2;
  // With a sum of exactly 1, a constant and the price itself pass unchanged.
  const total = coefficients.reduce((sum, coefficient) => sum + coefficient);
  return coefficients.map((coefficient) => coefficient / total);
}

export const JUMP_SERIES: readonly number[] = chebyshevCoefficients();

const NO_PHASES = { points: [], masses: [] };

/** The diffusion that makes this jump in a unit of time. */
function jumpProcess(variance: number): PhaseProcess {
  return phaseProcess({ variance, up: NO_PHASES, down: NO_PHASES }, 0);
}

/** A jump as equal parts, each a series in the expectation under `law`. */
export function jumpSeriesFor(variance: number): { law: StepLaw; parts: number } {
  const parts = Math.ceil(variance / LARGEST_VARIANCE);
  return { law: stepLaw(jumpProcess(variance / (parts || 1)), JUMP_RATE), parts };
}

export function jumpIncrements({ events }: Contract): Increment[] {
  return events.flatMap((event) =>
    event.kind === "jump" ? { process: jumpProcess(event.variance), duration: 1 } : [],
  );
}

/** How far a jump can carry, but for a chance of 1e-15. */
export function jumpReach(variance: number): number {
  return 8 * Math.sqrt(variance) + variance;
}

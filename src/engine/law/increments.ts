import { sumOver } from "../math/sum";
import { decayRate, exponentAt, type PhaseProcess } from "./phase-process";

/** A process's move over a duration. A list of increments stands for their sum, and they are independent. */
export interface Increment {
  readonly process: PhaseProcess;
  readonly duration: number;
}

/** A ripple of this frequency is damped by e^(−decay). */
export function decayOver(increments: readonly Increment[], frequency: number): number {
  return sumOver(increments, ({ process, duration }) => duration * decayRate(process, frequency));
}

export function standardDeviation(increments: readonly Increment[]): number {
  // At a low frequency u, the decay is variance·u²/2.
  return Math.sqrt(2 * decayOver(increments, 1e-6)) / 1e-6;
}

const FINEST_WIDTH = 1e-7;

/**
 * The length over which a kink is smoothed: about the standard deviation for a diffusion, and next to nothing where
 * the process may well not have jumped at all.
 */
export function smoothingWidth(increments: readonly Increment[]): number {
  let width = 64;
  while (width > FINEST_WIDTH && decayOver(increments, 2 / width) < 2) width /= 2;
  return width;
}

/** A fall that X, from 0, never makes, but for a chance of e^(−depth). It is Chernoff's bound, at about its best tilt. */
export function deepestFall(increments: readonly Increment[], depth: number): number {
  const slowest = Math.min(...increments.map(({ process }) => process.down.rates[0] ?? Infinity));
  let fall = Infinity;
  for (let tilt = Math.min(0.9 * slowest, 1e6), tries = 0; tries < 26 && depth / tilt < fall; tilt /= 2, tries++) {
    const growth = sumOver(increments, ({ process, duration }) => duration * Math.max(0, exponentAt(process, -tilt)));
    fall = Math.min(fall, (depth + growth) / tilt);
  }
  return fall;
}

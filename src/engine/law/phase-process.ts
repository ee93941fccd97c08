import type { Measure } from "../math/gauss-rule";
import type { SizedJumps } from "../models/types";
import { dualJumps, sizedDecayRate, sizedExponent, sizedRippleSpeed } from "./sized-jumps";
import type { CentredSpectrum } from "./spectrum";

/** Exponential jumps one way: `intensities[j]` a year, of mean size 1/`rates[j]`. The rates rise. */
export interface Phases {
  readonly rates: readonly number[];
  readonly intensities: readonly number[];
}

/** Φ(z) = drift·z + variance·z²/2 + Σ_up intensity·z/(rate − z) − Σ_down intensity·z/(rate + z). */
export interface PhaseProcess {
  readonly drift: number;
  readonly variance: number;
  readonly up: Phases;
  readonly down: Phases;
  /** They add λ·(E[e^(zY)] − 1) to Φ. A step's law leaves them out, and the solver applies them apart. */
  readonly sized?: SizedJumps;
}

function phases({ points, masses }: Measure, sign: number): Phases {
  return {
    rates: points.map((point) => point + sign / 2),
    intensities: masses.map((mass, j) => mass * (points[j] - sign / 2)),
  };
}

function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The process with Φ(1) = growth. */
export function phaseProcess({ variance, up, down, sized }: CentredSpectrum, growth: number): PhaseProcess {
  return {
    drift: growth - variance / 2 - total(up.masses) + total(down.masses) - (sized ? sizedExponent(sized, 1) : 0),
    variance,
    up: phases(up, 1),
    down: phases(down, -1),
    sized,
  };
}

/** The spectrum of −X under the share measure, whose exponent is Φ(1 − z) − Φ(1). A call on X is a put on it. */
export function dual<Spectrum extends CentredSpectrum>(spectrum: Spectrum): Spectrum {
  return { ...spectrum, up: spectrum.down, down: spectrum.up, sized: spectrum.sized && dualJumps(spectrum.sized) };
}

/** Φ(z), for z between the slowest rates. */
export function exponentAt({ drift, variance, up, down, sized }: PhaseProcess, z: number): number {
  let slope = drift + (variance * z) / 2;
  for (let j = 0; j < up.rates.length; j++) slope += up.intensities[j] / (up.rates[j] - z);
  for (let j = 0; j < down.rates.length; j++) slope -= down.intensities[j] / (down.rates[j] + z);
  return slope * z + (sized ? sizedExponent(sized, z) : 0);
}

/** −Re Φ(iu): how fast a ripple of this frequency dies away. */
export function decayRate({ variance, up, down, sized }: PhaseProcess, frequency: number): number {
  const square = frequency * frequency;
  let sum = variance / 2;
  for (let j = 0; j < up.rates.length; j++) sum += up.intensities[j] / (up.rates[j] ** 2 + square);
  for (let j = 0; j < down.rates.length; j++) sum += down.intensities[j] / (down.rates[j] ** 2 + square);
  return sum * square + (sized ? sizedDecayRate(sized, frequency) : 0);
}

/** Im Φ(iu)/u: how fast a ripple of this frequency travels. */
export function rippleSpeed({ drift, up, down, sized }: PhaseProcess, frequency: number): number {
  const square = frequency * frequency;
  let sum = drift + (sized ? sizedRippleSpeed(sized, frequency) : 0);
  for (let j = 0; j < up.rates.length; j++) sum += (up.intensities[j] * up.rates[j]) / (up.rates[j] ** 2 + square);
  for (let j = 0; j < down.rates.length; j++)
    sum -= (down.intensities[j] * down.rates[j]) / (down.rates[j] ** 2 + square);
  return sum;
}

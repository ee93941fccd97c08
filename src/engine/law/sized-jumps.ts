// What the solver needs to know of jumps that have a typical size. Their density rises before it falls, so no mixture
// of exponentials with positive weights can stand in for them, and they travel beside the phases.
import type { HumpedJumps, NormalJumps, SizedJumps } from "../models/types";

/** Any more would overflow in a sum, and is as good as infinite. */
const LARGEST_EXPONENT = 300;

/** Σ weight·term(rate). */
function weighed({ rates, weights }: HumpedJumps, term: (rate: number) => number): number {
  let sum = 0;
  for (let j = 0; j < rates.length; j++) sum += weights[j] * term(rates[j]);
  return sum;
}

/** λ·(E[e^(zY)] − 1). */
export function sizedExponent(jumps: SizedJumps, z: number): number {
  const { intensity } = jumps;
  if (jumps.kind === "normal") {
    return intensity * Math.expm1(Math.min(z * (jumps.mean + (jumps.variance * z) / 2), LARGEST_EXPONENT));
  }
  const along = jumps.direction * z;
  return (
    intensity *
    (along < jumps.rates[0] ? along * weighed(jumps, (rate) => 1 / (rate - along)) : Math.exp(LARGEST_EXPONENT))
  );
}

/** The jumps of −X under the share measure: their Lévy density at −y is e^y times the original's at y. */
export function dualJumps(jumps: SizedJumps): SizedJumps {
  if (jumps.kind === "normal") {
    const { intensity, mean, variance } = jumps;
    return { ...jumps, intensity: intensity * Math.exp(mean + variance / 2), mean: -mean - variance };
  }
  const { intensity, direction, rates, weights } = jumps;
  const meanFactor = weighed(jumps, (rate) => rate / (rate - direction));
  return {
    ...jumps,
    intensity: intensity * meanFactor,
    direction: -direction,
    rates: rates.map((rate) => rate - direction),
    weights: rates.map((rate, j) => (weights[j] * rate) / (rate - direction) / meanFactor),
  };
}

/**
 * The phase by which the mean jump shifts a wave of this frequency. Past half a cycle there is a wave of about the same
 * length that it shifts by whole cycles, and so does not damp. That one lasts longest, so its phase of 0 is taken.
 */
function phaseShift({ mean }: NormalJumps, frequency: number): number {
  return Math.abs(mean * frequency) <= Math.PI ? mean * frequency : 0;
}

/** Their part of −Re Φ(iu). */
export function sizedDecayRate(jumps: SizedJumps, frequency: number): number {
  const square = frequency * frequency;
  if (jumps.kind === "humped") return jumps.intensity * square * weighed(jumps, (rate) => 1 / (rate * rate + square));
  const lost = -Math.expm1((-jumps.variance * square) / 2);
  return jumps.intensity * (lost + (1 - lost) * 2 * Math.sin(phaseShift(jumps, frequency) / 2) ** 2);
}

/** Their part of Im Φ(iu)/u. */
export function sizedRippleSpeed(jumps: SizedJumps, frequency: number): number {
  const square = frequency * frequency;
  if (jumps.kind === "humped") {
    return jumps.intensity * jumps.direction * weighed(jumps, (rate) => rate / (rate * rate + square));
  }
  const kept = Math.exp((-jumps.variance * square) / 2);
  return (jumps.intensity * kept * Math.sin(phaseShift(jumps, frequency))) / frequency;
}

/** The density of one jump's size, which is above 0. */
export function humpedDensity(jumps: HumpedJumps, size: number): number {
  return weighed(jumps, (rate) => rate * Math.exp(-rate * size));
}

import { AccuracyError, InputError } from "../errors";
import type { Complex } from "../math/complex";
import { isMeromorphic, meromorphicModels } from "../models/families";
import type { LevyProcess, Model, Spectrum } from "../models/types";
import { checkpoint } from "../progress";

/** One side of a law: `masses[j]` of the probability is exponential with rate `rates[j]`. The rates rise. */
export interface ExponentialMixture {
  readonly rates: number[];
  readonly masses: number[];
}

export interface TwoSidedMixture {
  readonly up: ExponentialMixture;
  readonly down: ExponentialMixture;
}

type Side = keyof TwoSidedMixture;
type Analytic = (z: Complex) => Complex;

/** Further out, the rounding of a drift that should be 0 could pass for a root. */
const FARTHEST_ROOT = 1e14;
/** On a circle a quarter of the way to the nearest pole, Cauchy's formula errs by 4^−32. */
const CIRCLE_POINTS = 32;

/**
 * The law of X at an Exp(ρ) time, from the model's own exponent: the first roots ζ of Φ(±ζ) = ρ on
 * each side, with masses ρ / (ζ·|Φ′(±ζ)|). A side with finitely many roots may return fewer than asked.
 */
export function trueRoots(
  model: Model,
  growth: number,
  stepRate: number,
  counts: Readonly<Record<Side, number>>,
): TwoSidedMixture {
  const { process } = model;
  if (!isMeromorphic(process)) {
    const kind = process.sized ? "not a" : "a continuous";
    throw new InputError(
      `${model.spec.name} has no roots to list, as its jumps are ${kind} mixture of exponentials. ` +
        `Use ${meromorphicModels()}.`,
    );
  }
  const solve = (side: Side): ExponentialMixture =>
    sideRoots(
      excessOver(stepRate, process, growth, side === "up" ? 1 : -1),
      firstPoles(process[side], counts[side] + 1),
      counts[side],
      stepRate,
    );
  return { up: solve("up"), down: solve("down") };
}

/** z ↦ Φ(direction·z) − ρ, with the drift that makes Φ(0) = 0 and Φ(1) = growth. */
function excessOver(stepRate: number, process: LevyProcess, growth: number, direction: number): Analytic {
  const half = process.variance / 2;
  const atZero = process.jumpExponent({ re: 0, im: 0 }).re;
  const drift = growth - half - (process.jumpExponent({ re: 1, im: 0 }).re - atZero);
  return (z) => {
    const re = direction * z.re;
    const im = direction * z.im;
    const jumps = process.jumpExponent({ re, im });
    return {
      re: half * (re * re - im * im) + drift * re + jumps.re - atZero - stepRate,
      im: 2 * half * re * im + drift * im + jumps.im,
    };
  };
}

/** The exponent's first poles on one side, rising. A rate with no weight is not a pole. */
function firstPoles(spectrum: Spectrum, count: number): number[] {
  if (spectrum.kind === "finite") {
    const rates = spectrum.rates.filter((_, j) => spectrum.weights[j] > 0);
    return [...new Set(rates)].sort((a, b) => a - b);
  }
  if (spectrum.kind === "series" && spectrum.weight(0) > 0) {
    return Array.from({ length: count }, (_, j) => spectrum.rate(j));
  }
  return [];
}

/** Φ − ρ climbs from below 0 to +∞ between each pole and the next, so each gap holds one root. */
function sideRoots(excess: Analytic, poles: number[], count: number, stepRate: number): ExponentialMixture {
  const isPastRoot = (z: number): boolean => excess({ re: z, im: 0 }).re > 0;
  const mixture: ExponentialMixture = { rates: [], masses: [] };
  for (let j = 0; j < Math.min(count, poles.length + 1); j++) {
    checkpoint();
    const low = j === 0 ? 0 : poles[j - 1];
    const high = j < poles.length ? poles[j] : pointPastLastRoot(isPastRoot, low);
    if (high === undefined) break;
    const root = bisect(isPastRoot, low, high);
    const clearance = Math.min(root - (poles[j - 2] ?? 0), (poles[j + 1] ?? Infinity) - root);
    const beside = poles.slice(Math.max(0, j - 1), j + 1);
    const mass = (stepRate / root) * inverseSlope(excess, root, beside, clearance / 4);
    if (!(mass >= 0 && mass < 1 + 1e-6)) {
      throw new AccuracyError(
        `Root ${j} of this model cannot be resolved in double precision. Try less extreme parameters.`,
      );
    }
    mixture.rates.push(root);
    mixture.masses.push(mass);
  }
  return mixture;
}

/** Beyond the last pole Φ reaches ρ only if the process can creep that way. */
function pointPastLastRoot(isPastRoot: (z: number) => boolean, lastPole: number): number | undefined {
  for (let z = 2 * lastPole + 1; z < FARTHEST_ROOT; z *= 2) {
    if (isPastRoot(z)) return z;
  }
  return undefined;
}

/** Bisects down to neighbouring doubles. It never evaluates the ends, which are poles. */
function bisect(isPastRoot: (z: number) => boolean, from: number, to: number): number {
  let low = from;
  let high = to;
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (isPastRoot(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/**
 * 1/f′ at a root of f. The poles beside the root are multiplied away first, so that the circle of
 * Cauchy's formula stays wide however close to one of them the root lies.
 */
function inverseSlope(f: Analytic, root: number, beside: number[], radius: number): number {
  let sum = 0;
  for (let point = 0; point < CIRCLE_POINTS / 2; point++) {
    const angle = (Math.PI * (2 * point + 1)) / CIRCLE_POINTS;
    const z = { re: root + radius * Math.cos(angle), im: radius * Math.sin(angle) };
    let { re, im } = f(z);
    for (const pole of beside) {
      [re, im] = [re * (z.re - pole) - im * z.im, re * z.im + im * (z.re - pole)];
    }
    sum += re * Math.cos(angle) + im * Math.sin(angle);
  }
  const clearedSlope = (2 * sum) / (CIRCLE_POINTS * radius);
  return beside.reduce((product, pole) => product * (root - pole), 1) / clearedSlope;
}

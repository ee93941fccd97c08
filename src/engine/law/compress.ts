import { gaussRule, type Measure } from "../math/gauss-rule";
import type { CentredSpectrum } from "./spectrum";

export interface Compressed extends CentredSpectrum {
  /** A bound on what the compression moves a price by, as a share of the strike. */
  readonly error: number;
}

/**
 * How much a price moves for a unit of error in the exponent, at a frequency that decays at `decayRate` a year, of
 * which `byDiffusion` is the diffusion's part.
 */
export type Exposure = (decayRate: number, byDiffusion: number) => number;

const LOG_STEP = 0.7;
const FREQUENCIES = Array.from({ length: 28 }, (_, i) => 0.25 * Math.exp(LOG_STEP * i));
const MOST_PHASES = 40;
/** So few are not worth replacing. */
const FEW_PHASES = 4;

/** F(iu) = Σ mass/(point − iu) at the first `count` frequencies, as pairs of real and imaginary part. */
function transform({ points, masses }: Measure, count: number): number[] {
  const values: number[] = [];
  for (let f = 0; f < count; f++) {
    const u = FREQUENCIES[f];
    let re = 0;
    let im = 0;
    for (let i = 0; i < points.length; i++) {
      const share = masses[i] / (points[i] * points[i] + u * u);
      re += share * points[i];
      im += share;
    }
    values.push(re, im * u);
  }
  return values;
}

/**
 * The rule of positive phases whose F agrees with the measure's, in value and slope, at minus each shift. It is the
 * Gauss rule in v = 1/(point + c) for the measure reweighted by v·Π((point + c)/(point + shift))².
 */
function rationalRule(measure: Measure, shifts: readonly number[]): Measure {
  const centre = shifts[shifts.length >> 1];
  const reweighting = (point: number): number => {
    let product = 1;
    for (let j = 0; j < shifts.length; j++) product *= (point + centre) / (point + shifts[j]);
    return (product * product) / (point + centre);
  };
  const rule = gaussRule(
    {
      points: measure.points.map((point) => 1 / (point + centre)),
      masses: measure.masses.map((mass, i) => mass * reweighting(measure.points[i])),
    },
    shifts.length,
  );
  const order = Array.from(rule.points.keys()).sort((a, b) => rule.points[b] - rule.points[a]);
  // Rounding must not carry a phase below the slowest true one, which may be just above the martingale's limit.
  const points = order.map((i) => Math.max(measure.points[0], 1 / rule.points[i] - centre));
  return { points, masses: points.map((point, j) => rule.masses[order[j]] / reweighting(point)) };
}

/** `count` shifts, spread over the frequencies in proportion to `need`. */
function placeShifts(need: readonly number[], totalNeed: number, count: number): number[] {
  const shifts: number[] = [];
  let passed = 0;
  for (let f = 0; f < need.length; passed += need[f++]) {
    for (let next; (next = ((shifts.length + 0.5) / count) * totalNeed) < passed + need[f];) {
      shifts.push(FREQUENCIES[f] * Math.exp(LOG_STEP * ((next - passed) / need[f] - 0.5)));
    }
  }
  return shifts;
}

function compressSide(
  measure: Measure,
  exact: readonly number[],
  weights: readonly number[],
  tolerance: number,
): [Measure, number] {
  // A phase in each unit of log frequency buys a factor e^(−π²) there. About ten frequencies share the tolerance. Well
  // below the slowest rate, F is nearly flat.
  const need = weights.map((weight, f) => {
    const digits = Math.log(1 + (10 * weight * exact[2 * f]) / tolerance);
    return (LOG_STEP * digits * FREQUENCIES[f]) / (FREQUENCIES[f] + measure.points[0] / 2) / Math.PI ** 2;
  });
  const totalNeed = need.reduce((sum, part) => sum + part, 0);
  const most = Math.min(measure.points.length - 1, MOST_PHASES);
  // A dense spectrum nearly always takes a quarter more than that, up to two, so fewer are not worth a trial.
  const extra = measure.points.length > MOST_PHASES ? Math.min(2, totalNeed / 4) : 0;
  for (let count = Math.max(1, Math.round(totalNeed + extra)); count <= most && totalNeed > 0;) {
    const rule = rationalRule(measure, placeShifts(need, totalNeed, count));
    const values = transform(rule, weights.length);
    let error = 0;
    for (let f = 0; f < weights.length; f++) {
      error +=
        weights[f] * Math.sqrt((values[2 * f] - exact[2 * f]) ** 2 + (values[2 * f + 1] - exact[2 * f + 1]) ** 2);
    }
    if (error <= tolerance && rule.points.every((point, j) => point < (rule.points[j + 1] ?? Infinity)))
      return [rule, error];
    // One more phase seldom cuts the error by more than four times.
    count += Math.min(Math.max(1, Math.round(Math.log2(error / tolerance) / 2) || 1), 4);
  }
  return [distinct(measure), 0];
}

/** The measure itself, with points that rounding cannot tell apart made one. */
function distinct({ points, masses }: Measure): Measure {
  const keptPoints: number[] = [];
  const keptMasses: number[] = [];
  points.forEach((point, i) => {
    const last = keptPoints.length - 1;
    if (point < keptPoints[last] * (1 + 1e-10)) keptMasses[last] += masses[i];
    else [keptPoints[last + 1], keptMasses[last + 1]] = [point, masses[i]];
  });
  return { points: keptPoints, masses: keptMasses };
}

/**
 * As few phases as keep a price within `tolerance`. By Lewis' formula, an error δF moves a price by at most
 * (1/π)·∫ exposure·|δF(iu)| du.
 */
export function compress(spectrum: CentredSpectrum, exposure: Exposure, tolerance: number): Compressed {
  if (spectrum.up.points.length <= FEW_PHASES && spectrum.down.points.length <= FEW_PHASES) {
    return { ...spectrum, up: distinct(spectrum.up), down: distinct(spectrum.down), error: 0 };
  }
  const [exactUp, exactDown] = [spectrum.up, spectrum.down].map((side) => transform(side, FREQUENCIES.length));
  const weights = FREQUENCIES.map((u, f) => {
    const decayRate = u * u * (spectrum.variance / 2 + exactUp[2 * f] + exactDown[2 * f]);
    return (LOG_STEP * u * exposure(decayRate, (u * u * spectrum.variance) / 2)) / Math.PI;
  });
  const [up, upError] = compressSide(spectrum.up, exactUp, weights, tolerance / 2);
  const [down, downError] = compressSide(spectrum.down, exactDown, weights, tolerance / 2);
  return { ...spectrum, up, down, error: upError + downError };
}

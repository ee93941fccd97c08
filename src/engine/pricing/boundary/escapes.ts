import type { Phases } from "../../law/phase-process";
import { humpedDensity } from "../../law/sized-jumps";
import { sumOver } from "../../math/sum";
import { gaussLegendre } from "../../math/legendre";
import { normalDensity } from "../../math/normal";
import type { SizedJumps } from "../../models/types";
import type { ValueCurve } from "../../solver/mesh/value-curve";

/** What jumps of one kind, out of the exercise region, earn the holder a year at the price s: ∫(V − f)(s·eʸ) Π(dy). */
export interface Escape {
  readonly at: (s: number) => number;
  readonly slope: (s: number) => number;
}

/** size·(s/edge)^power. */
export function exponentialEscape(size: number, edge: number, power: number): Escape {
  return { at: (s) => size * (s / edge) ** power, slope: (s) => ((size * power) / edge) * (s / edge) ** (power - 1) };
}

/** Nodes t of ∫ g(t)·e^(−t) dt by the trapezoidal rule in log t, which errs by under 1e-9 for a smooth g with g(0) = 0. */
const LOG_STEP = 0.25;
const NODES = Array.from({ length: 62 }, (_, i) => Math.exp(LOG_STEP * i - 12));

/** The jumps across the edge at x, which go up for `sign` 1 and down for −1. */
export function escapesAcross(value: ValueCurve, x: number, sign: number, { rates, intensities }: Phases): Escape[] {
  const [edge, atEdge] = [Math.exp(x), value.at(x)];
  return Array.from(rates, (rate, j) => {
    const change = sumOver(NODES, (t) => LOG_STEP * t * Math.exp(-t) * (value.at(x + (sign * t) / rate) - atEdge));
    // 1 − eˣ itself falls by edge/(sign·rate − 1) on average.
    return exponentialEscape(intensities[j] * Math.max(0, change + edge / (sign * rate - 1)), edge, sign * rate);
  });
}

/** A normal law has under 1e-15 beyond this many standard deviations. */
const REACH = 8;
const RULE = gaussLegendre(64);

/** A central difference this long keeps six digits, and the slope only places the gain's maximum. */
const NUDGE = 1e-6;

/** Humped jumps have under 1e-9 of their chance below the least mean size of their exponentials, or this many times the largest above. */
const HUMPED_REACH = 30;

function integral(f: (y: number) => number, low: number, high: number): number {
  const half = (high - low) / 2;
  return half > 0
    ? RULE.nodes.reduce((sum, node, i) => sum + half * RULE.weights[i] * f(low + half * (1 + node)), 0)
    : 0;
}

/** E[f(Y)] for one jump Y, where f is 0 from `low` to `high`, which hold 0 between them. */
function meanOutside(jumps: SizedJumps, f: (y: number) => number, low: number, high: number): number {
  if (jumps.kind === "humped") {
    const { direction, rates } = jumps;
    const least = Math.max(direction > 0 ? high : -low, 1 / rates[rates.length - 1]);
    const inLogSize = (log: number, size = Math.exp(log)): number =>
      size * humpedDensity(jumps, size) * f(direction * size);
    return integral(inLogSize, Math.log(least), Math.log(HUMPED_REACH / rates[0]));
  }
  const { mean, variance } = jumps;
  const spread = Math.sqrt(variance);
  if (spread === 0) return f(mean);
  const inScore = (score: number): number => normalDensity(score) * f(mean + spread * score);
  // f grows as e^y, which moves its weight up by one spread.
  const below = integral(inScore, -REACH, Math.min(REACH, (low - mean) / spread));
  return below + integral(inScore, Math.max(-REACH, (high - mean) / spread), REACH + spread);
}

/** For a put that is worth `value` outside the log prices from `from` to `to`. */
export function sizedEscape(jumps: SizedJumps, value: (x: number) => number, from: number, to: number): Escape {
  const excess = (x: number): number => (x > from && x < to ? 0 : Math.max(0, value(x) + Math.expm1(x)));
  const at = (s: number): number => {
    const x = Math.log(s);
    return s === 0 ? 0 : jumps.intensity * meanOutside(jumps, (y) => excess(x + y), from - x, to - x);
  };
  return { at, slope: (s) => (s === 0 ? 0 : (at(s * (1 + NUDGE)) - at(s * (1 - NUDGE))) / (2 * NUDGE * s)) };
}

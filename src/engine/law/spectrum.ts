import { AccuracyError } from "../errors";
import { Cache } from "../math/cache";
import { complex } from "../math/complex";
import type { Measure } from "../math/gauss-rule";
import { gaussLegendre } from "../math/legendre";
import type { Model, SizedJumps, Spectrum } from "../models/types";
import { sizedExponent } from "./sized-jumps";

/**
 * A model's exponent in the form that put-call symmetry leaves alone. With w = z − ½,
 *
 *     Φ(z) = (r − q)·z + (w² − ¼)·(variance/2 + Σ_up mass/(point − w) + Σ_down mass/(point + w)).
 *
 * Whatever the points and masses, Φ(0) = 0 and Φ(1) = r − q, so no approximation of them can spoil the martingale.
 */
export interface CentredSpectrum {
  readonly variance: number;
  readonly up: Measure;
  readonly down: Measure;
  readonly sized?: SizedJumps;
}

/** Jumps this much smaller than the largest kind act as a diffusion at every frequency that a price feels. */
const RATE_RANGE = 1e9;

/** The trapezoidal rule in log(rate) errs by e^(−π²/STEP), about 3e-10. */
const STEP = 0.45;

const LAST_ATOM = 36;

/** Gregory's end weights, last atom first. With them, the atoms and the integral beyond add up to the whole series. */
const GREGORY = [19087, 84199, 37738, 75242, 55031, 61343].map((weight) => weight / 60480);

type Visit = (rate: number, weight: number) => void;

/** Visits the nodes of ∫₀^end dt, for an integrand like t^power near 0 that is smooth in log t beyond `scale`. */
function halfLine(scale: number, power: number, step: number, visit: (t: number, dt: number) => boolean): void {
  for (let s = -Math.log(24 / (1 + power)); ; s += step) {
    const squeeze = Math.exp(-s);
    const logT = Math.log(scale) + s - squeeze;
    // Near power = −1 the nodes underflow while their weights still count, so the weight carries t^power for them.
    const logSafe = Math.max(logT, -200);
    const dt = step * (1 + squeeze) * Math.exp(logT + power * (logT - logSafe));
    if (!visit(Math.exp(logSafe), dt)) return;
  }
}

/** Beyond this many, the Euler-Maclaurin formula stands for a staircase's steps, and errs by 1/(60·STAIRS⁵), or 2e-9. */
const STAIRS = 24;
const STAIR_RULES = [3, 4, 5, 6].map(gaussLegendre);

/** Gauss rules over each step, so that no rule straddles a rise. Above them, the line through the steps' middles. */
function visitStaircase({ start, width, rise }: Spectrum & { kind: "staircase" }, pole: number, visit: Visit): void {
  for (let stair = 1, from = start; stair <= STAIRS;) {
    // A rule is no wider than its distance from the pole. With n nodes it then errs by (4·distance/width + 2)^(−2n).
    const end = start + stair * width;
    const to = Math.min(end, pole + 2 * (from - pole));
    const needed = Math.log(1e9) / (2 * Math.log((4 * (from - pole)) / (to - from) + 2));
    const { nodes, weights } = STAIR_RULES.find((rule) => rule.nodes.length >= needed) ?? STAIR_RULES[3];
    const half = (to - from) / 2;
    nodes.forEach((node, i) => visit(from + half * (1 + node), stair * rise * half * weights[i]));
    from = to;
    if (to === end) stair++;
  }
  const top = start + STAIRS * width;
  visit(top, (rise * width) / 12);
  halfLine(top - pole, 0, STEP, (excess, length) => {
    visit(top + excess, rise * (STAIRS + 0.5 + excess / width) * length);
    return excess < RATE_RANGE * Math.max(start, width, 10);
  });
}

function visitSpectrum(spectrum: Spectrum, pole: number, visit: Visit): void {
  if (spectrum.kind === "finite") {
    spectrum.rates.forEach((rate, j) => visit(rate, spectrum.weights[j]));
  } else if (spectrum.kind === "staircase") {
    visitStaircase(spectrum, pole, visit);
  } else if (spectrum.kind === "density") {
    const { start, startPower, density } = spectrum;
    halfLine(start - pole, startPower, STEP, (excess, width) => {
      visit(start + excess, density(excess) * width);
      return excess < RATE_RANGE * Math.max(start, 10);
    });
  } else {
    const { rate, weight } = spectrum;
    for (let j = 0; j <= LAST_ATOM; j++) visit(rate(j), weight(j) * (GREGORY[LAST_ATOM - j] ?? 1));
    const growthPower = Math.round(Math.log2(rate(2e30) / rate(1e30)));
    halfLine(LAST_ATOM, 0, STEP / growthPower, (excess, width) => {
      const j = LAST_ATOM + excess;
      visit(rate(j), weight(j) * width);
      return excess < LAST_ATOM || rate(j) < RATE_RANGE * Math.max(rate(0), 10);
    });
  }
}

/** `sign` is 1 for up jumps and −1 for down jumps. */
function centredSide(spectrum: Spectrum, sign: number): Measure {
  const points: number[] = [];
  const masses: number[] = [];
  visitSpectrum(spectrum, Math.max(sign, 0), (rate, weight) => {
    const mass = weight / (rate * (rate - sign));
    // Such a phase moves no price, and its root could not be told from its rate.
    if (mass < 1e-22) return;
    points.push(rate - sign / 2);
    masses.push(mass);
  });
  return { points, masses };
}

/** Exponents lose up to five digits beside a pole of their own, and a variance below the floor moves no price. */
const MISMATCH = { share: 1e-4, floor: 1e-9 };

/**
 * The variance of the jumps beyond the last node: what the model's own exponent has at z = ½ and the nodes lack. Any
 * other gap between the two is jumps that the solver would leave out.
 */
function missingVariance({ spec, process }: Model, up: Measure, down: Measure): number {
  const { jumpExponent, sized } = process;
  const phasesAt = (z: number): number => jumpExponent(complex(z)).re - (sized ? sizedExponent(sized, z) : 0);
  const whole = 2 * phasesAt(1) - 4 * phasesAt(0.5);
  let found = 0;
  let lastNodes = 0;
  for (const { points, masses } of [up, down]) {
    for (let i = 0; i < points.length; i++) found += masses[i] / points[i];
    if (points.length > 0) lastNodes += masses[points.length - 1] / points[points.length - 1];
  }
  // Where the last nodes are already negligible, the difference is only rounding.
  const isCutShort = (process.up.kind !== "finite" || process.down.kind !== "finite") && lastNodes > 1e-10 * found;
  const missing = isCutShort ? Math.max(0, whole - found) : 0;
  const scale = Math.abs(whole) + (sized ? Math.abs(sizedExponent(sized, 1)) : 0);
  if (Math.abs(whole - found - missing) <= MISMATCH.share * scale + MISMATCH.floor) return 2 * missing;
  throw new AccuracyError(
    `The solver cannot represent the jumps of ${spec.name} with these values, so it gives no price.`,
  );
}

const spectra = new Cache<CentredSpectrum>(({ up, down }) => 16 * (up.points.length + down.points.length));

/** The model's whole spectrum on about a hundred points a side, good to about 1e-9 of the exponent. */
export function centredSpectrum(model: Model): CentredSpectrum {
  return spectra.get(model.key, () => {
    const up = centredSide(model.process.up, 1);
    const down = centredSide(model.process.down, -1);
    const { variance, sized } = model.process;
    return { variance: variance + missingVariance(model, up, down), up, down, sized };
  });
}

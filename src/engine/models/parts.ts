import { InputError, quoteNumber } from "../errors";
import { add, affine, type Complex, complex } from "../math/complex";
import type { LevyProcess, ParameterSpec, ParameterValues, Range, Spectrum } from "./types";

/** One direction's jumps, described as if they went up. */
export interface JumpSide {
  readonly spectrum: Spectrum;
  /** ∫ (e^(zx) − 1) Π(dx), up to a term linear in z. */
  readonly exponent: (z: Complex) => Complex;
}

export const NO_JUMPS: JumpSide = { spectrum: { kind: "finite", rates: [], weights: [] }, exponent: () => complex(0) };

export const POSITIVE: Range = { above: 0 };
export const NOT_NEGATIVE: Range = { atLeast: 0 };
export const UP_RATE: Range = { above: 1, otherwise: "or up jumps have no finite mean" };

export function diffusion(typical: number): ParameterSpec {
  return {
    name: "sigma",
    isVolatility: true,
    meaning: "Volatility of the diffusion, a year (0.2 is 20%)",
    range: NOT_NEGATIVE,
    typical,
    whenOmitted: 0,
    search: [0, 2],
  };
}

/** The values of a model that has no list parameters. */
export function scalars(values: ParameterValues): Readonly<Record<string, number>> {
  return values as Readonly<Record<string, number>>;
}

export function twoSided(volatility: number, up: JumpSide, down: JumpSide): LevyProcess {
  return {
    variance: volatility * volatility,
    up: up.spectrum,
    down: down.spectrum,
    jumpExponent: (z) => add(up.exponent(z), down.exponent(affine(z, -1))),
  };
}

export function hasPhases({ up, down }: LevyProcess): boolean {
  return [up, down].some((side) => side.kind !== "finite" || side.rates.length > 0);
}

/** The exponent has the last word, so that jumps which no spectrum describes cannot pass for none. */
export function hasJumps(process: LevyProcess): boolean {
  if (process.sized || hasPhases(process)) return true;
  return process.jumpExponent(complex(0, 1)).re !== process.jumpExponent(complex(0)).re;
}

/** A martingale drift exists only if up jumps decay faster than e^(−x). */
export function requireMartingale(formula: string, slowestUpRate: number): void {
  if (slowestUpRate > 1) return;
  throw new InputError(
    `${formula} must be above 1, or up jumps have no finite mean and there is no martingale drift; ` +
      `got ${quoteNumber(slowestUpRate)}.`,
  );
}

import type { Complex } from "../math/complex";

export type ParameterValue = number | readonly number[];
export type ParameterValues = Readonly<Record<string, ParameterValue>>;

/** One parameter's own range. Conditions that tie several together are in `ModelSpec.check`. */
export interface Range {
  readonly above?: number;
  readonly atLeast?: number;
  readonly below?: number;
  readonly atMost?: number;
  readonly oneOf?: readonly number[];
  /** Follows the bound in a message: "or up jumps have no finite mean". */
  readonly otherwise?: string;
}

export interface ParameterSpec {
  readonly name: string;
  /** What it means, with its unit. */
  readonly meaning: string;
  readonly range: Range;
  /** A typical equity value: it fills forms and starts a calibration. A list marks a list parameter. */
  readonly typical: ParameterValue;
  /** Marks the one volatility that vega moves. People may type it as a percentage. */
  readonly isVolatility?: boolean;
  /** The value of a label that is left out. Without it, the label is required. */
  readonly whenOmitted?: ParameterValue;
  /** The box that a calibration searches. Without it, the parameter is held. */
  readonly search?: readonly [number, number];
}

/** A label that holds the variance a year of exponential jumps at one rate: above 1 for up jumps, below 0 for down. */
export interface Rung {
  readonly name: string;
  /** Infinity is the diffusion, whose label holds the variance's root. */
  readonly rate: number;
  /** Whether the jumps have a typical size, of 1/|rate|, in place of an exponential one. */
  readonly isHump?: boolean;
}

export interface ModelSpec {
  readonly name: string;
  /** Other names that people use for the model. */
  readonly aliases: readonly string[];
  readonly summary: string;
  readonly parameters: readonly ParameterSpec[];
  /** Whether `Mplus` and `Mminus` apply. */
  readonly truncatable?: boolean;
  /** The whole model, if it is nothing but rungs: from the largest falls, through the diffusion, to the largest rises. */
  readonly ladder?: readonly Rung[];
  /** The conditions of `check`, in words. */
  readonly conditions?: string;
  /** Throws an InputError where values, each within its range, do not fit together. */
  readonly check?: (values: ParameterValues) => void;
  readonly process: (values: ParameterValues) => LevyProcess;
}

/** The paper's truncation: keep roots 0…M of each side. `down` is Mplus, `up` is Mminus. */
export interface Truncation {
  readonly down: number;
  readonly up: number;
}

/** A model with checked values. `createModel` in the registry makes one. */
export interface Model {
  readonly spec: ModelSpec;
  /** Every parameter, the omitted ones filled in. */
  readonly values: ParameterValues;
  readonly truncation?: Truncation;
  readonly process: LevyProcess;
  /** Equal for equal models, for caches. */
  readonly key: string;
}

/** One side's Lévy density ∫ e^(−u·|x|) m(du), as the measure m. */
export type Spectrum =
  | { readonly kind: "finite"; readonly rates: readonly number[]; readonly weights: readonly number[] }
  | {
      /** Atoms j = 0, 1, 2, … at rising rates. Both functions extend smoothly to real j, for the tail. */
      readonly kind: "series";
      readonly rate: (j: number) => number;
      readonly weight: (j: number) => number;
    }
  | {
      /** m(du) = density(u − start) du for u > start, where the density is like (u − start)^startPower at first. */
      readonly kind: "density";
      readonly start: number;
      readonly startPower: number;
      readonly density: (excess: number) => number;
    }
  | {
      /** m has a density that is 0 up to `start`, and goes up by `rise` there and after every `width`. */
      readonly kind: "staircase";
      readonly start: number;
      readonly width: number;
      readonly rise: number;
    };

/** `intensity` jumps a year, each normal in the log price. */
export interface NormalJumps {
  readonly kind: "normal";
  readonly intensity: number;
  readonly mean: number;
  readonly variance: number;
}

/**
 * `intensity` jumps a year, all up for a `direction` of 1 or down for −1. Their size y has the density
 * Σ weight·rate·e^(−rate·y). The rates rise, and the weights add up to 1 but have both signs.
 */
export interface HumpedJumps {
  readonly kind: "humped";
  readonly intensity: number;
  readonly direction: number;
  readonly rates: readonly number[];
  readonly weights: readonly number[];
}

/** Jumps that have a typical size, which no spectrum can describe. */
export type SizedJumps = NormalJumps | HumpedJumps;

/** A Lévy process up to its drift, which the martingale condition fixes. */
export interface LevyProcess {
  /** The diffusion's variance a year. */
  readonly variance: number;
  readonly up: Spectrum;
  readonly down: Spectrum;
  /** Jumps beside those of the two spectra. */
  readonly sized?: SizedJumps;
  /** The jumps' part of the Laplace exponent Φ(z) = log E[e^(z·X₁)], up to a term linear in z. */
  readonly jumpExponent: (z: Complex) => Complex;
}

import type { Model } from "../../models/types";
import type { Linear } from "../optimiser/linear";
import type { Penalty } from "../optimiser/problem";
import type { Sampled } from "./fourier-table";

/** The time up to one expiry from the one before, in the active years of the trading clock. */
export interface Span {
  readonly end: number;
  readonly length: number;
  /** The at-the-money variance a year from today to `end`, roughly. It sets the scale of the period's variables. */
  readonly variance: number;
}

/** A period's law, in its family's own coordinates. */
export type Law = readonly number[];

/** The derivative of an exponent in one variable. */
export interface ExponentSlope {
  readonly column: number;
  readonly slope: Sampled;
}

/** The laws of all periods, as variables of the search. Exponents are summed from today to each expiry. */
export interface LawVariables {
  write(laws: readonly Law[], point: Float64Array): void;
  /** Each period's law, number by number. */
  readonly laws: readonly (readonly Linear[])[];
  exponents(point: Float64Array): Sampled[];
  slopes(point: Float64Array): (readonly ExponentSlope[])[];
  /** Against roughness. */
  readonly penalties: readonly Penalty[];
  readonly constraints: readonly Linear[];
}

/** How the search moves through the values of one model. */
export interface Family {
  /** Variables a period. */
  readonly size: number;
  /** Whether the exponents are linear in them. */
  readonly isLinear: boolean;
  /** Strictly within the constraints, and near the period's starting model. */
  startingLaw(period: number): Law;
  modelOf(law: Law, period: number): Model;
  /** The labels that a limit of the search holds back. */
  atBound(law: Law, period: number): string[];
  /** A family with more variables, which starts near these laws. It is for quotes that this one cannot fit. */
  readonly richer?: (laws: readonly Law[]) => Family;
  /** A period's variables lie side by side from `firstColumn(period)`. */
  variables(firstColumn: (period: number) => number): LawVariables;
}

/** Fitted values keep six digits. That moves a price by under 1e-6 of the spot, and the block can be read. */
export function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

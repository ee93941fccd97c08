import type { ContractEvent, ContractStretch } from "./contract";
import type { Curve, ValueCurve } from "./mesh/value-curve";
import type { Region } from "./region";

/** A stretch of under a microsecond moves no price, and its steps' rates would overflow. */
export const INSTANT = 1e-14;

export interface MarchOptions {
  /** The roughness that the final value may have on a panel. */
  readonly tolerance: number;
  /** A further limit, times a step's length. What exercise gains in one step must stand out from the roughness. */
  readonly toleranceAYear?: number;
  /** What is wanted beside the value now: steps that suit its derivatives, every step's exercise region, or its value. */
  readonly wants?: "timeSlope" | "history" | "values";
  /** A solve whose effort passes this is given up. */
  readonly mostEffort?: number;
}

export interface Moment {
  readonly timeToExpiry: number;
  readonly region: Region;
}

/** The exercise region through one stretch. */
export interface StretchHistory {
  readonly stretch: ContractStretch;
  /** What the stretch starts from, and the event that left it so. */
  readonly start: Moment & { readonly value: ValueCurve; readonly previous: ContractEvent | undefined };
  /** After each step. */
  readonly moments: readonly Moment[];
}

export interface Solution {
  readonly value: Curve;
  /** Of an extrapolated solution, the finer solve. It has one boundary and not two, so its slopes are the sounder. */
  readonly unextrapolated?: Solution;
  /** Where to exercise now. */
  readonly region: Region;
  /** ∂V/∂τ at a fixed point of the mesh, which now moves at `velocity`. */
  readonly timeSlope: Curve | undefined;
  readonly velocity: number;
  readonly history: readonly StretchHistory[];
  /** After each step, and before each drop or jump. */
  readonly values: readonly ValueCurve[];
  /** The work done, in units of about 5 ns. */
  readonly effort: number;
}

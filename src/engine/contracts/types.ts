import type { ExerciseWindow } from "../market/types";

export type OptionType = "put" | "call";

export interface EuropeanOption {
  readonly type: OptionType;
  readonly strike: number;
  readonly expiry: number;
}

/** A put or a call in the market's style. */
export interface VanillaOption extends EuropeanOption {
  /** The paper's n. 0 asks for the limit. */
  readonly stepsPerYear: number;
}

export interface BermudanOption {
  readonly type: OptionType;
  readonly strike: number;
  /** Disjoint and in rising order. The last one ends at the expiry. */
  readonly windows: readonly ExerciseWindow[];
}

export interface PayoffClaim {
  /** Two or more rows in strictly rising order of price. */
  readonly table: readonly { readonly price: number; readonly payoff: number }[];
  readonly expiry: number;
  readonly stepsPerYear: number;
}

export interface LookbackOption {
  readonly type: OptionType;
  /** The running maximum of a put, or minimum of a call. */
  readonly extreme: number;
  readonly expiry: number;
  readonly stepsPerYear: number;
}

export interface BoundaryPoint {
  readonly timeToExpiry: number;
  /** The edge nearer the strike. Undefined where early exercise never pays at this time. */
  readonly critical: number | undefined;
  /** The other edge, where the region has two. */
  readonly far: number | undefined;
}

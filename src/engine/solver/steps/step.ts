import type { StepLaw } from "../../law/step-law";
import type { SizedJumps } from "../../models/types";

/** W gains share·(J·U − kept·U). */
export interface JumpTerm {
  readonly jumps: SizedJumps;
  readonly share: number;
  /** 1, or 0 where the step's own rate counts the jumps' intensity. */
  readonly kept: number;
  /** Of the last three values in the first U. */
  readonly guess: readonly number[];
  /** Each pass after the first takes U from the one before. */
  readonly passes: number;
}

/** A step from the newest value alone, at any time. */
export interface PlainStep {
  readonly law: StepLaw;
  /** The rate of the law's exponential time. */
  readonly rate: number;
  /** Of the last three values in W, newest first. */
  readonly weights: readonly [number, number, number];
  /** What sized jumps add to W. */
  readonly jumpTerm?: JumpTerm;
}

export interface Step extends PlainStep {
  /** Time since the stretch began, at the step's end. */
  readonly elapsed: number;
  /** ∂V/∂τ at the step's end is slope[0]·V + slope[1]·W, with the jump term left out of W. */
  readonly slope: readonly [number, number];
}

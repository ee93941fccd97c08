import type { Stretch } from "../market/timeline";
import type { Payoff, Peak } from "./payoff";

/** A stretch of the timeline, with what it means for this contract. */
export interface ContractStretch extends Stretch {
  /** Where exercise may pay meanwhile: nowhere, on some (−∞, b], or anywhere. */
  readonly exercise: "none" | "halfLine" | "anywhere";
  /** For how long before its end no exercise pays near the money, as while a put waits for a dividend. It only places steps. */
  readonly waiting: number;
}

/** The holder may exercise at this instant. */
export interface ExerciseDate {
  readonly kind: "exercise";
}

/** The price S becomes max(0, kept·S − cash), in units of the price at x = 0. */
export interface Drop {
  readonly kind: "drop";
  readonly kept: number;
  readonly cash: number;
  /** Whether the value is counted in shares, and S is e^(−x) rather than eˣ. */
  readonly inShares: boolean;
}

/** x takes a normal jump with this variance, and mean −variance/2. */
export interface NormalJump {
  readonly kind: "jump";
  readonly variance: number;
}

export type ContractEvent = ContractStretch | ExerciseDate | Drop | NormalJump;

/** constant + slope·eˣ. */
export interface Line {
  readonly constant: number;
  readonly slope: number;
}

/** The contract ends as soon as x reaches or passes this level, and is then worth its rebate. */
export interface Barrier {
  readonly x: number;
  readonly rebate: Line;
}

/** One or both. The lowest is at x = 0. */
export interface Barriers {
  readonly lower?: Barrier;
  readonly upper?: Barrier;
  /** What the holder gets in place of a rebate: a contract with the same stretches, drops and jumps. */
  readonly knockInto?: Contract;
}

/** All that the solver knows of a contract, in a log price x that is 0 near the payoff's kinks. */
export interface Contract {
  readonly payoff: Payoff;
  /** From the expiry back to now. */
  readonly events: readonly ContractEvent[];
  /** No value is wanted below this x. */
  readonly readFrom?: number;
  /** For a lookback: x stays on this side of 0, where it is reflected. */
  readonly confinedTo?: "positive" | "negative";
  /** With these, "halfLine" means from the lower barrier up to some b, where the payoff must be shaped as a put's. */
  readonly barriers?: Barriers;
}

export function lineAt({ constant, slope }: Line, x: number): number {
  return slope === 0 ? constant : constant + slope * Math.exp(x);
}

export function stretchesOf({ events }: Contract): ContractStretch[] {
  return events.filter((event) => event.kind === "stretch");
}

/** Whether the exercise region is known to be (−∞, b] or empty at all times. */
export function keepsToHalfLine(contract: Contract): boolean {
  return stretchesOf(contract).every(({ exercise }) => exercise !== "anywhere");
}

/** The payoff's peaks, but for those at which a barrier has already stopped the price. */
export function peaksOf({ payoff, barriers }: Contract): readonly Peak[] {
  return payoff.peaks.filter(({ x }) => x > (barriers?.lower?.x ?? -Infinity) && x < (barriers?.upper?.x ?? Infinity));
}

import type { Market } from "../../market/types";
import type { Estimate } from "../estimate";

/**
 * - "fine": 2e-6·K, or the market's tolerance. A price whose estimated error is too large is refused.
 * - "medium": the same, but only 2e-5·K under cash dividends, where every strike needs solves.
 * - "coarse": up to about 5e-5·K, unchecked. It is for a search or a difference: nearby markets have nearly the same error.
 */
export type Accuracy = "fine" | "medium" | "coarse";

export interface Slopes {
  readonly delta: number;
  readonly gamma: number;
}

export interface Derivatives extends Slopes {
  /** The derivative as the expiry and every date move away together, for a year. */
  readonly timeSlope: number;
}

/** A derivative as a weighted sum of prices in nearby markets. */
export interface Stencil {
  readonly terms: readonly { readonly weight: number; readonly market: Market }[];
  /** Its bump as a share of the usual one. The solves' noise must fall in proportion. */
  readonly scale: number;
}

/** What limits the size of a bump. */
export interface Room {
  /** A bump may be this share of the usual one. */
  readonly scale: number;
  /** For a rate or a yield: how far it is from a value at which the price has a cusp, as where exercise starts to pay. */
  readonly distance: number;
}

/** A small change of a market, whose effect on the price is wanted. */
export interface Bump {
  readonly market: Market;
  /** Tells it from the market's other bumps. */
  readonly name: string;
  /** Set where it moves a rate or a yield. */
  readonly moves?: "rate" | "dividendYield";
  readonly stencil: (room: Room) => Stencil;
}

/** One method's answers for the puts or the calls of one timeline, before any bound is applied. */
export interface Pricer {
  readonly price: (strike: number, spot: number) => Estimate;
  /** The lowest and the highest spot at which to exercise now, or neither. Of two intervals, the one that holds `spot`. */
  readonly region: (strike: number, spot: number) => readonly number[];
  readonly slopes: (strike: number, spot: number) => Derivatives;
  readonly change: (bump: Bump, strike: number, spot: number) => number;
}

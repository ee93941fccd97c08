import type { Model } from "../models/types";

// Times are in years from now. A market may hold dates that have passed: its timeline leaves them out.

/** ACT/365, for dates and for theta alike. */
export const DAYS_A_YEAR = 365;

/** Of volatility. */
export const POINT = 0.01;

/** A model and a yield, from the end of the period before. */
export interface Period {
  /** The last period carries on for ever, whatever its end. */
  readonly until: number;
  readonly model: Model;
  readonly dividendYield: number;
}

/** Continuously compounded. */
export interface ZeroRate {
  readonly time: number;
  readonly rate: number;
  /** A date draws nearer as time passes, whereas a tenor such as 3M stays as far away. */
  readonly isDate?: boolean;
}

/** One or more points, in rising order of time. Rate × time is linear from 0 through them, and on beyond the last. */
export type RateCurve = readonly ZeroRate[];

/** The log price takes a normal jump with standard deviation `move` and mean −move²/2. */
export interface ScheduledJump {
  readonly time: number;
  readonly move: number;
}

/** The price becomes max(S·(1 − proportional) − cash, 0). */
export interface Dividend {
  readonly time: number;
  readonly cash: number;
  /** Below 1. */
  readonly proportional: number;
}

/** A closed day as an Excel serial, or all the regular holidays of an exchange. */
export type Holiday = number | "NYSE";

/** Counts days as Excel's serials do, but day d runs from d − 1 to d, when the options dated d expire. */
export interface TradingClock {
  readonly now: number;
  /** The fraction of a calendar day at which one of these days ends. */
  readonly close: number;
  /** A closed day's activity, as a share of a trading day's. */
  readonly weekend: number;
  readonly holidays: readonly Holiday[];
}

export type ExerciseStyle = "american" | "european";

/** All that a price depends on but the contract and the spot. Each list is in strictly rising order of time. */
export interface Market {
  /** One or more, all of the same model. */
  readonly periods: readonly Period[];
  readonly curve: RateCurve;
  readonly jumps: readonly ScheduledJump[];
  readonly dividends: readonly Dividend[];
  /** Without it, all days are alike. A timeline applies it, so the periods hold the models as they were given. */
  readonly clock?: TradingClock;
  /** "european" turns early exercise off. */
  readonly style: ExerciseStyle;
  /** The error to aim for, as a share of the strike. A price that misses one that is given is refused. */
  readonly tolerance?: number;
}

/** A market at one moment. */
export interface Conditions {
  readonly model: Model;
  /** The instantaneous forward rate. */
  readonly rate: number;
  readonly dividendYield: number;
}

/** Exercise is allowed from `from` to `to`, both included. A date has them equal. */
export interface ExerciseWindow {
  readonly from: number;
  readonly to: number;
}

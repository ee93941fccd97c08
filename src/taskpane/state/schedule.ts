import type { Setting } from "../../cells/params/market";
import { atClose, type Dating } from "../../cells/times";
import { DAYS_A_YEAR } from "../../engine/market/types";

/** An option's life on the calendar. Times are years from now. */
export interface Schedule {
  /** The serial of now, if the form has a valuation date. */
  readonly date: number | undefined;
  readonly expiry: number;
  readonly exDates: readonly number[];
  readonly events: readonly number[];
}

export function scheduleOf({ date, close }: Dating, { dividends, jumps }: Setting, expiry: number): Schedule {
  const toCome = (list: readonly { time: number }[]): number[] =>
    list.map(({ time }) => time).filter((time) => time > 0 && time <= expiry);
  return { date: date && atClose(date, close), expiry, exDates: toCome(dividends), events: toCome(jumps) };
}

/** A time as people name it: its date's serial, or without a valuation date its years from now. */
export function timeOn({ date }: Pick<Schedule, "date">, years: number): number {
  return date === undefined ? years : date + DAYS_A_YEAR * years;
}

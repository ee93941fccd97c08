import { DAYS_A_YEAR } from "../engine/market/types";
import { InputError, quoteNumber } from "../engine/errors";
import { type DayOrder, formatDate, isDate, readDate } from "./dates";
import { isBlank } from "./grid";
import { CELL_LIMITS } from "./limits";
import { type DecimalMark, isNumeric, parseNumber, readNumber } from "./numbers";
import { quoteCell, tidyText } from "./text";
import type { Cell } from "./types";

/** What the other cells of a table show of the way it was written. */
export interface Spelling {
  readonly mark?: DecimalMark;
  readonly order?: DayOrder;
}

/** What turns dates into years. */
export interface Dating {
  /** The valuation date, as an Excel serial. */
  readonly date?: number;
  /** The fraction of a day at which a date without a time of its own falls. */
  readonly close?: number;
}

/** Years from now, or an Excel serial. No time in years is as large as the earliest date. */
export type GivenTime = number;

export const SECONDS_A_DAY = 86_400;

export function isSerial(time: GivenTime): boolean {
  return time > CELL_LIMITS.years;
}

/** A time at the close, if it is a date with no time of its own. Excel cannot tell midnight from none, nor do we. */
export function atClose(time: GivenTime, close = 0): GivenTime {
  return isSerial(time) && Number.isInteger(time) ? time + close : time;
}

export function quoteTime(time: GivenTime): string {
  return isSerial(time) ? formatDate(time) : quoteNumber(time);
}

export function readGivenTime(cell: Cell, name: string, { mark, order }: Spelling = {}): GivenTime {
  if (typeof cell === "number" && !isSerial(cell)) return cell;
  if (isDate(cell)) return readDate(cell, name, order);
  if (!isBlank(cell) && !isNumeric(cell)) {
    throw new InputError(`${name} must be a number of years or a date such as 2026-03-20; got ${quoteCell(cell)}.`);
  }
  const years = readNumber(cell, name, mark);
  if (!isSerial(years)) return years;
  throw new InputError(
    `${name} is ${quoteNumber(years)} years; the limit is ${CELL_LIMITS.years}. ` +
      `If that is a count of days, divide it by ${DAYS_A_YEAR}.`,
  );
}

/** Years from now, negative in the past. */
export function yearsTo(time: GivenTime, { date, close }: Dating, name: string): number {
  if (!isSerial(time)) return time;
  if (date === undefined) {
    throw new InputError(
      `${name} looks like a date, ${formatDate(time)}. Give it in years, or add the valuation date to params as "date".`,
    );
  }
  const years = (time - atClose(date, close)) / DAYS_A_YEAR;
  if (years <= CELL_LIMITS.years) return years;
  throw new InputError(
    `${name} is ${formatDate(time)}, past the limit of ${CELL_LIMITS.years} years from ${formatDate(date)}.`,
  );
}

/** Years to a time of expiry or exercise, negative in the past. */
export function readTime(cell: Cell, dating: Dating, name: string, spelling?: Spelling): number {
  return yearsTo(atClose(readGivenTime(cell, name, spelling), dating.close), dating, name);
}

/** Years to an expiry that has not passed. */
export function readExpiry(cell: Cell, dating: Dating, name = "T"): number {
  const years = readTime(cell, dating, name);
  if (years >= 0) return years;
  if (dating.date === undefined || !isDate(cell)) {
    throw new InputError(`${name} must be at least 0; got ${quoteNumber(years)}, so the option has expired.`);
  }
  const now = atClose(dating.date, dating.close);
  const expiry = now + DAYS_A_YEAR * years;
  const lacksClose = dating.close === undefined && Math.round(expiry) === Math.floor(now);
  throw new InputError(
    `The option has expired: ${name} is ${formatDate(expiry)}, before the date in params, ${formatDate(now)}.` +
      (lacksClose ? " If it runs until the market closes, add close=16:00 to params." : ""),
  );
}

/** A time of day as a fraction of one: Excel's own, "16:00" or "4 pm". A time zone is passed over. */
export function parseTimeOfDay(cell: Cell): number | undefined {
  const fraction = parseNumber(cell);
  if (fraction !== undefined) return fraction >= 0 && fraction < 1 ? fraction : undefined;
  const text = tidyText(String(cell)).toLowerCase();
  const parts = /^(\d\d?)(?:[:h]([0-5]\d)(?::([0-5]\d))?)? ?(?:([ap])\.?m\.?)? ?(?:[a-z]{1,4})?$/.exec(text);
  if (!parts) return undefined;
  const [, hour, minutes, seconds = "0", half] = parts;
  if ((!minutes && !half) || Number(hour) > (half ? 12 : 23)) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  return (3600 * hours + 60 * Number(minutes ?? 0) + Number(seconds)) / SECONDS_A_DAY;
}

const YEARS_A_UNIT: Readonly<Record<string, (count: number) => number>> = {
  D: (days) => days / DAYS_A_YEAR,
  W: (weeks) => (7 * weeks) / DAYS_A_YEAR,
  M: (months) => months / 12,
  Y: (years) => years,
};

/** A term such as "3 months" or "O/N", spelt as "3M" or "1D". */
export function parseTerm(cell: Cell): string | undefined {
  if (typeof cell !== "string") return undefined;
  const text = tidyText(cell).toLowerCase();
  if (/^(?:o\/?n|overnight)$/.test(text)) return "1D";
  const parts = /^(\d{1,5}(?:[.,]\d{1,6})?)[ -]?(d|days?|w|wks?|weeks?|m|mos?|mths?|months?|y|yrs?|years?)$/.exec(text);
  return parts ? `${Number(parts[1].replace(",", "."))}${parts[2][0].toUpperCase()}` : undefined;
}

export function yearsOfTerm(term: string): number {
  return YEARS_A_UNIT[term.slice(-1)](Number(term.slice(0, -1)));
}

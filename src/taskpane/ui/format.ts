// The pane shows a decimal point and groups only a book's sums, so that any input can be typed back in.
import { formatDate } from "../../cells/dates";
import { isSerial } from "../../cells/times";

export const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** To so many significant digits, without trailing zeros. */
export function significant(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** To so many decimals, and never "-0.00". */
export function fixed(value: number, decimals: number): string {
  return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
}

/** To about a millionth of the strike, which is the engine's accuracy. */
export function money(value: number, strike: number): string {
  return fixed(value, Math.min(12, Math.max(0, 6 - Math.round(Math.log10(strike)))));
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The year, the month from 1, and the day. */
export function partsOfDate(serial: number): number[] {
  return formatDate(serial).slice(0, 10).split("-").map(Number);
}

/** "19 Jun 2026", which reads the same in every country. */
export function dayText(serial: number): string {
  const [year, month, day] = partsOfDate(serial);
  return `${day} ${MONTHS[month - 1]} ${year}`;
}

/** A date, or a count of years. */
export function timeText(time: number): string {
  return isSerial(time) ? dayText(time) : countOf(Number(time.toPrecision(3)), "year");
}

/** Rounds the long numbers that a fit leaves in a field's text. A date's serial, or anything typed, has fewer digits. */
export function shortened(text: string): string {
  return text.replace(/\d+\.\d{9,}(?:e[-+]?\d+)?/g, (digits) => {
    const value = Number(digits);
    return value >= 1000 ? value.toFixed(2) : significant(value, 5);
  });
}

/** Money or shares in full, with commas between thousands. Small sums get decimals, as many as `largest` needs. */
export function amount(value: number, largest = Math.abs(value)): string {
  const decimals = largest >= 1000 ? 0 : largest >= 100 ? 1 : largest >= 1 || largest === 0 ? 2 : 4;
  return fixed(value, decimals).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ","));
}

/** Writes each of a column's numbers to the same decimals. */
export function amountsLike(values: readonly number[]): (value: number) => string {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return (value) => amount(value, largest);
}

/** Rounded down, so that 100% means all. */
export function shareText(share: number | undefined): string {
  return share === undefined ? "none" : `${Math.floor(100 * share + 1e-9)}%`;
}

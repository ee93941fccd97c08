import { InputError } from "../../engine/errors";
import { type DayOrder, dayOrder, formatDate, isDate, parseDate } from "../dates";
import { parseNumber } from "../numbers";
import { quoteCell } from "../text";
import type { Cell } from "../types";
import { bareDate } from "./entries";
import { cellOf, type Row } from "./row";
import { readSymbol } from "./symbols";

/** The dates of a table, each once. */
export interface Dates {
  readonly expiries: readonly Cell[];
  readonly quoteDates: readonly Cell[];
  /** From any other column or title. */
  readonly others: readonly Cell[];
  /** The quote date that the caller gave. */
  readonly given?: number;
}

const ORDERS = ["dayFirst", "monthFirst"] as const;
/** Some vendors count both today and the expiry among the days left. */
const COUNT_SLACK = 1;

function dayIn(cell: Cell, order: DayOrder): number | undefined {
  const serial = parseDate(bareDate(cell), order);
  return serial && Math.floor(serial);
}

function onlyOrder(holds: (order: DayOrder) => boolean): DayOrder | undefined {
  const orders = ORDERS.filter(holds);
  return orders.length === 1 ? orders[0] : undefined;
}

/** Whether 06/05/2026 is in May or June, by the strongest evidence that the table holds. */
export function settleDayOrder(rows: readonly Row[], dates: Dates): { order?: DayOrder; note?: string } {
  const { expiries, quoteDates, others, given } = dates;
  const all = [...expiries, ...quoteDates, ...others];
  if (all.every((cell) => typeof cell !== "string" || dayIn(cell, "dayFirst") === dayIn(cell, "monthFirst"))) return {};
  const today = given && Math.floor(given);
  const shown =
    dayOrder([...expiries, ...quoteDates]) ??
    orderOfSymbols(rows) ??
    dayOrder(all) ??
    onlyOrder((order) => [...quoteDates, ...others].some((cell) => today && dayIn(cell, order) === today));
  if (shown) return { order: shown };

  const starts = (order: DayOrder): number[] =>
    today ? [today] : quoteDates.flatMap((cell) => dayIn(cell, order) ?? []);
  const counted = onlyOrder((order) => countsAgree(rows, starts(order)[0], order));
  if (counted) return { order: counted };
  const live = onlyOrder((order) => {
    const start = starts(order).reduce((earliest, day) => Math.min(earliest, day), Infinity);
    return start < Infinity && expiries.every((cell) => (dayIn(cell, order) ?? start) >= start);
  });
  if (!live) return {};
  const part = live === "dayFirst" ? "day" : "month";
  return {
    order: live,
    note: `Dates are read with the ${part} first: the other way, an expiry would come before the quote date.`,
  };
}

/** An option symbol spells its expiry in a known order, which shows how the expiry beside it is written. */
function orderOfSymbols(rows: readonly Row[]): DayOrder | undefined {
  for (const row of rows) {
    const expiry = readSymbol(cellOf(row, "symbol"))?.expiryDate;
    const written = cellOf(row, "expiry") ?? row.block?.expiry?.text;
    const order = expiry && onlyOrder((order) => dayIn(written, order) === expiry);
    if (order) return order;
  }
  return undefined;
}

/** Whether each expiry, less the days that it is said to have left, gives one quote date. */
function countsAgree(rows: readonly Row[], start: number | undefined, order: DayOrder): boolean {
  return rows.every((row) => {
    const days = parseNumber(cellOf(row, "days"), ".") ?? row.block?.expiry?.daysLeft;
    const expiry = days === undefined ? undefined : dayIn(cellOf(row, "expiry") ?? row.block?.expiry?.text, order);
    if (days === undefined || expiry === undefined) return true;
    start ??= expiry - days;
    return Math.abs(expiry - days - start) <= COUNT_SLACK;
  });
}

/** Excel, given another country's dates, swaps day and month where it can and leaves the other dates as text. */
export function refuseHalfConverted(expiries: readonly Cell[], argument: string): void {
  const texts = expiries.filter((cell) => typeof cell === "string" && isDate(cell));
  const serials = expiries.flatMap((cell) => (typeof cell === "number" ? (parseDate(cell) ?? []) : []));
  if (texts.length === 0 || !texts.every((cell) => dayOrder([cell]))) return;
  const parts = serials.map((serial) => formatDate(Math.floor(serial)).split("-").map(Number));
  const doubtful = parts.findIndex(([, month, day]) => day !== month);
  if (doubtful < 0 || parts.some(([, , day]) => day > 12)) return;
  throw new InputError(
    `Some expiries in ${argument} are text, such as ${quoteCell(texts[0])}, and others are dates whose day and month ` +
      `Excel may have swapped, such as ${formatDate(serials[doubtful])}. Import the file again, with its dates as text.`,
  );
}

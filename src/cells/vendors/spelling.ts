import { dayOrder, formatDate, isDate, parseDate, readDate } from "../dates";
import { isBlankOrZero } from "../grid";
import { type DecimalMark, decimalMark, isNumeric, parseNumber, readNumber } from "../numbers";
import type { Cell } from "../types";
import type { Contract } from "./contract";
import { refuseHalfConverted, settleDayOrder } from "./day-order";
import { bareDate, bareNumber } from "./entries";
import { cellOf, distinctCells, type Row } from "./row";
import { readSymbol } from "./symbols";

/**
 * Reads cells the way that the whole table writes them. A cell that is something else gives undefined.
 * One that could be read in two ways refuses the whole table, since its neighbours are as doubtful.
 */
export interface TableReader {
  /** The table's name in messages. */
  readonly argument: string;
  readonly mark?: DecimalMark;
  /** Says how the order of day and month was chosen, where that is a guess. */
  readonly note?: string;
  number(cell: Cell, name: () => string): number | undefined;
  date(cell: Cell, name: () => string): number | undefined;
  /** An expiry such as "16 MAR", if the caller gave a date. */
  withYear(cell: Cell): number | undefined;
  symbol(cell: Cell): Contract | undefined;
}

/** What may show how a table writes its numbers and dates, beside its named columns. */
export interface Evidence {
  readonly otherCells: readonly Cell[];
  readonly titleSpots?: readonly Cell[];
  readonly titleDates?: readonly { readonly text: string; readonly role?: string }[];
  /** The date that the caller gave. */
  readonly date?: number;
  /** The table may be older than that date, so its expiries need not come after it. */
  readonly mayBeStale?: boolean;
}

/** Only a date of this kind can show the order of day and month. */
const ALL_DIGITS = /^\D{0,12}\d\d?[-/.] ?\d\d?[-/.]/;

/** An expiry with no year that fell this few days ago has passed, and is not next year's. */
const RECENTLY_EXPIRED = 31;

function withYear(cell: Cell, date: number | undefined): number | undefined {
  if (date === undefined || !/^\s*\d\d?[ -]?[a-z]{3,9}\s*$/i.test(`${cell}`)) return undefined;
  const year = Number(formatDate(date).slice(0, 4));
  return [year - 1, year, year + 1]
    .flatMap((each) => parseDate(`${cell} ${each}`) ?? [])
    .find((day) => day >= date - RECENTLY_EXPIRED);
}

export function tableReader(argument: string, rows: readonly Row[], evidence: Evidence): TableReader {
  const { otherCells, titleSpots = [], titleDates = [] } = evidence;
  const numbers = [...titleSpots];
  for (const { at, cells } of rows) {
    for (const column of [at.bid, at.ask, at.price, at.last, at.strike, at.spot, at.years]) {
      if (column !== undefined && typeof cells[column] === "string") numbers.push(cells[column]);
    }
  }
  const mark = decimalMark([...new Set(numbers)].map(bareNumber)) ?? decimalMark(otherCells);

  const blockDates = new Set(rows.map((row) => (row.at.expiry === undefined ? row.block?.expiry?.text : undefined)));
  const expiries = distinctCells(rows, "expiry");
  refuseHalfConverted(expiries, argument);
  const dates = {
    expiries: [...expiries, ...blockDates],
    quoteDates: [
      ...distinctCells(rows, "date"),
      ...titleDates.filter(({ role }) => role === "quoteDate").map(({ text }) => text),
    ],
    others: [
      ...titleDates.map(({ text }) => text),
      ...otherCells.filter((cell) => ALL_DIGITS.test(`${cell}`) && isDate(cell)),
    ],
    given: evidence.mayBeStale ? undefined : evidence.date,
  };
  const { order, note } = settleDayOrder(rows, dates);
  const dated = rows
    .map((row) => cellOf(row, "symbol"))
    .filter((cell) => typeof cell === "string" && cell.includes("/"));
  const symbolOrder = dayOrder(dated.map((cell) => /\b\d\d?\/\d\d?\/\d\d/.exec(`${cell}`)?.[0]));

  const serials = new Map<Cell, number | undefined>();
  return {
    argument,
    mark,
    note,
    number: (written, name) => {
      const cell = bareNumber(written);
      return parseNumber(cell, mark) ?? (isNumeric(cell) ? readNumber(cell, name(), mark) : undefined);
    },
    date: (written, name) => {
      if (isBlankOrZero(written)) return undefined;
      if (!serials.has(written)) {
        const cell = bareDate(written);
        serials.set(written, isDate(cell) ? readDate(cell, name(), order) : undefined);
      }
      return serials.get(written);
    },
    withYear: (cell) => withYear(cell, evidence.date),
    symbol: (cell) => readSymbol(cell, symbolOrder),
  };
}

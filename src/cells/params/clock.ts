// The labels of the trading clock.
import { InputError } from "../../engine/errors";
import type { Holiday, TradingClock } from "../../engine/market/types";
import { type DayOrder, dayOrder, isDate, readDate } from "../dates";
import { isBlank, isBlankOrZero } from "../grid";
import { type DecimalMark, readNumber } from "../numbers";
import { quoteCell } from "../text";
import { atClose } from "../times";
import type { Cell } from "../types";
import { isNyse } from "./labels";
import { entryName, timeCells } from "./lists";
import type { Entries, MarketLabels } from "./types";
import { onlyCell } from "./values";

export function readClockLabels(
  entries: Entries,
  mark: DecimalMark | undefined,
  order: DayOrder | undefined,
): Pick<MarketLabels, "weekend" | "holidays"> {
  const weekend = onlyCell(entries.get("weekend")?.cells ?? [], "weekend");
  const cells = timeCells(entries.get("holidays"), "holidays", mark).filter((cell) => !isBlankOrZero(cell));
  if (isBlank(weekend)) {
    if (cells.length === 0) return {};
    throw new InputError("holidays needs weekend, the activity of a closed day. Add it, such as weekend=0.15.");
  }
  const ownOrder = dayOrder([...cells, ...(entries.get("date")?.cells ?? [])]) ?? order;
  const holidays = cells.map((cell, index) => readHoliday(cell, entryName("holidays", index), ownOrder));
  return { weekend: readWeekend(weekend, mark), ...(holidays.length > 0 && { holidays }) };
}

function readWeekend(cell: Cell, mark: DecimalMark | undefined): number {
  const weekend = readNumber(cell, "weekend", mark);
  if (weekend >= 0 && weekend <= 1) return weekend;
  throw new InputError(
    `weekend is a closed day's activity as a share of a trading day's, from 0 to 1; got ${quoteCell(cell)}.`,
  );
}

function readHoliday(cell: Cell, name: string, order: DayOrder | undefined): Holiday {
  if (isNyse(cell)) return "NYSE";
  if (isDate(cell)) return Math.floor(readDate(cell, name, order));
  throw new InputError(`${name} must be a date such as 2026-12-25, or NYSE; got ${quoteCell(cell)}.`);
}

export function clockOf({ weekend, holidays = [], date, close = 0 }: MarketLabels): TradingClock | undefined {
  if (weekend === undefined) return undefined;
  if (date !== undefined) return { weekend, holidays, close, now: atClose(date, close) - close };
  throw new InputError('weekend needs to know the day of the week. Add the valuation date to params as "date".');
}

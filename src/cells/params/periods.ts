// The model's labels and q: one value for all periods, or one a period.
import { InputError } from "../../engine/errors";
import { MOST_LIST_VALUES } from "../../engine/limits";
import { isInRange, listOf } from "../../engine/models/registry";
import type { ModelSpec, ParameterSpec, ParameterValue } from "../../engine/models/types";
import { isBlank, isBlankOrZero } from "../grid";
import { type DecimalMark, readRate } from "../numbers";
import { quoteCell } from "../text";
import type { GivenTime } from "../times";
import type { Cell } from "../types";
import { blankOrZero, entryName, followingCells, isBracketed, trimmed, wrongLength } from "./lists";
import type { DraftParams, Entries, Entry } from "./types";
import { isList, markForDecimals, onlyCell, readParameterValue } from "./values";

/** A period of one day that holds a dividend of 8% has a yield of this size. So can the borrow of a stock in a squeeze. */
export const LARGEST_PERIOD_YIELD = 30;

interface Context {
  readonly entries: Entries;
  /** 0 without `until`. */
  readonly count: number;
  readonly mark: DecimalMark | undefined;
}

/** How likely a 0 at the end of a row is to be meant. Desktop Excel also sends a blank cell as 0. */
type TrailingZero = "impossible" | "unlikely" | "likely";

export function readPeriods(
  spec: ModelSpec,
  entries: Entries,
  ends: readonly GivenTime[],
  mark: DecimalMark | undefined,
): Pick<DraftParams, "values" | "dividendYield" | "periods"> {
  const context = { entries, count: ends.length, mark };
  const values: Record<string, ParameterValue> = {};
  const ownValues = ends.map((): Record<string, ParameterValue> => ({}));
  for (const parameter of spec.parameters) {
    const found = isList(parameter) ? readLists(parameter, spec, context) : readScalars(parameter, context);
    if (found.length === 1) values[parameter.name] = found[0];
    else found.forEach((value, period) => (ownValues[period][parameter.name] = value));
  }
  const largest = ends.length > 0 ? LARGEST_PERIOD_YIELD : undefined;
  const yields = periodCells("q", "likely", context).map((cell, period, { length }) => {
    return readRate(cell, length > 1 ? entryName("q", period) : "q", markForDecimals(cell, mark), largest);
  });
  const periods = ends.map((until, period) => ({
    until,
    values: ownValues[period],
    ...(yields.length > 1 && { dividendYield: yields[period] }),
  }));
  return { values, dividendYield: yields.length === 1 ? yields[0] : 0, ...(ends.length > 0 && { periods }) };
}

/** A parameter's values: none, one for all periods, or one for each. */
function readScalars(parameter: ParameterSpec, context: Context): number[] {
  const { name: label, range, isVolatility } = parameter;
  const zero = !isInRange(range, 0) ? "impossible" : isVolatility ? "unlikely" : "likely";
  return periodCells(label, zero, context).map((cell, period, { length }) => {
    const named = length > 1 ? { ...parameter, name: entryName(label, period) } : parameter;
    return readParameterValue([cell], named, context.mark) as number;
  });
}

/** A list parameter's whole list holds for all periods. An entry of its own, such as eta1[2], may go by period. */
function readLists(parameter: ParameterSpec, spec: ModelSpec, context: Context): (readonly number[])[] {
  const whole = readWholeList(parameter, spec, context);
  const byEntry = Array.from({ length: MOST_LIST_VALUES }, (_, index) => {
    const own = readScalars({ ...parameter, name: `${parameter.name}[${index + 1}]`, typical: 0 }, context);
    return own.length > 0 ? own : (whole?.slice(index, index + 1) ?? []);
  });
  while (byEntry.at(-1)?.length === 0) byEntry.pop();
  if (byEntry.length === 0) return whole ? [whole] : [];
  const gap = byEntry.findIndex(({ length }) => length === 0);
  if (gap >= 0)
    throw new InputError(`params has ${parameter.name}[${byEntry.length}], but no ${parameter.name}[${gap + 1}].`);
  const length = Math.max(...byEntry.map((values) => values.length));
  return Array.from({ length }, (_, period) => byEntry.map((values) => values[period] ?? values[0]));
}

function readWholeList(
  parameter: ParameterSpec,
  spec: ModelSpec,
  { entries, mark }: Context,
): readonly number[] | undefined {
  const cellsOf = ({ name }: ParameterSpec): readonly Cell[] => entries.get(name)?.cells ?? [];
  // A trailing 0 is padding, unless another list of that side (the label's last digit) reaches as far.
  const side = spec.parameters.filter((other) => isList(other) && other.name.endsWith(parameter.name.slice(-1)));
  let cells = cellsOf(parameter).slice(0, Math.max(...side.map((one) => trimmed(cellsOf(one), isBlankOrZero).length)));
  if (isBracketed(cells[0])) cells = trimmed(cells, isBlankOrZero);
  return cells.every(isBlank) ? undefined : listOf(readParameterValue(cells, parameter, mark));
}

/** A label's cells: none, one for all periods, or one for each. A label beside a blank cell counts as left out. */
function periodCells(label: string, zero: TrailingZero, { entries, count, mark }: Context): Cell[] {
  const entry = entries.get(label);
  if (!entry || entry.cells.every(isBlank)) return [];
  if (count === 0 && !isBracketed(entry.cells[0])) return [onlyCell(entry.cells, label)];
  const leader = { label: "until", count };
  const cells = withoutPadding(followingCells(entry, label, leader, mark), entry, label, zero, count);
  if (cells.length === 1 || (count > 0 && cells.length === count)) return cells;
  throw wrongLength(label, cells.length, leader, "Give one for each period, or one for all.");
}

/** Tells zeros that are values from blank cells, or refuses to guess. */
function withoutPadding(cells: Cell[], entry: Entry, label: string, zero: TrailingZero, count: number): Cell[] {
  const filled = trimmed(cells, isBlankOrZero).length;
  if (!entry.zeroMayBeBlank || filled === cells.length) return cells;
  if (filled > 1) {
    if (zero === "likely") return cells;
    throw blankOrZero(label, filled);
  }
  if (filled === 0 || zero === "impossible" || cells.length < count || cells.includes(null)) return cells.slice(0, 1);
  const value = quoteCell(cells[0]).replaceAll('"', "");
  throw new InputError(
    `${label} has ${value} and then cells that are blank or 0, which Excel sends alike. For ${value} in every period, ` +
      `fill it across, or type [${value}]. For 0 after the first, type [${value} 0${count > 2 ? " …" : ""}] in one cell.`,
  );
}

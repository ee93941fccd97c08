import { InputError, unless } from "../../../engine/errors";
import { type Grid, isBlankOrZero, transpose } from "../../grid";
import { isNumeric } from "../../numbers";
import { quoteCell } from "../../text";
import type { Cell } from "../../types";
import { isSession } from "../event-times";
import {
  commonLabel,
  findModel,
  isCoreLabel,
  isHeading,
  isLabel,
  isSideLabel,
  isTimeLabel,
  listsTimes,
  looksLikeValue,
  resemblesLabel,
  TIME_LABELS,
} from "../labels";
import { findLayout, findValueColumns, isValueHeader, type Layout, type ValueColumns } from "./layout";
import { EITHER_WAY, UNKNOWN_MOVE } from "../schedule";
import { isCounter, takeTables } from "./tables";
import { textEntries } from "../text";
import type { Entry } from "../types";

/**
 * The entries of a range: a block of labels and values, down or across, or pieces of text in a line of cells. Where
 * side cells outnumber the model's labels, either line may be the block's own, and there are two readings.
 */
export function blockReadings(grid: Grid): Entry[][] {
  const { tables, rest } = takeTables(grid);
  const layouts = isOneLine(rest) ? [] : [isLabel, isCoreLabel].flatMap((counts) => findLayout(rest, counts) ?? []);
  const [first, second = first] = layouts;
  if (!first) return [withTables(grid, textEntries(joinCells(rest.flat())), tables.flat())];
  const read = (layout: Layout): Entry[] => {
    const columns = tables.flatMap((entries, table) => {
      const isBeside = isSideTable(entries, layout);
      // Where the block reads across, a label above its values is an ordinary side cell.
      return entries.map((entry) => ({ ...entry, isBeside, table: layout.across ? undefined : table }));
    });
    return withTables(grid, pairEntries(layout), columns);
  };
  if (first.across === second.across && first.labelColumn === second.labelColumn) return [read(first)];
  const readings = layouts.map((layout) => unless(InputError, () => read(layout))).filter((one) => one !== undefined);
  return readings.length > 0 ? readings : [read(first)];
}

/** Puts the two together, and marks whether a 0 among them may have been a blank cell. */
function withTables(grid: Grid, pairs: readonly Entry[], columns: readonly Entry[]): Entry[] {
  const entries = [...pairs, ...columns];
  // Desktop Excel sends a blank as 0. The rows of these labels cannot end in a real 0, so one there gives it away.
  const isPaddedWithZero = ({ label, cells }: Entry): boolean =>
    cells.length > 1 &&
    cells.at(-1) === 0 &&
    (isTimeLabel(label) || ["model", "S", "date"].includes(commonLabel(label) ?? ""));
  const zeroMayBeBlank = !grid.some((cells) => cells.includes(null)) || entries.some(isPaddedWithZero);
  // Where the periods run down a table, zeros after a single value are blanks and not later periods' values.
  const periodsRunDown = zeroMayBeBlank && columns.some(({ label }) => commonLabel(label) === "until");
  return entries.map((entry, index) => {
    const isPadded = periodsRunDown && index < pairs.length && entry.cells.slice(1).every(isBlankOrZero);
    return { ...entry, cells: isPadded ? entry.cells.slice(0, 1) : entry.cells, zeroMayBeBlank };
  });
}

/** A table is the block's own if it crosses the line of its labels, or spells its times just as we do: "exDates". */
function isSideTable(table: readonly Entry[], { across, labelColumn }: Layout): boolean {
  if (table.length > 1 && table.some(({ label }) => TIME_LABELS.includes(label))) return false;
  const places = table.flatMap(({ places = [] }) => places);
  return !places.some(({ row, column }) => (across ? row - 1 : column) === labelColumn);
}

function pairEntries(layout: Layout): Entry[] {
  const { rows, across, labelColumn } = layout;
  const top = rows.findIndex(({ [labelColumn]: label }, row) => {
    const isTitle = commonLabel(label) === "note" || isHeading(label, rows[row].slice(labelColumn + 1));
    return isLabel(label) && !findModel(label) && !isTitle;
  });
  const columns = findValueColumns(layout, Math.max(top, 0));
  const hasLists = rows.some((cells) => cells.some(isTimeLabel));
  const entries = rows.flatMap((_, row) => [
    ...rowEntries(layout, row, columns, row < top, hasLists),
    ...entriesBeside(layout, row, columns, hasLists),
  ]);
  const placed = entries.map((entry) => ({
    ...entry,
    places: entry.places?.map(({ row, column }) => (across ? { row: column, column: row } : { row, column })),
  }));
  return withModelFromTitle(placed, rows, labelColumn);
}

function isOneLine(grid: Grid): boolean {
  const inUse = (lines: Grid): number => lines.filter((cells) => !cells.every(isBlankOrZero)).length;
  return inUse(grid) <= 1 || inUse(transpose(grid)) <= 1;
}

/** A 0 is a value after a label, and padding anywhere else. */
function joinCells(line: readonly Cell[]): string {
  const cells = line.filter((cell) => cell !== null);
  const isValue = (index: number): boolean =>
    cells[index] === 0 && isLabel(cells[index - 1]) && !findModel(cells[index - 1]);
  if (cells.some(isTimeLabel) && cells.some((cell, index) => cell === 0 && typeof cells[index - 1] === "number")) {
    throw new InputError(
      "params is one line of cells, in which a 0 may end a list or be blank. Put each list in brackets, in one cell.",
    );
  }
  const word = (cell: Cell, index: number): Cell => (commonLabel(cells[index - 1]) === "note" ? `="${cell}"` : cell);
  return cells.flatMap((cell, index) => (!isBlankOrZero(cell) || isValue(index) ? [word(cell, index)] : [])).join(" ");
}

function rowEntries(
  { rows, across, labelColumn }: Layout,
  row: number,
  columns: ValueColumns,
  aboveLabels: boolean,
  hasLists: boolean,
): Entry[] {
  const label = rows[row][labelColumn];
  const entry = entryAt(rows, row, label, columns);
  const [value] = entry.cells;
  const hasValue =
    !isBlankOrZero(value) && (!aboveLabels || looksLikeValue(value) || /^\s*[-+.]?\d/.test(String(value)));

  if (commonLabel(label) === "model") {
    if (isParamsText(value)) return textEntries(value);
    // With no name beside it, "Model" is a heading.
    return isBlankOrZero(value) || isValueHeader(value) ? [] : [entry];
  }
  if (isLabel(label))
    return aboveLabels && commonLabel(label) !== "note" && isHeading(label, entry.cells) ? [] : [entry];
  if (isParamsText(label)) return textEntries(label);
  if (isBlankOrZero(label)) {
    if (!hasValue || !looksLikeValue(value)) return [];
    throw new InputError(`params has ${quoteCell(value)} without a label, in ${across ? "column" : "row"} ${row + 1}.`);
  }
  // What has no value is a title or a heading, unless it is a mistyped label beside a real 0.
  const mistyped = !aboveLabels && value === 0 && !findModel(label) && resemblesLabel(String(label));
  // A list may begin with a 0.
  const isList = isBlankOrZero(value) && !aboveLabels && hasLists && entry.cells.some(Boolean);
  return (hasValue || mistyped || isList) && !isCounter(label, entry.cells) ? [entry] : [];
}

/** A label and value outside the main columns, as in two blocks side by side. Passing over a q there would misprice. */
function entriesBeside({ rows, labelColumn }: Layout, row: number, columns: ValueColumns, hasLists: boolean): Entry[] {
  const cells = rows[row];
  return cells.flatMap((label, column): Entry[] => {
    if ((column >= labelColumn && column <= columns.first) || !isSideLabel(label)) return [];
    // A list may begin with a blank or a 0, and is then known by its second value.
    const value =
      isBlankOrZero(cells[column + 1]) && hasLists && typeof cells[column + 2] === "number"
        ? cells[column + 2]
        : cells[column + 1];
    if (isBlankOrZero(value)) return [];
    const isEntry =
      commonLabel(label) === "model" ? findModel(value) && column + 1 !== labelColumn : looksLikeValue(value, label);
    return isEntry ? [{ ...entryAt(rows, row, label, { first: column + 1, end: cells.length }), isBeside: true }] : [];
  });
}

/** A label with its cells: the first, whatever it holds, and those after it up to the first that is a note. */
function entryAt(rows: Grid, row: number, label: Cell, { first, end }: ValueColumns): Entry {
  const takesTimes = listsTimes(label);
  // An error value must not pass for a note, or it would cut a list short.
  const continues = (cell: Cell): boolean =>
    cell === null ||
    isNumeric(cell) ||
    /^#[A-Z]/.test(String(cell)) ||
    (takesTimes && looksLikeValue(cell, label)) ||
    (isSession(cell) && commonLabel(label) === "events") ||
    ((cell === UNKNOWN_MOVE || EITHER_WAY.test(String(cell))) && commonLabel(label) === "moves");
  let last = first + 1;
  while (last < end && continues(rows[row][last])) last++;
  const cells = rows[row].slice(first, last);
  const [next, after] = rows[row].slice(last, end);
  const isSlip = !isLabel(next) && (/^\s*[-+.]?\d/.test(String(next)) || (after !== 0 && isNumeric(after)));
  const places = cells.map((_, index) => ({ row, column: first + index }));
  return { label: String(label), cells, places, cutBy: isSlip && !isBlankOrZero(cells.at(-1)) ? next : undefined };
}

/** Beta and Theta name models and parameters alike. With no value beside it, such a word is the model's title. */
function withModelFromTitle(entries: readonly Entry[], rows: Grid, labelColumn: number): Entry[] {
  const isTitle = (entry: Entry): boolean => findModel(entry.label) !== undefined && entry.cells.every(isBlankOrZero);
  const named = entries.find(({ label }) => commonLabel(label) === "model");
  const titles = rows.flatMap((cells) =>
    cells.filter((cell, column) => findModel(cell) && !(column === labelColumn && isLabel(cell))),
  );
  const title = named ? named.cells[0] : (titles[0] ?? entries.find(isTitle)?.label);
  const rest = entries.filter((entry) => !(isTitle(entry) && findModel(entry.label) === findModel(title)));
  return named || title === undefined ? rest : [{ label: "model", cells: [title] }, ...rest];
}

/** "Kou sigma=0.15" or "Model: Kou", in one cell. */
function isParamsText(cell: Cell): cell is string {
  return typeof cell === "string" && (/[^\s=] ?= ?[^\s=]/.test(cell) || isLabel(/^([^:]+):\s*\S/.exec(cell)?.[1]));
}

import { InputError } from "../engine/errors";
import { dayOrder, isDate } from "./dates";
import { type Grid, isBlankOrZero, toGrid } from "./grid";
import { CELL_LIMITS, checkLimit } from "./limits";
import { decimalMark, isNumeric } from "./numbers";
import { quoteCell } from "./text";
import type { Spelling } from "./times";
import type { Argument, Cell } from "./types";

export interface Row {
  /** Counted from 1 within the range, as messages quote it. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** A small table of numbers or dates, without its titles and padding. */
export interface Rows {
  readonly rows: readonly Row[];
  /** The rows that start with the number 0 and hold nothing more. Desktop Excel sends a blank row just so. */
  readonly zeroRows: readonly Row[];
  /** The last row of text above the data, in lower case. */
  readonly header: readonly string[];
  readonly width: number;
  readonly spelling: Spelling;
}

/** Blank columns are dropped only down to two, because a column of zeros may be meant. */
const USUAL_WIDTH = 2;

export function readRows(argument: Argument, name: string): Rows {
  const grid = toGrid(argument, name);
  let top = 0;
  let headings: readonly Cell[] = [];
  for (let row = 0; row < grid.length; row++) {
    if (grid[row].every(isBlankOrZero)) continue;
    if (!holdsOnlyWords(grid[row])) break;
    [top, headings] = [row + 1, grid[row]];
  }

  const filled: number[] = [];
  for (let row = top; row < grid.length; row++) if (!grid[row].every(isBlankOrZero)) filled.push(row);
  checkLimit(filled.length, CELL_LIMITS.tableRows, (count) => `${name} has ${count} rows`);
  const words = headings.filter((cell) => !isBlankOrZero(cell));
  if (filled.length === 0 && words.length === 1 && !/^(?:none|-)$/i.test(String(words[0]).trim())) {
    throw new InputError(`${name} must be a range of numbers; got ${quoteCell(words[0])}.`);
  }

  const [left, right] = columnsInUse(
    filled.map((row) => grid[row]),
    words.length < 2 ? grid[0].map(() => null) : headings,
  );
  const rowAt = (row: number): Row => ({ number: row + 1, cells: grid[row].slice(left, right) });
  const rows = filled.map(rowAt).filter(({ cells }) => !cells.every(isBlankOrZero));
  const zeroRows: Row[] = [];
  // Rows of zeros further than one below the data are always padding.
  const bottom = Math.min(grid.length, (rows[rows.length - 1]?.number ?? -1) + 1);
  for (let row = top; row < bottom; row++) {
    if (grid[row][left] === 0 && rowAt(row).cells.every(isBlankOrZero)) zeroRows.push(rowAt(row));
  }
  const cells = rows.flatMap((row) => row.cells);
  return {
    rows,
    zeroRows,
    header: headings.slice(left, right).map((cell) => String(cell ?? "").toLowerCase()),
    width: right - left,
    spelling: { mark: decimalMark(cells), order: dayOrder(cells) },
  };
}

/** The first column of data, and the one after its last. Blank columns and columns of notes lie outside. */
function columnsInUse(rows: Grid, headings: readonly Cell[]): [number, number] {
  const isSpare = (column: number): boolean => {
    const cells = rows.map((row) => row[column]);
    // Zeros under a heading are meant.
    return holdsOnlyWords(cells) && (isBlankOrZero(headings[column]) || !cells.every((cell) => cell === 0));
  };
  let [left, right] = [0, headings.length];
  while (right - left > 1 && rows.every((row) => row[left] === null)) left++;
  while (right - left > USUAL_WIDTH && isSpare(right - 1)) right--;
  while (right - left > USUAL_WIDTH && isSpare(left)) left++;
  return [left, right];
}

/** A table of two columns. Where its header shows them the other way round, they are swapped. */
export function readPairs(argument: Argument, name: string, columns: string, titles: readonly [RegExp, RegExp]): Rows {
  const table = readRows(argument, name);
  if (table.rows.length === 0) return table;
  if (table.width !== 2) throw new InputError(`${name} must have two columns, ${columns}; got ${table.width}.`);
  const [first = "", second = ""] = table.header;
  if (titles[0].test(first) || !titles[1].test(first) || !titles[0].test(second)) return table;
  return { ...table, rows: table.rows.map(({ number, cells }) => ({ number, cells: [cells[1], cells[0]] })) };
}

/** Whether a lone row of zeros stands directly above the data: the one place where it is taken as meant. */
export function startsAtZero({ rows, zeroRows }: Rows): boolean {
  const above = zeroRows.filter((row) => row.number < rows[0].number);
  return above.length === 1 && above[0].number === rows[0].number - 1;
}

/** A title, a header or notes. A mistyped number or an error value is none of these, or it would be lost unseen. */
function holdsOnlyWords(cells: readonly Cell[]): boolean {
  return cells.every(
    (cell) =>
      isBlankOrZero(cell) ||
      (typeof cell === "string" &&
        !isNumeric(cell) &&
        !isDate(cell) &&
        !/^\s*(?:#\S|[-+.$]?\d\S*\s*$|NaN$)/.test(cell)),
  );
}

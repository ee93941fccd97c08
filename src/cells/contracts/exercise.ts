import type { ExerciseWindow } from "../../engine/market/types";
import { InputError } from "../../engine/errors";
import { isBlankOrZero } from "../grid";
import { CELL_LIMITS, checkLimit } from "../limits";
import { type Row, readRows, startsAtZero } from "../rows";
import { quoteCell } from "../text";
import { type Dating, readTime, type Spelling } from "../times";
import type { Argument } from "../types";

/** The times at which a Bermudan may still be exercised, as disjoint windows in rising order. */
export function readExercise(argument: Argument, dating: Dating): ExerciseWindow[] {
  const table = readRows(argument, "exercise");
  const { rows, width, spelling } = table;
  if (rows.length === 0) throw new InputError("exercise has no times after 0; it needs at least the expiry.");

  let windows: ExerciseWindow[];
  if (width <= 2) {
    checkStarts(rows);
    windows = rows.map((row) => readWindow(row, dating, spelling));
    if (startsAtZero(table)) windows.push({ from: 0, to: 0 });
  } else if (rows.length === 1) {
    windows = readAcross(rows[0], dating, spelling);
  } else {
    throw new InputError(`exercise must have one column of times, or two of from-to windows; got ${width} columns.`);
  }

  const open = windows.filter(({ to }) => to >= 0).map(({ from, to }) => ({ from: Math.max(from, 0), to }));
  if (open.length === 0) throw new InputError("The option has expired: every time in exercise is in the past.");
  return unite(open);
}

function readWindow({ number, cells: [start, end] }: Row, dating: Dating, spelling: Spelling): ExerciseWindow {
  const name = `The time in row ${number} of exercise`;
  const from = readTime(start, dating, name, spelling);
  // Dates pass as the valuation date moves on, but a negative number of years is a slip.
  if (from < 0 && dating.date === undefined)
    throw new InputError(`${name} must be at least 0; got ${quoteCell(start)}.`);
  const to = isBlankOrZero(end) ? from : readTime(end, dating, name, spelling);
  if (to < from) {
    throw new InputError(
      `The window in row ${number} of exercise ends at ${quoteCell(end)}, before its start, ${quoteCell(start)}.`,
    );
  }
  return { from, to };
}

/** Three or more times in one row cannot be a window. */
function readAcross({ number, cells }: Row, dating: Dating, spelling: Spelling): ExerciseWindow[] {
  const times = cells.filter((cell, column) => !isBlankOrZero(cell) || (cell === 0 && column === 0));
  checkLimit(times.length, CELL_LIMITS.tableRows, (count) => `exercise has ${count} times`);
  return times.map((cell) => readWindow({ number, cells: [cell] }, dating, spelling));
}

/** Dates beside a blank column look like windows that all open now, which would price an American. */
function checkStarts(rows: readonly Row[]): void {
  if (rows.length > 1 && rows.every(({ cells }) => cells[0] === 0)) {
    throw new InputError(
      `exercise has windows that all start at 0, in row ${rows[0].number} and row ${rows[1].number}. ` +
        "If its first column is blank, leave that column out; otherwise keep only the longest window.",
    );
  }
}

function unite(windows: ExerciseWindow[]): ExerciseWindow[] {
  const united: { from: number; to: number }[] = [];
  for (const { from, to } of windows.sort((a, b) => a.from - b.from)) {
    const last = united[united.length - 1];
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else united.push({ from, to });
  }
  return united;
}

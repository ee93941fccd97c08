// A table within a block: labels across, under which its periods, tenors, events or dividends run down.
import { type Grid, isBlankOrZero } from "../../grid";
import { labelKey } from "../../text";
import type { Cell } from "../../types";
import { isSession } from "../event-times";
import { commonLabel, findModel, isLabel, isSideLabel, isTimeLabel, looksLikeValue } from "../labels";
import type { Entry } from "../types";

/** A first column, and the one after the last. */
type Span = [left: number, right: number];

/** Takes the tables out of a block, and leaves blanks in their place. */
export function takeTables(grid: Grid): { tables: Entry[][]; rest: Grid } {
  const rest = grid.map((cells) => [...cells]);
  const tables: Entry[][] = [];
  for (let row = 0; row < rest.length - 1; row++) {
    const hasTimes = ([left, right]: Span): boolean => rest[row].slice(left, right).some(isTimeLabel);
    // A column that stands apart, with no times of its own, belongs to the table beside it.
    const spans: Span[] = [];
    for (const span of headersIn(rest, row)) {
      const last = spans.at(-1);
      if (last && !(hasTimes(last) && hasTimes(span))) last[1] = span[1];
      else spans.push(span);
    }
    for (const [left, right] of spans.filter(hasTimes)) tables.push(takeTable(rest, row, left, right));
  }
  return { tables, rest };
}

/** The runs of words in a row that head columns of values. */
function headersIn(grid: Grid, row: number): Span[] {
  const cells = grid[row];
  const firstBelow = (column: number): Cell => {
    let below = row + 1;
    while (below < grid.length - 1 && isBlankOrZero(grid[below][column])) below++;
    return grid[below][column];
  };
  const headers: Span[] = [];
  for (let left = 0, right = 0; left < cells.length; left = ++right) {
    while (typeof cells[right] === "string" && !looksLikeValue(cells[right])) right++;
    const words = cells.slice(left, right);
    const headsValues = words.some((word, index) => isSideLabel(word) && isValue(firstBelow(left + index), word));
    const hasValueBeside = words.filter(isLabel).length === 1 && !isBlankOrZero(cells[right]);
    // A header that includes the model's name is that of a whole block, which reads across.
    const isWholeBlock = words.some((word) => commonLabel(word) === "model");
    if (headsValues && isWholeBlock) return [];
    if (headsValues && !hasValueBeside) headers.push([left, right]);
  }
  return headers;
}

function isValue(cell: Cell, label: Cell): boolean {
  return cell !== 0 && looksLikeValue(cell, label);
}

/** It runs to its last value before the next label, and passes over blank rows. */
function takeTable(grid: Grid, top: number, left: number, right: number): Entry[] {
  const headings = grid[top].slice(left, right);
  const filled: number[] = [];
  let bottom = top + 1;
  for (let row = top + 1; row < grid.length; row++) {
    const cells = grid[row].slice(left, right);
    if (cells.some(isLabel)) break;
    if (!cells.every(isBlankOrZero)) filled.push(row);
    if (cells.some((cell, column) => isValue(cell, headings[column]))) bottom = row + 1;
  }
  const rows = filled.filter((row) => row < bottom);

  const sessions = rows.map((row) => grid[row].slice(left, right).find(isSession));
  const entries = headings.flatMap((label, index): Entry[] => {
    const cells = rows.map((row) => grid[row][left + index]);
    // With "AMC" in a column of its own, a time has no one cell to be written back to.
    if (commonLabel(label) === "events" && sessions.some(Boolean))
      return [
        { label: String(label), cells: cells.map((cell, at) => (sessions[at] ? `${cell} ${sessions[at]}` : cell)) },
      ];
    // A column of numbers under any other heading is kept, to be refused by name.
    const isSpare = !isLabel(label) && (isCounter(label, cells) || !cells.some((cell) => isValue(cell, label)));
    const places = rows.map((row) => ({ row, column: left + index }));
    return isSpare || cells.length === 0 ? [] : [{ label: String(label), cells, places }];
  });
  for (let row = top; row < bottom; row++) grid[row].fill(null, left, right);
  // The model's name may stand in the header's corner.
  if (findModel(headings[0]) && !isLabel(headings[0])) grid[top][left] = headings[0];
  return entries;
}

/** "Period", and then 1, 2, 3. */
export function isCounter(label: Cell, cells: readonly Cell[]): boolean {
  const counts = cells.every((cell, index) => isBlankOrZero(cell) || Number(cell) === index + 1);
  return counts && /^(?:periods?|no|#)$/.test(labelKey(String(label)));
}

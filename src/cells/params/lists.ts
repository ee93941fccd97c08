// Lists of values: from cells or from text, and against the list of times that they follow.
import { InputError } from "../../engine/errors";
import { isDate } from "../dates";
import { isBlank, isBlankOrZero } from "../grid";
import { CELL_LIMITS, checkLimit } from "../limits";
import { type DecimalMark, isNumeric } from "../numbers";
import { quoteCell, tidyText } from "../text";
import { parseTerm } from "../times";
import type { Cell } from "../types";
import { isSession, joinSessions, withoutSession } from "./event-times";
import type { Entry } from "./types";

/** As in "Fri Mar 20 2026 at 4:00 pm ET". */
const LONGEST_DATE_IN_WORDS = 8;

/** A list of times, which other lists follow with a value each. */
export interface Leader {
  readonly label: string;
  readonly count: number;
}

export function entryName(label: string, index: number): string {
  return `Entry ${index + 1} of ${label}`;
}

export function isBracketed(cell: Cell): cell is string {
  return typeof cell === "string" && cell.includes("[");
}

/** The cells up to the last that is not padding. */
export function trimmed(cells: readonly Cell[], isPadding: (cell: Cell) => boolean): Cell[] {
  let length = cells.length;
  while (length > 0 && isPadding(cells[length - 1])) length--;
  return cells.slice(0, length);
}

/** The items of "[12 60]", "12; 60" or "[12,60]". */
export function splitList(text: string, name: string, mark: DecimalMark | undefined, hasNeighbours: boolean): string[] {
  const tidy = tidyText(text).replace(/(\d) %/g, "$1%");
  const bracketed = /^[[({](.*)[\])}]$/.exec(tidy);
  const items = (bracketed?.[1] ?? tidy).split(/,? |;/).filter((item) => item !== "");
  const atCommas = items.flatMap((item) => item.split(",")).filter((item) => item !== "");
  if (atCommas.length === items.length || tidy.includes(".") || items.some((item) => /,.*,|%,/.test(item)))
    return atCommas;
  // Something else separates the items, so the commas are decimal ones.
  if (items.length > 1 || hasNeighbours || mark === ",") return items;
  if (mark === "." || (bracketed && !items[0].startsWith("0,"))) return atCommas;
  if (!bracketed && items[0].startsWith("0,")) return items;
  throw new InputError(
    `${name} is ${quoteCell(text)}, which could be one number or two. Type ${atCommas.join(".")} or [${atCommas.join(" ")}].`,
  );
}

/** A date or a term may have spaces within it, so each item is the longest run of words that makes one. */
function splitTimes(text: string, name: string, mark: DecimalMark | undefined, hasNeighbours: boolean): string[] {
  const tidy = joinSessions(tidyText(text));
  if (isDate(withoutSession(tidy)) || parseTerm(tidy)) return [tidy];
  if (!/[a-df-z]|\d[-/:]\d|\d\.\d+\.\d/i.test(tidy)) return splitList(tidy, name, mark, hasNeighbours);
  const words = tidy
    .replace(/^[[({](.*)[\])}]$/, "$1")
    .split(/[ ;]/)
    .flatMap((word) => (/^\d{1,3},\d{1,3}[a-z]*$/i.test(word) ? word : word.split(",")))
    .filter((word) => word !== "");
  checkLimit(words.length, CELL_LIMITS.paramsWords, (count) => `${name} has ${count} words`);
  const items: string[] = [];
  for (let start = 0; start < words.length;) {
    const run = (length: number): string => words.slice(start, start + length).join(" ");
    // Any short word after a time of day passes for its zone, but a month begins the next date.
    const isTime = (length: number): boolean =>
      (isDate(withoutSession(run(length))) && !isDate(`${words[start + length - 1]} 1 2000`)) ||
      parseTerm(run(length)) !== undefined;
    let length = Math.min(LONGEST_DATE_IN_WORDS, words.length - start);
    while (length > 1 && !isTime(length)) length--;
    items.push(run(length));
    start += length;
  }
  return items;
}

/** An entry's cells with each list of text opened out. A blank keeps its place. */
function itemsOf({ cells }: Entry, split: (text: string, hasNeighbours: boolean) => Cell[]): Cell[] {
  const filled = trimmed(cells, isBracketed(cells[0]) ? isBlankOrZero : isBlank);
  const hasNeighbours = trimmed(filled, isBlankOrZero).length > 1;
  return filled.flatMap((cell) => (typeof cell === "string" ? split(cell, hasNeighbours) : [cell]));
}

function checkUncut({ cells, cutBy }: Entry, label: string, count = Infinity): void {
  if (cutBy === undefined || cells.length >= count || isBracketed(cells[0])) return;
  throw new InputError(`${entryName(label, cells.length)} cannot be read; got ${quoteCell(cutBy)}.`);
}

/** The cells of a list of times. No time at the end of a rising list can be 0, so such a 0 is padding. */
export function timeCells(entry: Entry | undefined, label: string, mark: DecimalMark | undefined): Cell[] {
  if (!entry) return [];
  checkUncut(entry, label);
  // "AMC" in a cell of its own belongs to the date before it.
  const joined = entry.cells.flatMap((cell, index, { [index + 1]: next }) =>
    isSession(next) ? `${cell} ${next}` : index > 0 && isSession(cell) ? [] : [cell],
  );
  const items = itemsOf({ ...entry, cells: joined }, (text, hasNeighbours) =>
    splitTimes(text, label, mark, hasNeighbours),
  );
  const cells = trimmed(items, isBlankOrZero);
  const most = label === "until" ? CELL_LIMITS.periods : CELL_LIMITS.marketDates;
  checkLimit(cells.length, most, (count) => `${label} has ${count} entries`);
  return cells;
}

/** The cells of a list that follows `leader`, without the padding beyond it. There may be too few or too many. */
export function followingCells(
  entry: Entry | undefined,
  label: string,
  leader: Leader,
  mark: DecimalMark | undefined,
): Cell[] {
  if (!entry) return [];
  checkUncut(entry, label, leader.count);
  const items = itemsOf(entry, (text, hasNeighbours) =>
    isNumeric(text) && (leader.count === 1 || entry.places) ? [text] : splitList(text, label, mark, hasNeighbours),
  );
  return entry.zeroMayBeBlank ? items.slice(0, Math.max(leader.count, trimmed(items, isBlankOrZero).length)) : items;
}

export function wrongLength(label: string, length: number, leader: Leader, advice = "Give one for each."): InputError {
  const values = length === 0 ? "no values" : length === 1 ? "1 value" : `${length} values`;
  const against =
    leader.count === 0
      ? `${leader.label} is missing or blank.`
      : `${leader.label} has ${leader.count} ${leader.count === 1 ? "entry" : "entries"}. ${advice}`;
  return new InputError(`${label} has ${values}, but ${against}`);
}

export function blankOrZero(label: string, index: number): InputError {
  return new InputError(
    `${entryName(label, index)} is blank or 0, which Excel sends alike. ` +
      "Fill it in; if you mean 0, type the whole list in one cell, in brackets.",
  );
}

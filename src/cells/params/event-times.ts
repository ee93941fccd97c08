// An earnings date as calendars give it: "2025-10-30 AMC" is after that day's close, and "BMO" before its open.
import { InputError } from "../../engine/errors";
import { isDate, readDate } from "../dates";
import { quoteCell, tidyText } from "../text";
import { type GivenTime, readGivenTime, type Spelling } from "../times";
import type { Cell } from "../types";

const AFTER =
  "amc|after[ -]?(?:the )?(?:market[ -]?clos(?:e|es|ing)|close|hours?|market|bell)|post[ -]?(?:market|close)";
const BEFORE =
  "bmo|bto|before[ -]?(?:the )?(?:market[ -]?open(?:s|ing)?|open|hours|market|bell)|pre[ -]?(?:market|open)";
const SESSION = `[( ]*(?:(${AFTER})|${BEFORE})\\b\\)?`;
const ALONE = new RegExp(`^${SESSION}$`, "i");
const AFTER_A_DATE = new RegExp(`(?<=\\d)(?:,| [-–])?${SESSION}(?! ?[=:])`, "gi");

/** Whether a cell holds only such words, as it may beside the date's own cell. */
export function isSession(cell: Cell): boolean {
  return typeof cell === "string" && ALONE.test(tidyText(cell));
}

/** Joins those words to their date as "AMC" or "BMO", so that a list can be split at its spaces. */
export function joinSessions(text: string): string {
  return text.replace(AFTER_A_DATE, (_, after) => (after ? "AMC" : "BMO"));
}

/** A cell without its "AMC" or "BMO". */
export function withoutSession(cell: Cell): Cell {
  return typeof cell === "string" ? joinSessions(tidyText(cell)).replace(/(?<=\d)(?:AMC|BMO)$/, "") : cell;
}

/**
 * A report before the open is at the start of its day, and one after the close at the start of the next. With or
 * without `close`, an option that expires on that day then includes the first and not the second.
 */
export function readEventTime(cell: Cell, name: string, spelling: Spelling = {}): GivenTime {
  const date = withoutSession(cell);
  if (typeof cell !== "string" || date === tidyText(cell)) return readGivenTime(cell, name, spelling);
  if (!isDate(date)) throw new InputError(`${name} is ${quoteCell(cell)}. Before AMC or BMO, give a date.`);
  return Math.floor(readDate(date, name, spelling.order)) + (joinSessions(tidyText(cell)).endsWith("AMC") ? 1 : 0);
}

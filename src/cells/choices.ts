import type { OptionType } from "../engine/contracts/types";
import { InputError } from "../engine/errors";
import type { ExerciseStyle } from "../engine/market/types";
import { isBlankOrZero } from "./grid";
import { labelKey, listWords, quoteCell, tidyText } from "./text";
import type { Cell } from "./types";

export function parseType(cell: Cell): OptionType | undefined {
  if (cell === "put" || cell === "call") return cell;
  const key = typeof cell === "string" ? labelKey(cell) : "";
  return /^p(?:uts?)?$/.test(key) ? "put" : /^c(?:alls?)?$/.test(key) ? "call" : undefined;
}

/** One cell of `type`. A gap in a column of puts and calls is not taken for a put: see `omitIfBlank`. */
export function readType(cell: Cell): OptionType {
  const type = cell === undefined ? "put" : parseType(cell);
  if (type) return type;
  throw new InputError(`type must be put or call (P or C); got ${quoteCell(cell)}.`);
}

/** Undefined for a blank, whose meaning is the caller's. */
export function readStyle(cell: Cell): ExerciseStyle | undefined {
  return isBlankOrZero(cell) ? undefined : readChoice(cell, "style", ["american", "european"] as const);
}

/** Undefined for a blank. Some exchanges' tickers are numbers. */
export function readTicker(cell: Cell): string | undefined {
  if (typeof cell === "boolean") throw new InputError(`ticker must be a text such as "XYZ"; got ${quoteCell(cell)}.`);
  return isBlankOrZero(cell) ? undefined : tidyText(`${cell}`);
}

/** One of some lower-case words, or its initial. A blank gives the first. */
export function readChoice<Choice extends string>(cell: Cell, name: string, choices: readonly Choice[]): Choice {
  if (isBlankOrZero(cell)) return choices[0];
  const key = labelKey(String(cell));
  const choice = choices.find((word) => key === word || key === word[0] || `${key}s` === word || key === `${word}s`);
  if (choice) return choice;
  throw new InputError(`${name} must be ${listWords(choices, "or")}; got ${quoteCell(cell)}.`);
}

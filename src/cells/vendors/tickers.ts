import { InputError } from "../../engine/errors";
import type { ExerciseStyle } from "../../engine/market/types";
import { groupBy } from "../../engine/math/lists";
import { parseType } from "../choices";
import { listWords, quoteCell, tidyText } from "../text";
import type { Cell } from "../types";
import { isMissing } from "./entries";
import { indexRoot } from "./index-roots";

/** An underlying that a file names. */
export interface Ticker {
  readonly ticker: string;
  /** A US stock or index, for all that the file shows. */
  readonly isUS: boolean;
  /** Where its root or its exchange fixes one. */
  readonly style?: ExerciseStyle;
}

const TICKER = /^[\^$.]?(\/?[A-Z][A-Z\d./&-]{0,9}?|\/\d[A-Z\d]+)(?:\.X|:\w+| [A-Z]{2})?(?: Equity| Index)?$/;
/** More would not fit in the tooltip of an error. */
const MOST_LISTED = 12;

/** "XYZ", "^XYZ", "XYZ:xnas" and "XYZ US Equity" all give XYZ. A future keeps its slash, as /CL is not CL. */
export function tickerIn(cell: Cell): string | undefined {
  return typeof cell === "string" && !isMissing(cell) ? TICKER.exec(tidyText(cell))?.[1] : undefined;
}

/** A lone C or P is more likely a type. */
export function isTicker(cell: Cell): boolean {
  return tickerIn(cell) !== undefined && !parseType(cell);
}

/** Up to five letters and a class of share, or a US index. */
export function looksUS(ticker: string): boolean {
  return indexRoot(ticker)?.isUS ?? /^[A-Z]{1,5}(?:[./ -][A-C])?$/.test(ticker);
}

/** After a merger or a special dividend, the old contracts get a digit on their root and deliver something else. */
export function unadjustedRoot(root: string): string {
  return root.replace(/^([A-Z][A-Z./]*)\d$/, "$1");
}

/** Equal for BRK.B, BRK/B and BRKB, and for the roots of one index. */
function keyOf(name: string): string {
  const upper = name.toUpperCase();
  return (indexRoot(upper)?.underlying ?? upper).replace(/(?!^\/)[^\p{L}\d]/gu, "");
}

/** The underlying of each ticker or root: its index, or else the first of its spellings. */
export function underlyingsOf(names: Iterable<string | undefined>): Map<string | undefined, string> {
  const distinct = [...new Set(names)].filter((name) => name !== undefined);
  return new Map(
    [...groupBy(distinct, keyOf).values()].flatMap((spellings) =>
      spellings.map((name) => [name, indexRoot(name)?.underlying ?? spellings[0]] as const),
    ),
  );
}

/** The one of a file's underlyings that the user's `ticker` names. */
export function chooseUnderlying(ticker: string, underlyings: readonly string[], argument: string): string {
  const key = keyOf(tickerIn(ticker.toUpperCase()) ?? ticker);
  const chosen = [key, `/${key}`].flatMap((wanted) => underlyings.filter((name) => keyOf(name) === wanted)).at(0);
  if (chosen !== undefined) return chosen;
  throw new InputError(`ticker is ${quoteCell(ticker)}, but ${argument} holds only ${listed(underlyings)}.`);
}

/** `example` is the formula that chooses a ticker, which it is given in quotes. */
export function severalUnderlyings(
  underlyings: readonly Cell[],
  argument: string,
  example: (ticker: string) => string,
): InputError {
  return new InputError(
    `${argument} holds ${underlyings.length} underlyings: ${listed(underlyings)}. ` +
      `Choose one with ${example(quoteCell(`${underlyings[0]}`))}.`,
  );
}

function listed(names: readonly Cell[]): string {
  const more = names.length > MOST_LISTED ? [`${names.length - MOST_LISTED} more`] : [];
  return listWords([...names.slice(0, MOST_LISTED).map(quoteCell), ...more], "and");
}

import type { OptionType } from "../../engine/contracts/types";
import { InputError } from "../../engine/errors";
import type { ExerciseStyle } from "../../engine/market/types";
import { parseType } from "../choices";
import { readCsvText } from "../files/csv";
import { startsAsJson } from "../files/json";
import { type Grid, isBlankOrZero, toGrid } from "../grid";
import { isNumeric } from "../numbers";
import { tidyText } from "../text";
import type { Argument, Cell } from "../types";

/** What vendors print where they have no figure. */
const PLACEHOLDER = /^(?:-+|n\/?a|#n\/a(?: .*)?|nan|null|none|<empty>)$/i;
/** Marks on a price that leave it one: 201.50s was a settlement, and C6.24 a close. */
const MARKED_PRICE = /^\s*(?:[Cc](?=\d+[.,]\d))?([\d.,]+) ?[s*]?\s*$/;
/** Some pages give the type with the strike: 1,800.00C. */
const STRIKE_WITH_TYPE = /^\s*([\d.,]+) ?([CP])\s*$/;
/** 20260115-155959.123-0500 */
const DXFEED_TIME = /^(\d{8})-(\d\d)(\d\d)\d\d\b.*/;
/** Seconds since 1970, from 2001 to 2286, as web services give them. */
const UNIX_SECONDS = { from: 1e9, to: 1e10 };

/** A vendor's table as a grid. The text of a CSV or JSON file, when pasted, lands in a single column. */
export function vendorGrid(argument: Argument, name: string): Grid {
  const grid = toGrid(argument, name);
  const isJson = startsAsJson(`${grid.find(([cell]) => !isBlankOrZero(cell))?.[0]}`);
  if (isJson && grid[0].length > 1) {
    throw new InputError(`${name} is JSON that has been split into columns. Paste its text into one column.`);
  }
  const isText = isJson || grid.some(([cell]) => typeof cell === "string" && /[,;\t]/.test(cell));
  if (grid[0].length > 1 || !isText) return grid;
  const lines = grid.map(([cell]) => (isBlankOrZero(cell) ? "" : cell));
  return toGrid(readCsvText(lines.join("\n"), name), name);
}

export function isMissing(cell: Cell): boolean {
  if (typeof cell !== "string") return isBlankOrZero(cell);
  return !/^\d/.test(cell) && (isBlankOrZero(cell) || PLACEHOLDER.test(tidyText(cell)));
}

/** A price or a strike without the letter that a vendor put beside it. */
export function bareNumber(cell: Cell): Cell {
  return typeof cell === "string" ? ((MARKED_PRICE.exec(cell) ?? STRIKE_WITH_TYPE.exec(cell))?.[1] ?? cell) : cell;
}

export function holdsNumber(cell: Cell): boolean {
  return cell !== 0 && isNumeric(bareNumber(cell));
}

export function typeInStrike(cell: Cell): OptionType | undefined {
  return typeof cell === "string" ? parseType(STRIKE_WITH_TYPE.exec(cell)?.[2]) : undefined;
}

/** Put or call, also as India's exchanges write them: CE and PE. */
export function typeInCell(cell: Cell): OptionType | undefined {
  if (typeof cell !== "string") return undefined;
  if (cell === "C" || cell === "P") return cell === "C" ? "call" : "put";
  return parseType(cell) ?? parseType(/^\s*(?:([CP])E|(call|put) option)\s*$/i.exec(cell)?.slice(1).join(""));
}

export function styleInCell(cell: Cell): ExerciseStyle | undefined {
  if (typeof cell !== "string") return undefined;
  if (/^\s*e(?:u|ur|uro|urop\S+)?\s*$/i.test(cell)) return "european";
  return /^\s*a(?:m|mer\S*)?\s*$/i.test(cell) ? "american" : undefined;
}

/** A date as `parseDate` takes it: from a count since 1970, in seconds or finer, or without a remark such as "(w)". */
export function bareDate(cell: Cell): Cell {
  if (typeof cell === "string" && !/^\s*\d{10,19}\s*$/.test(cell)) {
    return cell
      .slice(0, 100)
      .replace(DXFEED_TIME, "$1 $2:$3")
      .replace(/ ?\([^()]*\)\s*$| (?:weekly|monthly|quarterly)s?\s*$/i, "");
  }
  const seconds = [1, 1e3, 1e6, 1e9]
    .map((unit) => Number(cell) / unit)
    .find((count) => count >= UNIX_SECONDS.from && count < UNIX_SECONDS.to);
  return seconds === undefined ? cell : new Date(1000 * seconds).toISOString();
}

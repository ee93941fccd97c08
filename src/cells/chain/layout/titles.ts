import type { OptionType } from "../../../engine/contracts/types";
import { isDate } from "../../dates";
import { isBlankOrZero } from "../../grid";
import { isNumeric, parseNumber } from "../../numbers";
import { tidyText } from "../../text";
import type { Cell } from "../../types";
import { headingWords, NOT_A_PRICE } from "../../vendors/headings";

export interface TitleDate {
  readonly text: string;
  /** What the words around it say that it is. */
  readonly role?: "expiry" | "quoteDate" | "other";
  /** The count after an expiry: "20-Feb-26 (36d)". */
  readonly daysLeft?: number;
}

/** What a row above or between the quotes says of them. Lists run from left to right. */
export interface Title {
  readonly types: readonly OptionType[];
  readonly dates: readonly TitleDate[];
  /** The number that is labelled as the spot. */
  readonly spot?: Cell;
  /** Those that could be the spot, under a label that is not known or under none. */
  readonly numbers: readonly string[];
}

const MOST_CELLS = 40;
const MOST_WORDS = 120;
const LONGEST_DATE_IN_WORDS = 8;
const SPOT =
  /(?:\b(?:spot|underlying|stock|share)(?:[ _](?:price|last))?|\blast(?: price| trade| sale)?|^s)(?:[ :=]+)([$€£]?\d(?:[\d.,]*\d)?)(?![\d/:%-]|[.,]\d| \d{3}\b| min| days?\b| weeks?\b)/i;
const SAYS_EXPIRY = /(?:\b(?:exp(?!ort)|matur|verfall|fällig|vencim|scadenza)|échéance)\S*(?: (?:date|on|:)\S*)?$/i;
const SAYS_OTHER = /\b(?:(?:ex-?)?div|earnings|settlement|pay)\S*(?: date\S*)?$/i;
const SAYS_QUOTE_DATE = /\b(?:as ?o[fn]|date|dated|quoted?|valuation|close)\W*$/i;
const DAYS_LEFT = /^\((\d{1,4})(?:\)| ?(?:d|days?|dte)\b)|^[-:]? ?(\d{1,4}) ?(?:days?|dte)\b/i;
const STARTS_A_DATE = /^\W?(?:\p{Nd}|jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)/iu;
const CLOCK = /\d:\d\d/;

/** `above` is the title before it, which may hold a label for each of its cells. */
export function readTitle(row: readonly Cell[], above?: readonly Cell[]): Title {
  const labels = above && areLabels(above, row) ? above : [];
  const cells = row.flatMap((cell, column) => (isBlankOrZero(cell) ? [] : [labels[column] ?? [], cell].flat()));
  const words = tidyText(cells.slice(0, MOST_CELLS).join(" ")).split(" ", MOST_WORDS);
  const types = (words
    .join(" ")
    .toLowerCase()
    .match(/\b(?:call|put)(?=s?\b)/g) ?? []) as OptionType[];

  const dates: TitleDate[] = [];
  const rest: string[] = [];
  for (let first = 0; first < words.length; first++) {
    const found = dateAt(words, first);
    const date = found && describeDate(found.text, words, first, found.length);
    rest.push(date ? ";" : words[first]);
    if (!date) continue;
    dates.push(date);
    first += found.length - 1;
  }
  // The numbers beside an expiry are its days, its contract size and its forward.
  const numbers = dates.some(({ role }) => role === "expiry") ? [] : unlabelledNumbers(rest);
  // The options' prices must tell whether 6,632 is six or six thousand.
  const labelled = SPOT.exec(rest.join(" "))?.[1];
  return { types, dates, numbers, spot: parseNumber(labelled) === undefined ? tickerPrice(cells) : labelled };
}

function areLabels(above: readonly Cell[], row: readonly Cell[]): boolean {
  const isLabel = (cell: Cell): boolean => typeof cell === "string" && !isNumeric(cell) && !isDate(cell);
  const filled = above.filter((cell) => !isBlankOrZero(cell));
  if (filled.length < 2 || !filled.every(isLabel) || row.filter((cell) => !isBlankOrZero(cell)).length < 2)
    return false;
  return row.every((cell, column) => isBlankOrZero(cell) || (isLabel(above[column]) && !/:/.test(`${above[column]}`)));
}

function describeDate(text: string, words: readonly string[], first: number, length: number): TitleDate | undefined {
  const before = words.slice(Math.max(0, first - 3), first).join(" ");
  const count = DAYS_LEFT.exec(words.slice(first + length, first + length + 3).join(" "));
  if (count) return { text, role: "expiry", daysLeft: Number(count[1] ?? count[2]) };
  if (SAYS_EXPIRY.test(before)) return { text, role: "expiry" };
  if (SAYS_OTHER.test(before)) return isNumeric(text) ? undefined : { text, role: "other" };
  if (SAYS_QUOTE_DATE.test(before) && !(isNumeric(text) && /close\W*$/i.test(before)))
    return { text, role: "quoteDate" };
  // A volume or an index level can look like a serial.
  if (isNumeric(text))
    return words.every((word) => isDate(word) || /^(?:call|put)s?$/i.test(word)) ? { text } : undefined;
  return { text, role: CLOCK.test(text) ? "quoteDate" : undefined };
}

function unlabelledNumbers(words: readonly string[]): string[] {
  return words.flatMap((word, place) => {
    const number = word.replace(/^.*[:=](?=\D*\d)|^[([]|[)\],;]+$/g, "");
    if (CLOCK.test(word) || /^[+-]|%/.test(number) || !isNumeric(number)) return [];
    const label = headingWords(`${words[place - 1] ?? ""} ${word}`);
    return NOT_A_PRICE.test(label.replace(/\bdays?\b/, "")) || /\b(?:bid|ask|strikes?)\b/.test(label) ? [] : [number];
  });
}

/** The exchange's own first line: "AAPL (Apple Inc.)", the price, and the day's change. */
function tickerPrice([name, price, ...rest]: readonly Cell[]): Cell {
  const isTicker = typeof name === "string" && /^[\^A-Z.]{1,6} \(.+\)$/.test(tidyText(name));
  return isTicker && rest.length <= 1 && isNumeric(price) ? price : undefined;
}

/** The longest run of words from `first` that is a date. */
function dateAt(words: readonly string[], first: number): { text: string; length: number } | undefined {
  if (!STARTS_A_DATE.test(words[first])) return undefined;
  for (let length = Math.min(LONGEST_DATE_IN_WORDS, words.length - first); length > 0; length--) {
    const text = words
      .slice(first, first + length)
      .join(" ")
      .replace(/^[([]|[)\],;:.،]+$/g, "");
    if (isDate(text)) return { text, length };
  }
  return undefined;
}

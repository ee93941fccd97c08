// A web service's chain or account as a table: a row for each option or position, however deep it lies.
import { InputError } from "../../engine/errors";
import { CELL_LIMITS, checkLimit } from "../limits";
import type { Cell } from "../types";

type Entries = [heading: string, cell: Cell][];

/** Schwab's options lie five deep, and Yahoo's seven. */
const DEEPEST = 16;
/** The key that marks an object as one option or one position. */
const MARK = /(?:^|\.)(?:strike(?:_?price)?|(?:long_?)?quantity|qty|position)$/i;
/** What an object says of all the options within it, and the heading that it gets beside them. */
const SHARED: readonly (readonly [RegExp, string])[] = [
  [/^(?:underlying_?)?(?:symbol|ticker)$/i, "Underlying symbol"],
  [/^(?:spot|(?:spot|underlying|stock|current|regularMarket)_?(?:price|value))$/i, "Spot"],
  [/^(?:expiry|expiration)(?:_?date)?$/i, "Expires"],
  [/^(?:timestamp|regularMarketTime|quote_?date|as_?of)$/i, "Quote datetime"],
];

/** Also after a line of comment, so that the refusal speaks of JSON. */
export function startsAsJson(text: string): boolean {
  return /^\s*(?:(?:```|\/\/).*\n\s*)?(?:\{\s*(?:["}]|$)|\[\s*(?:[{[]|$))/.test(text);
}

export function readJson(text: string, name: string): Cell[][] {
  const value = parse(text, name);
  if (Array.isArray(value) && value.every((row) => Array.isArray(row) && row.every(isCell))) return value;
  const marked = recordsIn(value, [], (entries) => entries.some(([key]) => MARK.test(key)), 0);
  // Where a symbol alone names each option, the records are the items of the innermost lists.
  const records = marked.length > 0 ? marked : recordsIn(value, [], undefined, 0);
  if (records.length === 0) throw new InputError(`${name} is JSON, but holds no list of options or positions.`);
  const header = [...new Set(records.flatMap((entries) => entries.map(([heading]) => heading)))];
  checkLimit((records.length + 1) * header.length, CELL_LIMITS.rangeCells, (count) => `${name} has ${count} cells`);
  const rows = records.map((entries) => new Map(entries));
  return [header, ...rows.map((row) => header.map((heading) => row.get(heading) ?? ""))];
}

/** One value, or one a line. Python writes NaN where JSON has null. */
function parse(text: string, name: string): unknown {
  const strict = text.replace(/([:,[] ?)(?:NaN|-?Infinity)(?=\s*[,\]}])/g, "$1null");
  const isLines = /^\s*\{.*\}[ \t]*\n\s*\{/.test(strict);
  try {
    return JSON.parse(isLines ? `[${strict.trim().replace(/\s*\n\s*/g, ",")}]` : strict);
  } catch {
    throw new InputError(
      `${name} starts as JSON, but is cut short or has other text in it. Save it again, as it came.`,
    );
  }
}

function isCell(value: unknown): value is Cell {
  return value === null || typeof value !== "object";
}

/** An object's own values, and those of the objects in it under names such as "details.strike". Lists are left out. */
function entriesOf(value: unknown, depth: number, path = ""): Entries {
  if (isCell(value)) return [[path, value]];
  if (Array.isArray(value) || depth < 0) return [];
  return Object.entries(value as object).flatMap(([key, inner]) =>
    entriesOf(inner, depth - 1, path ? `${path}.${key}` : key),
  );
}

function recordsIn(
  value: unknown,
  shared: Entries,
  isRecord: ((entries: Entries) => boolean) | undefined,
  depth: number,
  isItem = false,
): Entries[] {
  if (isCell(value) || depth > DEEPEST) return [];
  const items = Array.isArray(value) ? value : itemsOfColumns(value as object);
  if (items) return items.flatMap((item) => recordsIn(item, shared, isRecord, depth + 1, true));

  // Only an item of a list is a record by what lies deeper in it: any other object may be a list by name.
  const own = entriesOf(value, 1);
  if (isRecord?.(isItem ? own : entriesOf(value, 0))) return [[...shared, ...own]];
  const inherited = [...new Map([...shared, ...own.flatMap(sharedEntry)])];
  const inner = Object.entries(value as object).flatMap(([key, child]) =>
    recordsIn(child, [...inherited, ...entryOfKey(key)], isRecord, depth + 1),
  );
  return inner.length === 0 && isItem && !isRecord ? [[...shared, ...own]] : inner;
}

/** Yahoo keeps the underlying's own figures under "quote". */
function sharedEntry([path, cell]: Entries[number]): Entries {
  const heading = SHARED.find(([pattern]) => pattern.test(path.replace(/^quote\./, "")))?.[1];
  return heading ? [[heading, cell]] : [];
}

/** Options are often filed under their type and their expiry. */
function entryOfKey(key: string): Entries {
  if (/^(?:call|put)s?$/i.test(key)) return [["Kind", key]];
  return /^\d{4}-\d\d-\d\d/.test(key) ? [["Expiry", key.slice(0, 10)]] : [];
}

/** The rows of a table that is written by columns, or as its headings and its data, as pandas does. */
function itemsOfColumns(value: { columns?: unknown; data?: unknown }): object[] | undefined {
  const { columns, data } = value;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    checkLimit(columns.length * data.length, CELL_LIMITS.rangeCells, (count) => `The JSON has ${count} cells`);
    return data.map((row) => Object.fromEntries(columns.map((heading, place) => [heading, row[place]])));
  }
  const lists = Object.entries(value).filter(([, list]) => !isCell(list));
  const lead = lists.find(([key, list]) => MARK.test(key) && Object.keys(list as object)[0]?.match(/^\d+$/))?.[1];
  if (!lead) return undefined;
  const places = Object.keys(lead);
  checkLimit(lists.length * places.length, CELL_LIMITS.rangeCells, (count) => `The JSON has ${count} cells`);
  return places.map((place) =>
    Object.fromEntries(lists.map(([key, list]) => [key, (list as Record<string, Cell>)[place]])),
  );
}

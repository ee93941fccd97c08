/** Columns and titles whose names say nothing to us, known by what they hold. */
import { quoteNumber } from "../../engine/errors";
import { evenlyFrom, groupBy, median } from "../../engine/math/lists";
import { parseDate } from "../dates";
import { quoteCell } from "../text";
import type { Cell } from "../types";
import { parseNumber } from "../numbers";
import { bareDate, isMissing } from "./entries";
import { headingWords, NOT_A_PRICE } from "./headings";
import { centralPair, contractKey, type Series } from "./ladders";
import type { QuoteRow } from "./layout";
import type { ChainQuote } from "./quote";

export interface SpareColumn {
  readonly index: number;
  readonly heading: Cell;
  /** Its filled cells, in rows taken evenly from the whole table. */
  readonly sample: readonly Cell[];
}

const SAMPLE_ROWS = 40;
/** Dates that are neither the quotes' own nor their expiry. */
const OTHER_EVENT =
  /\b(?:last trade?\w*|trade time|div\w*|earn\w*|creat\w*|list\w*|first|start|issue\w*|settle\w*|deliver\w*|pay\w*)\b/;
/** A chain's first expiry is within about a year of its date, which tells a serial from another number. */
const MOST_DAYS_TO_FIRST_EXPIRY = 400;
const MOST_DAYS_TO_ANY_EXPIRY = 3700;
/** How far a number may be from the forward and be the spot: a move after hours, and the carry of a year. */
const NEAR_THE_FORWARD = { move: 0.02, carry: 0.08 };
/** With no pairs, the time value of the deepest option is taken to be under this share of the spot. */
const MOST_TIME_VALUE = 0.1;
/** A spot that is sampled row by row moves by less than this. */
const STEADY = 0.02;

/** The columns that no field uses, in a table with one header. */
export function spareColumns(rows: readonly QuoteRow[]): SpareColumn[] {
  const { header } = rows[0].block.columns;
  if (rows.some(({ block }) => block.columns.header !== header)) return [];
  const used = new Set([...new Set(rows.map(({ at }) => at))].flatMap((at) => Object.values(at)));
  const sampled = evenlyFrom(rows, SAMPLE_ROWS);
  return header.flatMap((heading, index) => {
    const sample = used.has(index) ? [] : sampled.map(({ cells }) => cells[index]).filter((cell) => !isMissing(cell));
    return 2 * sample.length > sampled.length ? { index, heading, sample } : [];
  });
}

/** The columns of dates, each with the readings of its cells in both orders of day and month. */
function dateColumns(columns: readonly SpareColumn[]): (SpareColumn & { readonly days: number[][] })[] {
  return columns.flatMap((column) => {
    const words = headingWords(column.heading);
    const isOtherNumber =
      typeof column.sample[0] === "number" && NOT_A_PRICE.test(words.replace(/\b(?:time\w*|date|day)\b/g, ""));
    if (OTHER_EVENT.test(words) || isOtherNumber || !parseDate(bareDate(column.sample[0]), "dayFirst")) return [];
    const days = (["dayFirst", "monthFirst"] as const).map((order) =>
      column.sample.map((cell) => Math.floor(parseDate(bareDate(cell), order) ?? NaN)),
    );
    return days[0].some(Number.isNaN) ? [] : { ...column, days };
  });
}

/** The one column of dates that all follow another date of the table: `starts`, or another column. */
export function findExpiryColumn(columns: readonly SpareColumn[], starts: readonly number[]): SpareColumn | undefined {
  const dated = dateColumns(columns);
  const found = dated.filter((column) => {
    const others = dated.flatMap((other) => (other === column ? [] : other.days.map((days) => Math.max(...days))));
    return (starts.length > 0 ? starts : others).some((start) =>
      column.days.some((days) => {
        const left = days.map((day) => day - Math.floor(start));
        return Math.min(...left) >= 0 && Math.max(...left) > 0 && Math.max(...left) < MOST_DAYS_TO_ANY_EXPIRY;
      }),
    );
  });
  return found.length === 1 ? found[0] : undefined;
}

/** The latest column of dates before the expiries that holds one day, or that tells apart the repeats of a contract. */
export function findDateColumn(
  columns: readonly SpareColumn[],
  rows: readonly QuoteRow[],
  quotes: readonly ChainQuote[],
): SpareColumn | undefined {
  const firstExpiry = quotes.reduce((first, { expiryDate = Infinity }) => Math.min(first, expiryDate), Infinity);
  const lastExpiry = quotes.reduce((last, { expiryDate = 0 }) => Math.max(last, expiryDate), 0);
  const strikes = quotes.map(({ strike = 0 }) => strike);
  const tellsApart = ({ index }: SpareColumn): boolean => {
    const contracts = [...groupBy(quotes.keys(), (place) => contractKey(quotes[place])).values()];
    const isTold = (places: number[]): boolean => new Set(places.map((place) => rows[place].cells[index])).size > 1;
    return 2 * contracts.filter(isTold).length > contracts.length;
  };
  const fitting = dateColumns(columns).filter((column) => {
    // An index or a coin may stand at a level that is a serial too.
    const [first] = column.sample;
    if (typeof first === "number" && strikes.some((strike) => Math.abs(strike / first - 1) < MOST_TIME_VALUE))
      return false;
    return column.days.some((days) => {
      const earliest = Math.min(...days);
      if (earliest > firstExpiry || earliest >= lastExpiry || firstExpiry - earliest > MOST_DAYS_TO_FIRST_EXPIRY)
        return false;
      return earliest === Math.max(...days) || tellsApart(column);
    });
  });
  return fitting.sort((a, b) => b.days[0][0] - a.days[0][0])[0];
}

/** The steady column, or the number in a title, that is where the options' prices put the spot. */
export function findSpot(
  columns: readonly SpareColumn[],
  inTitles: readonly Cell[],
  series: readonly Series[],
  notes: string[],
): number | undefined {
  const range = spotRange(series);
  if (!range) return undefined;
  // Of "1,250" and "1.250" the prices choose the reading too.
  const readings = (cell: Cell): number[] => ([".", ","] as const).flatMap((mark) => parseNumber(cell, mark) ?? []);
  const inRange = (value: number): boolean => value >= range.least && value <= range.most;
  const strikes = new Set(series.flatMap(({ call, put }) => [...call, ...put].map(({ strike }) => strike)));

  const fromColumns = columns.flatMap(({ heading, sample }) => {
    const values = sample.flatMap((cell) => readings(cell).find(inRange) ?? []);
    const middle = median(values) ?? 0;
    const isSteady = values.length === sample.length && values.every((value) => Math.abs(value / middle - 1) < STEADY);
    const copiesStrikes = new Set(values).size > 1 && values.every((value) => strikes.has(value));
    if (!isSteady || copiesStrikes || NOT_A_PRICE.test(headingWords(heading))) return [];
    return { spot: middle, source: `the column headed ${quoteCell(heading)}` };
  });
  const fromTitles = inTitles
    .flatMap(readings)
    .filter(inRange)
    .map((spot) => ({ spot, source: "the title" }));
  const distance = ({ spot }: { spot: number }): number => Math.abs(spot - range.likeliest);
  const [best] = (fromColumns.length > 0 ? fromColumns : fromTitles).sort((a, b) => distance(a) - distance(b));
  if (best) notes.push(`The spot is ${quoteNumber(best.spot)}, from ${best.source}.`);
  return best?.spot;
}

function spotRange(series: readonly Series[]): { least: number; likeliest: number; most: number } | undefined {
  const paired = series.find(({ pairs }) => pairs.length > 0);
  const pair = paired && centralPair(paired);
  if (pair) {
    const forward = pair.strike + pair.lead;
    const reach = NEAR_THE_FORWARD.move + NEAR_THE_FORWARD.carry * (paired.years ?? 0.5);
    return { least: forward * (1 - reach), likeliest: forward, most: forward * (1 + reach) };
  }
  if (series.length === 0) return undefined;
  // No option is worth less than exercising it: K − P ≤ S ≤ K + C.
  const [call, put] = [series[0].call[0], series[0].put.at(-1)];
  const [above, below] = [call && call.strike + call.price, put && put.strike - put.price];
  const most = above ?? (below ?? 0) * (1 + MOST_TIME_VALUE);
  const least = below ?? above * (1 - MOST_TIME_VALUE);
  const { move } = NEAR_THE_FORWARD;
  return { least: least * (1 - move), likeliest: (least + most) / 2, most: most * (1 + move) };
}

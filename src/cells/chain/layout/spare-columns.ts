// Columns whose headings are unknown, and the dates that they may hold.
import { evenlyFrom, groupBy } from "../../../engine/math/lists";
import { parseDate } from "../../dates";
import type { Cell } from "../../types";
import { bareDate, isMissing } from "../../vendors/entries";
import { headingWords, NOT_A_PRICE, readHeading } from "../../vendors/headings";
import { contractKey, type Terms } from "../../vendors/terms";
import type { QuoteRow } from "./blocks";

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
/** A number this near a strike, as a share of it, is a price and no date. */
const NEAR_A_STRIKE = 0.1;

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
  quotes: readonly Terms[],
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
    if (readHeading(column.heading)?.field === "expiry") return false;
    // The price of an index or a coin, such as 46,000, may look like the serial of a date.
    const [first] = column.sample;
    if (typeof first === "number" && strikes.some((strike) => Math.abs(strike / first - 1) < NEAR_A_STRIKE))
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

// The stage that keeps the rows of one underlying, and the checks that the prices are of one too.
import { InputError } from "../../engine/errors";
import { isDate } from "../dates";
import { labelKey, quoteCell } from "../text";
import type { Cell } from "../types";
import { isMissing } from "../vendors/entries";
import { type Field, headingWords } from "../vendors/headings";
import { indexRoot } from "../vendors/index-roots";
import { cellOf, distinctCells } from "../vendors/row";
import { readSymbol } from "../vendors/symbols";
import {
  chooseUnderlying,
  isTicker,
  looksUS,
  severalUnderlyings,
  type Ticker,
  tickerIn,
  unadjustedRoot,
  underlyingsOf,
} from "../vendors/tickers";
import type { Layout, QuoteRow } from "./layout/blocks";
import { spareColumns } from "./layout/spare-columns";
import type { ChainQuote } from "./quote";
import type { Table } from "./rows";
import { centralPair, HIGHEST_CARRY, type Series, seriesOf } from "./series";
import { OTHER_SNAPSHOT } from "./spot";

/**
 * The columns that may name a row's underlying. The first that does outranks the others, whose roots may look
 * unrelated: weekly series, and before 2010 each range of strikes, had roots of their own.
 */
const NAMES: readonly (readonly [Field, (cell: Cell) => string | undefined])[] = [
  ["ticker", (cell) => tickerIn(cell) ?? (!isMissing(cell) && /^[\p{L}\d]/u.test(`${cell}`) ? `${cell}` : undefined)],
  ["underlying", (cell) => (isTicker(cell) ? tickerIn(cell) : undefined)],
  ["root", tickerIn],
  ["symbol", (cell) => readSymbol(cell)?.root],
];

/** An exchange adds a letter to a root for a series that settles at another time. Their forwards are compared later. */
function isSeriesOf(base: string, name: string): boolean {
  return name === base || (base.length > 2 && name.startsWith(base) && /^(?:W|P|Q|PM)$/.test(name.slice(base.length)));
}

const choosing = (ticker: string): string => `LEVYCHAIN(quotes, , , ${ticker})`;

/** One for each row, or none if the chain names none. A row with no name has that of the row above. */
function underlyingsOfRows(rows: readonly QuoteRow[]): string[] {
  for (const [field, nameIn] of NAMES) {
    const names = new Map(distinctCells(rows, field).map((cell) => [cell, nameIn(cell)]));
    const all = new Set(names.values());
    // XYZ1 is an adjusted contract beside XYZ, but ESM7 is a future.
    const standard = new Map(
      [...all].map((name) => [name, name && all.has(unadjustedRoot(name)) ? unadjustedRoot(name) : name]),
    );
    const underlyings = underlyingsOf(standard.values());
    let [above] = underlyings.values();
    if (above === undefined) continue;
    return rows.map((row) => (above = underlyings.get(standard.get(names.get(cellOf(row, field)))) ?? above));
  }
  return [];
}

export function tickersIn(rows: readonly QuoteRow[]): Ticker[] {
  const names = underlyingsOfRows(rows);
  return [...new Map(names.map((name, place) => [name, rows[place]]))].map(([ticker, row]) => {
    const contract = readSymbol(cellOf(row, "symbol"));
    const style = contract?.isEuropean ? "european" : indexRoot(ticker)?.style;
    return { ticker, isUS: looksUS(ticker) && !contract?.isForeignOrFuture, style };
  });
}

export function ofOneUnderlying(layout: Layout, ticker: string | undefined): Layout & { readonly notes: string[] } {
  const names = underlyingsOfRows(layout.rows);
  const underlyings = [...new Set(names)];
  if (ticker === undefined) {
    const [shortest] = [...underlyings].sort((a, b) => a.length - b.length);
    if (!underlyings.every((name) => isSeriesOf(shortest, name)))
      throw severalUnderlyings(underlyings, "quotes", choosing);
    return { ...layout, notes: [] };
  }
  if (underlyings.length > 0) {
    const chosen = chooseUnderlying(ticker, underlyings, "quotes");
    return { ...keeping(layout, (place) => names[place] === chosen), notes: [] };
  }
  const isChosen = (cell: Cell): boolean => labelKey(`${cell}`) === labelKey(ticker);
  const column = spareColumns(layout.rows).find(({ sample }) => sample.some(isChosen));
  if (column) return { ...keeping(layout, (place) => isChosen(layout.rows[place].cells[column.index])), notes: [] };
  return { ...layout, notes: [`The chain names no underlying, so all of it is taken for ${quoteCell(ticker)}.`] };
}

/** A title over another underlying's rows loses its numbers, and its dates yield to those over the rows kept. */
function keeping({ rows, titles }: Layout, isKept: (place: number) => boolean): Layout {
  let under = 0;
  const isOwn = titles.map(({ number }) => {
    while (under < rows.length - 1 && rows[under].number < number) under++;
    return isKept(under);
  });
  const others = titles
    .filter((_, place) => !isOwn[place])
    .map((title) => ({ ...title, spot: undefined, numbers: [] }));
  return {
    rows: rows.filter((_, place) => isKept(place)),
    titles: [...titles.filter((_, place) => isOwn[place]), ...others],
  };
}

/** Roots of one underlying have one forward. */
export function refuseSeveralForwards(series: readonly Series[]): void {
  for (const [place, second] of series.slice(1).entries()) {
    const first = series[place];
    if (first.years === undefined || first.years !== second.years) continue;
    if (!forwardsDiffer(first, second)) continue;
    const [one, other] = [first, second].map(({ call }) => quoteCell(call[0].root));
    throw new InputError(
      `quotes holds both ${one} and ${other}, whose prices imply different spots. Select the rows of one.`,
    );
  }
}

/** A column of names or identifiers, under any heading, that parts the quotes into chains with different forwards. */
export function refuseUnnamedUnderlyings({ spare, rows }: Table, quotes: readonly ChainQuote[]): void {
  for (const { index, heading, sample } of spare) {
    const names = [...new Set(sample)];
    const isName = (cell: Cell): boolean => typeof cell === "string" && /^\p{L}/u.test(cell) && !isDate(cell);
    if (names.length < 2 || 4 * names.length > sample.length) continue;
    if (!/id$/.test(headingWords(heading)) && !names.every(isName)) continue;
    const chains = names.flatMap((name) => {
      const [nearest] = seriesOf(quotes.filter((quote, place) => quote.bid && rows[place].cells[index] === name));
      return nearest ? { name, nearest } : [];
    });
    if (chains.some(({ nearest }) => forwardsDiffer(chains[0].nearest, nearest)))
      throw severalUnderlyings(
        chains.map(({ name }) => name),
        "quotes",
        choosing,
      );
  }
}

function forwardsDiffer(first: Series, second: Series): boolean {
  const [one, other] = [first, second].map(centralPair);
  if (!one || !other) return false;
  const gap = Math.abs(one.strike + one.lead - other.strike - other.lead) - one.spread - other.spread;
  const carry = HIGHEST_CARRY * Math.abs((first.years ?? 1) - (second.years ?? 0));
  return gap > (OTHER_SNAPSHOT + carry) * one.strike;
}

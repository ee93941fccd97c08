// The stage that reads each row by itself.
import { InputError, quoteNumber } from "../../engine/errors";
import { parseDate } from "../dates";
import { quoteCell } from "../text";
import { bareDate, holdsNumber } from "../vendors/entries";
import type { Field, Places } from "../vendors/headings";
import { cellOf } from "../vendors/row";
import { type TableReader, tableReader } from "../vendors/spelling";
import { longestIfDays } from "../vendors/terms";
import { unadjustedRoot } from "../vendors/tickers";
import type { Layout, QuoteRow } from "./layout/blocks";
import { withSides } from "./layout/sides";
import { findDateColumn, findExpiryColumn, type SpareColumn, spareColumns } from "./layout/spare-columns";
import { type ChainQuote, type Noted, readQuote, rejecting } from "./quote";
import { withoutLostTitles } from "./repeats";

/** A chain's rows, and a quote for each. */
export interface Table extends Layout, Noted {
  readonly spare: readonly SpareColumn[];
  readonly reader: TableReader;
  /** The numbers that the titles call the spot. */
  readonly titleSpots: readonly number[];
}

export function readRows(layout: Layout, date: number | undefined): Table {
  const { titles } = layout;
  const spare = spareColumns(layout.rows);
  const evidence = {
    date,
    titleSpots: titles.map(({ spot }) => spot),
    titleDates: titles.flatMap(({ dates }) => dates),
    otherCells: spare.flatMap(({ sample }) => sample.filter((cell) => typeof cell === "string")),
  };
  const read = (rows: readonly QuoteRow[]): Pick<Table, "rows" | "reader" | "quotes"> => {
    const reader = tableReader("quotes", rows, evidence);
    return { rows, reader, quotes: rows.map((row) => readQuote(row, reader)) };
  };

  const dateInTitle = evidence.titleDates.find(({ role }) => role === "quoteDate")?.text;
  const sided = withSides(withoutEmptyMarket(layout.rows));
  const expiryColumn = unnamedExpiry(sided, spare, date, dateInTitle);
  const first = read(expiryColumn ? withPlaces(sided, { expiry: expiryColumn.index }) : sided);
  // A column of quote dates is told by the expiries, so the rows are read again if there is one.
  const free = spare.filter((column) => column.index !== expiryColumn?.index);
  const lacksDate = first.rows[0].at.date === undefined && !dateInTitle;
  const dateColumn = lacksDate ? findDateColumn(free, first.rows, first.quotes) : undefined;
  const { rows, reader, quotes } = dateColumn ? read(withPlaces(first.rows, { date: dateColumn.index })) : first;
  refuseMissingColumns(rows[0], quotes);
  refuseDaysAsYears(rows[0], quotes);

  const source = (name: string, column?: SpareColumn): string | undefined =>
    column && `The ${name} is from the column headed ${quoteCell(column.heading)}.`;
  const notes = [
    source("expiry", expiryColumn),
    source("quote date", dateColumn),
    reader.note,
    lastTradesNote(rows[0]),
  ];
  return {
    rows,
    titles,
    spare,
    reader,
    titleSpots: titles.flatMap(({ spot }) => reader.number(spot, () => "The spot in the title of quotes") || []),
    quotes: withoutAdjusted(withoutLostTitles(rows, quotes, reader)),
    notes: notes.filter((note) => note !== undefined),
  };
}

function withPlaces(rows: readonly QuoteRow[], change: Places): QuoteRow[] {
  const changed = new Map([...new Set(rows.map(({ at }) => at))].map((at) => [at, { ...at, ...change }]));
  return rows.map((row) => ({ ...row, at: changed.get(row.at) ?? row.at }));
}

/** After the close some exchanges clear every bid and ask, and leave the settlements. */
function withoutEmptyMarket(rows: readonly QuoteRow[]): readonly QuoteRow[] {
  const holds = (field: Field): boolean => rows.some((row) => holdsNumber(cellOf(row, field)));
  if (holds("bid") || holds("ask") || rows[0].at.price !== undefined || !holds("last")) return rows;
  return withPlaces(rows, { bid: undefined, ask: undefined });
}

/** Where no heading, symbol or title gives the expiry, a column of dates after the quote date may. */
function unnamedExpiry(
  rows: readonly QuoteRow[],
  spare: readonly SpareColumn[],
  date: number | undefined,
  dateInTitle: string | undefined,
): SpareColumn | undefined {
  const [{ at, block }] = rows;
  if ((at.expiry ?? at.years ?? at.days ?? at.symbol) !== undefined || rows.some((row) => row.block.expiry?.role))
    return undefined;
  const cell = date ?? bareDate(cellOf(rows[0], "date")) ?? dateInTitle ?? block.expiry?.text;
  const starts = (["dayFirst", "monthFirst"] as const).flatMap((order) => parseDate(cell, order) ?? []);
  return findExpiryColumn(spare, starts);
}

function refuseMissingColumns(row: QuoteRow, quotes: readonly ChainQuote[]): void {
  const { at } = row;
  if ((at.price ?? at.last) === undefined && (at.bid === undefined || at.ask === undefined)) {
    throw new InputError("quotes needs both a Bid and an Ask column, or a Price column.");
  }
  const example = (field: Field): string =>
    at[field] === undefined ? "" : `; row ${row.number} has ${quoteCell(cellOf(row, field))}`;
  if (quotes.every(({ strike }) => strike === undefined))
    throw new InputError(`quotes needs a Strike column of numbers${example("strike")}.`);
  if (quotes.every(({ type }) => !type)) {
    throw new InputError(
      `quotes does not say which are puts and which are calls${example("type")}. ` +
        'Give it a Type column of put or call, or the title "Calls" or "Puts" above each part.',
    );
  }
  if (quotes.every(({ expiryDate, years }) => (expiryDate ?? years) === undefined)) {
    throw new InputError(`quotes needs an Expiry column of years, or of dates such as 2026-03-20${example("expiry")}.`);
  }
}

function refuseDaysAsYears(row: QuoteRow, quotes: readonly ChainQuote[]): void {
  const times = quotes.flatMap(({ expiryDate, years }) => (expiryDate === undefined ? (years ?? []) : []));
  const longest = 2 * times.length < quotes.length ? undefined : longestIfDays(row, times);
  if (longest === undefined) return;
  throw new InputError(
    `The expiries in quotes are whole numbers up to ${quoteNumber(longest)}, too many years for listed options. ` +
      'If they are days, head their column "Days".',
  );
}

/** Beside the standard contracts, those with a digit on their root deliver something other than the underlying. */
function withoutAdjusted(quotes: readonly ChainQuote[]): ChainQuote[] {
  const roots = new Set(quotes.map(({ root = "" }) => root));
  const adjusted = new Set(
    [...roots].filter((root) => unadjustedRoot(root) !== root && roots.has(unadjustedRoot(root))),
  );
  return rejecting(quotes, ({ root = "" }) => adjusted.has(root) && `Adjusted contract ${root}`);
}

function lastTradesNote({ at, block }: QuoteRow): string | undefined {
  if (at.last === undefined || at.price !== undefined || (at.bid !== undefined && at.ask !== undefined))
    return undefined;
  const heading = quoteCell(block.columns.header[at.last]);
  return `The chain has no bid and ask, so the prices are those headed ${heading}, which may be stale.`;
}

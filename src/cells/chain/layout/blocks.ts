import type { OptionType } from "../../../engine/contracts/types";
import { InputError } from "../../../engine/errors";
import { serialOf } from "../../dates";
import { type Grid, isBlankOrZero, transpose } from "../../grid";
import { checkLimit } from "../../limits";
import type { Cell } from "../../types";
import { holdsNumber } from "../../vendors/entries";
import type { Field, Places } from "../../vendors/headings";
import { cellOf, type Row, type Titled } from "../../vendors/row";
import { readSymbol } from "../../vendors/symbols";
import { CHAIN_LIMITS } from "../limits";
import { plainColumns, type QuoteColumns, readHeader } from "./columns";
import { PRICE_FIELDS, rowsUnder } from "./contents";
import { readTitle, type Title, type TitleDate } from "./titles";

/** The quotes under one set of columns, from one title or header to the next. */
export interface Block extends Titled {
  readonly columns: QuoteColumns;
  /** How many stand side by side, with this one. */
  readonly abreast: number;
  readonly expiry?: TitleDate;
}

export interface QuoteRow extends Row {
  readonly block: Block;
}

export interface Layout {
  readonly rows: readonly QuoteRow[];
  readonly titles: readonly (Title & { readonly number: number })[];
}

const THIS_CENTURY = { from: serialOf(2000, 1, 1), to: serialOf(2100, 1, 1) };
const SUMMARY_ROW = /^\s*(?:(?:grand |sub ?)?totals?|sum|average)\W*$/i;

/** Finds the quotes among the titles, headers and blank rows of a pasted chain. */
export function readLayout(grid: Grid): Layout {
  const upright = walk(grid);
  if (upright?.rows.length) return upright;
  const turned = walk(transpose(grid));
  if (turned?.rows.length) return turned;
  if (upright ?? turned) throw new InputError("quotes has a header but no quotes under it.");
  throw new InputError(
    "quotes needs a header row that names Strike, and Bid and Ask or Price. " +
      "Without one it must have just these columns: type, strike, expiry and price.",
  );
}

function walk(grid: Grid): Layout | undefined {
  const rows: QuoteRow[] = [];
  const titles: Layout["titles"][number][] = [];
  const lastUsedColumn = lastUsed(grid);
  let tables: QuoteColumns[] | undefined;
  let blocks: Block[] | undefined;
  let types: readonly OptionType[] = [];
  let expiries: readonly TitleDate[] = [];
  let titleRows = 0;

  for (const [index, cells] of grid.entries()) {
    const first = cells.find((cell) => !isBlankOrZero(cell));
    if (first === undefined || (typeof first === "string" && SUMMARY_ROW.test(first))) continue;
    tables ??= plainColumns(cells, lastUsedColumn);
    blocks ??= tables && blocksOf(tables, types, expiries);
    const filled = blocks?.filter(({ columns }) => holdsQuote(cells, columns.at)) ?? [];
    for (const block of filled) rows.push({ number: index + 1, cells, at: block.columns.at, block });
    checkLimit(
      rows.length,
      CHAIN_LIMITS.quotes,
      () => `By row ${index + 1}, quotes has too many quotes`,
      "Select fewer expiries.",
    );
    if (filled.length > 0) continue;

    if (++titleRows > CHAIN_LIMITS.titleRows && !tables) return undefined;
    checkLimit(
      titleRows,
      CHAIN_LIMITS.titleRows,
      () => `By row ${index + 1}, quotes has too many rows that hold no quote`,
    );
    blocks = undefined;
    if (tables?.[0].header.length && tables[0].header.every((cell, column) => cell === cells[column])) continue;
    const header = readHeader(cells, () => rowsUnder(grid, index));
    if (header) {
      tables = header;
      continue;
    }
    const title = readTitle(cells, tables ? undefined : grid[index - 1]);
    titles.push({ ...title, number: index + 1 });
    if (title.types.length > 0) types = title.types;
    const named = title.dates.filter(({ role }) => role === "expiry");
    const bare = title.dates.filter(({ role }) => !role);
    if (named.length > 0) expiries = named;
    // Above the first quote, a bare date that follows a named expiry is more likely the quote date.
    else if (bare.length > 0 && (rows.length > 0 || !expiries[0]?.role)) expiries = bare;
  }
  return tables && { rows, titles };
}

/** Titles that stand side by side are dealt out to the blocks under them. */
function blocksOf(tables: readonly QuoteColumns[], types: readonly OptionType[], dates: readonly TitleDate[]): Block[] {
  const abreast = tables.length;
  const share = <Item>(items: readonly Item[], place: number): Item | undefined =>
    abreast % items.length === 0 ? items[Math.floor((place * items.length) / abreast)] : undefined;
  const sides = tables.map(({ side }, place) => side ?? share(new Set(types).size === 1 ? [types[0]] : types, place));
  // Calls and puts around one strike column have one expiry.
  const isStraddle =
    abreast === 2 && tables[0].at.strike === tables[1].at.strike && !(sides[0] && sides[0] === sides[1]);
  const isOneDate = new Set(dates.map(({ text }) => text)).size === 1;
  return tables.map((columns, place) => {
    const expiry = isOneDate ? dates[0] : isStraddle ? undefined : share(dates, place);
    return { columns, abreast, side: sides[place], expiry, sharesSymbol: columns.sharesSymbol };
  });
}

function lastUsed(grid: Grid): number {
  let last = 0;
  for (const row of grid) {
    for (let column = row.length - 1; column > last; column--) if (!isBlankOrZero(row[column])) last = column;
  }
  return last;
}

/** A row with a price but no readable strike counts too, so that it is reported and not lost. */
function holdsQuote(cells: readonly Cell[], at: Places): boolean {
  const cellIn = (field: Field): Cell => cellOf({ cells, at }, field);
  const strike = cellIn("strike");
  if (holdsNumber(strike)) return !isDateTitle(cells);
  if (at.strike === undefined && readSymbol(cellIn("symbol"))) return true;
  const isPriced = PRICE_FIELDS.some((field) => holdsNumber(cellIn(field)));
  return isPriced && cells.filter((cell) => !isBlankOrZero(cell)).length > 2 && !isDateTitle(cells);
}

/** Excel makes a serial of a title that is just a date. A strike of that size would be a multiple of 25. */
function isDateTitle(cells: readonly Cell[]): boolean {
  const isSerial = (cell: Cell): boolean =>
    typeof cell === "number" &&
    cell >= THIS_CENTURY.from &&
    cell < THIS_CENTURY.to &&
    Number.isInteger(cell) &&
    cell % 25 > 0;
  return cells.every((cell) => isBlankOrZero(cell) || isSerial(cell));
}

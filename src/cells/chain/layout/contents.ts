import { median } from "../../../engine/math/lists";
import { type Grid, isBlankOrZero } from "../../grid";
import { parseNumber } from "../../numbers";
import type { Cell } from "../../types";
import { bareNumber, holdsNumber, isMissing, typeInCell } from "../../vendors/entries";
import { type Column, headingWords, namedColumns, NOT_A_PRICE } from "../../vendors/headings";
import { readSymbol } from "../../vendors/symbols";
import { isTicker } from "../../vendors/tickers";

/** Enough rows to see past a group's title and a few empty quotes. */
const SAMPLE_ROWS = 24;
/**
 * A price column is for a whole contract if it is `always` times the ask or more, or `ifSteady` times and by the same
 * factor, within `steady`, in every row. A stale price is neither.
 */
const BY_THE_CONTRACT = { always: 8, ifSteady: 1.5, steady: 0.01 };

const TRADING_DAYS_A_YEAR = 252;

const NAMES_THE_UNDERLYING = /^(?:stock|share|equity|security|name|basiswert|uly|und\w*)(?: (?:name|code|asset))?$/;

export const PRICE_FIELDS = ["bid", "ask", "price", "last"] as const;

export function isPrice({ field }: Column): boolean {
  return PRICE_FIELDS.some((name) => name === field);
}

/** The first rows under a header, up to the next one. */
export function rowsUnder(grid: Grid, header: number): Cell[][] {
  const rows: Cell[][] = [];
  for (const row of grid.slice(header + 1, header + 1 + SAMPLE_ROWS)) {
    if (row.some(holdsNumber)) rows.push(row);
    else if (namedColumns(row).filter(({ field }) => field !== "side").length > 1) break;
  }
  return rows;
}

/** What the cells under a header show outranks what the header calls them. */
export function reviseByContents(named: readonly Column[], header: readonly Cell[], rows: readonly Cell[][]): Column[] {
  const cellsIn = (index: number): Cell[] => rows.map((row) => row[index]).filter((cell) => !isMissing(cell));
  const mostly = (index: number, test: (cell: Cell) => unknown): boolean => {
    const cells = cellsIn(index);
    return 2 * cells.filter(test).length > cells.length;
  };
  const byIndex = new Map(named.map((column) => [column.index, column]));

  const columns = header.flatMap((_, index): Column[] => {
    const column = byIndex.get(index);
    if (mostly(index, (cell) => readSymbol(cell))) {
      if (column?.field === "side") return [{ ...column, holdsSymbols: true }];
      // The same heading over another block must get the same rank, and another heading a different one.
      const rank = column?.field === "symbol" ? column.rank : 1000 + header.indexOf(header[index]);
      const side = column?.side ?? typeInCell(/\b(?:call|put)\b/.exec(headingWords(header[index]))?.[0]);
      return [{ field: "symbol", rank, side, index, holdsSymbols: true }];
    }
    if (column?.field === "type" && mostly(index, (cell) => /^(?:american|european)$/i.test(`${cell}`)))
      return [{ ...column, field: "style" }];
    // Beside calendar days, a time in years of 252 trading days is ignored.
    if (column?.field === "years" && named.some(({ field }) => field === "days") && mostly(index, isInTradingDays))
      return [];
    if (!column && NAMES_THE_UNDERLYING.test(headingWords(header[index])) && mostly(index, isTicker)) {
      return [{ field: "underlying", rank: 1, index }];
    }
    if (column?.field === "spot" && rows.length > 0 && cellsIn(index).length === 0) return [];
    // A column of settlements is preferred to one of last trades that is mostly empty.
    const isFuller = (other: Column): boolean =>
      other.field === "last" && other.rank !== column?.rank && cellsIn(other.index).length > 2 * cellsIn(index).length;
    if (column?.field === "last" && named.some(isFuller)) return [];
    return column ? [column] : [];
  });
  const holdsTickers = ({ field, index }: Column): boolean => field === "symbol" && mostly(index, isTicker);
  const typed = withTypeColumn(
    withTickerColumn(columns, columns.filter(holdsTickers), header, cellsIn),
    header,
    cellsIn,
  );
  return withoutFalsePrices(withOnePriceSet(inOneCurrency(typed, rows)), rows);
}

function isInTradingDays(cell: Cell): boolean {
  const days = TRADING_DAYS_A_YEAR * (parseNumber(cell, ".") ?? NaN);
  // Four decimals of a year leave a day in doubt by 0.013.
  return Math.abs(days - Math.round(days)) < 0.013;
}

/**
 * Of the symbol columns that hold bare tickers, the one with the fewest names the underlying, unless another is headed
 * so. The others are roots, or, if they differ in every row, contracts' codes from before 2010, which say nothing.
 */
function withTickerColumn(
  columns: Column[],
  bare: readonly Column[],
  header: readonly Cell[],
  cellsIn: (index: number) => Cell[],
): Column[] {
  const distinct = ({ index }: Pick<Column, "index">): number => new Set(cellsIn(index)).size;
  const ticker =
    columns.find(({ field }) => field === "ticker") ??
    bare.find(({ index }) => headingWords(header[index]) === "ticker" && distinct({ index }) === 1) ??
    [...bare].sort((a, b) => distinct(a) - distinct(b))[0];
  return columns.flatMap((column): Column[] => {
    if (!bare.includes(column)) return [column];
    if (column === ticker) return [{ ...column, field: "ticker" }];
    return distinct(column) > 2 && distinct(column) === cellsIn(column.index).length
      ? []
      : [{ ...column, field: "root", rank: column.rank + 10 }];
  });
}

/** A column of puts and calls is the type, whatever it is headed, where nothing else gives the type. */
function withTypeColumn(columns: Column[], header: readonly Cell[], cellsIn: (index: number) => Cell[]): Column[] {
  const holdsTypes = (index: number): boolean => cellsIn(index).some(typeInCell);
  if (columns.some(({ field, index }) => field === "type" && holdsTypes(index))) {
    return columns.filter(({ field, index }) => field !== "type" || holdsTypes(index) || cellsIn(index).length === 0);
  }
  // In a table of calls beside puts, a column of C and P holds the codes of exchanges.
  const isWide = columns.filter(({ field }) => field === "bid").length > 1;
  if (isWide || columns.some(({ side, holdsSymbols }) => side ?? holdsSymbols)) return columns;
  const index = header.findIndex((cell, place) => {
    const words = headingWords(cell).replace(/\btype\b/, "");
    const isFree = !columns.some((column) => column.index === place) && !NOT_A_PRICE.test(words) && !/^.x$/.test(words);
    return isFree && !isBlankOrZero(cell) && holdsTypes(place) && cellsIn(place).every(typeInCell);
  });
  return index < 0 ? columns : [...columns.filter(({ field }) => field !== "type"), { field: "type", rank: 0, index }];
}

function value(row: readonly Cell[], { index }: Column): number {
  return parseNumber(bareNumber(row[index]), ".") ?? 0;
}

function areTwins(one: Column, other: Column): boolean {
  return one.field === other.field && one.side === other.side && one.snapshot === other.snapshot;
}

/** Of prices in two currencies the first are taken, unless they are fractions of a coin and the others are dollars. */
function inOneCurrency(columns: Column[], rows: readonly Cell[][]): Column[] {
  const prices = columns.filter(isPrice);
  const first = prices.find(({ field }) => field === "ask") ?? prices[0];
  const others = prices.filter((column) => areTwins(first, column) && column.currency !== first.currency);
  if (others.length === 0) return columns;
  const isInCoins = (median(rows.map((row) => value(row, first))) ?? 0) < 1 && !first.currency;
  const { currency } = others.find((column) => isInCoins && column.currency?.startsWith("usd")) ?? first;
  return columns.filter((column) => !isPrice(column) || column.currency === currency);
}

/** A row with one type, strike and expiry is one option, however many times it is priced. Its first prices are taken. */
function withOnePriceSet(columns: Column[]): Column[] {
  const count = (...fields: string[]): number => columns.filter(({ field }) => fields.includes(field)).length;
  if (count("type") !== 1 || count("strike") > 1 || count("expiry", "years", "days", "symbol") === 0) return columns;
  const isFirst = (column: Column): boolean =>
    columns.find((other) => areTwins(column, other) && other.rank === column.rank) === column;
  return columns.filter((column) => !isPrice(column) || isFirst(column));
}

/** "Price" beside a bid or a last trade may be the underlying's, and "Premium" the money for a whole contract. */
function withoutFalsePrices(columns: Column[], rows: readonly Cell[][]): Column[] {
  return columns.filter((column) => {
    if (column.field !== "price" && column.field !== "last") return true;
    const nearest = (field: Column["field"]): Column | undefined => {
      const others = columns.filter((other) => other.field === field && other.side === column.side && other !== column);
      const own = columns.filter((other) => other.field === column.field && other.rank === column.rank);
      return others.length === own.length ? others[own.indexOf(column)] : others[0];
    };
    const witness = [nearest("ask"), column.field === "price" ? nearest("last") : undefined].find(
      (other) => other && rows.some((row) => value(row, other) > 0),
    );
    if (!witness) return true;
    const both = rows.filter((row) => value(row, column) > 0 && value(row, witness) > 0);
    const distinct = (of: Column): number => new Set(both.map((row) => value(row, of))).size;
    if (distinct(column) === 1 && distinct(witness) > 2) return false;
    const ratios = both.map((row) => value(row, column) / value(row, witness));
    const ratio = median(ratios) ?? 1;
    const isSteady = ratios.length > 2 && ratios.every((each) => Math.abs(each / ratio - 1) < BY_THE_CONTRACT.steady);
    return column.field === "last" || ratio < (isSteady ? BY_THE_CONTRACT.ifSteady : BY_THE_CONTRACT.always);
  });
}

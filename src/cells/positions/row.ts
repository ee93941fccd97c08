import { parseNumber } from "../numbers";
import { tidyText } from "../text";
import type { Cell, CellFault } from "../types";
import { isMissing } from "../vendors/entries";
import type { Row } from "../vendors/row";
import { tickerIn } from "../vendors/tickers";
import type { PositionColumns } from "./columns";

/** A row under a header of positions, with what its broker's layout adds to its cells. */
export interface PositionRow extends Row {
  readonly columns: PositionColumns;
  /** The texts in its columns of those names. */
  readonly names: readonly string[];
  readonly kinds: readonly string[];
  /** The ticker that heads it, in a file that groups its rows so. */
  readonly group?: string;
  readonly isIndian?: boolean;
  /** Its multiplier is a 1 that LEVYPOSITIONS assumed. */
  readonly assumesMultiplier?: boolean;
  /** It is an error, whatever its cells say. */
  readonly fault?: CellFault;
}

/** Turns one broker's rows into a row a position. It leaves those of any other as they are. */
export type Broker = (rows: readonly PositionRow[], headings: readonly string[]) => readonly PositionRow[];

/** The tickers of Tokyo and Hong Kong are numbers. */
const NUMBERED = /^\d{3,5}(?:\.[A-Z]{1,2})?$/;

export function textsIn(cells: readonly Cell[], columns: readonly number[]): string[] {
  const texts: string[] = [];
  for (const column of columns) {
    const cell = cells[column];
    if (typeof cell === "string" && !isMissing(cell)) texts.push(tidyText(cell));
  }
  return texts;
}

export function quantityCell({ cells, columns }: PositionRow): Cell {
  return cells[columns.quantity];
}

/** A negative number may stand in brackets, or have its minus at the end. */
export function withSign(cell: Cell): Cell {
  return typeof cell === "string" ? tidyText(cell).replace(/^\(-?(.*)\)$|^(.*\d)-$/, "-$1$2") : cell;
}

/** For comparing a row with its neighbours, before the table's decimal mark is known. */
export function roughQuantity(row: PositionRow): number | undefined {
  return parseNumber(withSign(quantityCell(row)), ".");
}

/** "XYZ", "xyz", "XYZ shares", "XYZ NYSE" or "BRK B". */
export function tickerInName(name: string | undefined): string | undefined {
  return tickerIn(
    name
      ?.replace(/ (?:shares|stock|@?(?:nyse|nasdaq\S*|arca|amex|bats|smart))$/i, "")
      .replace(/^[a-z.]+$/, (word) => word.toUpperCase())
      .replace(/^([A-Z]+) ([AB])$/, "$1.$2"),
  );
}

/** The ticker in a row's first name. */
export function tickerOf(row: PositionRow): string | undefined {
  const { cells, columns } = row;
  const [first] = columns.tickers;
  const isNumbered = !columns.underlyings.includes(first) && NUMBERED.test(`${cells[first]}`);
  return isNumbered ? `${cells[first]}` : tickerInName(row.names.at(0));
}

/** The ticker in a column that is headed as the underlying's; else `otherwise`; else any name there, such as "Acme plc". */
export function statedUnderlying({ cells, columns }: PositionRow, otherwise?: string): string | undefined {
  const stated = textsIn(cells, columns.underlyings);
  return (
    stated.map(tickerInName).find(Boolean) ??
    otherwise ??
    stated.find((name) => /^\p{L}/u.test(name) || NUMBERED.test(name))
  );
}

export function isForeign({ isIndian, cells, columns }: PositionRow): boolean {
  return isIndian || textsIn(cells, columns.currencies).some((currency) => !/^(?:USD|US ?\$|\$)$/i.test(currency));
}

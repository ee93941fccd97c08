import { InputError } from "../../engine/errors";
import { type Grid, isBlankOrZero } from "../grid";
import { checkLimit } from "../limits";
import type { Cell } from "../types";
import { holdsNumber, typeInCell } from "../vendors/entries";
import { headingWords } from "../vendors/headings";
import { readSymbol } from "../vendors/symbols";
import { etrade } from "./brokers/etrade";
import { india } from "./brokers/india";
import { interactiveBrokers, isSectionHeader, positionSections } from "./brokers/interactive-brokers";
import { levyput } from "./brokers/levyput";
import { thinkorswim } from "./brokers/thinkorswim";
import { type PositionColumns, readPositionHeader, reviseByContents } from "./columns";
import { type Broker, type PositionRow, textsIn } from "./row";

interface Table {
  readonly header: readonly Cell[];
  readonly columns: PositionColumns;
  readonly rows: { readonly number: number; readonly cells: readonly Cell[] }[];
}

/** Rows that are not blank: an account of 10,000 positions, with room for its titles, totals and tax lots. */
const MOST_ROWS = 20_000;

const BROKERS: readonly Broker[] = [interactiveBrokers, etrade, thinkorswim, india, levyput];

/** The rows under each header of positions. A statement's other tables, and its tax lots, are left out. */
export function positionRows(grid: Grid): PositionRow[] {
  const filled = grid.filter((cells) => !cells.every(isBlankOrZero)).length;
  checkLimit(filled, MOST_ROWS, (count) => `positions has ${count} rows`);
  const tables = tablesIn(grid);
  const holdings = tables.filter(({ columns }) => columns.history.length === 0);
  const chosen = [positionSections(tables), holdings, tables].find((some) => some.length > 0);
  if (chosen) return chosen.flatMap(rowsOf);
  throw new InputError("positions needs a header row that names Quantity, and Type, Strike and Expiry or Symbol.");
}

function rowsOf({ header, columns: named, rows }: Table): readonly PositionRow[] {
  const columns = reviseByContents(
    named,
    header,
    rows.map(({ cells }) => cells),
  );
  const headings = header.map(headingWords);
  const placed: readonly PositionRow[] = rows.map(({ number, cells }) => ({
    number,
    cells,
    at: columns.at,
    columns,
    names: textsIn(cells, columns.names),
    // Interactive Brokers gives shares the type "?".
    kinds: textsIn(cells, columns.kinds).filter((kind) => kind !== "?"),
  }));
  return BROKERS.reduce((some, broker) => broker(some, headings), placed);
}

function tablesIn(grid: Grid): Table[] {
  const tables: Table[] = [];
  let open: Table | undefined;
  grid.forEach((cells, index) => {
    if (cells.every(isBlankOrZero)) return;
    const columns = readPositionHeader(cells);
    if (columns) tables.push((open = { header: cells, columns, rows: [] }));
    else if (open && headsAnotherTable(cells, grid[index - 1], open.columns)) open = undefined;
    else open?.rows.push({ number: index + 1, cells });
  });
  return tables;
}

/** A row of words alone, set off from the rows above, with a word even where the quantity would be. */
function headsAnotherTable(cells: readonly Cell[], above: readonly Cell[], { quantity }: PositionColumns): boolean {
  if (isSectionHeader(cells)) return true;
  const filled = (row: readonly Cell[]): Cell[] => row.filter((cell) => !isBlankOrZero(cell));
  const isHeading = (cell: Cell): boolean =>
    /^\p{L}/u.test(`${cell}`) && !holdsNumber(cell) && !typeInCell(cell) && !readSymbol(cell);
  return (
    isHeading(cells[quantity] ?? "") &&
    filled(above).length <= 1 &&
    filled(cells).length > 3 &&
    filled(cells).every(isHeading)
  );
}

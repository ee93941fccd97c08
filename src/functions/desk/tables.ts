import { isFault } from "../../cells/faults";
import { NONE, table } from "../../cells/table";
import type { CellFault, ResultCell } from "../../cells/types";
import type { PositionTerms } from "./lines";

export type Column<Line> = readonly [name: keyof Line & string, heading: string];

type Row<Name extends string> = Readonly<Partial<Record<Name | "type" | "expiry" | "expiryDate", number | string>>>;

export const TERMS: readonly Column<PositionTerms>[] = [
  ["quantity", "Quantity"],
  ["type", "Type"],
  ["strike", "Strike"],
  ["expiry", "Expiry"],
];

export function incomplete(leftOut: number, rows: number): string {
  return `incomplete: ${leftOut} of ${rows} position${rows === 1 ? "" : "s"} left out`;
}

/** A row for each of a book's lines, or of `rows` if they are given, and then its totals. A fault fills its row. */
export function linesTable<Name extends string>(
  columns: readonly (readonly [Name, string])[],
  book: Readonly<{ lines: readonly (Row<NoInfer<Name>> | CellFault)[]; total: Row<NoInfer<Name>>; leftOut: number }>,
  rows = book.lines,
): ResultCell[][] {
  const cellsOf = (row: Row<Name>, otherwise: string): ResultCell[] =>
    columns.map(([name]) => (name === "expiry" ? row.expiryDate : undefined) ?? row[name] ?? otherwise);
  const label = book.leftOut > 0 ? `Total (${incomplete(book.leftOut, book.lines.length)})` : "Total";
  return table(
    columns.map(([, heading]) => heading),
    [
      ...rows.map((row) => (isFault(row) ? columns.map(() => row) : cellsOf(row, row.type === "shares" ? "" : NONE))),
      [label, ...cellsOf(book.total, "").slice(1)],
    ],
  );
}

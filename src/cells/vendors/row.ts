import type { OptionType } from "../../engine/contracts/types";
import type { Cell } from "../types";
import type { Field, Places } from "./headings";

/** What the titles and the header above a row say of it. */
export interface Titled {
  readonly side?: OptionType;
  readonly expiry?: { readonly text: string; readonly daysLeft?: number };
  /** Its symbol column serves another block too, so the symbol's type may not be its own. */
  readonly sharesSymbol?: boolean;
}

/** A row of a vendor's table, before any of its cells is read. */
export interface Row {
  /** Counted from 1, for messages. */
  readonly number: number;
  readonly cells: readonly Cell[];
  readonly at: Places;
  readonly block?: Titled;
}

export function cellOf({ cells, at }: Pick<Row, "cells" | "at">, field: Field): Cell {
  const column = at[field];
  return column === undefined ? undefined : cells[column];
}

/** The cells of a field, each once. */
export function distinctCells(rows: readonly Row[], field: Field): Cell[] {
  const found = new Set<Cell>();
  for (const { at, cells } of rows) if (at[field] !== undefined) found.add(cells[at[field]]);
  return [...found];
}

// A function sees only the cells that it is given, so the pane checks whether their table goes on below them.
import { CATALOG, type FunctionName } from "../catalog";
import { isLongTable } from "../long-tables";

/** The range that a formula gave for a chain or a book. */
export interface TableRange {
  /** The formula's cell, as in Sheet1!B2. */
  readonly address: string;
  readonly name: string;
  readonly argument: string;
  /** As in Sheet1!A1:V700. It is empty where the argument is no reference. */
  readonly range: string;
}

let listener: ((given: TableRange) => void) | undefined;

export function watchTableRanges(next: (given: TableRange) => void): void {
  listener = next;
}

export function announceTableRanges(address: string, name: FunctionName, ranges: readonly string[] | undefined): void {
  if (!ranges) return;
  Object.keys(CATALOG[name].args).forEach((argument, index) => {
    if (isLongTable(argument)) listener?.({ address, name, argument, range: ranges[index] ?? "" });
  });
}

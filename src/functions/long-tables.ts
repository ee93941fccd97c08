import { isBlank } from "../cells/grid";
import type { Cell } from "../cells/types";

/** A chain and a book are pasted afresh each day, and can outgrow the range that a formula gives for them. */
export function isLongTable(argument: string): boolean {
  return argument === "quotes" || argument === "positions";
}

/** Whether the row `below` a range goes on with its table: it fills most of the columns that the `last` row does. */
export function tableGoesOn(last: readonly Cell[], below: readonly Cell[]): boolean {
  const underFilled = last.flatMap((cell, column) => (isBlank(cell) ? [] : [below[column]]));
  return 2 * underFilled.filter((cell) => !isBlank(cell)).length > underFilled.length;
}

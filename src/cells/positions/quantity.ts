import { quoteNumber } from "../../engine/errors";
import { isBlank } from "../grid";
import { quoteCell } from "../text";
import type { Cell } from "../types";
import { isMissing, typeInCell } from "../vendors/entries";
import type { RowReader } from "../vendors/terms";
import { type PositionRow, quantityCell, textsIn, withSign } from "./row";

const SHORT = /^(?:short|sell|sold|sld|written|write|sto|stc|s)(?![a-z])/i;
const LONG = /^(?:long|buy|bought|bot|bto|btc|b|l)(?![a-z])/i;

/** Short is a minus, brackets, a word in a column of sides, or a column of its own. */
export function readQuantity(row: PositionRow, reader: RowReader): number | undefined {
  const { shortQuantities, sides } = row.columns;
  const numberIn = (cell: Cell): number | undefined =>
    reader.table.number(withSign(cell), () => `The quantity in row ${row.number} of positions`);
  const unreadable = (cell: Cell): undefined =>
    reader.reject(isBlank(cell) ? "No quantity" : `The quantity is ${quoteCell(cell)}, not a number`);

  const [cell, shortCell] = [quantityCell(row), row.cells[shortQuantities[0]]];
  const short = isMissing(shortCell) ? 0 : numberIn(shortCell);
  if (short === undefined) return unreadable(shortCell);
  const own = numberIn(cell) ?? (short && isMissing(cell) ? 0 : undefined);
  if (own === undefined) return unreadable(cell);
  const quantity = own - Math.abs(short);
  if (quantity === 0) return 0;

  const stated = textsIn(row.cells, sides);
  const unknown = stated.find((side) => !SHORT.test(side) && !LONG.test(side) && !typeInCell(side));
  if (unknown) return reader.reject(`The side is ${quoteCell(unknown)}, not long or short`);
  // Outside a column of sides, a lone S is more likely a stock than a sale.
  const words = [...stated, ...row.kinds.filter((kind) => kind.length > 1)];
  if (words.some((word) => SHORT.test(word))) return -Math.abs(quantity);
  if (quantity > 0 || !words.some((word) => LONG.test(word))) return quantity;
  return reader.reject(`The quantity is ${quoteNumber(quantity)}, but the side is long`);
}

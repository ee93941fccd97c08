import { isDate } from "../../dates";
import { type Broker, type PositionRow, roughQuantity, tickerOf } from "../row";

/**
 * Under a position come its tax lots, each with the date of its purchase in the place of the symbol. Lots with any
 * other label, or none, are known by adding up to the position.
 */
export const etrade: Broker = (rows) => {
  const kept: PositionRow[] = [];
  for (let place = 0; place < rows.length; place++) {
    const position = rows[place];
    kept.push(position);
    let [end, sum] = [place + 1, 0];
    if (!(end < rows.length && mayBeLot(rows[end])) || mayBeLot(position) || position.names.length === 0) continue;
    for (; end < rows.length && mayBeLot(rows[end]); end++) sum += roughQuantity(rows[end]) ?? 0;
    // Quantities have four decimals or so.
    const addsUp = Math.abs(sum - (roughQuantity(position) ?? NaN)) < 1e-3;
    if (!addsUp) kept.push(...rows.slice(place + 1, end).filter((row) => !isDated(row)));
    place = end - 1;
  }
  return kept;
};

/** Excel may have made a serial of the date. Under "Underlying", a number is a price. */
function isDated({ cells, columns: { names, underlyings } }: PositionRow): boolean {
  return !underlyings.includes(names[0]) && /^\s*\d/.test(`${cells[names[0]]}`) && isDate(cells[names[0]]);
}

function mayBeLot(row: PositionRow): boolean {
  const isLabel = (name: string): boolean => /^(?:(?:tax )?lot\b|various$|multiple$)/i.test(name);
  return (
    isDated(row) ||
    (row.at.strike === undefined && row.kinds.length === 0 && row.names.every(isLabel) && !tickerOf(row))
  );
}

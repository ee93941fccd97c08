import { isDate } from "../../dates";
import type { Broker } from "../row";

/** Under a position come its tax lots, each with the date of its purchase in the place of the symbol. */
export const etrade: Broker = (rows) =>
  rows.filter(({ cells, columns: { names, underlyings } }, place) => {
    const name = cells[names[0]];
    // A number under "Underlying" is a price, even if it could be the serial of a date.
    return place === 0 || underlyings.includes(names[0]) || !/^\s*\d/.test(`${name}`) || !isDate(name);
  });

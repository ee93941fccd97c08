import { readTicker } from "../../cells/choices";
import { readDate } from "../../cells/dates";
import { isBlankOrZero, singleCell } from "../../cells/grid";
import { readPositive } from "../../cells/numbers";
import { positionsTable } from "../../cells/positions/account";
import { readAccount } from "../../cells/positions/read";
import { positionsIn } from "../../cells/positions/underlyings";
import { worksheetFunction } from "../definition";

export const LEVYPOSITIONS = worksheetFunction({
  topic: "hedging",
  description:
    "A broker's export as a tidy table, a row a position, of one underlying or of all. Every function takes it as positions.",
  args: {
    positions: {
      description: "An account as exported, or a table of quantity, type, strike and expiry, with its header row.",
      table: true,
      cellByCell: true,
    },
    ticker: { description: "The underlying to keep. If omitted, all are kept.", optional: true },
    multiplier: {
      description: "The units of the underlying in one option, for the rows whose column or description gives none.",
      optional: true,
    },
    date: { description: "Today's date, for expiries that are written without a year.", optional: true },
  },
  returns: "Table",
  remarks:
    "The last column says what was assumed, or why the row has an error. An expiry that is a date is a serial " +
    "number: give the column a date format.",
  examples: ['=LEVYPOSITIONS({"symbol","qty";"XYZ",300;"ABC",50;"XYZ260320C55",-3}, "XYZ")'],
  calculate(given) {
    const [multiplier, date] = [singleCell(given.multiplier, "multiplier"), singleCell(given.date, "date")];
    const ticker = readTicker(singleCell(given.ticker, "ticker"));
    const account = readAccount(given.positions, {
      multiplier: isBlankOrZero(multiplier) ? undefined : readPositive(multiplier, "multiplier"),
      date: isBlankOrZero(date) ? undefined : readDate(date, "date"),
    });
    return positionsTable(ticker === undefined ? account : positionsIn(account, ticker));
  },
});

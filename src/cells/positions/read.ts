import type { OptionType } from "../../engine/contracts/types";
import { InputError, quoteNumber } from "../../engine/errors";
import { vendorGrid } from "../chain/entries";
import { LONGEST_LISTED_YEARS } from "../chain/refusals";
import { refuseSeveralUnderlyings } from "../chain/roots";
import { type TableReader, tableReader } from "../chain/spelling";
import { faultOf } from "../faults";
import { isBlankOrZero } from "../grid";
import type { Argument, CellFault } from "../types";
import { type PositionRow, positionRows } from "./layout";
import { type Reading, readPosition, tickerOf } from "./position";

interface Holding {
  /** In the range, counted from 1. */
  readonly row: number;
  /** Below 0 for a short position. */
  readonly quantity: number;
  readonly multiplier: number;
  readonly fault?: undefined;
}

export interface SharePosition extends Holding {
  readonly type: "shares";
}

export interface OptionPosition extends Holding {
  readonly type: OptionType;
  readonly strike: number;
  /** As written: the caller knows the date and the close. Either may lie in the past. */
  readonly expiry: { readonly date: number } | { readonly years: number };
  readonly root?: string;
  readonly lacksMultiplier?: boolean;
}

/** A row that is meant as a position but cannot be read, with those of its parts that can. */
export interface FaultyPosition extends Pick<Reading, "quantity" | "type" | "strike"> {
  readonly row: number;
  readonly fault: CellFault;
}

export type Position = SharePosition | OptionPosition | FaultyPosition;

type NumberedReading = Reading & { readonly row: number; readonly fault?: CellFault };

/** A broker's export, or a plain table, in the order of its rows.  */
export function readPositions(argument: Argument): Position[] {
  const rows = positionRows(vendorGrid(argument, "positions"));
  const otherCells = rows.flatMap(({ cells }) => cells.filter((cell) => typeof cell === "string"));
  // The reader gets no date, from which it would guess that 06/05 is the day that has not yet passed: a book may be stale.
  const table = tableReader("positions", rows, { titles: [], otherCells }, []);
  const readings = readRows(rows, table);
  if (readings.length === 0) throw new InputError("positions has a header but no positions under it.");
  refuseSeveralUnderlyings(
    readings.filter(({ quantity }) => quantity).map(({ root }) => root),
    "positions",
  );

  const times = readings.flatMap(({ years }) => years ?? []);
  const longest = times.reduce((most, years) => Math.max(most, years), 0);
  const mayBeDays = rows[0].at.days === undefined && longest > LONGEST_LISTED_YEARS && times.every(Number.isInteger);
  return readings.map((reading) => {
    if (!mayBeDays || reading.years === undefined) return toPosition(reading);
    const reason = `The expiries are whole numbers up to ${quoteNumber(longest)}. If they are days, head their column "Days"`;
    return toPosition({ ...reading, reason });
  });
}

/** thinkorswim heads each underlying's rows with its ticker, and gives its shares under the company's name. */
function readRows(rows: readonly PositionRow[], table: TableReader): NumberedReading[] {
  const readings: NumberedReading[] = [];
  let head: { readonly ticker: string; readonly row: number } | undefined;
  for (const row of rows) {
    const ticker = tickerOf(row);
    const name = row.cells[row.columns.names[0]];
    const isCompany =
      !ticker && head?.row === row.number - 1 && /^\p{L}\S* \p{L}/u.test(`${name}`) && !table.symbol(name);
    const group =
      row.columns.names.length === 1 && !isBlankOrZero(name) && (isCompany || table.symbol(name))
        ? head?.ticker
        : undefined;
    if (ticker) head = { ticker, row: row.number };
    try {
      const reading = readPosition(row, table, group);
      if (!reading) continue;
      // The ticker's row may carry the same shares, as the group's sum.
      const above = readings.at(-1);
      if (isCompany && above?.row === row.number - 1 && reading.type === "shares") {
        if (above.quantity === reading.quantity) continue;
        readings.push({
          row: row.number,
          quantity: reading.quantity,
          reason: "The shares differ from those in the row above",
        });
      } else readings.push({ ...reading, row: row.number });
    } catch (error) {
      const fault = faultOf(error);
      if (!fault) throw error;
      readings.push({ row: row.number, fault });
    }
  }
  return readings;
}

function toPosition(reading: NumberedReading): Position {
  const {
    row,
    type,
    quantity,
    strike,
    expiryDate,
    years,
    multiplier = 1,
    root,
    lacksMultiplier,
    reason,
    fault,
  } = reading;
  const expiry = expiryDate === undefined ? (years === undefined ? undefined : { years }) : { date: expiryDate };
  if (!reason && quantity !== undefined) {
    if (type === "shares") return { row, type, quantity, multiplier };
    if (type && strike !== undefined && expiry)
      return { row, type, quantity, strike, expiry, multiplier, root, lacksMultiplier };
  }
  return {
    row,
    type,
    quantity,
    strike,
    fault: fault ?? { code: "#VALUE!", message: `Row ${row} of positions: ${reason}.` },
  };
}

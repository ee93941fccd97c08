import { InputError, quoteNumber } from "../../engine/errors";
import { isDate } from "../dates";
import { faultOf } from "../faults";
import type { Argument } from "../types";
import { holdsNumber, isMissing, typeInCell, vendorGrid } from "../vendors/entries";
import { cellOf } from "../vendors/row";
import { type TableReader, tableReader } from "../vendors/spelling";
import { longestIfDays, RowReader } from "../vendors/terms";
import { severalUnderlyings } from "../vendors/tickers";
import { isAside, isSaidShares, isTitle, readShares } from "./asset";
import { positionRows } from "./layout";
import { mergedContract, readOption } from "./option";
import { type Position, rowFault } from "./position";
import { readQuantity } from "./quantity";
import { type PositionRow, textsIn, tickerOf } from "./row";
import { heldUnderlyings, withUnderlyings } from "./underlyings";

/** What the caller knows, for the rows that do not say. */
export interface Defaults {
  readonly multiplier?: number;
  /** Gives the year of an expiry that is written without one. */
  readonly date?: number;
}

/** A broker's export, or a plain table, in the order of its rows. It may hold any number of underlyings. */
export function readAccount(argument: Argument, { multiplier, date }: Defaults = {}): Position[] {
  const rows = positionRows(vendorGrid(argument, "positions"));
  const otherCells = [...new Set(rows.flatMap(({ cells }) => cells.filter((cell) => typeof cell === "string")))];
  const table = tableReader("positions", rows, { otherCells, date, mayBeStale: true });
  const positions = rows.flatMap((row): Position | [] => {
    try {
      return readRow(row, table, multiplier) ?? [];
    } catch (error) {
      const fault = faultOf(error);
      if (!fault) throw error;
      return { row: row.number, names: row.names, underlying: row.group ?? tickerOf(row), fault };
    }
  });
  if (positions.length === 0) throw new InputError("positions has a header but no positions under it.");
  return withUnderlyings(withoutDaysAsYears(positions, rows[0]));
}

/** An account that must be of one underlying. */
export function readPositions(argument: Argument, defaults?: Defaults): Position[] {
  const positions = readAccount(argument, defaults);
  const held = heldUnderlyings(positions);
  if (held.length < 2) return positions;
  throw severalUnderlyings(held, "positions", (ticker) => `LEVYPOSITIONS(positions, ${ticker})`);
}

/** Undefined for a title, a total or cash. */
function readRow(row: PositionRow, table: TableReader, multiplier: number | undefined): Position | undefined {
  const { number, names, kinds, cells } = row;
  const contract = mergedContract(names.flatMap((name) => table.symbol(name) ?? []));
  const hasStrike = holdsNumber(cellOf(row, "strike"));
  const type = [...kinds, ...(hasStrike && !contract ? textsIn(cells, row.columns.likelyTypes) : [])]
    .map((kind) => kind.replace(/^(?:long|short) /i, ""))
    .find(typeInCell);
  if (!contract && !row.fault) {
    if (!type && isAside(row)) return undefined;
    if (!hasStrike && isMissing(cellOf(row, "expiry")) && isTitle(row, type !== undefined)) return undefined;
  }

  const reader = new RowReader({ number, cells: [...cells, type ?? kinds[0]], at: row.at }, table);
  const quantity = readQuantity(row, reader);
  const isOption = contract || type || (hasStrike && !isSaidShares(row));
  const parts = isOption ? readOption(row, reader, contract, quantity, multiplier) : readShares(row, reader, quantity);
  const fault = row.fault ?? (reader.fault === undefined ? undefined : rowFault(number, reader.fault));
  // A broker lists what was closed today, which needs no value.
  if (fault && quantity === 0 && names.length > 0) return undefined;
  // The reader has a fault for each part that is missing.
  return Object.assign(parts, { row: number, names, quantity, fault }) as Position;
}

function withoutDaysAsYears(positions: readonly Position[], first: PositionRow): readonly Position[] {
  const isCount = ({ expiry }: Position): boolean => expiry !== undefined && !isDate(expiry);
  const longest = longestIfDays(
    first,
    positions.filter(isCount).map(({ expiry = 0 }) => expiry),
  );
  if (longest === undefined) return positions;
  const reason = `The expiries are whole numbers up to ${quoteNumber(longest)}. If they are days, head their column "Days"`;
  return positions.map((one) => (isCount(one) ? { ...one, expiry: undefined, fault: rowFault(one.row, reason) } : one));
}

import { InputError, quoteNumber } from "../../engine/errors";
import { isDate } from "../dates";
import { faultOf } from "../faults";

import type { Argument } from "../types";
import { vendorGrid } from "../vendors/entries";
import { type TableReader, tableReader } from "../vendors/spelling";
import { longestIfDays } from "../vendors/terms";
import { chooseUnderlying, severalUnderlyings, underlyingsOf } from "../vendors/tickers";
import { positionRows } from "./layout";
import { type Position, readPosition, rowFault } from "./position";
import type { PositionRow } from "./row";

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
  const positions = rows.flatMap((row) => readOrFault(row, table, multiplier) ?? []);
  if (positions.length === 0) throw new InputError("positions has a header but no positions under it.");
  return withUnderlyings(withoutDaysAsYears(positions, rows[0]));
}

function readOrFault(row: PositionRow, table: TableReader, multiplier: number | undefined): Position | undefined {
  try {
    const position = readPosition(row, table, multiplier);
    // A broker lists what was closed today, which needs no value.
    return position?.fault && position.quantity === 0 && position.names.length > 0 ? undefined : position;
  } catch (error) {
    const fault = faultOf(error);
    if (!fault) throw error;
    return { row: row.number, names: [], fault };
  }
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

/** Gives each underlying one spelling. A position that names none is in the account's only one, if there is just one. */
function withUnderlyings(positions: readonly Position[]): Position[] {
  const spellings = underlyingsOf(positions.map(({ underlying }) => underlying));
  const spelt = positions.map((one) => ({ ...one, underlying: spellings.get(one.underlying) }));
  const held = heldUnderlyings(spelt);
  return spelt.map((one) => {
    if (one.underlying !== undefined || one.fault) return one;
    if (held.length < 2) return { ...one, underlying: held.at(0) };
    return { ...one, fault: rowFault(one.row, "It names no underlying, in an account that holds several") };
  });
}

/** Those with open shares or options, in the order of the rows. */
export function heldUnderlyings(positions: readonly Position[]): string[] {
  return [
    ...new Set(positions.flatMap(({ underlying, type, quantity }) => (type && quantity !== 0 && underlying) || [])),
  ];
}

/** An unreadable row stays with each underlying that it may belong to, so that no total leaves it out unseen. */
export function mayBelongTo(underlying: string, { underlying: own, type, names }: Position): boolean {
  if (own === underlying) return true;
  if (type) return own === undefined;
  const words = names.flatMap((name) => name.toUpperCase().split(/[\s(),:_-]+/));
  const isOptionOn = (word: string): boolean =>
    word.replace(/^\W/, "").startsWith(underlying) && /\d[CP]?\d/.test(word);
  return (
    (own === undefined && names.length === 0) || words.some((word) => word === underlying || (!own && isOptionOn(word)))
  );
}

/** The positions in the underlying that the user names. */
export function positionsIn(positions: readonly Position[], ticker: string): readonly Position[] {
  const underlyings = [...new Set(positions.flatMap(({ underlying }) => underlying ?? []))];
  if (underlyings.length === 0) return positions;
  const chosen = chooseUnderlying(ticker, underlyings, "positions");
  return positions.filter((position) => mayBelongTo(chosen, position));
}

/** An account that must be of one underlying. */
export function readPositions(argument: Argument, defaults?: Defaults): Position[] {
  const positions = readAccount(argument, defaults);
  const held = heldUnderlyings(positions);
  if (held.length < 2) return positions;
  throw severalUnderlyings(held, "positions", (ticker) => `LEVYPOSITIONS(positions, ${ticker})`);
}

/** Shares stand beside options whose multiplier is 1 only because nothing gives one. */
export function mixesWithoutMultiplier(positions: readonly Position[]): boolean {
  const open = positions.filter(({ quantity }) => quantity !== 0);
  return open.some(({ type }) => type === "shares") && open.some(({ multiplierFrom }) => multiplierFrom === "default");
}

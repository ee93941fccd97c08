import type { OptionType } from "../../engine/contracts/types";
import type { ExerciseStyle } from "../../engine/market/types";
import { quoteCell } from "../text";
import type { GivenTime } from "../times";
import type { CellFault } from "../types";
import type { Contract } from "../vendors/contract";
import { holdsNumber, isMissing, styleInCell, typeInCell } from "../vendors/entries";
import { indexRoot } from "../vendors/index-roots";
import { cellOf } from "../vendors/row";
import type { TableReader } from "../vendors/spelling";
import { RowReader } from "../vendors/terms";
import { looksUS, unadjustedRoot } from "../vendors/tickers";
import { impliedSize, SHARES_A_CONTRACT, sizeByValue, unusualSize } from "./arithmetic";
import { isAside, isSaidShares, isTitle, whyNotShares } from "./asset";
import { readQuantity } from "./quantity";
import { type PositionRow, textsIn, tickerInName, tickerOf } from "./row";

/** "default" is the 1 of a plain table. */
export type MultiplierSource = "column" | "description" | "argument" | "arithmetic" | "symbol" | "default";

/** One row of an account. Unless it has a `fault`, it has its quantity, type and multiplier, and an option all its terms. */
export interface Position {
  /** In the range, counted from 1. */
  readonly row: number;
  readonly underlying?: string;
  /** Below 0 for a short position. */
  readonly quantity?: number;
  readonly type?: OptionType | "shares";
  readonly strike?: number;
  /** As written: the caller knows the date and the close. It may lie in the past. */
  readonly expiry?: GivenTime;
  readonly multiplier?: number;
  readonly multiplierFrom?: MultiplierSource;
  /** Where its column, its root or its exchange gives one. */
  readonly style?: ExerciseStyle;
  readonly settlesAtOpen?: boolean;
  /** Nothing in the row shows that it is a future or is listed abroad. */
  readonly isUS?: boolean;
  readonly assumesYear?: boolean;
  /** Its symbols and descriptions. */
  readonly names: readonly string[];
  readonly fault?: CellFault;
}

/** A class such as "Equity Option" or "FOP", which only a broker's file has. */
const OPTION_CLASS = /^(?!.*(?:call|put)).*option|^(?:opt\w*|fop|fsfop)$/i;

export function rowFault(row: number, reason: string): CellFault {
  return { code: "#VALUE!", message: `Row ${row} of positions: ${reason}.` };
}

/** A position, or undefined for a title, a total or cash. `multiplier` is the caller's, for options that have none. */
export function readPosition(
  row: PositionRow,
  table: TableReader,
  multiplier: number | undefined,
): Position | undefined {
  const names = textsIn(row, row.columns.names);
  const kinds = textsIn(row, row.columns.kinds);
  const contract = mergedContract(names.flatMap((name) => table.symbol(name) ?? []));
  const hasStrike = holdsNumber(cellOf(row, "strike"));
  const hasTerms = hasStrike || !isMissing(cellOf(row, "expiry"));
  const typeCell = [...kinds, ...(hasStrike ? textsIn(row, row.columns.likelyTypes) : [])]
    .map((kind) => kind.replace(/^(?:long|short) /i, ""))
    .find(typeInCell);
  const isOption = contract !== undefined || typeCell !== undefined;
  if (!isOption && !row.fault && isAside(row)) return undefined;
  if (
    !contract &&
    !hasTerms &&
    isTitle(row, isOption || isSaidShares(row) || (tickerOf(row) ?? row.group ?? row.fault) !== undefined)
  )
    return undefined;

  // A broker's type may be in any of several columns, so it is handed on in one of its own.
  const at = { ...row.at, type: row.cells.length };
  const reader = new RowReader({ number: row.number, cells: [...row.cells, typeCell ?? kinds[0]], at }, table);
  const quantity = readQuantity(row, table, reader);
  const terms =
    isOption || (hasStrike && !isSaidShares(row))
      ? optionTerms(row, reader, contract, { quantity, multiplier })
      : sharesTerms(row, reader, quantity, hasTerms);
  const fault = row.fault
    ? { code: "#VALUE!" as const, message: row.fault }
    : reader.fault && rowFault(row.number, reader.fault);
  return { row: row.number, names, quantity, ...terms, fault: fault || undefined };
}

/** A symbol and a description of one option each say what the other may not. */
function mergedContract(contracts: readonly Contract[]): Contract | undefined {
  if (contracts.length < 2) return contracts.at(0);
  const first = <Part extends keyof Contract>(part: Part): Contract[Part] | undefined =>
    contracts.find((one) => one[part])?.[part];
  const main = contracts.find(({ expiryDate }) => expiryDate) ?? contracts[0];
  // Futu's symbols give the strike in thousandths.
  const inUnits = contracts.find(({ strike = 0 }) => Math.round(1000 * strike) === main.strike);
  return {
    ...main,
    strike: (inUnits ?? main).strike ?? first("strike"),
    root: contracts.find(({ root }) => indexRoot(root)?.settlesAtOpen === false)?.root ?? first("root"),
    yearless: first("yearless"),
    multiplier: first("multiplier"),
    isWeekly: first("isWeekly"),
    isForeignOrFuture: first("isForeignOrFuture"),
    isEuropean: first("isEuropean"),
  };
}

/** What a column that is headed as the underlying's holds, unless that is its price. */
function statedUnderlying(row: PositionRow): string | undefined {
  return textsIn(row, row.columns.underlyings).map(tickerInName).find(Boolean);
}

/** The name of an underlying that has no ticker, such as "Acme plc". */
function underlyingByName(row: PositionRow): string | undefined {
  return textsIn(row, row.columns.underlyings).find(
    (name) => /^\p{L}/u.test(name) || /^\d{3,5}(?:\.[A-Z]+)?$/.test(name),
  );
}

function isForeign(row: PositionRow): boolean {
  return (
    row.isIndian || textsIn(row, row.columns.currencies).some((currency) => !/^(?:USD|US ?\$|\$)$/i.test(currency))
  );
}

function sharesTerms(
  row: PositionRow,
  reader: RowReader,
  quantity: number | undefined,
  hasTerms: boolean,
): Partial<Position> {
  const underlying = tickerOf(row) ?? row.group ?? statedUnderlying(row) ?? underlyingByName(row);
  const stated = reader.amount("multiplier");
  const size = quantity && stated === undefined ? sizeByValue(row, quantity, reader.table.mark) : undefined;
  const doubt =
    whyNotShares(row, underlying !== undefined, size) ?? (hasTerms && !isSaidShares(row) ? "No type" : undefined);
  if (doubt) return { underlying, type: reader.reject(doubt) };
  const isUS = underlying !== undefined && looksUS(underlying) && !isForeign(row);
  return { underlying, type: "shares", multiplier: stated ?? 1, isUS };
}

function optionTerms(
  row: PositionRow,
  reader: RowReader,
  contract: Contract | undefined,
  given: { readonly quantity?: number; readonly multiplier?: number },
): Partial<Position> {
  const ticker = textsIn(row, row.columns.tickers).map(tickerInName).find(Boolean) ?? row.group;
  if (contract && !contract.strike && !holdsNumber(cellOf(row, "strike"))) {
    reader.reject(
      `${quoteCell(textsIn(row, row.columns.names)[0])} does not give the day of its expiry. Add Strike and Expiry columns`,
    );
  }
  const { type, strike, expiryDate, years, root, settlesAtOpen } = reader.terms(contract, ticker);
  const classes = textsIn(row, row.columns.kinds).filter((kind) => OPTION_CLASS.test(kind));
  const mayBeUS = !contract?.isForeignOrFuture && !isForeign(row) && !classes.some((kind) => /fut|fop/i.test(kind));
  const standard = root && mayBeUS && contract?.root && !indexRoot(root) ? unadjustedRoot(root) : root;
  if (standard !== root) reader.reject(`${root} is an adjusted contract, which does not deliver plain shares`);
  // Each month's future is an underlying of its own, though a column may give only their common root.
  const named = root?.startsWith("/") ? root : (statedUnderlying(row) ?? standard ?? underlyingByName(row));
  const underlying = indexRoot(named)?.underlying ?? named;
  const isUS = mayBeUS && [standard, underlying].every((name) => name === undefined || looksUS(name));
  const isPlain = !contract && (classes.length === 0 || (mayBeUS && underlying === undefined));

  const [settlement = ""] = textsIn(row, row.columns.settlements);
  const isEuropean = contract?.isEuropean || row.isIndian;
  return {
    underlying,
    type,
    strike,
    expiry: expiryDate ?? years,
    ...multiplierOf(row, reader, { ...given, described: contract?.multiplier, isUS, isPlain }),
    style:
      styleInCell(cellOf(row, "style")) ??
      (indexRoot(root) ?? indexRoot(underlying))?.style ??
      (isEuropean ? "european" : undefined),
    settlesAtOpen: /^(?:open|close|am|pm)$/i.test(settlement) ? /^[oa]/i.test(settlement) : settlesAtOpen,
    isUS: isUS && underlying !== undefined,
    assumesYear:
      contract?.yearless !== undefined && contract.expiryDate === undefined && isMissing(cellOf(row, "expiry")),
  };
}

function multiplierOf(
  row: PositionRow,
  reader: RowReader,
  known: { quantity?: number; multiplier?: number; described?: number; isUS: boolean; isPlain: boolean },
): Pick<Position, "multiplier" | "multiplierFrom"> {
  const { quantity, isUS, isPlain } = known;
  const sizeOf = isUS && !isPlain ? unusualSize : impliedSize;
  const sources: Readonly<Record<MultiplierSource, () => number | undefined>> = {
    column: () => (row.assumesMultiplier ? undefined : reader.amount("multiplier")),
    description: () => known.described,
    argument: () => known.multiplier,
    arithmetic: () => (quantity ? sizeOf(row, quantity, reader.table.mark) : undefined),
    symbol: () => (isUS && !isPlain ? SHARES_A_CONTRACT : undefined),
    // A closed position counts for nothing at any size.
    default: () => (isPlain || quantity === 0 ? 1 : undefined),
  };
  for (const [from, source] of Object.entries(sources)) {
    const multiplier = source();
    if (multiplier !== undefined) return { multiplier, multiplierFrom: from as MultiplierSource };
  }
  reader.reject(
    "No multiplier is given, and 100 holds only for US stocks and indices. Add a Multiplier column, or give it to LEVYPOSITIONS",
  );
  return {};
}

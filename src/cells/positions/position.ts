import type { OptionType } from "../../engine/contracts/types";
import { quoteNumber } from "../../engine/errors";
import { holdsNumber, isMissing, typeInCell } from "../chain/entries";
import { cellOf } from "../chain/layout";
import { tickerIn, unadjustedRoot } from "../chain/roots";
import type { TableReader } from "../chain/spelling";
import { RowReader } from "../chain/terms";
import { isBlank } from "../grid";
import { quoteCell, tidyText } from "../text";
import type { Cell } from "../types";
import type { PositionRow } from "./layout";

/** One row's reading. It is whole unless it has a `reason`. */
export interface Reading {
  readonly type?: OptionType | "shares";
  readonly quantity?: number;
  readonly strike?: number;
  readonly expiryDate?: number;
  readonly years?: number;
  readonly multiplier?: number;
  readonly lacksMultiplier?: boolean;
  readonly root?: string;
  readonly reason?: string;
}

/** The size of a listed US option. */
const SHARES_A_CONTRACT = 100;
const SHARES = /^(?:shares?|stocks?|stk|equity|equities|common(?: stock)?|underlying|adr|reit|etfs?(?: .*)?)$/i;
/** What may stand beside a ticker and leave it shares: a side, or the type of the account. */
const NO_CLASS = /^(?:long|short|buy|sell|bought|sold|[bls]|cash|margin)$/i;
const SHORT = /^(?:short|sell|sold|sld|written|write|sto|s)\b/i;
const LONG = /^(?:long|buy|bought|bot|bto|b|l)\b/i;
const TOTAL =
  /^(?:(?:account|grand|portfolio|sub) ?)?totals?\b|^sum$|^(?:overall|overnight|available|net liq\w*|bp adjustment)\b/i;
/** US money funds' tickers end in XX, and Fidelity stars the one that holds the account's cash. */
const CASH = /^(?:cash\b|money market|pending activity|forex$|(?:usd|eur|gbp)(?: cash)?$|[a-z]{3}xx\**$|\w+\*\*$)/i;

function textsIn({ cells }: PositionRow, columns: readonly number[]): string[] {
  return columns.flatMap((column) =>
    typeof cells[column] === "string" && !isMissing(cells[column]) ? tidyText(cells[column]) : [],
  );
}

/** The ticker in a row's first name: "XYZ", "xyz" or "XYZ shares". */
export function tickerOf(row: PositionRow): string | undefined {
  return tickerInName(textsIn(row, row.columns.names).at(0));
}

function tickerInName(name: string | undefined): string | undefined {
  return tickerIn(
    name?.replace(/ (?:shares|stock|nyse|nasdaq\S*|arca)$/i, "").replace(/^[a-z.]+$/, (word) => word.toUpperCase()),
  );
}

/** A position, or undefined for a title, a total or cash. `group` is the ticker that heads the row, if one does. */
export function readPosition(row: PositionRow, table: TableReader, group: string | undefined): Reading | undefined {
  const names = textsIn(row, row.columns.names);
  const kinds = textsIn(row, row.columns.kinds);
  const contracts = names.flatMap((name) => table.symbol(name) ?? []);
  const contract = contracts.find(({ expiryDate }) => expiryDate) ?? contracts.at(0);
  const typeCell = kinds.map((kind) => kind.replace(/^(?:long|short) /i, "")).find(typeInCell);
  const hasTerms = holdsNumber(cellOf(row, "strike")) || !isMissing(cellOf(row, "expiry"));
  const isOption = contract !== undefined || typeCell !== undefined;
  const isSaidShares = kinds.some(isShares);
  const ticker = tickerOf(row);
  if (!isOption && isAside(row, names, kinds)) return undefined;
  // "Calls" or a ticker, with no quantity beside it, is a title.
  if (!contract && !hasTerms && !hasQuantity(row, isOption || isSaidShares || ticker !== undefined)) return undefined;

  const cells = [...row.cells, typeCell ?? kinds[0]];
  const reader = new RowReader({ ...row, cells, at: { ...row.at, type: row.cells.length } }, table);
  const quantity = readQuantity(row, table, kinds, reader);
  if (!isOption && (isSaidShares || !hasTerms)) {
    const doubt = whyNotShares(names, kinds, isSaidShares || (ticker ?? group) !== undefined, isSaidShares);
    if (doubt) return { quantity, reason: doubt };
    return {
      type: "shares",
      quantity,
      multiplier: reader.amount("multiplier") ?? 1,
      root: ticker ?? group,
      reason: reader.fault,
    };
  }

  const { type, strike, expiryDate, years } = reader.terms(contract);
  const root =
    contracts.find((each) => each.root)?.root ??
    textsIn(row, row.columns.tickers).map(tickerInName).find(Boolean) ??
    group;
  if (contract?.root && unadjustedRoot(contract.root) !== contract.root) {
    reader.reject(`${contract.root} is an adjusted contract, which does not deliver plain shares`);
  }
  const multiplier = reader.amount("multiplier") ?? contract?.multiplier ?? (contract && SHARES_A_CONTRACT);
  return {
    type,
    quantity,
    strike,
    expiryDate,
    years: expiryDate === undefined ? years : undefined,
    multiplier,
    lacksMultiplier: multiplier === undefined,
    root,
    reason: reader.fault,
  };
}

function isShares(kind: string): boolean {
  return SHARES.test(kind.replace(/^(?:long|short) /i, ""));
}

function isAside({ cells }: PositionRow, names: readonly string[], kinds: readonly string[]): boolean {
  const leading = cells.filter((cell) => typeof cell === "string").slice(0, 2);
  const isTotal = (cell: Cell, place: number): boolean =>
    place === 0 ? TOTAL.test(`${cell}`.trim()) : /^(?:sub)?total$/i.test(`${cell}`);
  // Fidelity's type "Cash" is that of the account, and stands beside a ticker.
  const isCash = (kind: string): boolean => CASH.test(kind) && (names.length === 0 || !/^cash$/i.test(kind));
  return leading.some(isTotal) || CASH.test(names[0] ?? "") || kinds.some(isCash);
}

/** Beside a known asset any text counts, so that a mistyped quantity is reported and not lost. */
function hasQuantity({ cells, columns }: PositionRow, isAsset: boolean): boolean {
  const filled = [cells[columns.quantity], cells[columns.shortQuantity ?? -1]].filter((cell) => !isMissing(cell));
  const isAlone = cells.filter((cell) => !isMissing(cell)).length === 1;
  return filled.some((cell) => (isAlone ? typeof cell === "number" : isAsset || /\d/.test(`${cell}`)));
}

/** An option whose symbol cannot be read must not pass for shares. */
function whyNotShares(
  names: readonly string[],
  kinds: readonly string[],
  hasTicker: boolean,
  isSaidShares: boolean,
): string | undefined {
  const other =
    kinds.find((kind) => !isShares(kind) && !NO_CLASS.test(kind)) ??
    names.find((name) => !isSaidShares && (/^\.?\//.test(name) || (/\b(?:call|put)\b/i.test(name) && /\d/.test(name))));
  if (other === undefined && hasTicker) return undefined;
  const text = other ?? names.at(0);
  return text === undefined
    ? "No type"
    : `${quoteCell(text)} is neither shares nor a put or call with its strike and expiry`;
}

/** Short is a minus, brackets, a word in a column of sides, or a column of its own. */
function readQuantity(
  row: PositionRow,
  table: TableReader,
  kinds: readonly string[],
  reader: RowReader,
): number | undefined {
  const { quantity: column, shortQuantity, sides } = row.columns;
  const numberIn = (cell: Cell): number | undefined => {
    const signed = typeof cell === "string" ? tidyText(cell).replace(/^\((?:-?)(.*)\)$|^(.*\d)-$/, "-$1$2") : cell;
    return table.number(signed, () => `The quantity in row ${row.number} of positions`);
  };
  const short = shortQuantity === undefined ? undefined : numberIn(row.cells[shortQuantity]);
  const cell = row.cells[column];
  const own = numberIn(cell) ?? (short && isMissing(cell) ? 0 : undefined);
  if (own === undefined)
    return reader.reject(isBlank(cell) ? "No quantity" : `The quantity is ${quoteCell(cell)}, not a number`);
  const quantity = own - Math.abs(short ?? 0);

  const stated = textsIn(row, sides);
  const unknown = stated.find((side) => !SHORT.test(side) && !LONG.test(side) && !typeInCell(side));
  if (unknown) return reader.reject(`The side is ${quoteCell(unknown)}, not long or short`);
  // Outside a column of sides, a lone S is more likely a stock than a sale.
  const words = [...stated, ...kinds.filter((kind) => kind.length > 1)];
  if (words.some((word) => SHORT.test(word))) return 0 - Math.abs(quantity);
  if (quantity >= 0 || !words.some((word) => LONG.test(word))) return quantity;
  return reader.reject(`The quantity is ${quoteNumber(quantity)}, but the side is long`);
}

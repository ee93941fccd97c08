// What a row holds when it is no option: shares, something that cannot be valued, or no position at all.
import { isBlankOrZero } from "../grid";
import { quoteCell } from "../text";
import type { Cell } from "../types";
import { holdsNumber, isMissing } from "../vendors/entries";
import { cellOf } from "../vendors/row";
import type { RowReader } from "../vendors/terms";
import { contractSize } from "./multiplier";
import type { Parts } from "./position";
import { isForeign, type PositionRow, quantityCell, statedUnderlying, tickerOf } from "./row";

const SHARES =
  /^(?:long |short )?(?:shares?|stocks?|stk|equity|equities|common(?: stock)?|underlying|adr|reit|etfs?(?: .*)?|collective_investment)$/i;
/** What may stand beside a ticker and leave it shares: a side, or the type of the account. */
const NO_CLASS = /^(?:long|short|buy|sell|bought|sold|[bls]|[bs]t[oc]|cash|margin|financing)$/i;
const TOTAL =
  /^(?:(?:account|grand|portfolio|positions|sub) ?)?totals?\b|^sum$|^(?:overall|overnight|available|net liq\w*|bp adjustment)\b/i;
/** US money funds' tickers end in XX, and Fidelity stars the one that holds the account's cash. */
const CASH =
  /^(?:cash(?![a-z])|money market|pending activity|forex$|(?:usd|eur|gbp)(?: cash)?$|[a-z]{3}xx\**$|\w+\*\*$)/i;
/** In capitals these could be tickers. */
const SECTION = /^(?:stocks|equities|options|futures|bonds|funds|etfs|calls|puts|other|long|short)$/i;

const FUTURE_CLASS = /^(?:\w* ?futures?|fut|futidx|futstk|perpetual)$/i;
const FUTURE_SYMBOLS = {
  thinkorswim: /^\/\w/,
  /** ESM7 and CLZ26: a root, the code of a month, and a year. */
  exchanges: /^[A-Z\d]{1,3}[FGHJKMNQUVXZ]\d\d?(?: Index| Comdty|:\w+)?$/,
  interactiveBrokers: /^\w+ (?:\(\w+\) )?(?:[a-z]{3} ?(?:\d\d)?'?\d\d|\d\d[a-z]{3}\d\d)(?: [@(].*| fut\w*)?$/i,
  india: /(?:\d\d ?[A-Z]{3}\d*| [A-Z]{3}) ?FUT$/,
  ninjaTrader: /^[A-Z\d]{1,4} \d\d-\d\d$/,
  yahoo: /=F$/,
  inWords:
    /^(?=.*\bfutures?\b(?!.*\b(?:etf|fund)\b)).*\b(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[a-z]*[ '-]*\d\d/i,
  coins: /^\w+-(?:PERP(?:ETUAL)?|\d\d?[A-Z]{3}\d\d)$/,
};

export function isSaidShares(row: PositionRow): boolean {
  return row.kinds.some((kind) => SHARES.test(kind));
}

/** A total, or cash. */
export function isAside(row: PositionRow): boolean {
  const { names, kinds } = row;
  const [first, second] = row.cells.filter((cell) => typeof cell === "string");
  // CASH, SUM and USD are tickers too.
  if (/^[A-Z]{3,4}$/.test(names[0] ?? "") && first?.trim() === names[0] && isSaidShares(row)) return false;
  // Fidelity's type "Cash" is that of the account, and stands beside a ticker.
  const isCash = (kind: string): boolean => CASH.test(kind) && (names.length === 0 || !/^cash$/i.test(kind));
  return (
    TOTAL.test(`${first}`.trim()) ||
    /^(?:sub)?total$/i.test(`${second}`) ||
    CASH.test(names[0] ?? "") ||
    kinds.some(isCash)
  );
}

/**
 * Whether a row with no option's terms is a title or a remark. One with a ticker, a type or a price is a position
 * whatever its quantity, so that a mistyped one is reported and not lost.
 */
export function isTitle(row: PositionRow, hasType: boolean): boolean {
  const { cells, columns } = row;
  const quantities = [quantityCell(row), ...columns.shortQuantities.map((column) => cells[column])];
  const filled = cells.filter((cell) => !isBlankOrZero(cell));
  if (filled.length === 1)
    return !quantities.some((cell) => cell && typeof cell === "number") && !isLoneAsset(row, filled[0]);
  const hasPrice = row.names.length > 0 && columns.prices.some((column) => holdsNumber(cells[column]));
  if (hasType || hasPrice || isSaidShares(row) || (row.group ?? tickerOf(row))) return false;
  return !quantities.some((cell) => cell && /\d|^#|^nan$/i.test(`${cell}`));
}

/** "shares" under Type, or a ticker in a table without prices, has nothing else to show once its quantity is blank. */
function isLoneAsset({ cells, columns }: PositionRow, cell: Cell): boolean {
  const column = cells.indexOf(cell);
  if (columns.kinds.includes(column)) return /^(?:shares?|stock)$/i.test(`${cell}`) && column > columns.quantity;
  const isBare =
    columns.at.strike === undefined && [...columns.prices, ...columns.values, ...columns.pricesPaid].length === 0;
  return isBare && columns.tickers.includes(column) && /^[A-Z.]{1,5}$/.test(`${cell}`) && !SECTION.test(`${cell}`);
}

/** A future, or an option whose symbol cannot be read, must not pass for shares. */
export function readShares(row: PositionRow, reader: RowReader, quantity = 0): Parts {
  const underlying = tickerOf(row) ?? row.group ?? statedUnderlying(row);
  const multiplier = reader.amount("multiplier");
  const isSized = multiplier === undefined && contractSize(row, quantity, reader.table.mark) !== undefined;
  const doubt = whyFuture(row, isSized) ?? whyNotShares(row, underlying !== undefined);
  if (doubt) return { underlying, type: reader.reject(doubt) };
  return { underlying, type: "shares", multiplier: multiplier ?? 1, mayBeUS: !isForeign(row) };
}

/** `isSized` if its value is a multiple of its quantity and price. A desk may enter futures as shares, by saying so. */
function whyFuture(row: PositionRow, isSized: boolean): string | undefined {
  const { names, kinds, group = "" } = row;
  const isNamed = [...names, group].some((name) => Object.values(FUTURE_SYMBOLS).some((pattern) => pattern.test(name)));
  if (!kinds.some((kind) => FUTURE_CLASS.test(kind)) && (isSaidShares(row) || !(isNamed || isSized))) return undefined;
  const name = names.length > 0 ? quoteCell(names[0]) : "This";
  return `${name} is a future, which is not valued. To count its delta, enter it as shares with its size as the multiplier`;
}

function whyNotShares(row: PositionRow, hasTicker: boolean): string | undefined {
  const { names, kinds } = row;
  const isLikeOption = (name: string): boolean =>
    name.startsWith("./") || (/\b(?:call|put)\b/i.test(name) && /\d/.test(name));
  const isSaid = isSaidShares(row);
  const other =
    kinds.find((kind) => !SHARES.test(kind) && !NO_CLASS.test(kind)) ?? (isSaid ? undefined : names.find(isLikeOption));
  if (other === undefined && (isSaid || (hasTicker && isMissing(cellOf(row, "expiry"))))) return undefined;
  const text = other ?? (hasTicker ? undefined : names.at(0));
  return text === undefined
    ? "No type"
    : `${quoteCell(text)} is neither shares nor a put or call with its strike and expiry`;
}

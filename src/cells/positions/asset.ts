// What a row holds when it is no option: shares, something that cannot be valued, or no position at all.
import { isBlankOrZero } from "../grid";
import { quoteCell } from "../text";
import type { Cell } from "../types";
import { isMissing } from "../vendors/entries";
import { type PositionRow, quantityCell, textsIn } from "./row";

const SHARES =
  /^(?:long |short )?(?:shares?|stocks?|stk|equity|equities|common(?: stock)?|underlying|adr|reit|etfs?(?: .*)?|collective_investment)$/i;
/** What may stand beside a ticker and leave it shares: a side, or the type of the account. */
const NO_CLASS = /^(?:long|short|buy|sell|bought|sold|[bls]|cash|margin)$/i;
const TOTAL =
  /^(?:(?:account|grand|portfolio|positions|sub) ?)?totals?\b|^sum$|^(?:overall|overnight|available|net liq\w*|bp adjustment)\b/i;
/** US money funds' tickers end in XX, and Fidelity stars the one that holds the account's cash. */
const CASH =
  /^(?:cash(?![a-z])|money market|pending activity|forex$|(?:usd|eur|gbp)(?: cash)?$|[a-z]{3}xx\**$|\w+\*\*$)/i;
/** In capitals these could be tickers. */
const SECTION = /^(?:stocks|equities|options|futures|bonds|funds|etfs|calls|puts|other|long|short)$/i;

/** A value this many times the quantity × price is no rate of exchange between the major currencies. */
const LEAST_FUTURE_SIZE = 5;
const FUTURE_CLASS = /^(?:\w* ?futures?|fut|futidx|futstk|perpetual)$/i;
const FUTURE_SYMBOLS = {
  thinkorswim: /^\/\w/,
  /** ESM7 and CLZ26: a root, the code of a month, and a year. */
  exchanges: /^[A-Z\d]{1,3}[FGHJKMNQUVXZ]\d\d?(?: Index| Comdty|:\w+)?$/,
  interactiveBrokers: /^\w+ (?:\(\w+\) )?(?:[a-z]{3} ?(?:\d\d)?'?\d\d|\d\d[a-z]{3}\d\d)(?: [@(].*| fut\w*)?$/i,
  india: /(?:\d\d ?[A-Z]{3}\d*| [A-Z]{3}) ?FUT$/,
  coins: /^\w+-(?:PERP(?:ETUAL)?|\d\d?[A-Z]{3}\d\d)$/,
};

export function isSaidShares(row: PositionRow): boolean {
  return textsIn(row, row.columns.kinds).some((kind) => SHARES.test(kind));
}

/** A total, or cash. */
export function isAside(row: PositionRow): boolean {
  const [names, kinds] = [textsIn(row, row.columns.names), textsIn(row, row.columns.kinds)];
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
 * Whether a row with no option's terms is a title or a remark. `isAsset` if it has a ticker or a type: it is then a
 * position whatever its quantity, so that a mistyped one is reported and not lost.
 */
export function isTitle(row: PositionRow, isAsset: boolean): boolean {
  const { cells, columns } = row;
  const quantities = [quantityCell(row), ...columns.shortQuantities.map((column) => cells[column])];
  const filled = cells.filter((cell) => !isBlankOrZero(cell));
  if (filled.length > 1) return !isAsset && !quantities.some((cell) => !isMissing(cell) && /\d/.test(`${cell}`));
  if (quantities.some((cell) => typeof cell === "number" && cell !== 0)) return false;
  return !isLoneAsset(row, filled[0]);
}

/** "shares" under Type, or a ticker in a table without prices, has nothing else to show once its quantity is blank. */
function isLoneAsset({ cells, columns }: PositionRow, cell: Cell): boolean {
  const column = cells.indexOf(cell);
  if (columns.kinds.includes(column)) return /^(?:shares?|stock)$/i.test(`${cell}`) && column > columns.quantity;
  const hasPrices = columns.prices.length + columns.values.length + columns.pricesPaid.length > 0;
  const isPlain = columns.at.strike !== undefined;
  return (
    columns.tickers.includes(column) &&
    !hasPrices &&
    !isPlain &&
    /^[A-Z.]{1,5}$/.test(`${cell}`) &&
    !SECTION.test(`${cell}`)
  );
}

/** A future, or an option whose symbol cannot be read, must not pass for shares. `size` is its value over quantity × price. */
export function whyNotShares(row: PositionRow, hasTicker: boolean, size: number | undefined): string | undefined {
  const [names, kinds] = [textsIn(row, row.columns.names), textsIn(row, row.columns.kinds)];
  const isSaid = isSaidShares(row);
  const isFutureSymbol = (name: string): boolean => Object.values(FUTURE_SYMBOLS).some((one) => one.test(name));
  const isFuture =
    !isSaid &&
    (names.some(isFutureSymbol) || (row.group?.startsWith("/") ?? false) || (size ?? 1) >= LEAST_FUTURE_SIZE);
  if (isFuture || kinds.some((kind) => FUTURE_CLASS.test(kind))) {
    const name = names.length > 0 ? quoteCell(names[0]) : "This";
    return `${name} is a future, which is not valued. To count its delta, enter it as shares with its size as the multiplier`;
  }
  const other =
    kinds.find((kind) => !SHARES.test(kind) && !NO_CLASS.test(kind)) ??
    names.find((name) => !isSaid && (name.startsWith("./") || (/\b(?:call|put)\b/i.test(name) && /\d/.test(name))));
  if (other === undefined && (hasTicker || isSaid)) return undefined;
  const text = other ?? names.at(0);
  return text === undefined
    ? "No type"
    : `${quoteCell(text)} is neither shares nor a put or call with its strike and expiry`;
}

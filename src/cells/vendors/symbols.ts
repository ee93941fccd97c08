import { type DayOrder, parseDate } from "../dates";
import { tidyText } from "../text";
import type { Cell } from "../types";
import { type Contract, rootOf, typeOf } from "./contract";
import { readDescription } from "./descriptions";

const LONGEST_SYMBOL = 100;
/** January to December, in the codes of futures. */
const MONTH_CODES = "FGHJKMNQUVXZ";

/** An option's symbol, in any vendor's spelling. Those who write 3/5/26 in one put the month first. */
export function readSymbol(cell: Cell, order: DayOrder = "monthFirst"): Contract | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_SYMBOL || !/\d/.test(cell) || !/[a-z]/i.test(cell))
    return undefined;
  // A chain has this spelling thousands of times, so it comes before any tidying.
  const bare = /^([A-Z]+) *(\d{6})([CP])(\d+(?:\.\d+)?)$/.exec(cell);
  if (bare) return packedContract(bare[1], bare[2], bare[3], bare[4]);
  const written = tidyText(cell);
  const text = written.toUpperCase();
  return (
    tastytradeFuturesOption(text) ??
    occ(text) ??
    refinitiv(written) ??
    oldCboe(written) ??
    saxo(text) ??
    questrade(text) ??
    india(text) ??
    readDescription(text, order) ??
    dayless(text)
  );
}

function dayOf(year: string, month: number, day: string): number | undefined {
  return parseDate(20_000_000 + 10_000 * Number(year) + 100 * month + Number(day));
}

/** Eight digits are the OCC's strike, in thousandths. */
function packedContract(root: string | undefined, yymmdd: string, letter: string, digits: string): Contract {
  const strike = Number(digits) / (/^\d{8}$/.test(digits) ? 1000 : 1);
  return { type: typeOf(letter), root, strike, expiryDate: parseDate(20_000_000 + Number(yymmdd)) };
}

/**
 * XYZ260320P00042500 and its relatives: .XYZ260320P42.5 (dxFeed, Fidelity), XYZ_032026P42.5 (TD Ameritrade, month
 * first) and US.XYZ260320P42500 (Futu, in thousandths).
 */
function occ(text: string): Contract | undefined {
  const parts = /(\d{6}) ?([CP]) ?(\d+(?:\.\d+)?)(?![\w./])/.exec(text);
  if (!parts) return undefined;
  const before = text.slice(0, parts.index);
  const root = rootOf(/([^ [(_-]+?)(?:[ _-]*20)?[ _-]*$/.exec(before)?.[1]);
  const date = before.endsWith("_") ? parts[1].slice(4) + parts[1].slice(0, 4) : parts[1];
  const futu = /^(US|HK)\./.exec(text)?.[1];
  const digits = futu && !parts[3].includes(".") ? parts[3].padStart(8, "0") : parts[3];
  return { ...packedContract(root, date, parts[2], digits), isForeignOrFuture: futu === "HK" || /^\.?\//.test(text) };
}

/** ./MESM7EX3K7 270521P6000: the future, the option's series, and then as the OCC's. The future is the underlying. */
function tastytradeFuturesOption(text: string): Contract | undefined {
  const parts = /^\.(\/\w{1,3}?[FGHJKMNQUVXZ]\d) ?\w+ (\d{6})([CP])(\d*\.?\d+)$/.exec(text);
  return parts ? { ...packedContract(parts[1], parts[2], parts[3], parts[4]), isForeignOrFuture: true } : undefined;
}

/** A to L are the months of calls, and M to X those of puts. */
function letteredContract(root: string, letter: string, year: string, day: string, strike: number): Contract {
  const place = letter.toUpperCase().charCodeAt(0) - "A".charCodeAt(0);
  return { type: place < 12 ? "call" : "put", root, strike, expiryDate: dayOf(year, (place % 12) + 1, day) };
}

/** XYZO202604250.U: the month's letter, day, year, and the strike in cents or, after a lower-case letter, in tenths. */
function refinitiv(text: string): Contract | undefined {
  const parts = /^\/?([A-Z]+\d?)([A-Xa-x])(\d\d)(\d\d)(\d{5})\.U(?:\^\w+)?$/.exec(text);
  if (!parts) return undefined;
  const [, root, letter, day, year, strike] = parts;
  return letteredContract(root, letter, year, day, Number(strike) / (/[a-x]/.test(letter) ? 10 : 100));
}

/** (XYZ2620O42.5): year, day, the month's letter, strike. */
function oldCboe(text: string): Contract | undefined {
  const parts = /\(([A-Z]+\d?)(\d\d)(\d\d)([A-X])(\d+(?:\.\d+)?)(?:-\w+)?\)$/.exec(text);
  return parts ? letteredContract(parts[1], parts[4], parts[2], parts[3], Number(parts[5])) : undefined;
}

/** XYZ/20H26P42.5:xcbf: day, the month's code, year, type, strike and exchange, where xcbf is Cboe. */
function saxo(text: string): Contract | undefined {
  const parts = /^([A-Z\d.]+)\/(\d\d)([A-Z])(\d\d)([CP])(\d+(?:\.\d+)?):(\w+)$/.exec(text);
  if (!parts) return undefined;
  const [, root, day, month, year, letter, strike, exchange] = parts;
  const expiryDate = dayOf(year, MONTH_CODES.indexOf(month) + 1, day);
  return { type: typeOf(letter), root, strike: Number(strike), expiryDate, isForeignOrFuture: exchange !== "XCBF" };
}

/** XYZ20Mar26P42.50, with .MX after it in Montreal. */
function questrade(text: string): Contract | undefined {
  const parts = /^([A-Z.]+)(\d\d?[A-Z]{3}\d\d)([CP])(\d+\.\d+)(\.MX)?$/.exec(text);
  if (!parts) return undefined;
  const [, root, date, letter, strike, montreal] = parts;
  return {
    type: typeOf(letter),
    root,
    strike: Number(strike),
    expiryDate: parseDate(date),
    isForeignOrFuture: !!montreal,
  };
}

/**
 * Zerodha's weekly NIFTY2630522000PE starts with the year, and others' NIFTY05MAR2622000PE with the day. Zerodha's
 * monthly NIFTY26MAR22000PE has no day, and with fewer digits could be either, so only its type is taken.
 */
function india(text: string): Contract | undefined {
  const parts = /^(?:\w+:)?([A-Z&-]+)(\d\d)([1-9OND]|[A-Z]{3})(\d\d)([\d.]*)([CP])E$/.exec(text);
  if (!parts) return undefined;
  const [, root, first, month, second, strike, letter] = parts;
  const known = { type: typeOf(letter), root, isForeignOrFuture: true, isEuropean: true };
  if (month.length === 1)
    return { ...known, strike: Number(strike), expiryDate: dayOf(first, "123456789OND".indexOf(month) + 1, second) };
  return /^\d{5}/.test(strike)
    ? { ...known, strike: Number(strike), expiryDate: parseDate(first + month + second) }
    : known;
}

/** Bloomberg's "XYZ 3 P42.5" and "ESH6P 5000 Index" name a month but no day. The second is on a future. */
function dayless(text: string): Contract | undefined {
  const parts = /^(?:[A-Z]\w*\d|([A-Z]+)(?: ([A-Z]{2}))? \d\d?(?:\/\d\d)?) ?([CP]) ?(\d*\.?\d+)(?: [A-Z]+)?$/.exec(
    text,
  );
  if (!parts) return undefined;
  const [, root, country = "US", letter, strike] = parts;
  return { type: typeOf(letter), root, strike: Number(strike), isForeignOrFuture: !root || country !== "US" };
}

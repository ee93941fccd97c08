// Options that are named by a date, a type and a strike apart: "XYZ US 03/20/26 P42.5 Equity", "XYZ-20MAR26-42-P",
// "XYZ Mar 20 '26 $42.50 Put".
import { type DayOrder, parseDate, serialOf } from "../dates";
import { type Contract, rootOf, typeOf } from "./contract";
import { indexRoot } from "./index-roots";

const MONTH = "(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*";
const DATES = [
  String.raw`\d{4}-\d\d-\d\d`,
  String.raw`\d\d?([/.-])\d\d?\1(?:\d{4}|\d\d)`,
  String.raw`\d\d?[ -]?${MONTH}[ -]?'?(?:\d{4}|\d\d)`,
  String.raw`${MONTH}\.?[ -]?\d\d?[, '-]+(?:\d{4}|\d\d)`,
  String.raw`20\d{6}`,
  String.raw`\d{6}(?=-[\d.]+-[CP]\b| [\d.]+ ?[CP]\b)`,
].map((pattern) => new RegExp(String.raw`\b${pattern}\b(?!\.\d)`));
/** India's brokers leave out the year: "NIFTY 16 MAR 23000 CALL", and "16th w MAR" for a weekly. */
const YEARLESS = new RegExp(String.raw`^(\S+ )([0-3]?\d)(?:ST|ND|RD|TH)? ?(?:W )?(${MONTH})( .*)`);

const US_EXCHANGE = "SMART|CBOE|AMEX|ISE|PHLX|BOX|BATS|PSE|ARCA|MIAX|NASDAQ|EDGX|GEMINI|MERCURY|PEARL|EMERALD|MEMX";
const FUTURES = "M?ES|M?NQ|RTY|M?YM|M?CL|NG|M?GC|SI|HG|Z[BCFLMNSTW]|UB|[HL]E|EUR|GBP|JPY";
const FOREIGN_OR_FUTURE = {
  thinkorswim: /^\/|\b1\/\d+ /,
  interactiveBrokers: new RegExp(String.raw`@ ?(?!${US_EXCHANGE})[A-Z]|\bFOP\b|^[CP] \w+ +20\d{6}`),
  // It spells an option on a future as one on a stock, and CL, ES and others are both.
  interactiveBrokersFutures: new RegExp(String.raw`^(?:${FUTURES}) (?:\(\w+\) )?(?:\d\d[A-Z]{3}\d\d|[A-Z]{3}\d\d')`),
  bloomberg: /^\S+ (?!US)[A-Z]{2} \d\d?\/|\bCOMDTY$/,
};
const EUROPEAN = { india: /\d ?[CP]E\b/, coins: /^\w+-(?:USD\w?-\d{6}|\d\d?[A-Z]{3}\d\d)-[\d.D]+-[CP](?:-\w+)?$/ };
/** The contract's size, as each broker writes it. */
const SIZES = {
  fidelity: /\((\d+) SHS\)/,
  thinkorswim: /^(?:\S+ )?(10+) (?:\(.*\) )?\d\d? [A-Z]{3} \d/,
  thinkorswimFutures: /(?:^| )1\/(\d+) /,
};

/** `text` is tidy, and in capitals. */
export function readDescription(text: string, order: DayOrder): Contract | undefined {
  const spaced = text
    .replace(/[|_]/g, " ")
    .replace(/’/g, "'")
    .replace(/(\d),(\d{3})\b/g, "$1$2")
    .replace(/(\d)[,D](\d{1,3})\b/g, "$1.$2");
  const terms = datedTerms(spaced, order) ?? yearlessTerms(spaced);
  if (!terms) return undefined;
  const shows = (patterns: Record<string, RegExp>): boolean => Object.values(patterns).some((one) => one.test(text));
  const isEuropean = shows(EUROPEAN);
  const size = Object.values(SIZES).flatMap((pattern) => pattern.exec(text)?.[1] ?? []);
  // Interactive Brokers names the index, and then the series' own root in brackets.
  const bracketed = /\((\w+)\)/.exec(text)?.[1];
  return {
    type: terms.type,
    strike: terms.strike,
    expiryDate: terms.expiryDate,
    yearless: terms.yearless,
    root: indexRoot(bracketed) ? bracketed : terms.root,
    multiplier: size.length > 0 ? Number(size[0]) : undefined,
    isWeekly: /\b(?:WEEKLY|QUARTERLY)S?\b|\(EOM\)/.test(text),
    isForeignOrFuture: isEuropean || terms.yearless !== undefined || shows(FOREIGN_OR_FUTURE),
    isEuropean,
  };
}

function datedTerms(text: string, order: DayOrder): Contract | undefined {
  for (const pattern of DATES) {
    const found = pattern.exec(text);
    if (!found) continue;
    const expiryDate = parseDate(found[0].replace(/^\d{6}$/, "20$&"), found[1] === "." ? "dayFirst" : order);
    if (expiryDate === undefined || expiryDate >= serialOf(2100, 1, 1)) continue;
    const contract = aroundDate(text.slice(0, found.index), text.slice(found.index + found[0].length));
    if (contract) return { ...contract, expiryDate };
  }
  return undefined;
}

function yearlessTerms(text: string): Contract | undefined {
  const parts = YEARLESS.exec(text);
  const contract = parts && aroundDate(parts[1], parts[4]);
  return parts && contract?.root ? { ...contract, yearless: `${parts[2]} ${parts[3]}` } : undefined;
}

function aroundDate(before: string, after: string): Contract | undefined {
  // A spread, such as 40/45, is no one contract.
  if (/\d ?\/ ?\$?\d/.test(after)) return undefined;
  // As people type it, and some brokers abroad: "XYZ 55C 6/18/27", "NIFTY 23000 CE 16 MAR 27", "AEX C900 18JUN27".
  const first = /^(\S+) (?:([\d.]*\d) ?(CALL|PUT|[CP]E?)|([CP]) ?([\d.]*\d))(?: EXP)? $/.exec(before);
  if (first)
    return { type: typeOf(first[3] ?? first[4]), root: rootOf(first[1]), strike: Number(first[2] ?? first[5]) };
  const words = (text: string): string[] => text.match(/\$?\d*\.?\d+(?![\d.]|[A-Z]{2})|[^ ()[\]-]+/g) ?? [];
  const left = words(before);
  const right = words(after.replace(/\(.*?\)/g, "").replace(/\b([CP])(?=[\d.])/, "$1 "));
  const isNumber = (word: string): boolean => /^\$?[\d.]*\d$/.test(word);
  const isType = (word: string): boolean => /^(?:CALL|PUT|[CP]E?)$/.test(word);

  // C, P and CE are tickers too, so a type after the date comes first.
  const typeAfter = right.find(isType);
  const type = typeAfter ?? left.find((word) => word === "CALL" || word === "PUT") ?? left.slice(0, 1).find(isType);
  const strike = [...left, ...right].find((word) => word[0] === "$" && isNumber(word)) ?? right.find(isNumber);
  if (!type || !strike) return undefined;

  // After a leading CALL or PUT comes the company's name, with its ticker in brackets or not at all.
  const typeLeads = !typeAfter && left[0] === type;
  const name = typeLeads ? (type.length === 1 ? left[1] : /\((\S+)\)/.exec(before)?.[1]) : left[0];
  return { type: typeOf(type), root: rootOf(name), strike: Number(strike.replace("$", "")) };
}

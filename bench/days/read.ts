// A folder of daily chains. Each CSV file is one underlying, under the headings date, expiry, type, strike, bid and ask.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readType } from "../../src/cells/choices";
import { readCsv } from "../../src/cells/files/csv";
import { formatDate, readDate } from "../../src/cells/dates";
import { groupBy, median } from "../../src/engine/math/lists";

/** The expiry is an Excel serial. */
export type DayQuote = [type: "put" | "call", strike: number, expiry: number, bid: number, ask: number];

export interface Day {
  readonly date: number;
  /** From put-call parity, since a file's own spot may be from another time of day than its quotes. */
  readonly spot: number;
  /** Those with a bid, that expire after this day. */
  readonly quotes: readonly DayQuote[];
}

/** No file holds these. The defaults suit the S&P 500 in 2019. */
export const USUAL_CARRY = { rate: 0.023, dividendYield: 0.019 };

const COLUMNS = ["date", "type", "strike", "expiry", "bid", "ask"];

export function midOf([, , , bid, ask]: DayQuote): number {
  return (bid + ask) / 2;
}

/** The quotes as a worksheet function takes them. */
export function chainOf(quotes: readonly DayQuote[]): (string | number)[][] {
  return [["Type", "Strike", "Expiry", "Bid", "Ask"], ...quotes];
}

/** What a share at one expiry is worth today, by put-call parity: the median over the three strikes nearest the money. */
export function shareByParity(quotes: readonly DayQuote[], discount: number): number | undefined {
  const pairs = [...groupBy(quotes, ([, strike]) => strike)]
    .filter(([, pair]) => pair.length === 2 && pair[0][0] !== pair[1][0])
    .map(([strike, [one, other]]) => ({ strike, gap: (one[0] === "call" ? 1 : -1) * (midOf(one) - midOf(other)) }))
    .sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap));
  return median(pairs.slice(0, 3).map(({ strike, gap }) => gap + discount * strike));
}

/** From the first expiry that has a put and a call at one strike. */
function paritySpot(date: number, quotes: readonly DayQuote[], { rate, dividendYield }: typeof USUAL_CARRY): number {
  for (const [expiry, own] of [...groupBy(quotes, ([, , expiry]) => expiry)].sort(([a], [b]) => a - b)) {
    const years = (expiry - date) / 365;
    const share = shareByParity(own, Math.exp(-rate * years));
    if (share !== undefined) return share * Math.exp(dividendYield * years);
  }
  throw new Error(`${formatDate(date)} has no strike with both a put and a call.`);
}

/** Each file's name, with its days in order. */
export function readDays(folder: string, carry = USUAL_CARRY): { name: string; days: Day[] }[] {
  const files = readdirSync(folder).filter((file) => file.endsWith(".csv"));
  return files.sort().map((name) => {
    const [header, ...rows] = readCsv(readFileSync(join(folder, name)), name);
    const places = COLUMNS.map((column) => header.indexOf(column));
    if (places.includes(-1)) throw new Error(`${name} needs the headings ${COLUMNS.join(", ")}.`);
    const dated = rows.map((row) => {
      const [date, type, strike, expiry, bid, ask] = places.map((place) => row[place]);
      const quote: DayQuote = [readType(type), Number(strike), readDate(expiry, "expiry"), Number(bid), Number(ask)];
      return { date: readDate(date, "date"), quote };
    });
    const usable = dated.filter(({ date, quote: [, , expiry, bid, ask] }) => expiry > date && bid > 0 && ask >= bid);
    const days = [...groupBy(usable, ({ date }) => date)].map(([date, own]): Day => {
      const quotes = own.map(({ quote }) => quote);
      return { date, quotes, spot: paritySpot(date, quotes, carry) };
    });
    return { name, days: days.sort((a, b) => a.date - b.date) };
  });
}

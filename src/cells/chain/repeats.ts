import { InputError, quoteNumber } from "../../engine/errors";
import { groupBy } from "../../engine/math/lists";
import { contractKey, isPriced, type Priced, type Series } from "./ladders";
import { cellOf, type QuoteRow } from "./layout";
import type { ChainQuote } from "./quote";
import type { TableReader } from "./spelling";

/** Two quotes of one contract disagree when they lie this share of the strike apart, beyond their spreads. */
const APART = 0.001;
/** Stale leftovers are rare. A table in which this share of the quotes have a rival is two chains. */
const TWO_CHAINS = 0.25;

/** A block that starts its strikes over, under the same title as an earlier block, has lost a title of its own. */
export function rejectLostTitles(rows: readonly QuoteRow[], quotes: readonly ChainQuote[], reader: TableReader): void {
  const inheriting = [...rows.keys()].filter((place) => {
    const row = rows[place];
    if (!row.block.expiry || row.at.expiry !== undefined || quotes[place].years !== undefined) return false;
    return quotes[place].strike !== undefined && !reader.symbol(cellOf(row, "symbol"))?.expiryDate;
  });
  for (const underTitle of groupBy(inheriting, (place) => rows[place].block.expiry).values()) {
    for (const ofType of groupBy(underTitle, (place) => quotes[place].type).values()) {
      const firstRow = rows[ofType[0]].number;
      let [lowest, highest] = [Infinity, -Infinity];
      for (const block of groupBy(ofType, (place) => rows[place].block).values()) {
        const strikes = block.map((place) => quotes[place].strike ?? 0);
        const isLost =
          rows[block[0]].number > firstRow && strikes.some((strike) => strike >= lowest && strike <= highest);
        for (const place of isLost ? block : []) {
          quotes[place].expiryDate = undefined;
          quotes[place].unfit = "No expiry: its block repeats the strikes above it, and has no title of its own";
        }
        for (const strike of strikes) [lowest, highest] = [Math.min(lowest, strike), Math.max(highest, strike)];
      }
    }
  }
}

/** Of a contract's quotes at several times of one day, the latest stands. */
export function rejectEarlierQuotes(quotes: readonly ChainQuote[]): void {
  const stamped = quotes.filter(({ date }) => date !== undefined);
  for (const group of groupBy(stamped, (quote) => `${contractKey(quote)} ${Math.floor(quote.date ?? 0)}`).values()) {
    const latest = group.reduce((most, { date = 0 }) => Math.max(most, date), 0);
    for (const quote of group) if (quote.date !== latest) quote.unfit ??= "Quoted earlier in the day";
  }
}

/** Contracts that stand twice at different prices show a column or a title that was not understood. */
export function checkRepeats(
  rows: readonly QuoteRow[],
  quotes: readonly ChainQuote[],
  series: readonly Series[],
  notes: string[],
): void {
  const rivals: Priced[][] = [];
  for (const ladder of series.flatMap(({ call, put }) => [call, put])) {
    for (let place = 1; place < ladder.length; place++) {
      const [cheap, dear] = [ladder[place - 1], ladder[place]];
      const gap = (dear.bid ?? dear.price) - (cheap.ask ?? cheap.price);
      if (cheap.strike === dear.strike && gap > APART * dear.strike) rivals.push([cheap, dear]);
    }
  }
  if (rivals.length === 0) return;
  const [first, second] = rivals[0].map((quote) => rows[quotes.indexOf(quote)].number).sort((a, b) => a - b);
  const where = first === second ? `twice in row ${first}` : `in rows ${first} and ${second}`;
  const example = `the ${quoteNumber(rivals[0][0].strike)} ${rivals[0][0].type} is ${where}`;
  if (rivals.length < 2 || 2 * rivals.length < TWO_CHAINS * quotes.filter(isPriced).length) {
    notes.push(`Some contracts stand twice at different prices: ${example}.`);
    return;
  }
  throw new InputError(
    `quotes holds many contracts twice at different prices: ${example}. Select one underlying at one time, and see ` +
      "that each quote has its own type and expiry.",
  );
}

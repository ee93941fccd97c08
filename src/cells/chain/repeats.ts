import { InputError, quoteNumber } from "../../engine/errors";
import { groupBy } from "../../engine/math/lists";
import { cellOf } from "../vendors/row";
import type { TableReader } from "../vendors/spelling";
import { contractKey } from "../vendors/terms";
import type { QuoteRow } from "./layout/blocks";
import { type ChainQuote, rejecting } from "./quote";
import { isPriced, type Priced, type Series } from "./series";

/** Two quotes of one contract disagree when they lie this share of the strike apart, beyond their spreads. */
const APART = 0.001;
/** A table is two chains if this share of its quotes disagree with another of the same contract. */
const TWO_CHAINS = 0.25;

/** A block that starts its strikes over, under the same title as an earlier block, has lost a title of its own. */
export function withoutLostTitles(
  rows: readonly QuoteRow[],
  quotes: readonly ChainQuote[],
  reader: TableReader,
): ChainQuote[] {
  const inheriting = [...rows.keys()].filter((place) => {
    const row = rows[place];
    if (!row.block.expiry || row.at.expiry !== undefined || quotes[place].years !== undefined) return false;
    return quotes[place].strike !== undefined && !reader.symbol(cellOf(row, "symbol"))?.expiryDate;
  });
  const lost = new Set<number>();
  for (const underTitle of groupBy(inheriting, (place) => rows[place].block.expiry).values()) {
    for (const ofType of groupBy(underTitle, (place) => quotes[place].type).values()) {
      const firstRow = rows[ofType[0]].number;
      let [lowest, highest] = [Infinity, -Infinity];
      for (const block of groupBy(ofType, (place) => rows[place].block).values()) {
        const strikes = block.map((place) => quotes[place].strike ?? 0);
        const isLost =
          rows[block[0]].number > firstRow && strikes.some((strike) => strike >= lowest && strike <= highest);
        if (isLost) for (const place of block) lost.add(place);
        for (const strike of strikes) [lowest, highest] = [Math.min(lowest, strike), Math.max(highest, strike)];
      }
    }
  }
  const unfit = "No expiry: its block repeats the strikes above it, and has no title of its own";
  return quotes.map((quote, place) => (lost.has(place) ? { ...quote, expiryDate: undefined, unfit } : quote));
}

/** Of a contract's quotes at several times of one day, the latest stands. */
export function withoutEarlierQuotes(quotes: readonly ChainQuote[]): ChainQuote[] {
  const keys = quotes.map((quote) => `${contractKey(quote)} ${Math.floor(quote.date ?? 0)}`);
  const latest = new Map<string, number | undefined>();
  quotes.forEach(({ date }, place) => latest.set(keys[place], date && Math.max(date, latest.get(keys[place]) ?? 0)));
  return rejecting(quotes, ({ date }, place) => date !== latest.get(keys[place]) && "Quoted earlier in the day");
}

/** Contracts that stand twice at different prices show a column or a title that was not understood. */
export function checkRepeats(
  rows: readonly QuoteRow[],
  quotes: readonly ChainQuote[],
  series: readonly Series[],
): { notes: string[] } {
  const rivals: Priced[][] = [];
  for (const ladder of series.flatMap(({ call, put }) => [call, put])) {
    for (let place = 1; place < ladder.length; place++) {
      const [cheap, dear] = [ladder[place - 1], ladder[place]];
      const gap = (dear.bid ?? dear.price) - (cheap.ask ?? cheap.price);
      if (cheap.strike === dear.strike && gap > APART * dear.strike) rivals.push([cheap, dear]);
    }
  }
  if (rivals.length === 0) return { notes: [] };
  const [first, second] = rivals[0].map((quote) => rows[quotes.indexOf(quote)].number).sort((a, b) => a - b);
  const where = first === second ? `twice in row ${first}` : `in rows ${first} and ${second}`;
  const example = `the ${quoteNumber(rivals[0][0].strike)} ${rivals[0][0].type} is ${where}`;
  if (rivals.length < 2 || 2 * rivals.length < TWO_CHAINS * quotes.filter(isPriced).length) {
    return { notes: [`Some contracts stand twice at different prices: ${example}.`] };
  }
  throw new InputError(
    `quotes holds many contracts twice at different prices: ${example}. Select one underlying at one time, and see ` +
      "that each quote has its own type and expiry.",
  );
}

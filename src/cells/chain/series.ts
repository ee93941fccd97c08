import type { OptionType } from "../../engine/contracts/types";
import { groupBy } from "../../engine/math/lists";
import type { ChainQuote } from "./quote";

export type Priced = ChainQuote & { readonly type: OptionType; readonly strike: number; readonly price: number };

/** A call and a put of one strike. */
export interface Pair {
  readonly strike: number;
  /** C − P, which parity makes the discounted forward less the discounted strike. */
  readonly lead: number;
  /** The mean of their spreads. */
  readonly spread: number;
}

/** The sound quotes of one expiry and root, in rising order of strike. */
export interface Series {
  readonly years: number | undefined;
  readonly call: readonly Priced[];
  readonly put: readonly Priced[];
  readonly pairs: readonly Pair[];
}

/** The most that a rate or a yield is taken to be, where only the quotes can tell. */
export const HIGHEST_CARRY = 0.12;

export function isPriced(quote: ChainQuote): quote is Priced {
  return !quote.unfit && quote.type !== undefined && quote.strike !== undefined && quote.price !== undefined;
}

export function spreadOf({ bid = 0, ask = 0 }: ChainQuote): number {
  return ask - bid;
}

/** The nearest expiry comes first. It needs no quote date. */
export function seriesOf(quotes: readonly ChainQuote[]): Series[] {
  const expiries = groupBy(quotes.filter(isPriced), ({ expiryDate, years = 0 }) => expiryDate ?? years);
  return [...expiries]
    .sort(([a], [b]) => a - b)
    .flatMap(([, group]) => [...groupBy(group, ({ root = "" }) => root)].sort(([a], [b]) => (a < b ? -1 : 1)))
    .map(([, group]) => {
      group.sort((a, b) => a.strike - b.strike || a.price - b.price);
      const [call, put] = ["call", "put"].map((wanted) => group.filter(({ type }) => type === wanted));
      const puts = new Map(put.map((quote) => [quote.strike, quote]));
      const pairs: Pair[] = [];
      for (const quote of call) {
        const other = puts.get(quote.strike);
        if (!other || pairs.at(-1)?.strike === quote.strike) continue;
        pairs.push({
          strike: quote.strike,
          lead: quote.price - other.price,
          spread: (spreadOf(quote) + spreadOf(other)) / 2,
        });
      }
      return { years: group[0].years, call, put, pairs };
    });
}

/** The middle one, by the forward that it implies, of the three pairs nearest the money. */
export function centralPair({ pairs }: Series): Pair | undefined {
  const nearest = [...pairs].sort((a, b) => Math.abs(a.lead) - Math.abs(b.lead)).slice(0, 3);
  return nearest.sort((a, b) => a.strike + a.lead - b.strike - b.lead)[nearest.length >> 1];
}

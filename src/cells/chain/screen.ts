// The stage that marks the prices that no option can have.
import { quoteNumber } from "../../engine/errors";
import { outOfLine } from "../../engine/fit/quotes/arbitrage";
import type { ExerciseStyle } from "../../engine/market/types";
import { groupBy } from "../../engine/math/lists";
import { type ChainQuote, rejecting, usableQuote } from "./quote";
import { centralPair, HIGHEST_CARRY, type Priced, type Series } from "./series";
import { type SpotRange, TIMING_SLACK } from "./spot";

/** Prices that equal their bound but for rounding pass. */
const ROUNDING = 1e-9;

/** `series` are those of `quotes`. Without a spot there are no bounds to check. */
export function screened(
  quotes: readonly ChainQuote[],
  series: readonly Series[],
  spot: SpotRange | undefined,
  style: ExerciseStyle,
): ChainQuote[] {
  return inLine(spot ? withinBounds(quotes, series, spot, style) : quotes);
}

function withinBounds(
  quotes: readonly ChainQuote[],
  series: readonly Series[],
  spot: SpotRange,
  style: ExerciseStyle,
): ChainQuote[] {
  const reasons = new Map<ChainQuote, string | undefined>();
  for (const one of series) {
    const broken = style === "european" ? europeanBounds(one, spot) : (quote: Priced) => americanBounds(quote, spot);
    for (const quote of [...one.call, ...one.put]) reasons.set(quote, broken(quote));
  }
  return rejecting(quotes, (quote) => reasons.get(quote));
}

function inLine(quotes: readonly ChainQuote[]): ChainQuote[] {
  const usable = quotes.map(usableQuote);
  const byRoot = [...groupBy(quotes.keys(), (place) => quotes[place].root).values()];
  const stale = new Set<unknown>(
    byRoot.flatMap((places) => [...outOfLine(places.flatMap((place) => usable[place] ?? []))]),
  );
  return rejecting(quotes, (_, place) => stale.has(usable[place]) && "Out of line with the strikes around it");
}

function americanBounds({ type, strike, price }: Priced, { spot, least, most }: SpotRange): string | undefined {
  if (price < (type === "put" ? strike - most : least - strike) - ROUNDING * strike) {
    return `Below intrinsic value ${quoteNumber(Math.abs(strike - spot), 6)}`;
  }
  if (type === "put") return price > strike ? "Above the strike" : undefined;
  return price > most ? "Above the spot" : undefined;
}

/** A European is worth at least its discounted payoff at the forward, which its expiry's pairs give if it has any. */
function europeanBounds(series: Series, spot: SpotRange): (quote: Priced) => string | undefined {
  const growth = Math.exp(HIGHEST_CARRY * (series.years ?? Infinity));
  const pair = centralPair(series);
  // F = K + (C − P)/D, for a discount factor D that is known only to be between 1/growth and 1.
  const forwards = pair
    ? [pair.strike + pair.lead, pair.strike + (pair.lead && pair.lead * growth)]
    : [spot.least / growth, spot.most * growth];
  const doubt = (pair?.spread ?? 0) + TIMING_SLACK.quotes * spot.spot;
  const [least, most] = [Math.min(...forwards) - doubt, Math.max(...forwards) + doubt];
  return ({ type, strike, price, ask = price }) => {
    const bound = (type === "put" ? strike - most : least - strike) / growth;
    if (ask < bound) return `Below the least European value ${quoteNumber(bound, 6)}`;
    if (type === "put") return price > strike ? "Above the strike" : undefined;
    return price > Math.max(spot.most, most) ? "Above the spot" : undefined;
  };
}

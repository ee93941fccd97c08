import { quoteNumber } from "../../engine/errors";
import { outOfLine } from "../../engine/fit/quotes/arbitrage";
import { groupBy } from "../../engine/math/lists";
import type { ExerciseStyle } from "../../engine/market/types";
import { centralPair, type Priced, type Series } from "./ladders";
import { type ChainQuote, usableQuote } from "./quote";
import { unadjustedRoot } from "./roots";
import type { SpotRange } from "./spot";
import { HIGHEST_CARRY } from "./style";

export { usableQuote };

/** Prices that equal their bound but for rounding pass. */
const ROUNDING = 1e-9;
/** A spot and its options are seldom sampled in the same instant. */
const TIMING_SLACK = 0.001;

/** Beside the standard contracts, those with a digit on their root deliver something else than the underlying. */
export function screenAdjusted(quotes: readonly ChainQuote[]): void {
  const roots = new Set(quotes.map(({ root = "" }) => root));
  const adjusted = new Set(
    [...roots].filter((root) => unadjustedRoot(root) !== root && roots.has(unadjustedRoot(root))),
  );
  for (const quote of quotes)
    if (quote.root && adjusted.has(quote.root)) quote.unfit ??= `Adjusted contract ${quote.root}`;
}

export function screenAgainstNeighbours(quotes: readonly ChainQuote[]): void {
  for (const ofRoot of groupBy(quotes, ({ root }) => root).values()) {
    const usable = ofRoot.map(usableQuote);
    const stale = outOfLine(usable.filter((quote) => quote !== undefined));
    usable.forEach((quote, row) => {
      if (quote && stale.has(quote)) ofRoot[row].unfit = "Out of line with the strikes around it";
    });
  }
}

/** Marks the prices that no option of this style can have. */
export function screenAgainstBounds(series: readonly Series[], spot: SpotRange, style: ExerciseStyle): void {
  for (const one of series) {
    const broken = style === "european" ? europeanBounds(one, spot) : (quote: Priced) => americanBounds(quote, spot);
    for (const quote of [...one.call, ...one.put]) quote.unfit ??= broken(quote);
  }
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
  const doubt = (pair?.spread ?? 0) + TIMING_SLACK * spot.spot;
  const [least, most] = [Math.min(...forwards) - doubt, Math.max(...forwards) + doubt];
  return ({ type, strike, price, ask = price }) => {
    const bound = (type === "put" ? strike - most : least - strike) / growth;
    if (ask < bound) return `Below the least European value ${quoteNumber(bound, 6)}`;
    if (type === "put") return price > strike ? "Above the strike" : undefined;
    return price > Math.max(spot.most, most) ? "Above the spot" : undefined;
  };
}

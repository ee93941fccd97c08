import { carryOf } from "../../market/carry";
import { AT_EXPIRY_ONLY, timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { forwardVolatility } from "../implied/european-volatility";
import { paritySpot } from "../quotes/parity";
import { forwardOf } from "../pricing";
import { type Quote } from "../quotes/quotes";
import { median } from "../../math/lists";
import type { SurfaceSlice } from "./forecast";
import { SlicePrices } from "./slice-prices";

/** The volatility of an expiry is first taken from this many quotes nearest the money, of both types. */
const NEAR_THE_MONEY = 6;
/** That first variance is kept within this factor of its neighbours', since a thin expiry may hold only far strikes. */
const LARGEST_RATIO = 4;
const NEIGHBOURS = 2;

/** What the known rates and dividends make of an expiry's forward. The yields count only in valuing the cash dividends. */
export function forwardTerms(market: Market, expiry: number): Pick<SurfaceSlice, "discount" | "kept" | "owed"> {
  const timeline = timelineOf(market, expiry, AT_EXPIRY_ONLY);
  const { atExpiry, cashDividends } = carryOf(timeline);
  const kept = timeline.entries.reduce(
    (rest, entry) => rest * (entry.kind === "dividend" ? 1 - entry.proportional : 1),
    1,
  );
  return { discount: atExpiry.cash, kept, owed: kept * cashDividends };
}

/** The Black-Scholes variance a year near the money, if any quote there has one. */
function roughVariance(quotes: readonly Quote[], market: Market, spot: number): number | undefined {
  const given = forwardOf(market, quotes[0].expiry, spot);
  // The carry that was given may be far from the true one, so parity's forward comes first.
  const implied = paritySpot(quotes, () => ({ atExpiry: given, cashDividends: 0 }));
  const forward = { ...given, netSpot: implied?.spot ?? given.netSpot };
  const distance = ({ strike }: Quote): number =>
    Math.abs(Math.log((strike * forward.cash) / (forward.netSpot * forward.share)));
  const volatilities: number[] = [];
  for (const quote of [...quotes].sort((a, b) => distance(a) - distance(b))) {
    const volatility = forwardVolatility(quote.price, quote, forward);
    if (volatility !== undefined && volatilities.push(volatility) === NEAR_THE_MONEY) break;
  }
  return median(volatilities.map((volatility) => volatility * volatility));
}

/** A slice for each ladder of quotes. Undefined if no quote has any time value. */
export function surfaceSlices(
  ladders: readonly (readonly Quote[])[],
  market: Market,
  spot: number,
): SurfaceSlice[] | undefined {
  const rough = ladders.map((quotes) => roughVariance(quotes, market, spot));
  const known = (variances: readonly (number | undefined)[]): number[] =>
    variances.flatMap((variance) => variance ?? []);
  const overall = median(known(rough));
  if (overall === undefined) return undefined;

  return ladders.map((quotes, period) => {
    const { expiry } = quotes[0];
    const nearby = median(known(rough.slice(Math.max(0, period - NEIGHBOURS), period + NEIGHBOURS + 1))) ?? overall;
    const variance = Math.min(Math.max(rough[period] ?? nearby, nearby / LARGEST_RATIO), nearby * LARGEST_RATIO);
    const terms = forwardTerms(market, expiry);
    return {
      ...terms,
      quotes,
      end: expiry,
      length: expiry - (ladders[period - 1]?.[0].expiry ?? 0),
      variance,
      european: new SlicePrices(quotes, terms.discount, Math.sqrt(variance * expiry)),
      events: [...market.jumps.keys()].filter(
        (event) => market.jumps[event].time > 0 && market.jumps[event].time <= expiry,
      ),
    };
  });
}

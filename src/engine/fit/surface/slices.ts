import { carryOf } from "../../market/carry";
import { activeYears } from "../../market/clock";
import { AT_EXPIRY_ONLY, timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { forwardVolatility } from "../implied/european-volatility";
import { paritySpot } from "../quotes/parity";
import { forwardOf } from "../../market/forward";
import type { Quote } from "../quotes/quotes";
import { median } from "../../math/lists";
import type { SurfaceSlice } from "./forecast";
import { SlicePrices } from "./slice-prices";

/** The volatility of an expiry is first taken from this many quotes nearest the money, of both types. */
const NEAR_THE_MONEY = 6;
/** That first variance is kept within this factor of its neighbours', since a thin expiry may hold only far strikes. */
const LARGEST_RATIO = 4;
const NEIGHBOURS = 2;
/** A period of closed days may have no activity. It counts as half a minute, and its law follows its neighbours'. */
const LEAST_ACTIVE = 1e-6;

/** The parts of an expiry's forward. `carried` is ∫ q dt. */
export function forwardTerms(
  market: Market,
  expiry: number,
): Pick<SurfaceSlice, "discount" | "kept" | "cashDividends"> & { readonly carried: number } {
  const timeline = timelineOf(market, expiry, AT_EXPIRY_ONLY);
  const { atExpiry, cashDividends } = carryOf(timeline);
  const kept = timeline.entries.reduce(
    (rest, entry) => rest * (entry.kind === "dividend" ? 1 - entry.proportional : 1),
    1,
  );
  return { discount: atExpiry.cash, kept, cashDividends, carried: Math.log(kept / atExpiry.share) };
}

/** The Black-Scholes variance near the money, if any quote there has one, for each of the `end` active years to the expiry. */
function varianceNearTheMoney(quotes: readonly Quote[], market: Market, spot: number, end: number): number | undefined {
  const { price, discount } = forwardOf(market, quotes[0].expiry, spot);
  // The carry that was given may be far from the true one, so parity's forward comes first.
  const implied = paritySpot(quotes, () => ({ atExpiry: { cash: discount, share: discount }, cashDividends: 0 }));
  const forward = { price: implied?.spot ?? price, discount };
  const distance = ({ strike }: Quote): number => Math.abs(Math.log(strike / forward.price));
  const volatilities: number[] = [];
  for (const quote of [...quotes].sort((a, b) => distance(a) - distance(b))) {
    const volatility = forwardVolatility(quote.price, { ...quote, expiry: end }, forward);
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
  const starts = [0, ...ladders.map(([{ expiry }]) => expiry)];
  const lengths = ladders.map((_, i) => Math.max(activeYears(market.clock, starts[i], starts[i + 1]), LEAST_ACTIVE));
  let active = 0;
  const ends = lengths.map((length) => (active += length));
  const quoted = ladders.map((quotes, period) => varianceNearTheMoney(quotes, market, spot, ends[period]));
  const known = (variances: readonly (number | undefined)[]): number[] =>
    variances.flatMap((variance) => variance ?? []);
  const overall = median(known(quoted));
  if (overall === undefined) return undefined;

  return ladders.map((quotes, period) => {
    const { expiry } = quotes[0];
    const nearby = median(known(quoted.slice(Math.max(0, period - NEIGHBOURS), period + NEIGHBOURS + 1))) ?? overall;
    const variance = Math.min(Math.max(quoted[period] ?? nearby, nearby / LARGEST_RATIO), nearby * LARGEST_RATIO);
    const terms = forwardTerms(market, expiry);
    return {
      ...terms,
      quotes,
      expiry,
      duration: expiry - starts[period],
      end: ends[period],
      length: lengths[period],
      variance,
      european: new SlicePrices(quotes, terms.discount, Math.sqrt(variance * ends[period])),
      events: [...market.jumps.keys()].filter(
        (event) => market.jumps[event].time > 0 && market.jumps[event].time <= expiry,
      ),
    };
  });
}

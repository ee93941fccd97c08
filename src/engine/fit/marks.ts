import { AccuracyError, InputError, unless } from "../errors";
import { forwardOf } from "../market/forward";
import type { Market } from "../market/types";
import { priceOptions } from "../pricing/request";
import { checkpoint } from "../progress";
import { atTheMoneyVolatility } from "../risk/volatility-move";
import type { Terms } from "./quotes/quotes";
import { type SmilePoint, smilePoints } from "./quotes/smile";
import { forwardTerms } from "./surface/slices";

/** What a market says of one expiry. */
export interface TermPoint {
  readonly forward: number;
  /** The mean of q since the expiry before. */
  readonly carry: number;
  /** Black's, for a European option struck at the forward. */
  readonly atTheMoneyVolatility: number | undefined;
}

/** Each option with its price, delta and volatilities, but for those whose price the engine refuses. */
export function markOptions<Option extends Terms>(
  market: Market,
  options: readonly Option[],
  spot: number,
): (Option & SmilePoint & { delta?: number })[] {
  const priced = priceOptions(market, options).flatMap((option, row) => {
    checkpoint();
    const modelPrice = unless(AccuracyError, () => option.price(spot).value);
    return modelPrice === undefined
      ? []
      : { ...options[row], modelPrice, delta: unless(AccuracyError, () => option.delta(spot)) };
  });
  return smilePoints(market, priced, spot);
}

/** The expiries rise. */
export function termStructure(market: Market, expiries: readonly number[], spot: number): TermPoint[] {
  const carried = expiries.map((expiry) => forwardTerms(market, expiry).carried);
  return expiries.map((expiry, i) => ({
    forward: forwardOf(market, expiry, spot).price,
    // A difference of sums leaves noise in the last digits of a round q.
    carry: Number(((carried[i] - (carried[i - 1] ?? 0)) / (expiry - (expiries[i - 1] ?? 0))).toFixed(10)) + 0,
    atTheMoneyVolatility: unless(InputError, () => atTheMoneyVolatility(market, expiry)),
  }));
}

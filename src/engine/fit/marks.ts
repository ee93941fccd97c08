import { AccuracyError, InputError, unless } from "../errors";
import type { Market } from "../market/types";
import { priceOptions } from "../pricing/request";
import { atTheMoneyVolatility } from "../risk/volatility-move";
import { forwardOf } from "../market/forward";
import type { Terms } from "./quotes/quotes";
import { forwardTerms } from "./surface/slices";

/** What a market says of one expiry. */
export interface TermPoint {
  readonly forward: number;
  /** The mean of q since the expiry before. */
  readonly carry: number;
  /** Black's, for a European option struck at the forward. */
  readonly atTheMoneyVolatility: number | undefined;
}

/** Undefined where the engine refuses. */
export function deltasOf(market: Market, options: readonly Terms[], spot: number): (number | undefined)[] {
  return priceOptions(market, options).map((option) => unless(AccuracyError, () => option.slopes(spot).delta));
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

import { carryOf } from "./carry";
import { AT_EXPIRY_ONLY, timelineOf } from "./timeline";
import type { Market } from "./types";

export interface Forward {
  readonly price: number;
  readonly discount: number;
}

/** The spot less the present value of cash dividends. They leave at least 1% of it, so that its logarithm exists. */
export function escrowedSpot(spot: number, cashDividends: number): number {
  return Math.max(spot - cashDividends, 0.01 * spot);
}

export function forwardOf(market: Market, expiry: number, spot: number): Forward {
  const { atExpiry, cashDividends } = carryOf(timelineOf(market, expiry, AT_EXPIRY_ONLY));
  return { price: (escrowedSpot(spot, cashDividends) * atExpiry.share) / atExpiry.cash, discount: atExpiry.cash };
}

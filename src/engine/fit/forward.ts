import { AccuracyError, unless } from "../errors";
import { carryOf } from "../market/carry";
import { AT_EXPIRY_ONLY, timelineOf } from "../market/timeline";
import type { Market } from "../market/types";
import { europeanPrices } from "../pricing/european/european";
import { checkpoint } from "../progress";
import type { Terms } from "./quotes/quotes";

export interface Forward {
  readonly price: number;
  readonly discount: number;
}

/** A hundredth of the American engine's error. */
const EUROPEAN_TOLERANCE = 1e-8;

/** The spot less the present value of cash dividends. They leave at least 1% of it, so that its logarithm exists. */
export function escrowedSpot(spot: number, cashDividends: number): number {
  return Math.max(spot - cashDividends, 0.01 * spot);
}

export function forwardOf(market: Market, expiry: number, spot: number): Forward {
  const { atExpiry, cashDividends } = carryOf(timelineOf(market, expiry, AT_EXPIRY_ONLY));
  return { price: (escrowedSpot(spot, cashDividends) * atExpiry.share) / atExpiry.cash, discount: atExpiry.cash };
}

/**
 * European prices of one expiry, with cash dividends escrowed: a Fourier integral and no solve. A model too extreme to
 * have them gets NaN, which no search accepts.
 */
export function escrowedPrices(market: Market, slice: readonly Terms[], spot: number): number[] {
  checkpoint();
  const timeline = timelineOf(market, slice[0].expiry, AT_EXPIRY_ONLY);
  const escrowed = escrowedSpot(spot, carryOf(timeline).cashDividends);
  const prices = unless(AccuracyError, () => europeanPrices(timeline, escrowed, slice, EUROPEAN_TOLERANCE));
  return prices ?? slice.map(() => NaN);
}

import { AccuracyError, unless } from "../errors";
import { carryOf } from "../market/carry";
import { escrowedSpot } from "../market/forward";
import { AT_EXPIRY_ONLY, timelineOf } from "../market/timeline";
import type { Market } from "../market/types";
import { europeanPrices } from "../pricing/european/european";
import { checkpoint } from "../progress";
import type { Terms } from "./quotes/quotes";

/** A hundredth of the American engine's error. */
const EUROPEAN_TOLERANCE = 1e-8;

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

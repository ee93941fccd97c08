import { AccuracyError, unless } from "../errors";
import { carryOf, type PresentValues } from "../market/carry";
import { AT_EXPIRY_ONLY, timelineOf } from "../market/timeline";
import type { Market } from "../market/types";
import { europeanPrices } from "../pricing/european/european";
import { vanillaPrice } from "../pricing/vanilla";
import { checkpoint } from "../progress";
import { type Quote, type Terms } from "./quotes/quotes";
import { groupBy } from "../math/lists";

/** The quotes of one expiry, the puts together and the calls together. */
export type Slice = readonly Quote[];

/** A hundredth of the American engine's error. */
const EUROPEAN_TOLERANCE = 1e-8;
/** Cash dividends are taken to leave at least this share of the spot, so that its logarithm exists. */
export const LEAST_SHARE_OF_SPOT = 0.01;

/** In an order that does not depend on the order given, so that neither does a fit. */
export function slicesOf(quotes: readonly Quote[]): Slice[] {
  const order = (a: Quote, b: Quote): number =>
    a.expiry - b.expiry ||
    Number(a.type === "call") - Number(b.type === "call") ||
    a.strike - b.strike ||
    a.price - b.price ||
    (a.bid ?? 0) - (b.bid ?? 0);
  return [...groupBy([...quotes].sort(order), ({ expiry }) => expiry).values()];
}

/** An expiry's present values, and the spot less the cash dividends up to it. */
export interface Forward extends PresentValues {
  readonly netSpot: number;
}

/** With the net spot, a European formula is close to the price that has the cash dividends. */
export function forwardOf(market: Market, expiry: number, spot: number): Forward {
  const { atExpiry, cashDividends } = carryOf(timelineOf(market, expiry, AT_EXPIRY_ONLY));
  return { ...atExpiry, netSpot: Math.max(spot - cashDividends, LEAST_SHARE_OF_SPOT * spot) };
}

/** The quick stand-in for the American prices. A model too extreme to have them gets NaN, which no search accepts. */
export function europeanValues(market: Market, slices: readonly (readonly Terms[])[], spot: number): number[] {
  return slices.flatMap((slice) => {
    checkpoint();
    const { expiry } = slice[0];
    const { netSpot } = forwardOf(market, expiry, spot);
    const timeline = timelineOf(market, expiry, AT_EXPIRY_ONLY);
    return (
      unless(AccuracyError, () => europeanPrices(timeline, netSpot, slice, EUROPEAN_TOLERANCE)) ?? slice.map(() => NaN)
    );
  });
}

/** A price for each option, or undefined where the engine refuses. */
export type Valuer = (market: Market, options: readonly Terms[], spot: number) => (number | undefined)[];

/** What LEVYPUT and LEVYCALL return for each option. */
export function engineValues(market: Market, options: readonly Terms[], spot: number): (number | undefined)[] {
  return options.map(({ type, strike, expiry }) => {
    checkpoint();
    return unless(AccuracyError, () => vanillaPrice(market, { type, strike, expiry, stepsPerYear: 0 }, spot).value);
  });
}

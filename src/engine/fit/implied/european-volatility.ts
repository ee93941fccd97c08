import { findRoot } from "../../math/find-root";
import { blackPrice } from "../../pricing/european/black-scholes";
import type { Forward } from "../../market/forward";
import type { Terms } from "../quotes/quotes";

/** At σ·√T = 32 the price is its upper bound to the last bit. */
const LARGEST_SPREAD = 32;

/** The volatility of the forward that gives a European price, or undefined where that is not strictly within its bounds. */
export function forwardVolatility(
  price: number,
  { type, strike, expiry }: Terms,
  forward: Forward,
): number | undefined {
  const [share, cash] = [forward.discount * forward.price, forward.discount * strike];
  if (!(expiry > 0 && share > 0)) return undefined;
  const root = Math.sqrt(expiry);
  const excess = (volatility: number): number => blackPrice(type, share, cash, volatility * root) - price;
  if (!(excess(0) < 0)) return undefined;
  for (let low = 0, high = 0.5; low * root < LARGEST_SPREAD; low = high, high *= 2) {
    if (excess(high) > 0) return findRoot(excess, low, high, 1e-14);
  }
  return undefined;
}

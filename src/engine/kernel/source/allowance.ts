// How rough a panel may be. Projection keeps a panel's moments, so its error is a ripple, and the time that is still
// to pass damps that ripple before it reaches a price. Narrow panels can therefore be rougher, until the last steps.
import { ALLOWANCES, DECAY_RATES, LATER_DECAYS, LEVEL_COUNT, WIDTHS } from "./layout";
import { exp, get, Int, set } from "./machine";
import { fill } from "./series";

let tolerance: number = 0;
let remaining: number = 0;
let spread: number = 0;

/**
 * `finalRoughness` may be left when `timeLeft` in this stretch, and all later ones, have passed. `priceSpread` is the
 * standard deviation of the log price, or 0 where no ripple counts as dying away.
 */
export function allow(finalRoughness: number, timeLeft: number, priceSpread: number): void {
  tolerance = finalRoughness;
  remaining = timeLeft;
  spread = priceSpread;
  fill(ALLOWANCES, LEVEL_COUNT, 0);
}

/** The share of a level's ripple that reaches the price. */
function survival(level: Int): number {
  // Taking the maximum with the payoff keeps a ripple's positive half, which does not average out. That error counts
  // by the share of the price's spread that the panel covers.
  if (get(WIDTHS, level) >= spread) return 1;
  const covered = get(WIDTHS, level) / spread;
  const decay = remaining * get(DECAY_RATES, level) + get(LATER_DECAYS, level);
  // e^d ≥ (1 + d/4)⁴, which spares most levels an exponential.
  const root = (1 + decay / 4) * (1 + decay / 4);
  if (covered * root * root >= 1) return covered;
  const left = exp(-decay);
  return left > covered ? left : covered;
}

export function allowance(level: Int): number {
  if (get(ALLOWANCES, level) === 0) set(ALLOWANCES, level, tolerance / survival(level));
  return get(ALLOWANCES, level);
}

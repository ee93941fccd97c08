// How rough a panel may be. Projection keeps a panel's moments, so its error is a ripple, and the time that is still
// to pass damps that ripple before it reaches a price. Narrow panels can therefore be rougher, until the last steps.
import { ALLOWANCES, DECAY_RATES, INVERSE_WIDTHS, LATER_DECAYS, LEVEL_COUNT, WIDTHS } from "./layout";
import { both, get, getLanes, Int, Lanes, lesser, mul, set, setLanes } from "./machine";
import { mulAdd, scale } from "./series";

function square(a: Lanes): Lanes {
  return mul(a, a);
}

/** Panels that no price is read from, or near, may be this many times rougher. */
const UNREAD: number = 64;

let unreadBelow: number = 0;

/**
 * `tolerance` is the roughness that may be left when the time `remaining` in this stretch, and all later ones, have
 * passed. `spread` is the standard deviation of the log price, or 0 where no ripple counts as dying away.
 * `unread` is where the panels that matter begin.
 */
export function allow(tolerance: number, remaining: number, spread: number, unread: number): void {
  unreadBelow = unread;
  let level = 0;
  for (; get(level, WIDTHS) < spread; level += 2) {
    const decay = mulAdd(getLanes(level, LATER_DECAYS), both(remaining), getLanes(level, DECAY_RATES));
    // (1 + decay/16)¹⁶ is a little under e^decay, and far cheaper.
    const damping = square(square(square(square(mulAdd(both(1), both(0.0625), decay)))));
    // Taking the maximum with the payoff keeps a ripple's positive half, which does not average out. That error counts
    // by the share of the price's spread that the panel covers.
    setLanes(level, ALLOWANCES, scale(tolerance, lesser(damping, scale(spread, getLanes(level, INVERSE_WIDTHS)))));
  }
  if (level > 0 && get(level - 1, WIDTHS) >= spread) set(level - 1, ALLOWANCES, tolerance);
  for (; level < LEVEL_COUNT; level += 2) setLanes(level, ALLOWANCES, both(tolerance));
}

/** For a panel of this level that starts at `left`. */
export function allowance(level: Int, left: number): number {
  return get(level, ALLOWANCES) * (left + get(level, WIDTHS) <= unreadBelow ? UNREAD : 1);
}

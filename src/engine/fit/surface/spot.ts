import { halfSpread, type Quote } from "../quotes/quotes";
import { median } from "../../math/lists";
import type { Start, SurfaceRequest } from "./start";
import type { Guess } from "./unknowns";

/** A given spot stays unless it is off by a spread, and by more than this much carry a year to the first expiry. */
const PLAUSIBLE_CARRY = 0.05;
const NEAR_THE_MONEY = 10;
/** Medians are of this many periods or quotes, in case one holds a dividend or is stale. */
const FEW = 3;

/**
 * Whether the calls with the least time value are quoted at what exercise pays at this spot, within a quarter of `gap`.
 * They are under a dividend or a high borrow, whereas a spot that is merely too high puts their asks below that.
 */
export function callsConfirmSpot(quotes: readonly Quote[], spot: number, gap: number): boolean {
  const deepest = quotes
    .filter(({ type, strike }) => type === "call" && strike < spot)
    .sort((a, b) => a.strike + a.price - (b.strike + b.price))
    .slice(0, FEW);
  const timeValue = median(deepest.map(({ strike, price }) => strike + price - spot));
  return timeValue !== undefined && Math.abs(timeValue) < gap / 4;
}

/** Whether the spot that was given will do, in place of the one that a free fit found. */
export function isSpotSound({ spot: given, market }: SurfaceRequest, start: Start, { spot, yields }: Guess): boolean {
  const [{ quotes, expiry }] = start.slices;
  const nearest = [...quotes].sort((a, b) => Math.abs(a.strike - given) - Math.abs(b.strike - given));
  const spread = 2 * (median(nearest.slice(0, NEAR_THE_MONEY).flatMap((quote) => halfSpread(quote) ?? [])) ?? 0);
  const gap = Math.log(given / spot);
  // The part of the first forward's distance from the given spot that the later periods' carry does not explain.
  const unexplained = gap + (yields[0] - (median(yields.slice(1, 1 + FEW)) ?? start.guess.yields[0])) * expiry;
  if (Math.min(Math.abs(gap), Math.abs(unexplained)) < spread / given + PLAUSIBLE_CARRY * expiry) return true;
  return market.style === "american" && callsConfirmSpot(quotes, given, unexplained * given);
}

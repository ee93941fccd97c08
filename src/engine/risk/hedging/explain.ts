// Why an option gained or lost between two markets. Its twin is repriced one change after another, so the parts add up
// whatever the changes are, and none of them goes through a model's parameters.
import { cumDividends } from "../../market/dividends";
import { laterMarket, withCarryOf } from "../../market/market";
import type { Market } from "../../market/types";
import { laterPrice, payoffAfter, type Twin } from "./twin";

/** The profit is the sum of those after it. */
export const FIGURES = [
  "before",
  "after",
  "profit",
  "delta",
  "gamma",
  "events",
  "time",
  "carry",
  "volatility",
] as const;

export type Explanation = Readonly<Record<(typeof FIGURES)[number], number>>;

/** The later of the two markets, with its times counted from its own date. */
export interface After {
  /** Since the earlier one. */
  readonly years: number;
  readonly market: Market;
  readonly spot: number;
}

/** The two markets count one date from different days, so its times in them differ by rounding: well under this. */
const SAME_TIME = 1e-12;

/** The holder collects the dividends, so all of the profit is the spot's. */
export function explainShares(market: Market, spot: number, after: After): Explanation {
  const profit = cumDividends(market, 0, after.years, after.spot) - spot;
  return {
    before: spot,
    after: after.spot,
    profit,
    delta: profit,
    gamma: 0,
    events: 0,
    time: 0,
    carry: 0,
    volatility: 0,
  };
}

/** B at the later date with the later carry. An event keeps its place on the expiry, or on an ex-date. */
function priceWithCarry(twin: Twin, after: After, expiry: number): number {
  const market = withCarryOf(laterMarket(twin.market, after.years), after.market);
  const dates = [expiry, ...market.dividends.map(({ time }) => time)];
  const jumps = market.jumps.map(({ time, move }) => ({
    time: dates.find((date) => Math.abs(date - time) < SAME_TIME) ?? time,
    move,
  }));
  return twin.priceIn({ ...market, jumps }, expiry)(after.spot);
}

/** `alive` has the years that are left and the model's value in the later market, unless the option has expired. */
export function explainOption(twin: Twin, after: After, alive?: { expiry: number; value: number }): Explanation {
  const { market, option, value: before } = twin;
  const spot = cumDividends(market, 0, after.years, after.spot);
  const toCome = market.jumps.filter(({ time }) => time <= 0 || time > after.years);

  const moved = twin.priceIn(market, option.expiry)(spot);
  const calm =
    toCome.length < market.jumps.length ? twin.priceIn({ ...market, jumps: toCome }, option.expiry)(spot) : moved;
  const later = (alive ? laterPrice(twin, after.years) : payoffAfter(market, option, after.years))(after.spot);
  const carried = alive ? priceWithCarry(twin, after, alive.expiry) : later;
  const value = alive?.value ?? later;
  const delta = twin.today.delta(twin.spot) * (spot - twin.spot);
  return {
    before,
    after: value,
    profit: value - before,
    delta,
    gamma: moved - before - delta,
    events: calm - moved,
    time: later - calm,
    carry: carried - later,
    volatility: value - carried,
  };
}

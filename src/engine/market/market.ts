import { diffusionModel } from "../models/registry";
import type { Model } from "../models/types";
import { laterClock } from "./clock";
import { periodsAhead } from "./conditions";
import { flatCurve, laterCurve } from "./curve";
import type { Conditions, Market } from "./types";

/** A market that never changes. */
export function constantMarket({ model, rate, dividendYield }: Conditions): Market {
  return {
    periods: [{ until: Infinity, model, dividendYield }],
    curve: flatCurve(rate),
    jumps: [],
    dividends: [],
    style: "american",
  };
}

const keys = new WeakMap<Market, string>();

/** For caches of Greeks. Two markets can have one timeline, and yet differ once a rate or a parameter is bumped. */
export function marketKey(market: Market): string {
  const key =
    keys.get(market) ??
    [
      ...market.periods.map(({ until, model, dividendYield }) => `${until} ${model.key} ${dividendYield}`),
      ...market.curve.map(({ time, rate, isDate }) => `${time} ${rate} ${isDate}`),
      JSON.stringify(market.clock),
    ].join();
  keys.set(market, key);
  return key;
}

export function withModels(market: Market, change: (model: Model) => Model): Market {
  return { ...market, periods: market.periods.map((period) => ({ ...period, model: change(period.model) })) };
}

/** The same market once this many years have passed: every date is nearer, and the curve's quotes are as they were. */
export function laterMarket(market: Market, years: number): Market {
  return {
    ...market,
    periods: market.periods.map((period) => ({ ...period, until: period.until - years })),
    curve: laterCurve(market.curve, years),
    jumps: market.jumps.map((jump) => ({ ...jump, time: jump.time - years })),
    dividends: market.dividends.map((dividend) => ({ ...dividend, time: dividend.time - years })),
    ...(market.clock && { clock: laterClock(market.clock, years) }),
  };
}

/** The market with one volatility in place of every period's model. All else stays, scheduled jumps too. */
export function blackScholesMarket(market: Market, volatility: number): Market {
  const model = diffusionModel(volatility);
  return withModels(market, () => model);
}

/** One market's models, events and clock, with another's rates, yields and dividends. */
export function withCarryOf(market: Market, other: Market): Market {
  const [models, yields] = [periodsAhead(market), periodsAhead(other)];
  const ends = [...new Set([...models, ...yields].map(({ until }) => until))].sort((a, b) => a - b);
  const periods = ends.map((until) => ({
    until,
    model: models.find((period) => period.until >= until)!.model,
    dividendYield: yields.find((period) => period.until >= until)!.dividendYield,
  }));
  return { ...market, periods, curve: other.curve, dividends: other.dividends };
}

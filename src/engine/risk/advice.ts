import { certainPrice } from "../contracts/certain-price";
import type { EuropeanOption } from "../contracts/types";
import { InputError, unless } from "../errors";
import { type Timeline, timelineFrom, timelineOf } from "../market/timeline";
import type { Dividend, Market } from "../market/types";
import { findRoot } from "../math/find-root";
import type { Estimate } from "../pricing/estimate";
import { INSTANT, priceRequest } from "../pricing/request";
import type { Risk } from "./greeks";
import { atTheMoneyVolatility } from "./volatility-move";

export interface Advice {
  readonly advice: "hold" | "exercise now" | "exercise before the ex-date";
  /** The spot at which the advice changes, if there is one within reach. */
  readonly level: number | undefined;
  /** Where the level is for the eve of an ex-date, the years to that date. */
  readonly exDate: number | undefined;
}

/** The search for a level goes out from the strike in log price, doubling from 1% to 2.56, which is 13 strikes. */
const REACHES = Array.from({ length: 9 }, (_, i) => 0.01 * 2 ** i);

/** As a share of the strike. The price's own error is a hundred times larger. */
const LEVEL_TOLERANCE = 1e-9;

/** A level is within reach up to this factor, or this many standard deviations, from the spot or the strike. */
const REACH = { factor: 3, deviations: 3 };

/**
 * Whether an exercise level is one that the stock might come to. The others are true but idle: a put is exercised at
 * about a day's interest on its strike on the eve of a dividend, and a call with a small yield at r/q strikes.
 */
export function isWithinReach(
  level: number,
  market: Market,
  { strike, expiry }: EuropeanOption,
  spot = strike,
): boolean {
  const distance = Math.min(Math.abs(Math.log(level / spot)), Math.abs(Math.log(level / strike)));
  if (distance <= Math.log(REACH.factor)) return true;
  const volatility = expiry > 0 ? (unless(InputError, () => atTheMoneyVolatility(market, expiry)) ?? Infinity) : 0;
  return distance <= REACH.deviations * volatility * Math.sqrt(expiry);
}

/**
 * What is left of a timeline just after one of its entries. Its rates are today's forward rates, as they are for the
 * price. An event on an ex-date comes after the dividend, so it is still to come.
 */
function timelineAfter(timeline: Timeline, place: number): Timeline {
  const { time } = timeline.entries[place];
  const rest = timeline.entries.slice(place + 1).map((entry) => ({ ...entry, time: entry.time - time }));
  // A timeline starts with a stretch.
  const moment = { ...timeline.stretches[0], duration: INSTANT / 2 };
  const expiry = Math.max(timeline.expiry - time, moment.duration);
  return timelineFrom({ ...timeline, expiry }, rest[0]?.kind === "stretch" ? rest : [moment, ...rest]);
}

/** For a call, on the eve of the dividend after which `later` starts. */
function adviceBefore(dividend: Dividend, later: Timeline, strike: number, spot: number): Advice {
  const [call] = priceRequest({ timeline: later, type: "call", strikes: [strike] });
  const exPrice = (price: number): number => price * (1 - dividend.proportional) - dividend.cash;
  /** S − K less the call's value just after the dividend, for a spot S just before it. It is concave in S. */
  const gain = (price: number): Estimate => {
    const { value, error } = exPrice(price) > 0 ? call.price(exPrice(price)) : { value: 0, error: 0 };
    return { value: price - strike - value, error };
  };
  const pays = (price: number): boolean => {
    // Randomness only adds to a call's value, and this bound spares most calls the solve.
    if (price - strike <= certainPrice(later, { type: "call", strike }, Math.max(0, exPrice(price)))) return false;
    const { value, error } = gain(price);
    return value > error;
  };
  // The spot may lie beyond the search, or in a short range that it steps over, as a negative yield can leave.
  const paying = REACHES.map((reach) => strike * Math.exp(reach)).find(pays) ?? (pays(spot) ? spot : undefined);
  if (paying === undefined) return { advice: "hold", level: undefined, exDate: dividend.time };
  const level = findRoot((price) => gain(price).value, strike, paying, LEVEL_TOLERANCE * strike);
  const isDue = spot > level && gain(spot).value > 0;
  return { advice: isDue ? "exercise before the ex-date" : "hold", level, exDate: dividend.time };
}

/** What the holder should do if the spot stays where it is. */
export function adviceFor(
  market: Market,
  option: EuropeanOption,
  spot: number,
  { isExercised, critical }: Pick<Risk, "isExercised" | "critical">,
): Advice {
  if (isExercised) return { advice: "exercise now", level: critical, exDate: undefined };
  const timeline = timelineOf(market, option.expiry);
  const place = timeline.entries.findIndex(({ kind }) => kind === "dividend");
  const next = timeline.entries[place];
  const found: Advice =
    next?.kind === "dividend" && option.type === "call" && market.style === "american"
      ? adviceBefore(next, timelineAfter(timeline, place), option.strike, spot)
      : { advice: "hold", level: critical, exDate: undefined };
  const isIdle =
    found.advice === "hold" && found.level !== undefined && !isWithinReach(found.level, market, option, spot);
  return isIdle ? { ...found, level: undefined } : found;
}

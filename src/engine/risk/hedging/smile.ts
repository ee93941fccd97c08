// A smile as desks quote it: Black's volatilities of European options, at the forward and at given forward deltas.
import type { OptionType } from "../../contracts/types";
import { NoAnswerError, quoteNumber } from "../../errors";
import { carryOf } from "../../market/carry";
import { escrowedSpot, forwardOf } from "../../market/forward";
import { timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { findRoot } from "../../math/find-root";
import { normalDistribution } from "../../math/normal";
import { atTheMoneyVolatility, LARGEST_SPREAD } from "../volatility-move";
import { blackPrice } from "../../pricing/european/black-scholes";
import { priceOption } from "../../pricing/request";

export interface Wing {
  readonly put: number;
  readonly call: number;
  /** The call's volatility less the put's. */
  readonly riskReversal: number;
  /** Their mean, less the volatility at the money. */
  readonly butterfly: number;
}

export interface ExpirySmile {
  readonly forward: number;
  readonly atTheMoney: number;
  /** One for each delta. */
  readonly wings: readonly Wing[];
}

/** Each volatility is found to this share of itself. */
const TOLERANCE = 1e-7;

/** The root above 0 of a function that falls through it, bracketed by strides that grow from a guess. */
function rootNear(excess: (spread: number) => number, guess: number): number | undefined {
  const known = new Map<number, number>();
  const at = (spread: number): number => known.get(spread) ?? known.set(spread, excess(spread)).get(spread)!;
  const isAbove = at(guess) > 0;
  for (let [near, stride] = [guess, 1.1]; near < LARGEST_SPREAD && near > TOLERANCE * guess; stride *= stride) {
    const far = isAbove ? Math.min(near * stride, LARGEST_SPREAD) : near / stride;
    if (at(far) > 0 !== isAbove) return findRoot(at, near, far, TOLERANCE * far);
    near = far;
  }
  return isAbove ? undefined : 0;
}

/**
 * A call of forward delta N(d) has the strike F·exp(w²/2 − d·w), where w = σ·√T, and so has a put of delta −N(−d).
 * Each volatility is the w at which Black's price for that strike is the model's.
 */
export function smileAt(market: Market, expiry: number, spot: number, deltas: readonly number[]): ExpirySmile {
  const european: Market = { ...market, style: "european" };
  const { cashDividends } = carryOf(timelineOf(european, expiry));
  if (escrowedSpot(spot, cashDividends) > spot - cashDividends) {
    throw new NoAnswerError("The dividends up to this expiry take all or nearly all of the spot, so it has no smile.");
  }
  const { price: forward, discount } = forwardOf(european, expiry, spot);
  const guess = atTheMoneyVolatility(european, expiry) * Math.sqrt(expiry);

  const volatilityOf = (type: OptionType, strikeAt: (spread: number) => number): number => {
    const excess = (spread: number): number => {
      const strike = strikeAt(spread);
      const price = priceOption(european, { type, strike, expiry }).price(spot).value;
      return price / discount - blackPrice(type, forward, strike, spread);
    };
    const spread = guess > 0 ? rootNear(excess, guess) : 0;
    if (spread !== undefined) return spread / Math.sqrt(expiry);
    throw new NoAnswerError(
      `A ${type}'s volatility is above ${quoteNumber((100 * LARGEST_SPREAD) / Math.sqrt(expiry), 3)}%.`,
    );
  };
  const atTheMoney = volatilityOf("put", () => forward);
  const wings = deltas.map((delta): Wing => {
    const d = findRoot((x) => normalDistribution(x) - delta, -10, 10);
    const put = volatilityOf("put", (spread) => forward * Math.exp(spread * (spread / 2 + d)));
    const call = volatilityOf("call", (spread) => forward * Math.exp(spread * (spread / 2 - d)));
    return { put, call, riskReversal: call - put, butterfly: (put + call) / 2 - atTheMoney };
  });
  return { forward, atTheMoney, wings };
}

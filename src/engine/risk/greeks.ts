import type { VanillaOption } from "../contracts/types";
import { DAYS_A_YEAR, type Market } from "../market/types";
import { type PricedOption, priceOptions } from "../pricing/request";
import { PARAMETER_VEGA, rhoBump, rollBump, type Vega } from "./bumps";

export interface Risk {
  readonly price: number;
  /** The price's estimated error. */
  readonly error: number;
  readonly delta: number;
  readonly gamma: number;
  /** The rate at which the price changes as the date moves on, for a calendar day (1/365). */
  readonly theta: number;
  /** For one point (0.01) of volatility: by default, of the model's own parameter. */
  readonly vega: number;
  /** For 0.01 on the whole curve. */
  readonly rho: number;
  readonly critical: number | undefined;
  /** Whether the holder should exercise at once. */
  readonly isExercised: boolean;
}

export interface Greeks extends Risk {
  readonly earlyExercisePremium: number;
}

/** A change in price below this share of the strike has not even a trustworthy sign. */
const NOISE = 1e-12;

/** `priced` must be of this market. */
export function riskOf(market: Market, priced: PricedOption, spot: number, vega: Vega): Risk {
  const { type, strike, expiry } = priced.option;
  const { value: price, error } = priced.price(spot);
  const [from, to] = priced.region(spot);
  const [critical, isExercised] = [type === "put" ? to : from, price > 0 && spot >= from && spot <= to];
  if (isExercised) {
    return { price, error, delta: type === "put" ? -1 : 1, gamma: 0, theta: 0, vega: 0, rho: 0, critical, isExercised };
  }
  const { delta, gamma, timeSlope } = priced.slopes(spot);
  const aboveNoise = (change: number): number => (Math.abs(change) < NOISE * strike ? 0 : change);
  return {
    price,
    error,
    delta,
    gamma,
    theta: aboveNoise(priced.change(rollBump(market), spot) - timeSlope / DAYS_A_YEAR),
    vega: aboveNoise(priced.change(vega(market, expiry), spot)),
    rho: aboveNoise(priced.change(rhoBump(market, expiry), spot) / 100),
    critical,
    isExercised,
  };
}

/** For each of the options, by its place. For n > 0 the premium is over the European on the same grid. */
export function greeksOf(
  market: Market,
  options: readonly VanillaOption[],
  vega = PARAMETER_VEGA,
): (place: number, spot: number) => Greeks {
  const [own, europeans] = [priceOptions(market, options), priceOptions({ ...market, style: "european" }, options)];
  return (place, spot) => {
    const risk = riskOf(market, own[place], spot, vega);
    return Object.assign(risk, { earlyExercisePremium: Math.max(0, risk.price - europeans[place].price(spot).value) });
  };
}

export function greeks(market: Market, option: VanillaOption, spot: number, vega = PARAMETER_VEGA): Greeks {
  return greeksOf(market, [option], vega)(0, spot);
}

// The model holds the smile fixed in moneyness when the spot moves, and markets do not. An option's twin, B, is the
// same option in the same market under Black-Scholes, at the volatility that gives the model's price V today.
import { intrinsicValue } from "../../contracts/option-claim";
import type { EuropeanOption } from "../../contracts/types";
import { cumDividends } from "../../market/dividends";
import { blackScholesMarket, laterMarket } from "../../market/market";
import type { Market } from "../../market/types";
import { type Accuracy, type PricedOption, priceOption } from "../../pricing/request";

/** An option as the model values it today. */
export interface Valued {
  readonly market: Market;
  readonly option: EuropeanOption;
  readonly spot: number;
  readonly value: number;
  /** Undefined where the value fixes none. B is then V. */
  readonly volatility: number | undefined;
}

export type PriceAt = (spot: number) => number;

export interface Twin extends Valued {
  /** B's market today. */
  readonly market: Market;
  /** Its solves in that market, for its slopes. */
  readonly today: PricedOption;
  /** B in another market, with this many years left. */
  priceIn(market: Market, expiry: number): PriceAt;
}

/**
 * Each price is today's value plus a change, so that the solves' errors cancel and no change gives exactly that value.
 * Every strike needs its own solves, and "medium" are the cheapest that leave a Greek three digits.
 */
export function twinOf(valued: Valued, accuracy: Accuracy = "medium"): Twin {
  const { option, spot, value, volatility } = valued;
  const market = volatility === undefined ? valued.market : blackScholesMarket(valued.market, volatility);
  const today = priceOption(market, option, accuracy);
  const base = today.price(spot).value;
  return {
    ...valued,
    market,
    today,
    priceIn(other, expiry) {
      const priced =
        other === market && expiry === option.expiry ? today : priceOption(other, { ...option, expiry }, accuracy);
      return (at) => value + (priced.price(at).value - base);
    },
  };
}

/** What an option that expired within `years` paid: its payoff at the spot then, with the dividends since added back. */
export function payoffAfter(market: Market, option: EuropeanOption, years: number): PriceAt {
  return (spot) => intrinsicValue(option, cumDividends(market, option.expiry, years, spot));
}

/** B once `years` have passed in this market. */
export function laterPrice(twin: Twin, years: number, market = twin.market): PriceAt {
  const expiry = twin.option.expiry - years;
  if (expiry <= 0) return payoffAfter(market, twin.option, years);
  return twin.priceIn(years > 0 ? laterMarket(market, years) : market, expiry);
}

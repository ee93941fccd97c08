import { intrinsicValue } from "../contracts/option-claim";
import type { EuropeanOption } from "../contracts/types";
import { WORST_ERROR } from "../limits";
import type { Market } from "../market/types";
import type { Estimate } from "./estimate";
import { quickPrice, vanillaPrice } from "./vanilla";

/**
 * - "fine": the market's tolerance, or 2e-6·K. A price that misses it is refused.
 * - "medium": 2e-5·K, for a scenario.
 * - "coarse": about 1e-4·K, for a search or a difference: nearby markets have nearly the same error.
 */
export type Accuracy = "fine" | "medium" | "coarse";

export interface Slopes {
  readonly delta: number;
  readonly gamma: number;
}

/** One option of a request. Nothing is solved until it is asked for, and one set of solves serves every spot. */
export interface PricedOption {
  price(spot: number): Estimate;
  slopes(spot: number): Slopes;
}

/** One for each option, in their order. Those of one expiry and type share their solves. */
export function priceOptions(
  market: Market,
  options: readonly EuropeanOption[],
  accuracy: Accuracy = "fine",
): PricedOption[] {
  const asked = accuracy === "fine" ? market : { ...market, tolerance: accuracy === "medium" ? 2e-5 : WORST_ERROR };
  return options.map(({ type, strike, expiry }) => {
    const option = { type, strike, expiry, stepsPerYear: 0 };
    const price = (spot: number): Estimate => {
      if (accuracy === "fine" && options.length > 1) return vanillaPrice(asked, option, spot);
      const { value, error } = quickPrice(asked, option, spot, options.length > 1 ? "ladder" : "lone");
      return { value: Math.max(value, market.style === "american" ? intrinsicValue(option, spot) : 0), error };
    };
    const slopes = (spot: number): Slopes => {
      const step = spot * 2e-3 * Math.sqrt(Math.max(expiry, 1e-4));
      const [below, middle, above] = [-step, 0, step].map((change) => price(spot + change).value);
      return { delta: (above - below) / (2 * step), gamma: (above - 2 * middle + below) / step ** 2 };
    };
    return { price, slopes };
  });
}

export function priceOption(market: Market, option: EuropeanOption, accuracy: Accuracy = "fine"): PricedOption {
  return priceOptions(market, [option], accuracy)[0];
}

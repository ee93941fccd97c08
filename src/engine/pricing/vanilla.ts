// Short forms of the request.
import type { BermudanOption, EuropeanOption, VanillaOption } from "../contracts/types";
import { InputError } from "../errors";
import { timelineOf } from "../market/timeline";
import type { Market } from "../market/types";
import type { Estimate } from "./estimate";
import { type PricedOption, priceOption, priceOptions, priceRequest } from "./request";

/** A put or a call in the market's style, which as a rule is American. */
export function vanillaPrice(market: Market, option: VanillaOption, spot: number): Estimate {
  return priceOption(market, option).price(spot);
}

export function bermudanPrice(market: Market, { type, strike, windows }: BermudanOption, spot: number): Estimate {
  const timeline = timelineOf(market, windows[windows.length - 1].to, { windows });
  return priceRequest({ timeline, type, strikes: [strike] })[0].price(spot);
}

/** Whatever the market's style. */
export function priceEuropeans(market: Market, options: readonly EuropeanOption[]): PricedOption[] {
  if (market.periods[0].model.truncation) {
    throw new InputError(
      "Mplus and Mminus truncate the paper's random grid, which a European price does not use. Leave them out.",
    );
  }
  const terms = options.map(({ type, strike, expiry }) => ({ type, strike, expiry }));
  return priceOptions({ ...market, style: "european" }, terms);
}

export function europeanPrice(market: Market, option: EuropeanOption, spot: number): number {
  return priceEuropeans(market, [option])[0].price(spot).value;
}

/** What the right to exercise early adds. For n > 0 the European is on the same grid, so the grid's error is no part of it. */
export function earlyExercisePremium(market: Market, option: VanillaOption, spot: number): number {
  const european = vanillaPrice({ ...market, style: "european" }, option, spot);
  return Math.max(0, vanillaPrice(market, option, spot).value - european.value);
}

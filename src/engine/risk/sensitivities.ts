import { intrinsicValue } from "../contracts/option-claim";
import { type MarketParameter, parametersOf } from "../market/parameters";
import type { Market } from "../market/types";
import type { PricedOption } from "../pricing/request";
import { checkpoint } from "../progress";
import { parameterBump } from "./bumps";

/** All but the parameters that take only a few set values, which have no derivative. */
export function riskParameters(market: Pick<Market, "periods">): MarketParameter[] {
  return parametersOf(market).filter(({ parameter }) => !parameter.range.oneOf);
}

/** The price's derivative in each of `riskParameters`, for a unit of it. `priced` must be of this market. */
export function sensitivities(market: Market, priced: PricedOption, spot: number): number[] {
  const price = priced.price(spot).value;
  const isExercised = price > 0 && price === intrinsicValue(priced.option, spot) && market.style === "american";
  return riskParameters(market).map((parameter, done, all) => {
    if (isExercised) return 0;
    checkpoint({ fraction: done / all.length, note: parameter.label });
    return priced.change(parameterBump(market, priced.option.expiry, parameter), spot);
  });
}

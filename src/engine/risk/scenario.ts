import { intrinsicValue } from "../contracts/option-claim";
import type { EuropeanOption } from "../contracts/types";
import { cumDividends } from "../market/dividends";
import { laterMarket } from "../market/market";
import type { Market } from "../market/types";
import { kept } from "../math/cache";
import { groupBy } from "../math/lists";
import { INSTANT, type PricedOption, priceOptions } from "../pricing/request";
import { withVolatilityMove } from "./volatility-move";

export type Holding = EuropeanOption | { readonly type: "shares" };

/** One unit's worth at the end of a scenario, at each spot that the stock may then have. */
export type Repricer = (holding: Holding, spots: readonly number[]) => number[];

/** Reprices any of `holdings` once `years` have passed and the at-the-money volatility of each expiry has moved. */
export function repricer(
  market: Market,
  holdings: readonly Holding[],
  years: number,
  volatilityMove: number,
): Repricer {
  const later = years > 0 ? laterMarket(market, years) : market;
  // Where only the spot moves, the solves are today's own, so that no move is no profit.
  const accuracy = years === 0 && volatilityMove === 0 ? "fine" : "medium";
  const byExpiry = groupBy(
    holdings.filter((holding) => holding.type !== "shares"),
    ({ expiry }) => expiry,
  );
  const requests = new Map<number, Map<Holding, PricedOption>>();
  const request = (today: number): Map<Holding, PricedOption> => {
    const [options, expiry] = [byExpiry.get(today) ?? [], today - years];
    const moved = withVolatilityMove(later, expiry, volatilityMove);
    const priced = priceOptions(
      moved,
      options.map((option) => ({ ...option, expiry })),
      accuracy,
    );
    return new Map(options.map((option, place) => [option, priced[place]]));
  };

  return (holding, spots) => {
    // Whoever holds shares has received the dividends meanwhile.
    if (holding.type === "shares") return spots.map((spot) => cumDividends(market, 0, years, spot));
    const { expiry } = holding;
    if (expiry - years < INSTANT)
      return spots.map((spot) => intrinsicValue(holding, cumDividends(market, expiry, years, spot)));
    const priced = kept(requests, expiry, () => request(expiry)).get(holding)!;
    return spots.map((spot) => priced.price(spot).value);
  };
}

// With stickiness s an option moves as V + s·(B − V), where V is the model's price and B its twin's.
import { carryOf } from "../../market/carry";
import { yearsToNextTradingDay } from "../../market/clock";
import { exDividends } from "../../market/dividends";
import { blackScholesMarket, laterMarket } from "../../market/market";
import { timelineOf } from "../../market/timeline";
import { priceOption } from "../../pricing/request";
import { withVolatilityMove } from "../volatility-move";
import { laterPrice, type SpotGreeks, type Twin } from "./twin";

export interface HedgeGreeks extends SpotGreeks {
  /** The whole change by this time on the next trading day. */
  readonly theta: number;
  /** For one point of the option's own volatility. */
  readonly vega: number;
}

const POINT = 0.01;

/** As a share of the volatility. A central difference errs by bump²·(d₁d₂)²/6 of vega: 3e-4 at three deviations. */
const VOLATILITY_BUMP = 0.005;

function blend(model: number, twin: number, stickiness: number): number {
  return model + stickiness * (twin - model);
}

function vegaOf({ market, option, spot, value, volatility, priceIn }: Twin): number {
  if (option.expiry === 0) return 0;
  if (volatility === undefined) {
    const bump = POINT / 10;
    return ((priceIn(withVolatilityMove(market, option.expiry, bump), option.expiry)(spot) - value) * POINT) / bump;
  }
  const bump = VOLATILITY_BUMP * volatility;
  const [lower, higher] = [-bump, bump].map((move) =>
    priceIn(blackScholesMarket(market, volatility + move), option.expiry)(spot),
  );
  return ((higher - lower) * POINT) / (2 * bump);
}

/** Delta and gamma are the blend's, given the model's own. Theta and vega are the twin's. */
export function hedgeGreeks(twin: Twin, model: SpotGreeks, stickiness: number): HedgeGreeks {
  const own = twin.volatility === undefined ? model : twin.slopes();
  const years = yearsToNextTradingDay(twin.market.clock);
  return {
    delta: blend(model.delta, own.delta, stickiness),
    gamma: blend(model.gamma, own.gamma, stickiness),
    theta: laterPrice(twin, years)(exDividends(twin.market, years, twin.spot)) - twin.value,
    vega: vegaOf(twin),
  };
}

/** The least and the most that any model could make the option worth at a spot, once `years` have passed. */
function boundsAfter({ market, option: today }: Twin, years: number): (spot: number) => [number, number] {
  const option = { ...today, expiry: today.expiry - years };
  const still = blackScholesMarket({ ...laterMarket(market, years), jumps: [] }, 0);
  const floor = priceOption(still, option, "coarse");
  const { most, atExpiry } = carryOf(timelineOf(still, option.expiry));
  const { cash, share } = market.style === "american" ? most : atExpiry;
  return (spot) => [floor.price(spot).value, option.type === "put" ? option.strike * cash : spot * share];
}

export interface Scenario {
  readonly years: number;
  readonly spots: readonly number[];
  /** It is added to the twin's volatility, which stops at 0. */
  readonly volatilityMove: number;
  readonly stickiness: number;
}

/** The option's prices at a scenario's spots, given the model's own. */
export function stickyPrices(twin: Twin, model: readonly number[], scenario: Scenario): readonly number[] {
  const { years, spots, volatilityMove, stickiness } = scenario;
  if (twin.volatility === undefined || twin.option.expiry <= years) return model;
  const moved = blackScholesMarket(twin.market, Math.max(twin.volatility + volatilityMove, 0));
  const [own, boundsAt] = [
    laterPrice(twin, years, volatilityMove === 0 ? twin.market : moved),
    boundsAfter(twin, years),
  ];
  return spots.map((spot, index) => {
    const [least, most] = boundsAt(spot);
    // The model's price is within the bounds but for its error, and must stand where nothing has moved.
    const price = blend(model[index], own(spot), stickiness);
    return Math.min(Math.max(price, Math.min(least, model[index])), Math.max(most, model[index]));
  });
}

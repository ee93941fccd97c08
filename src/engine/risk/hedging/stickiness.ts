// With stickiness s an option moves as V + s·(B − V), where V is the model's price and B its twin's.
import { carryOf } from "../../market/carry";
import { yearsToNextTradingDay } from "../../market/clock";
import { exDividends } from "../../market/dividends";
import { blackScholesMarket, laterMarket } from "../../market/market";
import { timelineOf } from "../../market/timeline";
import { type PricedOption, priceOption, type Slopes } from "../../pricing/request";
import { PARAMETER_VEGA } from "../bumps";
import { riskOf } from "../greeks";
import { IMPLIED_VEGA } from "../volatility-move";
import { laterPrice, type Twin, twinOf } from "./twin";

export interface HedgeGreeks extends Slopes {
  /** The whole change by this time on the next trading day. */
  readonly theta: number;
  /** For one point of the option's own volatility. */
  readonly vega: number;
}

function blend(model: number, twin: number, stickiness: number): number {
  return model + stickiness * (twin - model);
}

function thetaOf(twin: Twin): number {
  const { market, spot, value } = twin;
  const years = yearsToNextTradingDay(market.clock);
  // Once a dividend or an event has passed, the two solves take different steps, and their errors do not cancel.
  const isPassed = [...market.dividends, ...market.jumps].some(({ time }) => time > 0 && time <= years);
  return laterPrice(isPassed ? twinOf(twin, "fine") : twin, years)(exDividends(market, years, spot)) - value;
}

/** Delta and gamma are those of the blend with `model`. Theta and vega are the twin's. */
export function hedgeGreeks(twin: Twin, model: PricedOption, stickiness: number): HedgeGreeks {
  const { market, option, spot, today } = twin;
  if (twin.volatility === undefined) {
    const { delta, gamma, vega } = riskOf(market, model, spot, IMPLIED_VEGA);
    return { delta, gamma, theta: thetaOf(twin), vega };
  }
  const own = today.slopes(spot);
  // At 1 the model has no share, which spares the solves of its slopes.
  const { delta, gamma } = stickiness === 1 ? own : model.slopes(spot);
  return {
    delta: blend(delta, own.delta, stickiness),
    gamma: blend(gamma, own.gamma, stickiness),
    theta: thetaOf(twin),
    vega: today.change(PARAMETER_VEGA(market, option.expiry), spot),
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

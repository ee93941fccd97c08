import { ratesOf } from "../../contracts/claim";
import { logMoneyness, spotAt } from "../../contracts/option-claim";
import { carryOf } from "../../market/carry";
import { isStationary } from "../../market/timeline";
import { once } from "../../math/cache";
import { timeValueCeiling } from "../european/ceiling";
import { fourierPrice } from "../european/european";
import { terminalLaw, type TimeValue, timeValueOf } from "../european/time-value";
import type { Pricer } from "./pricer";
import type { Workspace } from "./workspace";

/** The mesh's price, held above the exact European price and, far from the money, below an exact upper bound. */
export function boundedPricer({ timeline, type, hold }: Workspace, mesh: Pricer): Pricer {
  const { atExpiry, least, most } = carryOf(timeline);
  const exact = once(() => {
    const timeValue = timeValueOf(timeline);
    hold(timeValue.bytes);
    return timeValue;
  });
  // Receive at the best moment's discount and pay at the worst's: then it is best to wait, and the price is European.
  const bestTiming = type === "put" ? { cash: most.cash, share: least.share } : { cash: least.cash, share: most.share };

  // Where the premium only grows as the option goes into the money, a ladder need not integrate for each strike.
  const premiumGrows = isStationary(timeline) && ratesOf(timeline.stretches[0], type === "call").dividendYield >= 0;
  /** A log moneyness below which the mesh's price is clearly above the European's that has this time value. */
  const clearBelow = (timeValue: TimeValue): number => {
    const option = { type, strike: 1 };
    const isClear = (x: number): boolean => {
      const { value, error } = mesh.price(1, spotAt(option, x));
      return value - fourierPrice(timeValue, atExpiry, option, spotAt(option, x)).value > 1e-5 + 10 * error;
    };
    return [0.8, 0.4, 0.25, 0.1, 0.05, 0.01].find(isClear) ?? -Infinity;
  };
  const byCeiling = once(() => clearBelow(timeValueCeiling(terminalLaw(timeline))));
  const byExact = once(() => clearBelow(exact()));

  const price: Pricer["price"] = (strike, spot) => {
    const option = { type, strike };
    const solved = mesh.price(strike, spot);
    // Far from the money the mesh holds only noise, and the ceiling is the better guide.
    const isFar =
      solved.value < 1e-6 * Math.max(spot, strike) || solved.value > 0.99 * (type === "put" ? strike : spot);
    const x = logMoneyness(option, spot);
    if (!isFar && premiumGrows && (x < byCeiling() || x < byExact())) return solved;
    const floor = fourierPrice(exact(), atExpiry, option, spot);
    if (!isFar) return floor.value > solved.value ? { value: floor.value, error: solved.error } : solved;
    const ceiling = fourierPrice(exact(), bestTiming, option, spot);
    return {
      value: Math.max(floor.value, Math.min(solved.value, ceiling.value)),
      error: Math.min(solved.error, Math.abs(ceiling.value - floor.value)) + ceiling.error,
    };
  };
  return { ...mesh, price };
}

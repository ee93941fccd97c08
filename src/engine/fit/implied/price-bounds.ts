import { intrinsicValue } from "../../contracts/option-claim";
import type { EuropeanOption } from "../../contracts/types";
import { NoAnswerError, quoteNumber } from "../../errors";
import { carryOf } from "../../market/carry";
import { isExercisableNow, type Timeline } from "../../market/timeline";

/** Prices nearer than this share of the strike or the spot differ by rounding alone. */
export const ROUNDING = 1e-12;

/** Throws unless exactly one volatility gives this price. */
export function checkBounds(
  price: number,
  floor: number,
  timeline: Timeline,
  option: EuropeanOption,
  spot: number,
): void {
  const { type, strike, expiry } = option;
  const quoted = `The price ${quoteNumber(price)}`;
  const intrinsic = intrinsicValue(option, spot);
  const rounding = ROUNDING * Math.max(strike, spot);
  const bound = `${quoteNumber(floor)}, the ${type}'s ${Math.abs(floor - intrinsic) > rounding ? "value at zero volatility" : "intrinsic value"}`;
  if (price < floor - rounding) throw new NoAnswerError(`${quoted} is below ${bound}, so no volatility gives it.`);
  if (expiry === 0) throw new NoAnswerError(`At expiry the price is ${bound}, whatever the volatility.`);
  if (price <= floor + rounding) {
    throw new NoAnswerError(
      `${quoted} is at its floor of ${bound}. Any low enough volatility gives that, so none is implied.`,
    );
  }
  const { most, atExpiry } = carryOf(timeline);
  const best = isExercisableNow(timeline) ? most : atExpiry;
  const ceiling = type === "put" ? strike * best.cash : spot * best.share;
  if (price >= ceiling) {
    throw new NoAnswerError(
      `${quoted} is not below ${quoteNumber(ceiling)}, the most that the ${type} can be worth, so no volatility gives it.`,
    );
  }
}

import type { Fit } from "../../engine/fit/model/fit-model";
import type { Quality } from "../../engine/fit/quotes/quality";
import { NONE } from "../table";

export type Statistic = [label: string, value: string | number | boolean];

/** The same rows in the same order for every fit, so that formulas can point at them. */
export function fitStatistics(fit: Fit, quality: Quality, unfit: number, notes: readonly string[]): Statistic[] {
  const largest = fit.priced.reduce((most, { modelPrice, price }) => Math.max(most, Math.abs(modelPrice - price)), 0);
  return [
    ["RMS error (price)", quality.priceError ?? NONE],
    ["Largest error (price)", largest],
    ["RMS error (volatility points)", quality.volatilityError ?? NONE],
    ["RMS error out of the money (volatility points)", quality.outOfTheMoneyError ?? NONE],
    ["Share inside the spread (0 to 1)", quality.shareInside ?? NONE],
    ["Quotes used", fit.priced.length],
    ["Quotes dropped", unfit + fit.unpriced],
    ["Parameters at a bound", fit.atBound.join(", ") || NONE],
    ["Converged", fit.converged],
    ["Notes", notes.join(" ") || NONE],
  ];
}

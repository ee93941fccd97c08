import { intrinsicValue, logMoneyness, optionClaim, type Strike } from "../contracts/option-claim";
import type { VanillaOption } from "../contracts/types";
import { paysCash, type Timeline } from "../market/timeline";
import { PUT } from "../solver/payoff";
import type { Estimate } from "./estimate";
import { type Valuation, valuationOf, valueAt } from "./valuation";

export function optionValuation(timeline: Timeline, option: Omit<VanillaOption, "expiry">): Valuation {
  // Without cash dividends the claim does not depend on the strike.
  const { type, strike, stepsPerYear } = option;
  const key = `${type};${paysCash(timeline) ? strike : ""};${stepsPerYear};${timeline.key}`;
  return valuationOf(key, () => optionClaim(timeline, option));
}

/** A curve that is this little above the payoff, in the exercise region, is so by the panels' error alone. */
const PANEL_NOISE = 2e-7;

/** The mesh's answer in price units, before any bound is applied. */
export function solvedPrice(valuation: Valuation, option: Strike, spot: number): Estimate {
  const x = logMoneyness(option, spot);
  const { value, error } = valueAt(valuation, x);
  const unit = option.type === "put" ? option.strike : spot;
  if (value !== PUT.at(x)) return { value: unit * value, error: unit * error };
  // Beyond a gap, the half-line's step overstates the region by about one step's spread. The curve itself is right.
  const { region, value: curve } = valuation.solution;
  const excess = x > region[1] && paysCash(valuation.claim.timeline) ? curve.at(x) - value : 0;
  return { value: intrinsicValue(option, spot) + (excess > PANEL_NOISE ? unit * excess : 0), error: unit * error };
}

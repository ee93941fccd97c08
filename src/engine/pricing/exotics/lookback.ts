import type { Claim } from "../../contracts/claim";
import { lookbackClaim } from "../../contracts/lookback";
import type { LookbackOption } from "../../contracts/types";
import { InputError, quoteNumber } from "../../errors";
import { WORST_ERROR } from "../../limits";
import { timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { type Estimate, requireAccuracy } from "../estimate";
import { sharpProblem } from "./sharp-problem";
import { spotValue } from "./spot-value";
import { valuationOf, valueAt } from "../valuation";

function checkExtreme({ type, extreme }: LookbackOption, spot: number): void {
  if (type === "put" ? extreme >= spot : extreme <= spot) return;
  const rule = type === "put" ? "maximum, so it must be at least" : "minimum, so it must be at most";
  throw new InputError(
    `For a ${type}, extreme is the running ${rule} the spot ${quoteNumber(spot)}; got ${quoteNumber(extreme)}.`,
  );
}

/** In shares, at x = log(extreme/S). */
function solvedValue(market: Market, option: LookbackOption, x: number): Estimate {
  const { type, expiry, stepsPerYear } = option;
  const timeline = timelineOf(market, expiry);
  const key = `lookback;${type};${stepsPerYear};${timeline.key}`;
  const claim = (): Claim => lookbackClaim(timeline, option);
  return stepsPerYear > 0 ? valueAt(valuationOf(key, claim), x) : spotValue(sharpProblem(key, claim), x);
}

/** The floating-strike lookback, in the market's style. */
export function lookbackPrice(market: Market, option: LookbackOption, spot: number): Estimate {
  checkExtreme(option, spot);
  const { extreme, expiry } = option;
  const [intrinsic, x] = [Math.abs(extreme - spot), Math.log(extreme / spot)];
  if (expiry === 0) return { value: intrinsic, error: 0 };
  const { value, error } = solvedValue(market, option, x);
  let floor = 0;
  if (market.style === "american") {
    const european = solvedValue({ ...market, style: "european" }, option, x);
    // A floor that is itself in doubt would only spoil a better price.
    floor = Math.max(intrinsic, european.error <= (market.tolerance ?? WORST_ERROR) ? spot * european.value : 0);
  }
  return requireAccuracy(
    { value: Math.max(spot * value, floor), error: spot * error },
    Math.max(spot, extreme),
    market.tolerance,
  );
}

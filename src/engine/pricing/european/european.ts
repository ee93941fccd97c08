import type { Strike } from "../../contracts/option-claim";
import { carryOf, type PresentValues } from "../../market/carry";
import type { Timeline } from "../../market/timeline";
import type { Estimate } from "../estimate";
import { computeTimeValue, FOURIER_TOLERANCE, terminalLaw, type TimeValue } from "./time-value";

/** The European price without cash dividends, given what cash and a share at the expiry are worth now. */
export function fourierPrice(timeValue: TimeValue, factors: PresentValues, option: Strike, spot: number): Estimate {
  const [share, cash] = [spot * factors.share, option.strike * factors.cash];
  const forward = Math.max(0, option.type === "put" ? cash - share : share - cash);
  const error = Math.min(share, cash, 10 * FOURIER_TOLERANCE * Math.sqrt(share) * Math.sqrt(cash));
  return { value: forward + timeValue(share, cash), error };
}

/** Many strikes of one expiry, past the cache and with cash dividends left out: for a search over models. */
export function europeanPrices(
  timeline: Timeline,
  spot: number,
  options: readonly Strike[],
  tolerance = FOURIER_TOLERANCE,
): number[] {
  const [timeValue, { atExpiry }] = [computeTimeValue(terminalLaw(timeline), tolerance), carryOf(timeline)];
  return options.map((option) => fourierPrice(timeValue, atExpiry, option, spot).value);
}

import { AccuracyError, quoteNumber } from "../errors";
import { WORST_ERROR } from "../limits";

export interface Estimate {
  readonly value: number;
  /** The estimated numerical error, in the value's units. It is not a bound. */
  readonly error: number;
}

/**
 * Lets a price through only if its error is within `tolerance` of `strike`, or else within WORST_ERROR. A price above
 * the strike is held to that share of itself, or with no tolerance, to five digits.
 */
export function requireAccuracy(estimate: Estimate, strike: number, tolerance: number | undefined): Estimate {
  const { value, error } = estimate;
  const size = Math.max(strike, Math.abs(value) / (tolerance === undefined ? 10 : 1));
  if (error <= (tolerance ?? WORST_ERROR) * size && Number.isFinite(value)) return estimate;
  const reached = Number.isFinite(error + value)
    ? `its estimated error is ${quoteNumber(error, 2)}`
    : "the price overflows";
  const advice =
    tolerance !== undefined && error <= WORST_ERROR * size
      ? `Raise tolerance above ${quoteNumber(error / size, 2)}, or leave it out.`
      : "Try less extreme parameters, rates or times.";
  throw new AccuracyError(
    `The engine cannot price these inputs to within ${quoteNumber((tolerance ?? WORST_ERROR) * strike, 2)}: ${reached}. ${advice}`,
  );
}

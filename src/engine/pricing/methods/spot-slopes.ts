import type { OptionType } from "../../contracts/types";
import type { Derivatives } from "./pricer";

/** A second difference errs by step²/12 in units of its feature's width, so these cost 5e-6 and 1e-4 of gamma. */
export const SHARE_OF_FEATURE = 0.008;
export const SHARE_OF_PANEL = 0.04;

export function exercisedSlopes(type: OptionType): Derivatives {
  return { delta: type === "put" ? -1 : 1, gamma: 0, timeSlope: 0 };
}

/**
 * Delta and gamma by differences over `spacing` in the log price, at a spot outside the exercise region. They never
 * reach across its edge: beside one, gamma carries on along its last slope.
 */
export function spotSlopes(
  price: (spot: number) => number,
  spot: number,
  spacing: number,
  [from = Infinity, to = Infinity]: readonly number[] = [],
): [delta: number, gamma: number] {
  const step = spacing * spot;
  const centre = spot < from ? Math.min(spot, from - step) : Math.max(spot, to + step);
  const [below, middle, above] = [price(centre - step), price(centre), price(centre + step)];
  const delta = (above - below) / (2 * step);
  const gamma = (above - 2 * middle + below) / (step * step);
  if (centre === spot) return [delta, gamma];
  const inward = centre > spot ? step : -step;
  const nextGamma = (price(centre + 2 * inward) - 2 * (centre > spot ? above : below) + middle) / (step * step);
  const atSpot = gamma + ((gamma - nextGamma) * (centre - spot)) / inward;
  return [delta - ((centre - spot) * (gamma + atSpot)) / 2, atSpot];
}

import { normalDistribution } from "../../math/normal";
import type { OptionType } from "../../contracts/types";

/** Black's formula. `share` and `cash` are the present values of what the option exchanges, and `spread` is σ·√T. */
export function blackPrice(type: OptionType, share: number, cash: number, spread: number): number {
  const sign = type === "call" ? 1 : -1;
  const floor = Math.max(0, sign * (share - cash));
  if (spread === 0 || share === 0 || cash === 0) return floor;
  const upper = Math.log(share / cash) / spread + spread / 2;
  const price = share * normalDistribution(sign * upper) - cash * normalDistribution(sign * (upper - spread));
  return Math.max(floor, sign * price);
}

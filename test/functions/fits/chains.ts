// Made-up European chains from Black's formula, so that no expected value comes from the engine.
import { blackPrice } from "../../../src/engine/pricing/european/black-scholes";

export const RATE = 0.04;
export const HEADER = ["Type", "Strike", "T", "Bid", "Ask"];

/** A period: its length in days, its volatility and its q. */
export type Stretch = readonly [days: number, volatility: number, q: number];

/** Nine strikes of both types at the end of each period, quoted `half` either side of their prices. */
export function chainOf(periods: readonly Stretch[], half = 0.005): [string, number, number, number, number][] {
  let [years, variance, carry] = [0, 0, 0];
  return periods.flatMap(([days, volatility, q]) => {
    years += days / 365;
    variance += (volatility ** 2 * days) / 365;
    carry += (q * days) / 365;
    const forward = 100 * Math.exp(RATE * years - carry);
    return (["put", "call"] as const).flatMap((type) =>
      Array.from({ length: 9 }, (_, index): [string, number, number, number, number] => {
        const strike = forward * Math.exp(((index - 4) / 3) * Math.sqrt(variance));
        const price = Math.exp(-RATE * years) * blackPrice(type, forward, strike, Math.sqrt(variance));
        return [type, strike, years, price - half, price + half];
      }),
    );
  });
}

export function row(block, label) {
  return block
    .find(([first]) => first === label)
    ?.slice(1)
    .filter((cell) => cell !== "");
}

export function notes(block): string {
  return block.flatMap(([label, text]) => (label === "note" ? text : [])).join(" ");
}

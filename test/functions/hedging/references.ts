import { serialOf } from "../../../src/cells/dates";
import { blackScholesPrice } from "../../engine/oracles";

/** A Thursday. */
export const TODAY = serialOf(2026, 1, 15);

export const HEADER = ["Quantity", "Type", "Strike", "Expiry", "Multiplier"];

/** A table's rows, by the first word of each heading in lower case. */
export function rowsOf(table) {
  const [headings, ...rows] = table;
  const names = headings.map((heading: string) => heading.split(" ")[0].toLowerCase());
  return rows.map((row) => Object.fromEntries(names.map((name, column) => [name, row[column]])));
}

export const MERTON = "Merton sigma=0.15 lambda=2 jumpMean=-0.1 jumpVol=0.08 q=1% style=european";

/** A European at r = 5% and q = 1%, unless others are given. */
export function black(type, strike, expiry, spot, volatility, rate = 0.05, dividendYield = 0.01) {
  return blackScholesPrice({ type, spot, strike, expiry, rate, dividendYield, volatility });
}

/** MERTON's price by his series. `event` is a further variance. */
export function merton(type, strike, expiry, spot, event = 0) {
  const growth = Math.exp(-0.1 + 0.08 ** 2 / 2);
  let [price, chance] = [0, Math.exp(-2 * expiry)];
  for (let jumps = 0; jumps < 40; chance *= (2 * expiry) / ++jumps) {
    const volatility = Math.sqrt(0.15 ** 2 + (jumps * 0.08 ** 2 + event) / expiry);
    price +=
      chance * black(type, strike, expiry, spot * growth ** jumps * Math.exp(-2 * expiry * (growth - 1)), volatility);
  }
  return price;
}

/** Where a rising function reaches a value. */
export function bisect(f: (x: number) => number, value: number, low = 0, high = 3) {
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (f(middle) < value) low = middle;
    else high = middle;
  }
  return low;
}

export function slopesOf(price: (spot: number) => number, spot = 100, step = 0.01) {
  const [below, middle, above] = [spot - step, spot, spot + step].map(price);
  return { delta: (above - below) / (2 * step), gamma: (above - 2 * middle + below) / step ** 2 };
}

/** The market of bench/quantlib/hedging.py, whose options are struck at 100 and expire in 120 days. */
export const PAYING = `BlackScholes sigma=0.3 S=100 date=${TODAY} exDates=[${TODAY + 1} ${TODAY + 92}] cash=[1 1.2]`;

/** What that script prints: QuantLib's finite differences, on 6,000 times by 1,500 prices. */
// prettier-ignore
export const QUANTLIB = {
  put: { price: 7.176556, delta: -0.486638, gamma: 0.023811, vega: 0.225128, tomorrow: 7.154782, moved: 9.315939, later: 9.241814, carried: 9.608097, after: 10.436099 },
  call: { price: 6.671125, delta: 0.535925, gamma: 0.024129, vega: 0.223231, tomorrow: 6.634874, moved: 4.723291, later: 4.591096, carried: 4.435095, after: 5.267098 },
};

import type { Dividend, Market } from "./types";

/** A dividend leaves at least this share of the price, since no option is priced at a spot of 0. */
const LEAST_SHARE = 1e-9;

function goingEx({ dividends }: Market, from: number, to: number): Dividend[] {
  return dividends.filter(({ time }) => time > from && time <= to);
}

/** The price at time `to` with the dividends since `from` added back. It is also what a share held from then is worth. */
export function cumDividends(market: Market, from: number, to: number, spot: number): number {
  return goingEx(market, from, to).reduceRight(
    (price, { cash, proportional }) => (price + cash) / (1 - proportional),
    spot,
  );
}

/** Today's price less the dividends up to time `to`. */
export function exDividends(market: Market, to: number, spot: number): number {
  const left = goingEx(market, 0, to).reduce(
    (price, { cash, proportional }) => price * (1 - proportional) - cash,
    spot,
  );
  return Math.max(left, LEAST_SHARE * spot);
}

import { column, evenlySpaced, numbersOf } from "../support/entry";
import type { Levyput } from "../support/section";

export const MARKET = { spot: 100, rate: 0.04, dividendYield: 0.015 };

export type SyntheticQuote = [type: "put" | "call", strike: number, years: number, price: number];

/** Puts and calls over 20 expiries from a week to two years, the strikes spreading out with time. */
export function syntheticChain(levyput: Levyput, market: string, count: number): SyntheticQuote[] {
  const params = `${market} S=${MARKET.spot}`;
  return evenlySpaced(Math.sqrt(7), Math.sqrt(730), 20).flatMap((rootDays) => {
    const years = Math.round(rootDays ** 2) / 365;
    const strikes = evenlySpaced(-0.55, 0.35, count / 40).map(
      (reach) => MARKET.spot * Math.exp(reach * Math.sqrt(years)),
    );
    return (["put", "call"] as const).flatMap((type) => {
      const prices = levyput[type === "put" ? "LEVYPUT" : "LEVYCALL"](column(strikes), MARKET.rate, years, 0, params);
      return numbersOf(prices).map((price, index): SyntheticQuote => [type, strikes[index], years, price]);
    });
  });
}

/** As a market would quote it: a spread that grows with the price, and bid and ask in whole cents. */
export function withSpreads(quotes: readonly SyntheticQuote[]): (string | number)[][] {
  const rows = quotes.map(([type, strike, years, price]) => {
    const half = 0.01 + 0.01 * price;
    return [
      type,
      strike,
      years,
      Math.max(0, Math.floor(100 * (price - half))) / 100,
      Math.ceil(100 * (price + half)) / 100,
    ];
  });
  return [["Type", "Strike", "T", "Bid", "Ask"], ...rows];
}

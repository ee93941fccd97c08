// What the measures on daily chains share: pairs of days, each day's fit, and the quotes' own Black-Scholes deltas.
import type { Cell } from "../../src/cells/types";
import { yearsToNextTradingDay } from "../../src/engine/market/clock";
import { findRoot } from "../../src/engine/math/find-root";
import { groupBy } from "../../src/engine/math/lists";
import { normalDistribution } from "../../src/engine/math/normal";
import { blackPrice } from "../../src/engine/pricing/european/black-scholes";
import type { Levyput } from "../support/section";
import { chainOf, type Day, type DayQuote, midOf, shareByParity } from "./read";

export interface Study {
  readonly levyput: Levyput;
  readonly days: readonly Day[];
  readonly rate: number;
  readonly dividendYield: number;
  readonly style: string;
}

export type Block = Cell[][];

export const CLOCK = "weekend=0.15 holidays=NYSE";

export function fit({ levyput, rate, style }: Study, { date, spot, quotes }: Day, labels: string): Block {
  return levyput.LEVYSURFACE(chainOf(quotes), rate, `S=${spot} date=${date} style=${style} ${labels}`) as Block;
}

/** Each day with the next trading day, where the file has both. */
export function pairsOf({ days }: Study): [Day, Day][] {
  return days.slice(1).flatMap((next, index): [Day, Day][] => {
    const { date } = days[index];
    const years = yearsToNextTradingDay({ now: date, close: 0, weekend: 0, holidays: ["NYSE"] });
    return next.date === date + Math.round(365 * years) ? [[days[index], next]] : [];
  });
}

export function contractOf([type, strike, expiry]: DayQuote): string {
  return `${type} ${strike} ${expiry}`;
}

/**
 * The quotes whose delta lies in a range, by its size, with that delta. It is Black's at the quote's own volatility,
 * on the forward that parity gives nearest the money, and owes nothing to a fit.
 */
export function quotesByDelta(
  study: Study,
  day: Day,
  least: number,
  most: number,
): { quote: DayQuote; delta: number }[] {
  return [...groupBy(day.quotes, ([, , expiry]) => expiry)].flatMap(([expiry, quotes]) => {
    const years = (expiry - day.date) / 365;
    const discount = Math.exp(-study.rate * years);
    const share = shareByParity(quotes, discount) ?? day.spot * Math.exp(-study.dividendYield * years);
    return quotes.flatMap((quote) => {
      const [type, strike] = quote;
      const excess = (spread: number): number => blackPrice(type, share, discount * strike, spread) - midOf(quote);
      if (!(excess(0) < 0 && excess(10) > 0)) return [];
      const spread = findRoot(excess, 0, 10, 1e-12);
      const sign = type === "call" ? 1 : -1;
      const size =
        (share / day.spot) * normalDistribution(sign * (Math.log(share / (discount * strike)) / spread + spread / 2));
      return size >= least && size <= most ? [{ quote, delta: sign * size }] : [];
    });
  });
}

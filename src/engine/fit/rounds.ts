// A search sees only European prices, which are quick. Each round, the engine prices the quotes at the search's guess,
// and the search corrects its European prices by what early exercise and cash dividends add, and fits again.
import { AccuracyError, unless } from "../errors";
import type { Market } from "../market/types";
import { type Accuracy, priceOptions } from "../pricing/request";
import { checkpoint, inStages } from "../progress";
import type { Terms } from "./quotes/quotes";

/** One for each quote. Undefined where the engine refuses. */
export type Prices = readonly (number | undefined)[];

export interface Search {
  /** In order of expiry. */
  readonly quotes: readonly Terms[];
  readonly market: Market;
  readonly spot: number;
  /** Takes the engine's prices at its guess, and moves the guess. False if it stays, since little is left to gain. */
  refit(prices: Prices, accuracy: Accuracy): boolean;
}

export interface Schedule {
  /** The most rounds at coarse prices. Those after them, or after the guess first stays, take fine ones. */
  readonly coarse: number;
  readonly most: number;
  /** Whether coarse prices stand in for those fine ones, where they cost too much. */
  readonly staysCoarse?: boolean;
  /** For the progress: how many rounds are usual, and the share of one that goes to the engine. */
  readonly usual: number;
  readonly engineShare: number;
}

/** The options are in order of expiry. */
export function enginePrices(market: Market, options: readonly Terms[], spot: number, accuracy: Accuracy): Prices {
  return priceOptions(market, options, accuracy).map((option, row) => {
    checkpoint({ fraction: (row / options.length) ** 2, note: "Pricing the quotes" });
    return unless(AccuracyError, () => option.price(spot).value);
  });
}

/** Leaves the search at its last guess, and returns the fine prices there. */
export function fitInRounds(search: Search, schedule: Schedule): { prices: Prices; settled: boolean } {
  const nextStage = inStages();
  for (let round = 1, coarse = schedule.coarse; ; round++) {
    const accuracy = round <= coarse ? "coarse" : "fine";
    const note = `Correcting for early exercise, round ${round}`;
    const share = 1 / Math.max(schedule.usual - round + 1, 1.5);
    const { market, quotes, spot } = search;
    const price = (): Prices => enginePrices(market, quotes, spot, schedule.staysCoarse ? "coarse" : accuracy);
    const prices = nextStage(share * schedule.engineShare, note, price);
    if (round === schedule.most) return { prices, settled: false };
    if (nextStage(share * (1 - schedule.engineShare), note, () => search.refit(prices, accuracy))) continue;
    if (accuracy === "fine") return { prices, settled: true };
    coarse = 0;
  }
}

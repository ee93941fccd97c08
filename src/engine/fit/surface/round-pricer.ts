import { WORST_ERROR } from "../../limits";
import { paysCash, timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { closeValues, sketchedValues, withProportionalDividends } from "../dividend-prices";
import { engineValues, type Valuer } from "../pricing";
import type { Quote } from "../quotes/quotes";

/** Undefined where the engine refuses. */
export type Prices = readonly (number | undefined)[];

/** The loosest tolerance costs a third as much and errs by about 1e-5 of the spot. A Fourier integral gains nothing by it. */
const roughValues: Valuer = (market, options, spot) => {
  const proportional = withProportionalDividends(market, spot);
  return engineValues(
    market.style === "european" ? proportional : { ...proportional, tolerance: WORST_ERROR },
    options,
    spot,
  );
};

/**
 * The engine's prices, round after round. Most rounds take rough ones, plus the difference that better ones last showed.
 * Better ones are found when the rough ones are as forecast, and the fit ends when the best are too.
 */
export class RoundPricer {
  readonly paysCash: boolean;
  /** From the cheapest to the best. One drops out once a better has been needed, since the two would disagree. */
  private checks: readonly Valuer[];
  private differences: number[] = [];

  /** The quotes are in order of expiry. */
  constructor(
    private readonly quotes: readonly Quote[],
    market: Market,
  ) {
    this.paysCash = paysCash(timelineOf(market, quotes[quotes.length - 1].expiry));
    this.checks = this.paysCash ? [sketchedValues, closeValues] : [engineValues];
  }

  rough(market: Market, spot: number): Prices {
    const prices = roughValues(market, this.quotes, spot);
    return prices.map((price, row) => (price === undefined ? undefined : price + (this.differences[row] ?? 0)));
  }

  /** The first of the better prices that `passes` refuses, or undefined if it takes them all. */
  check(market: Market, spot: number, passes: (prices: Prices) => boolean): Prices | undefined {
    for (const [index, valuer] of this.checks.entries()) {
      const better = valuer(market, this.quotes, spot);
      if (passes(better)) continue;
      this.checks = this.checks.slice(index);
      const rough = roughValues(market, this.quotes, spot);
      this.differences = rough.map((price, row) => (price === undefined ? 0 : (better[row] ?? price) - price));
      return better;
    }
    return undefined;
  }
}

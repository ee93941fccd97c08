import type { Dividend } from "../../market/types";
import { descend, type Descent } from "./descent";
import { sketchedValues } from "../dividend-prices";
import { sumOfSquares } from "./least-squares";
import type { MarketSpace } from "./market-space";
import { objectiveOf } from "./objective";
import { engineValues, type Slice } from "../pricing";
import type { Quote } from "../quotes/quotes";

interface Setting {
  /** Its markets have proportional dividends in place of `dividends`. */
  readonly space: MarketSpace;
  readonly dividends: readonly Dividend[];
  readonly slices: readonly Slice[];
  readonly spot: number;
  readonly weight: (quote: Quote) => number;
}

/** Each round leaves a few per cent of the last one's error, so exact prices take about four. */
const MOST_ROUNDS = 8;
/** A change in the corrections that costs less than this share of the fit's cost would not move it. */
const SETTLED = 1e-3;

/**
 * Carries a fit with proportional dividends over to the cash ones, whose prices are several times dearer. Each round
 * finds what cash adds to each price, and fits again to the quotes less that.
 */
export function allowForCash(
  first: Descent,
  { space, dividends, slices, spot, weight }: Setting,
): { point: readonly number[]; prices: readonly (number | undefined)[]; converged: boolean } {
  const quotes = slices.flat();
  let { anchor, converged } = first;
  let corrections = quotes.map(() => 0);
  for (let round = 1; ; round++) {
    const { point, american, cost } = anchor;
    // The first round's prices are never the last, unless there is nothing to fit.
    const isExact = round > 1 || point.length === 0;
    const prices = (isExact ? engineValues : sketchedValues)({ ...space.marketAt(point), dividends }, quotes, spot);
    const found = prices.map((price, row) => (price === undefined ? 0 : price - (american[row] ?? price)));
    const change = sumOfSquares(
      Float64Array.from(quotes, (quote, row) => weight(quote) * (found[row] - corrections[row])),
    );
    let row = 0;
    const corrected = slices.map((slice) => slice.map((quote) => ({ ...quote, price: quote.price - found[row++] })));
    const objective = objectiveOf(space, corrected, spot, weight);
    const settled = point.length === 0 || (isExact && change <= SETTLED * cost + objective.negligible);
    if (settled || round === MOST_ROUNDS) return { point, prices, converged: converged && settled };
    corrections = found;
    ({ anchor, converged } = descend(objective, point, () => 1 - 0.1 / round));
  }
}

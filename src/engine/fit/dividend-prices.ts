// Cash dividends cost a ladder dozens of solves in place of one. These are cheaper prices, for a search.
import { intrinsicValue } from "../contracts/option-claim";
import type { OptionType } from "../contracts/types";
import { AccuracyError, unless } from "../errors";
import { WORST_ERROR } from "../limits";
import { isExercisableNow, paysCash, type Timeline, timelineOf } from "../market/timeline";
import type { Market } from "../market/types";
import { latticePricer } from "../pricing/cash-dividend-pricer";
import { optionValuation, solvedPrice } from "../pricing/option-valuation";
import { checkpoint } from "../progress";
import { engineValues, forwardOf, type Valuer } from "./pricing";
import { laddersOf } from "./quotes/quotes";
import { evenlyFrom } from "../math/lists";

/** A price for each of a ladder's strikes. */
type LadderPricer = (
  timeline: Timeline,
  type: OptionType,
  strikes: readonly number[],
  spot: number,
) => (strike: number) => number;

/** On a chain of two years with seven dividends, eight leave up to 3e-5 of the spot, and five 1e-4. */
const SKETCH_STRIKES = 8;

/** The market with each cash dividend made the same share of its forward. One solve then serves a whole ladder. */
export function withProportionalDividends(market: Market, spot: number): Market {
  if (market.dividends.every(({ cash }) => cash === 0)) return market;
  let before = spot;
  const dividends = market.dividends.map((dividend) => {
    if (dividend.time <= 0) return dividend;
    const after = forwardOf(market, dividend.time, spot).netSpot;
    const proportional = 1 - ((1 - dividend.proportional) * after) / before;
    before = after;
    return { time: dividend.time, cash: 0, proportional };
  });
  return { ...market, dividends };
}

/** At the loosest tolerance where cash is paid, and the engine's own prices elsewhere. */
function byLadder(pricerOf: LadderPricer): Valuer {
  return (market, options, spot) => {
    const loose = { ...market, tolerance: WORST_ERROR };
    const values = new Array<number | undefined>(options.length).fill(undefined);
    for (const rows of laddersOf(options)) {
      const ladder = rows.map((row) => options[row]);
      const [{ type, expiry }] = ladder;
      const timeline = timelineOf(loose, expiry);
      if (!paysCash(timeline)) {
        engineValues(market, ladder, spot).forEach((value, place) => (values[rows[place]] = value));
        continue;
      }
      const price = pricerOf(
        timeline,
        type,
        ladder.map(({ strike }) => strike),
        spot,
      );
      ladder.forEach((option, place) => {
        checkpoint();
        const floor = isExercisableNow(timeline) ? intrinsicValue(option, spot) : 0;
        values[rows[place]] = unless(AccuracyError, () => Math.max(price(option.strike), floor));
      });
    }
    return values;
  };
}

/** Within about 1e-5 of the spot, for a fifth of the engine's work: it leaves out the European floor too. */
export const closeValues = byLadder((timeline, type, _, spot) => {
  const price = latticePricer(timeline, type);
  return (strike) => price(strike, spot).value;
});

/**
 * For a third of that again. V/K is a function of S/K and D/K, so a few strikes are solved, and the rest follow the
 * parabola in 1/K through the three nearest.
 */
export const sketchedValues = byLadder((timeline, type, strikes, spot) => {
  const nodes = evenlyFrom(
    [...new Set(strikes)].sort((a, b) => a - b),
    SKETCH_STRIKES,
  );
  const valuationAt = (node: number): ReturnType<typeof optionValuation> =>
    optionValuation(timeline, { type, strike: node, stepsPerYear: 0 });
  return (strike) => {
    const distance = (node: number): number => Math.abs(Math.log(node / strike));
    const nearest = [...nodes].sort((a, b) => distance(a) - distance(b)).slice(0, 3);
    return nearest.reduce((sum, node) => {
      const others = nearest.filter((other) => other !== node);
      const weight = others.reduce(
        (product, other) => (product * (1 / strike - 1 / other)) / (1 / node - 1 / other),
        1,
      );
      return sum + weight * solvedPrice(valuationAt(node), { type, strike }, spot).value;
    }, 0);
  };
});

import { intrinsicValue } from "../contracts/option-claim";
import type { OptionType } from "../contracts/types";
import { AccuracyError, unless } from "../errors";
import { sumOver } from "../math/sum";
import { USUAL_TOLERANCE } from "../limits";
import { type Timeline, withoutExercise } from "../market/timeline";
import { Cache } from "../math/cache";
import { chebyshevSeries, chebyshevSum, chebyshevTail } from "../math/chebyshev";
import type { Estimate, Pricer } from "./estimate";
import { optionValuation, solvedPrice } from "./option-valuation";
import { type StrikeCell, strikeLattice } from "./strike-lattice";
import { bytesOf, type Valuation } from "./valuation";

const solvedCells = new Cache<Valuation[]>((valuations) => sumOver(valuations, bytesOf));

/** From the solves of the strike's cell. Undefined where that is not accurate enough. */
function sharedPrice(
  timeline: Timeline,
  type: OptionType,
  cell: StrikeCell,
  strike: number,
  spot: number,
): Estimate | undefined {
  const valuations = solvedCells.get(`${type};${cell.key};${timeline.key}`, () =>
    cell.nodes.map((node) => optionValuation(timeline, { type, strike: node, stepsPerYear: 0 })),
  );
  // A node's solve, read at this strike, is the option's value if the dividends were in the node's proportion to it.
  const option = { type, strike };
  const prices = valuations.map((valuation) => solvedPrice(valuation, option, spot));
  const error = sumOver(prices, (price) => price.error) / prices.length;
  const intrinsic = intrinsicValue(option, spot);
  const exercised = cell.nodes.filter((_, i) => intrinsic > 0 && prices[i].value === intrinsic);
  if (exercised.length > 0) {
    // The value is monotone in the dividends, but not smooth where exercise starts.
    const isBetween = exercised.some((node) => node <= strike) && exercised.some((node) => node >= strike);
    return isBetween ? { value: intrinsic, error } : undefined;
  }
  const series = chebyshevSeries(prices.map(({ value }) => value));
  const [value, tail] = [chebyshevSum(series, cell.placeOf(strike)), chebyshevTail(series)];
  const allowed = (timeline.tolerance ?? USUAL_TOLERANCE) * Math.max(strike, value);
  // A given tolerance must hold for the two estimates together. The usual one is for the errors, about half of them.
  const room = timeline.tolerance === undefined ? 0.6 * allowed : allowed - error;
  return tail <= room ? { value, error: error + tail } : undefined;
}

/** The mesh's answer, before any bound is applied. */
export function latticePricer(timeline: Timeline, type: OptionType): Pricer["price"] {
  const cellOf = strikeLattice(timeline, type);
  return (strike, spot) => {
    const [cell, option] = [cellOf(strike), { type, strike, stepsPerYear: 0 }];
    const shared = cell && unless(AccuracyError, () => sharedPrice(timeline, type, cell, strike, spot));
    return shared ?? solvedPrice(optionValuation(timeline, option), option, spot);
  };
}

/** Held above the European's price, which is solved in the same way. */
export function cashDividendPricer(timeline: Timeline, type: OptionType): Pricer {
  const european = withoutExercise(timeline);
  const [own, floor] = [timeline, european].map((rights) => latticePricer(rights, type));
  if (european.key === timeline.key) return { price: own, bytes: 0 };
  const price = (strike: number, spot: number): Estimate => {
    const { value, error } = own(strike, spot);
    return { value: Math.max(value, floor(strike, spot).value), error };
  };
  return { price, bytes: 0 };
}

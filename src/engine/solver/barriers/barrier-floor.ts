import { type Mixture, transformAt } from "../../law/step-law";
import type { Line } from "../contract";
import type { Floor } from "../exercise/exercise";
import { LEVELS, WIDTHS } from "../mesh/memory";
import { LEFTS } from "../mesh/mesh";
import { inverseWeights } from "./overshoot";
import { addPart } from "../mesh/panel";
import type { Payoff } from "../payoff";

/** A term this small moves no price. */
const NEGLIGIBLE = 1e-15;

/**
 * The g of Carr's step V = E⁻max(g, E⁺W) for a put that ends at a lower barrier: the function that E⁻ turns into the
 * rebate below the barrier and the payoff above it. It is the plain put's g, and for each phase of down jumps a term
 * for what a jump across the barrier would lose.
 */
export function barrierFloor(
  payoff: Payoff,
  barrier: number,
  rebate: Line,
  down: Mixture,
  phases: Float64Array,
): Floor {
  const [constant, slope, strike] = [payoff.constants[0], payoff.slopes[0], payoff.breaks[0]];
  const losses = inverseWeights(down, phases).map((weight, i) => {
    const meanPrice = (Math.exp(barrier) * phases[i]) / (phases[i] + 1);
    return weight * (rebate.constant - constant + (rebate.slope - slope) * meanPrice);
  });
  const reaches = losses.map((loss, i) => Math.log(Math.abs(loss) / NEGLIGIBLE) / phases[i]);
  const steeper = slope / transformAt(down, -1);
  const at = (x: number): number => {
    let sum = constant + steeper * Math.exp(x);
    for (let i = 0; i < losses.length; i++) {
      if (x - barrier < reaches[i]) sum += losses[i] * Math.exp(phases[i] * (barrier - x));
    }
    return sum;
  };
  return {
    projectFloor(panel, shift, series) {
      const [left, half] = [LEFTS[panel] - shift, WIDTHS[LEVELS[panel]] / 2];
      if (left < strike) addPart(series.fill(0), -1, 1, (xi) => at(left + half * (1 + xi)));
      return left < strike;
    },
  };
}

import { type Mixture, transformAt } from "../../law/step-law";
import type { Line } from "../contract";
import type { Floor, Payoff } from "../payoff";
import { inverseWeights } from "./overshoot";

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
  phases: readonly number[],
): Floor {
  const [constant, slope] = [payoff.constants[0], payoff.slopes[0]];
  const layers = inverseWeights(down, phases).map((weight, i) => {
    const rate = phases[i];
    const meanPrice = (Math.exp(barrier) * rate) / (rate + 1);
    const height = weight * (rebate.constant - constant + (rebate.slope - slope) * meanPrice);
    return { height, rate, end: barrier + Math.log(Math.abs(height) / NEGLIGIBLE) / rate };
  });
  const { breaks, constants, idle } = payoff;
  return { breaks, constants, slopes: [slope / transformAt(down, -1), 0], idle, layers, origin: barrier };
}

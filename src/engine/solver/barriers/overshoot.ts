// What a sweep must bring in across a barrier. Write E for the average over one side's extreme, and φ for its
// transform. If V = E·G is to be a given F beyond the barrier, then G = F/φ there. The sweep needs of G only its
// average against each of φ's exponentials, so the jumps across the barrier are counted exactly and cost no panels.
// In this file y is the distance beyond the barrier.
import { ORDER } from "../../kernel/source/layout";
import { GAUSS } from "../../kernel/tables";
import { type Mixture, transformAt } from "../../law/step-law";
import type { Line } from "../contract";
import type { ValueCurve } from "../mesh/value-curve";

/** For a line beyond a barrier at x. `direction` is −1 for a lower barrier and 1 for an upper. */
export function inflowOfLine(mixture: Mixture, { constant, slope }: Line, x: number, direction: number): number[] {
  const varying = slope === 0 ? 0 : (slope * Math.exp(x)) / transformAt(mixture, direction);
  return mixture.rates.map((root) => constant + (varying && (varying * root) / (root - direction)));
}

/** For F = 1 at the barrier itself and 0 beyond. Only a process that can creep onto the barrier sees it. */
export function inflowOfEdge({ atom, rates, masses }: Mixture): number[] {
  const density = rates.reduce((sum, root, j) => sum + root * masses[j], 0);
  return rates.map((root) => (atom > 0 ? 0 : root / density));
}

/** The root of a very weak phase can round to its rate. Any gap but 0 will then do, since it cancels. */
function gap(root: number, rate: number): number {
  return root - rate || Number.EPSILON * rate;
}

/** The cᵢ of 1/φ(z) = Σ cᵢ·rateᵢ/(rateᵢ − z) + a line in z, where the rates are those of the side's phases. */
export function inverseWeights({ rates: roots }: Mixture, phases: readonly number[]): number[] {
  return phases.map((rate, i) =>
    roots.reduce((product, root, j) => {
      const pole = j === i || j === phases.length ? 1 : 1 - rate / phases[j];
      return (product * gap(root, rate)) / (root * pole);
    }, 1),
  );
}

const series = new Float64Array(ORDER);
const weights = new Float64Array(ORDER + 1);

/** ∫ rate·e^(−rate·y)·F dy for each rate, by the recurrence with which the kernel carries an average across a panel. */
export function averagesBeyond(curve: ValueCurve, x: number, direction: number, rates: readonly number[]): number[] {
  if (rates.length === 0) return [];
  const edges = curve.edges.filter((edge) => direction * (edge - x) > 0);
  if (direction > 0) edges.reverse();
  edges.push(x);
  const averages = rates.map(() => curve.at(edges[0]));
  for (let piece = 1; piece < edges.length; piece++) {
    const [centre, half] = [(edges[piece] + edges[piece - 1]) / 2, (edges[piece] - edges[piece - 1]) / 2];
    series.fill(0);
    for (let i = 0; i < ORDER; i++) {
      const value = curve.at(centre + half * GAUSS.nodes[i]);
      for (let n = 0; n < ORDER; n++) series[n] += GAUSS.toCoefficients[n * ORDER + i] * value;
    }
    rates.forEach((rate, i) => {
      const inverse = 1 / (rate * Math.abs(half));
      let sum = series[ORDER - 1];
      weights[ORDER] = weights[ORDER - 1] = 1;
      for (let n = ORDER - 2; n >= 0; n--) {
        weights[n] = weights[n + 2] + (2 * n + 3) * inverse * weights[n + 1];
        sum += weights[n] * series[n];
      }
      averages[i] += (2 * (sum - weights[0] * averages[i])) / (weights[0] + weights[1] + inverse * weights[0]);
    });
  }
  return averages;
}

/** For any bounded F. A jump of each phase lands an exponential distance beyond the barrier, so those averages do. */
export function inflowOfCurve(
  mixture: Mixture,
  phases: readonly number[],
  curve: ValueCurve,
  x: number,
  direction: number,
): number[] {
  const [averages, inverse, atEdge] = [
    averagesBeyond(curve, x, direction, phases),
    inverseWeights(mixture, phases),
    curve.at(x),
  ];
  // The value at the barrier is taken out, since the inflow of a constant is that constant.
  return mixture.rates.map((root) =>
    averages.reduce((sum, average, i) => sum + (root * inverse[i] * (average - atEdge)) / gap(root, phases[i]), atEdge),
  );
}

import { withinUnitInterval } from "../optimiser/linear";
import { SQUARES } from "../optimiser/loss";
import { minimise, type Stopping } from "../optimiser/minimise";
import type { Problem } from "../optimiser/problem";

/** The residuals at a point of the unit cube. NaN marks a point to keep away from. */
export type Residuals = (point: readonly number[]) => Float64Array;

export interface Minimum {
  readonly point: readonly number[];
  /** The sum of squares. */
  readonly cost: number;
  readonly converged: boolean;
}

/** A forward difference errs by noise/step + curvature·step, which is least near the root of the noise, about 1e-12. */
const DIFFERENCE_STEP = 1e-6;
/** The optimiser stays within the cube: it starts this far inside, and a face within NEAR_FACE of its end is tried. */
const INSIDE = 1e-5;
const NEAR_FACE = 1e-2;
const ROUNDING = 1e-12;

export function sumOfSquares(values: Float64Array): number {
  const sum = values.reduce((total, value) => total + value * value, 0);
  return Number.isNaN(sum) ? Infinity : sum;
}

function moved(point: ArrayLike<number>, index: number, to: number): number[] {
  return Array.from(point, (value, other) => (other === index ? to : value));
}

/** The least sum of squares within the unit cube, with slopes by differences. */
export function leastSquares(residualsAt: Residuals, start: readonly number[], stopping: Stopping): Minimum {
  const columns = [...start.keys()];
  const problem: Problem = {
    errors: (point) => residualsAt([...point]),
    slopes: (point, errors) => {
      const slopes = Array.from(point, (coordinate, index) => {
        const shift = coordinate < 0.5 ? DIFFERENCE_STEP : -DIFFERENCE_STEP;
        const shifted = residualsAt(moved(point, index, coordinate + shift));
        return errors.map((error, row) => (shifted[row] - error) / shift || 0);
      });
      return [{ columns, rows: errors.length, slopes }];
    },
    loss: SQUARES,
    penalties: [],
    constraints: columns.flatMap(withinUnitInterval),
  };
  const inside = Float64Array.from(start, (value) => Math.min(Math.max(value, INSIDE), 1 - INSIDE));
  const found = minimise(problem, inside, stopping);

  let best: Minimum = { ...found, point: [...found.point] };
  const tryValue = (index: number, value: number, allowance: number): void => {
    const point = moved(best.point, index, value);
    const cost = sumOfSquares(residualsAt(point));
    if (cost <= best.cost * (1 + allowance)) best = { ...best, point, cost };
  };
  found.point.forEach((coordinate, index) => {
    if (Math.min(coordinate, 1 - coordinate) < NEAR_FACE) tryValue(index, Math.round(coordinate), stopping.gain);
    // The barrier draws a coordinate that changes nothing to the middle.
    tryValue(index, start[index], ROUNDING);
  });
  return best;
}

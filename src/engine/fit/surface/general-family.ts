import type { Model } from "../../models/types";
import { combine, variable, withinUnitInterval } from "../optimiser/linear";
import { softAbsolute } from "../optimiser/loss";
import { searchSpace } from "../search-space";
import type { ExponentSlope, Family, Law, LawVariables, Span } from "./family";
import { addScaled, type Sampled, SAMPLED_LENGTH, sampledExponent } from "./fourier-table";

/** A step across a twentieth of a parameter's box, from one period to the next, costs about as much as a quote at its bid. */
const ROUGH_IN_TIME = 300;
const STEP_LOSS = softAbsolute(0.1);
/** Far above the exponent's rounding, and far below its curvature. */
const DIFFERENCE_STEP = 1e-6;
/** The search starts this far within the unit cube. */
const INSIDE = 1e-3;

/** Any model: each period's law is a point of the unit cube, and its exponent is differenced. */
export function generalFamily(starts: readonly Model[], held: readonly string[], spans: readonly Span[]): Family {
  const spaces = starts.map((start) => searchSpace(start, held));
  const size = spaces[0].axes.length;
  const exponentOf = (law: Law, period: number): Sampled =>
    sampledExponent(spaces[period].modelAt(law), spans[period].length);

  const variables = (firstColumn: (period: number) => number): LawVariables => {
    const read = (point: Float64Array): Law[] =>
      spans.map((_, period) => Array.from(point.subarray(firstColumn(period), firstColumn(period) + size)));
    const coordinates = spans.map((_, period) => spaces[0].axes.map((_, axis) => variable(firstColumn(period) + axis)));
    return {
      write: (laws, point) => laws.forEach((law, period) => point.set(law, firstColumn(period))),
      laws: coordinates,
      exponents: (point) => {
        const sum = new Float64Array(SAMPLED_LENGTH);
        return read(point).map((law, period) => addScaled(sum, exponentOf(law, period), 1).slice());
      },
      slopes: (point) => {
        const slopes = read(point).flatMap((law, period) => {
          const base = exponentOf(law, period);
          return law.map((coordinate, axis): ExponentSlope => {
            const step = coordinate < 0.5 ? DIFFERENCE_STEP : -DIFFERENCE_STEP;
            const shifted = exponentOf(
              law.map((value, other) => (other === axis ? value + step : value)),
              period,
            );
            return { column: firstColumn(period) + axis, slope: shifted.map((value, i) => (value - base[i]) / step) };
          });
        });
        return spans.map((_, period) => slopes.slice(0, (period + 1) * size));
      },
      penalties: coordinates.slice(1).flatMap((own, before) =>
        own.map((coordinate, axis) => ({
          term: combine([1, coordinate], [-1, coordinates[before][axis]]),
          loss: STEP_LOSS,
          weight: ROUGH_IN_TIME,
        })),
      ),
      constraints: coordinates.flat().flatMap(({ columns }) => withinUnitInterval(columns[0])),
    };
  };

  return {
    size,
    isLinear: false,
    startingLaw: (period) => spaces[period].start.map((value) => Math.min(Math.max(value, INSIDE), 1 - INSIDE)),
    modelOf: (law, period) => spaces[period].modelAt(law),
    atBound: (law, period) =>
      spaces[period].atBound(law.map((value) => (Math.min(value, 1 - value) < INSIDE ? Math.round(value) : value))),
    variables,
  };
}

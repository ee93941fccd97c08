import { InputError, unless } from "../errors";
import { type Entry, entriesOf, entryValue, withEntry } from "../models/entries";
import { createModel } from "../models/registry";
import type { Model, ModelSpec, ParameterSpec, ParameterValues } from "../models/types";

/** One number of a model, and the way that its box is laid onto [0, 1]. */
export interface Axis extends Entry {
  valueAt(coordinate: number): number;
  coordinateOf(value: number): number;
}

/** The unit cube, each point of which stands for an admissible model. */
export interface SearchSpace {
  readonly axes: readonly Axis[];
  readonly start: readonly number[];
  pointOf(values: ParameterValues): number[];
  modelAt(point: readonly number[]): Model;
  /** The labels of the coordinates that a bound or a condition of the model holds back. */
  atBound(point: readonly number[]): string[];
}

/** Below this volatility the diffusion's axis is linear in the variance, so that prices have a slope at sigma = 0. */
const SMALL_VOLATILITY = 0.05;
/** Added to a chance and its complement, so that the log odds stay finite at 0 and 1. */
const SMALL_CHANCE = 0.005;
/** A model degenerates at the edge of its condition, so a point stops short of it by this share of the way from the start. */
const CLEARANCE = 0.002;
const NEAR_FACE = 1e-4;
/** A coordinate is held back by a condition if a shift of this size, well past the clearance, breaks it. */
const ACROSS_EDGE = 0.02;

/** Scales are searched in logarithms, probabilities in log odds and exponents as they are, which straightens a fit's valleys. */
function warpOf(
  { isVolatility, range }: ParameterSpec,
  low: number,
  high: number,
): [(value: number) => number, (warped: number) => number] {
  if (isVolatility) {
    return [
      (value) => Math.log1p((value / SMALL_VOLATILITY) ** 2),
      (warped) => SMALL_VOLATILITY * Math.sqrt(Math.expm1(warped)),
    ];
  }
  if (range.atLeast === 0 && range.atMost === 1) {
    const whole = 1 + 2 * SMALL_CHANCE;
    return [
      (value) => Math.log((value + SMALL_CHANCE) / (1 - value + SMALL_CHANCE)),
      (warped) => whole / (1 + Math.exp(-warped)) - SMALL_CHANCE,
    ];
  }
  if ((range.below ?? range.atMost) !== undefined) return [(value) => value, (warped) => warped];
  if (low > 0) return [Math.log, Math.exp];
  const scale = (high - low) / 200;
  return [(value) => Math.asinh(value / scale), (warped) => scale * Math.sinh(warped)];
}

export function axisOf({ label, parameter, entry }: Entry, low: number, high: number): Axis {
  const [warp, unwarp] = warpOf(parameter, low, high);
  const [from, to] = [warp(low), warp(high)];
  return {
    label,
    parameter,
    entry,
    valueAt: (coordinate) =>
      coordinate <= 0
        ? low
        : coordinate >= 1
          ? high
          : Math.min(Math.max(unwarp(from + coordinate * (to - from)), low), high),
    coordinateOf: (value) => Math.min(Math.max((warp(value) - from) / (to - from), 0), 1),
  };
}

/** The model, or undefined where it refuses these values. */
export function admissibleModel(spec: ModelSpec, values: ParameterValues): Model | undefined {
  return unless(InputError, () => createModel(spec, values));
}

/** The greatest share in [0, 1] that passes, given that 0 does. */
export function furthestShare(passes: (share: number) => boolean): number {
  if (passes(1)) return 1;
  let share = 0;
  for (let step = 0.5; step > 1e-12; step /= 2) if (passes(share + step)) share += step;
  return share;
}

/** The registry's boxes, each widened to take in its starting value. */
export function searchAxes(spec: ModelSpec, values: ParameterValues, held: readonly string[]): Axis[] {
  return entriesOf(spec, values).flatMap((entry) => {
    const { name, search } = entry.parameter;
    if (!search || held.includes(name)) return [];
    const value = entryValue(values, entry);
    return axisOf(entry, Math.min(search[0], value), Math.max(search[1], value));
  });
}

export function valuesAt(axes: readonly Axis[], point: readonly number[], others: ParameterValues): ParameterValues {
  return axes.reduce((values, axis, index) => withEntry(values, axis, axis.valueAt(point[index])), others);
}

/** A point that breaks a condition of the model stands for the last one that does not, on the line from the start. */
export function searchSpace(first: Model, held: readonly string[]): SearchSpace {
  const axes = searchAxes(first.spec, first.values, held);
  const pointOf = (values: ParameterValues): number[] =>
    axes.map((axis) => axis.coordinateOf(entryValue(values, axis)));
  const start = pointOf(first.values);
  const along = (point: readonly number[], share: number): Model | undefined => {
    const between = share === 1 ? point : point.map((value, index) => start[index] + share * (value - start[index]));
    return admissibleModel(first.spec, valuesAt(axes, between, first.values));
  };
  const reach = (point: readonly number[]): number =>
    first.spec.check ? furthestShare((share) => along(point, share * (1 + CLEARANCE)) !== undefined) : 1;

  const modelAt = (point: readonly number[]): Model => along(point, reach(point)) ?? first;

  const atBound = (point: readonly number[]): string[] => {
    const inside = pointOf(modelAt(point).values);
    const shifted = (index: number, by: number): number[][] =>
      [-by, by].map((shift) => inside.map((value, other) => (other === index ? value + shift : value)));
    const atEdge = axes.some((_, index) => shifted(index, NEAR_FACE).some((near) => reach(near) < 1));
    const isHeld = (index: number): boolean =>
      Math.min(inside[index], 1 - inside[index]) < NEAR_FACE ||
      (atEdge && shifted(index, ACROSS_EDGE).some((far) => !along(far, 1)));
    return axes.filter((_, index) => isHeld(index)).map(({ label }) => label);
  };
  return { axes, start, pointOf, modelAt, atBound };
}

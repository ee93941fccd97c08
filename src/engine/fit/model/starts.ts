import { createModel } from "../../models/registry";
import type { Model, ModelSpec, ParameterValues } from "../../models/types";
import { admissibleModel, searchAxes, valuesAt } from "../search-space";

const TRIES_FOR_AN_ADMISSIBLE_START = 500;

/**
 * Points that fill the unit cube evenly in any dimension d: the multiples of (1/g, 1/g², …) modulo 1,
 * where g^(d+1) = g + 1.
 */
export function evenPoints(dimension: number, count: number): number[][] {
  let ratio = 2;
  for (let iteration = 0; iteration < 50; iteration++) ratio = (1 + ratio) ** (1 / (dimension + 1));
  return Array.from({ length: count }, (_, index) =>
    Array.from({ length: dimension }, (_, axis) => (0.5 + index / ratio ** (axis + 1)) % 1),
  );
}

/** The given values, and typical ones for the rest. A held parameter that may be left out has the value that it then has. */
export function startingModel(spec: ModelSpec, given: ParameterValues, held: readonly string[]): Model {
  const defaults = spec.parameters.map(({ name, typical, whenOmitted }) => [
    name,
    held.includes(name) ? (whenOmitted ?? typical) : typical,
  ]);
  const values = { ...Object.fromEntries(defaults), ...given };
  const typical = admissibleModel(spec, values);
  if (typical) return typical;

  // The typical values do not suit those given, so others take their place.
  const axes = searchAxes(spec, values, [...held, ...Object.keys(given)]);
  for (const point of evenPoints(axes.length, TRIES_FOR_AN_ADMISSIBLE_START)) {
    const model = admissibleModel(spec, valuesAt(axes, point, values));
    if (model) return model;
  }
  return createModel(spec, values);
}

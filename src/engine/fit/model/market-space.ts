import { parametersOf } from "../../market/parameters";
import type { Market } from "../../market/types";
import { searchSpace } from "../search-space";

/** The unit cube, each point of which stands for a market that differs from the first in its models' values. */
export interface MarketSpace {
  /** One for each coordinate. */
  readonly labels: readonly string[];
  readonly start: readonly number[];
  marketAt(point: readonly number[]): Market;
  /** The labels that a bound or a condition of the model holds back. */
  atBound(point: readonly number[]): string[];
}

/** A label in `byPeriod` has a coordinate for each period. Any other has one for all. */
export function marketSpace(first: Market, held: readonly string[], byPeriod: readonly string[]): MarketSpace {
  const spaces = first.periods.map(({ model }) => searchSpace(model, held));
  const coordinates = parametersOf(first).flatMap(({ parameter, entry, period, label }) => {
    const axis = spaces[0].axes.findIndex((one) => one.parameter === parameter && one.entry === entry);
    const isOwn = byPeriod.includes(parameter.name);
    if (axis < 0 || (period > 0 && !isOwn)) return [];
    return { axis, period, isOwn, label: isOwn ? label : spaces[0].axes[axis].label };
  });
  const places = spaces.map(({ axes }, period) =>
    axes.map((_, axis) => coordinates.findIndex((one) => one.axis === axis && (one.period === period || !one.isOwn))),
  );
  const pointIn = (period: number, point: readonly number[]): number[] => places[period].map((place) => point[place]);
  return {
    labels: coordinates.map(({ label }) => label),
    start: coordinates.map(({ axis, period }) => spaces[period].start[axis]),
    marketAt: (point) => ({
      ...first,
      periods: first.periods.map((period, i) => ({ ...period, model: spaces[i].modelAt(pointIn(i, point)) })),
    }),
    atBound: (point) => {
      const bound = spaces.map((space, period) => space.atBound(pointIn(period, point)));
      return coordinates
        .filter(({ axis, period }) => bound[period].includes(spaces[period].axes[axis].label))
        .map(({ label }) => label);
    },
  };
}

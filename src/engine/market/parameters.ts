import { type Entry, entriesOf, entryOf, entryValue, withEntry } from "../models/entries";
import { withValues } from "../models/registry";
import type { ParameterSpec } from "../models/types";
import type { Market, Period } from "./types";

export const DIVIDEND_YIELD: ParameterSpec = {
  name: "q",
  meaning: "Dividend yield",
  range: { above: -1, below: 1 },
  typical: 0,
  search: [-0.2, 0.4],
};

/** One number of one period: an entry of its model, or its yield. With periods, the label ends in the period's place. */
export interface MarketParameter extends Entry {
  readonly period: number;
}

/** Every number that can be bumped or fitted: by label, with the yield last, and by period within each label. */
export function parametersOf({ periods }: Pick<Market, "periods">): MarketParameter[] {
  const { spec, values } = periods[0].model;
  return [...entriesOf(spec, values), entryOf(DIVIDEND_YIELD)].flatMap((entry) =>
    periods.map((_, period) => {
      return { ...entry, period, label: periods.length > 1 ? `${entry.label}[${period + 1}]` : entry.label };
    }),
  );
}

export function valueIn({ model, dividendYield }: Period, entry: Entry): number {
  return entry.parameter === DIVIDEND_YIELD ? dividendYield : entryValue(model.values, entry);
}

/** Throws an InputError where the model refuses the value. */
export function periodWith(period: Period, entry: Entry, value: number): Period {
  if (entry.parameter === DIVIDEND_YIELD) return { ...period, dividendYield: value };
  return { ...period, model: withValues(period.model, withEntry(period.model.values, entry, value)) };
}

export function withParameter(market: Market, parameter: MarketParameter, value: number): Market {
  const changed = periodWith(market.periods[parameter.period], parameter, value);
  return { ...market, periods: market.periods.map((period, i) => (i === parameter.period ? changed : period)) };
}

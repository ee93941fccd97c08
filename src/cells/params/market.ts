// From what was given to what the engine takes: times in years, a model for each period, and a curve for r.
import { InputError } from "../../engine/errors";
import { flatCurve } from "../../engine/market/curve";
import type { Market, Period, RateCurve } from "../../engine/market/types";
import { createModel } from "../../engine/models/registry";
import type { ParameterValues } from "../../engine/models/types";
import { readDividends } from "../dividends";
import { isBlank } from "../grid";
import { parseNumber, readRate } from "../numbers";
import { quoteCell } from "../text";
import { atClose, type Dating, type GivenTime, isSerial, quoteTime, yearsOfTerm, yearsTo } from "../times";
import type { Argument, Cell } from "../types";
import { clockOf } from "./clock";
import { entryName } from "./lists";
import { checkRising } from "./schedule";
import type { DraftParams, MarketLabels } from "./types";

/** All of a market but its periods. */
export type Setting = Omit<Market, "periods">;

export interface PeriodValues {
  readonly values: ParameterValues;
  readonly dividendYield: number;
}

type WithValues = MarketLabels & { readonly values?: ParameterValues };

function inYears(label: string, times: readonly (GivenTime | string)[], dating: Dating): number[] {
  const years = times.map((time, index) =>
    typeof time === "string" ? yearsOfTerm(time) : yearsTo(time, dating, entryName(label, index)),
  );
  checkRising(label, times, years);
  return years;
}

/** Each period's values, with those that all share. A market without `until` has one period. */
export function periodValues({ values, dividendYield, periods }: WithValues): PeriodValues[] {
  return (periods ?? [undefined]).map((period) => ({
    values: { ...values, ...period?.values },
    dividendYield: period?.dividendYield ?? dividendYield,
  }));
}

/** The same, each with its end in years. */
export function periodsOf(draft: WithValues): (PeriodValues & { readonly until: number })[] {
  const ends = inYears("until", draft.periods?.map(({ until }) => atClose(until, draft.close)) ?? [], draft);
  return periodValues(draft).map((period, index) => ({ until: ends[index] ?? Infinity, ...period }));
}

/** Each period's model. It refuses values that are missing or do not fit together. */
export function modelsOf(draft: DraftParams): Period["model"][] {
  return periodValues(draft).map(({ values }, index, { length }) => {
    try {
      return createModel(draft.spec, values, draft.truncation);
    } catch (error) {
      throw length > 1 && error instanceof InputError
        ? new InputError(`In period ${index + 1}: ${error.message}`)
        : error;
    }
  });
}

/** The draft with the argument `dividends` as its own. */
export function withDividends<Draft extends MarketLabels>(draft: Draft, argument: Argument): Draft {
  const dividends = readDividends(argument, draft);
  if (dividends.length === 0) return draft;
  if (!draft.dividends || draft.beside?.includes("exDates")) return { ...draft, dividends };
  throw new InputError("Dividends are given twice: by exDates in params, and by the argument dividends. Keep one.");
}

/** Reads the labels once, and gives the setting for each cell of `r`. */
export function settingsOf(labels: MarketLabels): (r: Cell) => Setting {
  const { events = [], dividends = [], style = "american", tolerance } = labels;
  const eventYears = inYears(
    "events",
    events.map(({ time }) => time),
    labels,
  );
  const jumps = events.map(({ time, move }, index) => {
    if (move !== undefined || eventYears[index] <= 0) return { time: eventYears[index], move: move ?? 0 };
    throw new InputError(
      `${entryName("events", index)}, ${quoteTime(time)}, has no move. Give one in moves, such as 7%, or fit it with LEVYSURFACE.`,
    );
  });
  const exYears = inYears(
    "exDates",
    dividends.map(({ time }) => time),
    labels,
  );
  const clock = clockOf(labels);
  const shared = {
    jumps,
    dividends: dividends.map((dividend, index) => ({ ...dividend, time: exYears[index] })),
    ...(clock && { clock }),
    style,
    ...(tolerance && { tolerance }),
  };
  const curve = curveOf(labels);
  return (r) => {
    if (curve && (isBlank(r) || parseNumber(r) === 0)) return { ...shared, curve };
    if (!curve || labels.beside?.includes("tenors")) return { ...shared, curve: flatCurve(readRate(r, "r")) };
    throw new InputError(`r is ${quoteCell(r)}, but params has a rate curve, in tenors and rates. Leave r blank or 0.`);
  };
}

export function readSetting(labels: MarketLabels, r: Cell): Setting {
  return settingsOf(labels)(r);
}

function curveOf(labels: MarketLabels): RateCurve | undefined {
  if (!labels.curve) return undefined;
  const years = inYears(
    "tenors",
    labels.curve.map(({ tenor }) => tenor),
    labels,
  );
  return labels.curve.map(({ tenor, rate }, index) => ({
    time: years[index],
    rate,
    ...(typeof tenor === "number" && isSerial(tenor) && { isDate: true }),
  }));
}

// Writes a draft as `params` reads it back, to the last bit.
import { listOf } from "../../engine/models/registry";
import type { ParameterSpec, ParameterValue } from "../../engine/models/types";
import { formatDate, parseDate } from "../dates";
import { LARGEST_PLAIN_VOLATILITY, parseNumber, PLAIN_RATES_BELOW } from "../numbers";
import { isSerial, parseTimeOfDay, SECONDS_A_DAY } from "../times";
import { listsTimes } from "./labels";
import { periodValues } from "./market";
import { UNKNOWN_MOVE } from "./schedule";
import type { DraftParams } from "./types";
import { isList } from "./values";

export type Written = Pick<DraftParams, "spec" | "values"> & Partial<DraftParams>;

type Value = string | number;

/** A label with its value, or with its list of them. */
export type LabelledValue = [label: string, value: Value | readonly Value[]];

/** The labels that a draft has, in their own spelling. One that is the same in every period has one value. */
export function paramsEntries(draft: Written): LabelledValue[] {
  const { spec, truncation, periods, curve, events, dividends, close } = draft;
  const byPeriod = periodValues({ ...draft, dividendYield: draft.dividendYield ?? 0 });
  const yields = byPeriod.map(({ dividendYield }) => rateCell(dividendYield));
  const hasYield = draft.dividendYield !== undefined || yields.some(Boolean);
  const shares = dividends?.map(({ proportional }) => proportional) ?? [];
  const cash = dividends?.map(({ cash }) => cash) ?? [];
  const moves = events?.map(({ move }) => (move === undefined ? UNKNOWN_MOVE : rateCell(move))) ?? [];
  const list = (label: string, values: readonly Value[] = [], wanted = true): LabelledValue[] =>
    wanted && values.length > 0 ? [[label, values]] : [];
  const one = (label: string, value: Value | undefined): LabelledValue[] =>
    value === undefined ? [] : [[label, value]];
  return [
    ["model", spec.name],
    ...list(
      "until",
      periods?.map(({ until }) => until),
    ),
    ...spec.parameters.flatMap((parameter) =>
      parameterEntries(
        parameter,
        byPeriod.map(({ values }) => values[parameter.name]),
      ),
    ),
    ...one("Mplus", truncation?.down),
    ...one("Mminus", truncation?.up),
    ...one("S", draft.spot),
    ...(hasYield ? [collapsed("q", yields)] : []),
    ...one("date", draft.date),
    ...one("close", close === undefined ? undefined : timeOfDayCell(close)),
    ...one("weekend", draft.weekend),
    ...(draft.holidays?.join() === "NYSE" ? one("holidays", "NYSE") : list("holidays", draft.holidays)),
    ...one("style", draft.style),
    ...one("tolerance", draft.tolerance),
    ...list(
      "tenors",
      curve?.map(({ tenor }) => tenor),
    ),
    ...list(
      "rates",
      curve?.map(({ rate }) => rateCell(rate)),
    ),
    ...list(
      "events",
      events?.map(({ time }) => time),
    ),
    ...list(
      "moves",
      moves,
      moves.some((move) => move !== UNKNOWN_MOVE),
    ),
    ...list(
      "exDates",
      dividends?.map(({ time }) => time),
    ),
    ...list("cash", cash, cash.some(Boolean) || !shares.some(Boolean)),
    ...list("proportional", shares, shares.some(Boolean)),
    ...(draft.notes ?? []).flatMap((note) => one("note", note)),
  ];
}

function collapsed(label: string, values: readonly Value[]): LabelledValue {
  return [label, values.every((value) => value === values[0]) ? values[0] : values];
}

/** Where there are periods, a list goes by entry, so that it cannot be taken for a value a period. */
function parameterEntries(parameter: ParameterSpec, given: readonly (ParameterValue | undefined)[]): LabelledValue[] {
  if (given.every((value) => value === undefined)) return [];
  const { name, whenOmitted, typical } = parameter;
  const values = given.map((value) => value ?? whenOmitted ?? typical);
  if (!isList(parameter))
    return [
      collapsed(
        name,
        values.map((value) => valueCell(parameter, value)),
      ),
    ];
  const lists = values.map(listOf);
  if (lists.length === 1 || lists[0].length === 0) return [[name, valueCell(parameter, lists[0])]];
  return lists[0].map((_, entry) =>
    collapsed(
      `${name}[${entry + 1}]`,
      lists.map((list) => list[entry]),
    ),
  );
}

/** Two columns. A list is one cell of text. */
export function paramsRows(draft: Written): [string, Value][] {
  return paramsEntries(draft).map(([label, value]) => [
    label,
    typeof value === "object" ? listText(label, value) : value,
  ]);
}

/** A rectangle whose lists run along their rows, padded with "". It reads the same if the padding turns into 0. */
export function paramsBlock(draft: Written): Value[][] {
  const parameterOf = (label: string): ParameterSpec | undefined =>
    draft.spec.parameters.find((one) => (isList(one) ? label.startsWith(`${one.name}[`) : label === one.name));
  const rows = paramsEntries(draft).map(([label, value]): Value[] => {
    const parameter = parameterOf(label);
    const byPeriod = parameter !== undefined || label === "q";
    if (typeof value !== "object")
      return [label, ...Array<Value>(byPeriod ? (draft.periods?.length ?? 1) : 1).fill(value)];
    // A list whose zeros could be read back as blank cells goes in one cell, in brackets.
    const suspects = !byPeriod
      ? value.includes(0)
      : parameter?.isVolatility
        ? value.at(-1) === 0
        : !value.slice(1).some(Boolean);
    return suspects ? [label, listText(label, value)] : [label, ...value];
  });
  const width = Math.max(...rows.map(({ length }) => length));
  return rows.map((row) => [...row, ...Array<Value>(width - row.length).fill("")]);
}

/** The text form of `params`, with decimal points whatever the locale. */
export function paramsText(draft: Written): string {
  const rows = paramsRows({ ...draft, dividendYield: draft.dividendYield || undefined }).slice(1);
  const words = rows.map(([label, value]) => {
    if (label === "note") return `note="${String(value).replace(/["“”]/g, "'")}"`;
    return `${label}=${label === "date" ? timeText(value) : value}`;
  });
  return [draft.spec.name, ...words].join(" ");
}

/** A large volatility is written with its per cent sign, or it would be refused as a percentage without one. */
export function valueCell({ isVolatility }: ParameterSpec, value: ParameterValue): Value {
  if (typeof value !== "number") return `[${value.join(" ")}]`;
  return isVolatility && value > LARGEST_PLAIN_VOLATILITY ? percentage(value) : value;
}

export function rateCell(value: number): Value {
  return Math.abs(value) < PLAIN_RATES_BELOW ? value : percentage(value);
}

/** The value with a per cent sign, as text that reads back to the last bit. */
export function percentage(value: number): string {
  const [digits, exponent] = value.toExponential().split("e");
  const exact = `${digits}e${Number(exponent) + 2}`;
  return parseNumber(`${Number(exact)}%`) === value ? `${Number(exact)}%` : `${exact}%`;
}

function listText(label: string, values: readonly Value[]): string {
  return `[${(listsTimes(label) ? values.map(timeText) : values).join(" ")}]`;
}

/** A date as text, or as its serial where whole seconds would not read back exactly. */
function timeText(time: Value): string {
  if (typeof time === "string" || !isSerial(time)) return String(time);
  const text = formatDate(time).replace(" ", "T");
  return parseDate(text) === time ? text : String(time);
}

function timeOfDayCell(fraction: number): Value {
  const text = new Date(1000 * Math.round(fraction * SECONDS_A_DAY)).toISOString().slice(11, 19).replace(/:00$/, "");
  return parseTimeOfDay(text) === fraction ? text : fraction;
}

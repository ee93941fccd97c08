// The form's tables, read by the cells' own readers. Their rows may come in any order, and blank ones are passed over.
import { dayOrder } from "../../cells/dates";
import { readDividends } from "../../cells/dividends";
import { isBlank } from "../../cells/grid";
import { hasPercentSign, readNumber, readRate, readShare } from "../../cells/numbers";
import { readEventTime, withoutSession } from "../../cells/params/event-times";
import { LARGEST_PERIOD_YIELD } from "../../cells/params/periods";
import type { DraftDividend, DraftEvent, DraftPeriod, DraftRate } from "../../cells/params/types";
import { isList, readParameterValue } from "../../cells/params/values";
import {
  parseTerm,
  quoteTime,
  readGivenTime,
  yearsOfTerm,
  yearsTo,
  type Dating,
  type Spelling,
} from "../../cells/times";
import { InputError } from "../../engine/errors";
import { listOf } from "../../engine/models/registry";
import type { ModelSpec, ParameterSpec, ParameterValue, ParameterValues } from "../../engine/models/types";
import type { Texts } from "./inputs";

interface Row<Time> {
  readonly time: Time;
  readonly texts: Texts;
  /** A cell of this row, as a message names it. */
  name(column: string): string;
}

export function isBlankRow(texts: Texts): boolean {
  return Object.values(texts).every(isBlank);
}

/** The rows in order of the time in `column`. `read` may give a term such as "3M". */
function timedRows<Time extends number | string>(
  table: readonly Texts[],
  column: string,
  dating: Dating,
  read: (text: string, name: string, spelling: Spelling) => Time,
): Row<Time>[] {
  const order = dayOrder(table.map((texts) => withoutSession(texts[column])));
  const rows = table.flatMap((texts, index) => {
    if (isBlankRow(texts)) return [];
    const name = (title: string): string => `The ${title} in row ${index + 1}`;
    const time = read(texts[column] ?? "", name("time"), { order });
    const years = typeof time === "string" ? yearsOfTerm(time) : yearsTo(time as number, dating, name("time"));
    return { time, years, texts, name };
  });
  return rows.sort((first, second) => first.years - second.years);
}

function distinct<Time extends number | string>(rows: Row<Time>[]): Row<Time>[] {
  const time = rows.find((row, index) => row.time === rows[index - 1]?.time)?.time;
  if (time === undefined) return rows;
  throw new InputError(`Two rows have the time ${typeof time === "string" ? time : quoteTime(time)}. Keep one.`);
}

export function readDividendTable(table: readonly Texts[], dating: Dating): DraftDividend[] {
  const rows = timedRows(table, "time", dating, readGivenTime).map(({ time, texts: { amount = "" }, name }) => {
    const size = readNumber(amount, name("amount"));
    if (size < 0) throw new InputError(`${name("amount")} must be at least 0; got ${amount}.`);
    return [time, hasPercentSign(amount) ? amount : size];
  });
  return rows.length === 0 ? [] : readDividends([["time", "amount"], ...rows], dating);
}

export function readEventTable(table: readonly Texts[], dating: Dating): DraftEvent[] {
  return distinct(timedRows(table, "time", dating, readEventTime)).map(({ time, texts: { move }, name }) =>
    isBlank(move) ? { time } : { time, move: readShare(move, name("move")) },
  );
}

function readTenor(text: string, name: string, spelling: Spelling): number | string {
  return parseTerm(text) ?? readGivenTime(text, name, spelling);
}

export function readCurveTable(table: readonly Texts[], dating: Dating): DraftRate[] {
  return distinct(timedRows(table, "tenor", dating, readTenor)).map(({ time, texts: { rate = "" }, name }) => ({
    tenor: time,
    rate: readRate(rate, name("rate")),
  }));
}

/** A parameter's columns in the table of periods. A list has one for each of its entries. */
export function periodColumns(
  parameter: ParameterSpec,
  shared: ParameterValue | undefined,
  table: readonly Texts[],
): string[] {
  if (!isList(parameter)) return [parameter.name];
  const label = (index: number): string => `${parameter.name}[${index + 1}]`;
  let count = listOf(shared ?? []).length;
  while (table.some((texts) => label(count) in texts)) count++;
  return Array.from({ length: count }, (_, index) => label(index));
}

/** `shared` holds what a blank cell stands for. */
export function readPeriodTable(
  table: readonly Texts[],
  dating: Dating,
  spec: ModelSpec,
  shared: ParameterValues,
): DraftPeriod[] {
  const columns = spec.parameters.map((parameter) => periodColumns(parameter, shared[parameter.name], table));
  return distinct(timedRows(table, "until", dating, readGivenTime)).map(({ time, texts, name }) => {
    const values: Record<string, ParameterValue> = {};
    spec.parameters.forEach((parameter, at) => {
      if (columns[at].every((label) => isBlank(texts[label]))) return;
      const entries = columns[at].map((label, entry) => {
        const cell = isBlank(texts[label]) ? (listOf(shared[parameter.name] ?? [])[entry] ?? "") : texts[label];
        return readParameterValue([cell], { ...parameter, name: name(label), typical: 0 }) as number;
      });
      values[parameter.name] = isList(parameter) ? entries : entries[0];
    });
    if (isBlank(texts.q)) return { until: time, values };
    return { until: time, values, dividendYield: readRate(texts.q, name("q"), undefined, LARGEST_PERIOD_YIELD) };
  });
}

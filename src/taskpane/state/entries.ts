import { formatDate, parseDate } from "../../cells/dates";
import { TIME_LABELS } from "../../cells/params/labels";
import { readDraftParams, type DraftParams } from "../../cells/params/read";
import { paramsEntries, paramsRows, type Written } from "../../cells/params/write";
import { isSerial } from "../../cells/times";
import type { Argument } from "../../cells/types";
import { MODELS } from "../../engine/models/registry";
import type { ModelSpec } from "../../engine/models/types";

export const RATE_LABELS = ["tenors", "rates"];

export function specOf(model: string): ModelSpec {
  return MODELS.find(({ name }) => name === model)!;
}

export function isDateOf(label: string, value: unknown): value is number {
  return ["date", "holidays", ...TIME_LABELS].includes(label) && typeof value === "number" && isSerial(value);
}

/** A date that reads as one in any cell, whatever its format. The serial stands where text would round it. */
export function dateCell(serial: number): string | number {
  return parseDate(formatDate(serial)) === serial ? formatDate(serial) : serial;
}

/** The one rate of a curve that has only one. */
export function flatRateOf({ curve }: Pick<DraftParams, "curve">): number | undefined {
  return curve?.length === 1 ? curve[0].rate : undefined;
}

/** By label, a text that is equal for values that price alike. A label that says no more than its absence is left out. */
function meanings(draft: Written): Map<string, string> {
  const defaults = new Map(draft.spec.parameters.map(({ name, whenOmitted }) => [name, String(whenOmitted)]));
  defaults.set("q", "0").set("style", "american").set("close", "00:00");
  const isFlat = flatRateOf(draft) !== undefined;
  const texts = paramsEntries({ ...draft, notes: [] }).map(([label, value]) => [label, String(value)] as const);
  return new Map(texts.filter(([label, text]) => text !== defaults.get(label) && !(isFlat && label === "tenors")));
}

/** The labels whose meaning differs between two drafts. */
export function changedLabels(first: Written, second: Written): string[] {
  const [one, other] = [first, second].map(meanings);
  return [...new Set([...one.keys(), ...other.keys()])].filter((label) => one.get(label) !== other.get(label));
}

/** Labels whose lists go together, so that one is never taken without the others. */
const GROUPS = [RATE_LABELS, ["events", "moves"], ["exDates", "cash", "proportional"], ["weekend", "holidays"]];

/** `draft` with what `source` says, or leaves out, under these labels. It refuses lists that no longer fit together. */
export function withLabels(draft: Written, source: Written, labels: readonly string[]): DraftParams {
  const taken = labels.flatMap((label) => GROUPS.find((group) => group.includes(label)) ?? label);
  const rows: Argument = [
    ...paramsRows(draft).filter(([label]) => !taken.includes(label)),
    ...paramsRows(source).filter(([label]) => taken.includes(label)),
  ];
  return readDraftParams(rows);
}

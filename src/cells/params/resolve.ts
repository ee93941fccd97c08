import { InputError } from "../../engine/errors";
import { MOST_TRUNCATION, TIGHTEST_TOLERANCE, WORST_ERROR } from "../../engine/limits";
import type { ModelSpec, Truncation } from "../../engine/models/types";
import { readStyle } from "../choices";
import { dayOrder, readDate } from "../dates";
import { isBlank, isBlankOrZero } from "../grid";
import {
  ambiguousNumber,
  type DecimalMark,
  decimalMark,
  dependsOnMark,
  readNumber,
  readPositive,
  readWholeNumber,
} from "../numbers";
import { quoteCell, tidyText } from "../text";
import { parseTimeOfDay } from "../times";
import type { Cell } from "../types";
import { readClockLabels } from "./clock";
import { commonLabel, findModel, isHeading, readLabel, readModelName, TIME_LABELS } from "./labels";
import { readPeriods } from "./periods";
import { readSchedule } from "./schedule";
import type { DraftParams, Entries, Entry } from "./types";
import { isList, onlyCell } from "./values";

/** Checks the labels and values of some entries against their model. */
export function resolve(entries: readonly Entry[], fallback?: ModelSpec): DraftParams {
  const { spec, byLabel, notes } = sortEntries(entries, fallback);
  const lists = new Set([...spec.parameters.filter(isList).map(({ name }) => name), ...TIME_LABELS, "holidays"]);
  const mark = decimalMark([...byLabel].flatMap(([label, { cells }]) => (lists.has(label) ? [] : cells)));
  const cellOf = (label: string): Cell => {
    const entry = byLabel.get(label);
    return entry && onlyCell(entry.cells, label);
  };

  const [spot, date, close, style, tolerance] = ["S", "date", "close", "style", "tolerance"].map(cellOf);
  const order = dayOrder(TIME_LABELS.flatMap((label) => byLabel.get(label)?.cells ?? []));
  const { ends, ...schedule } = readSchedule(byLabel, mark);
  const beside = ["tenors", "exDates"].filter((label) => byLabel.get(label)?.isBeside);
  const clock = readClockLabels(byLabel, mark, order);
  const truncation = readTruncation(cellOf("Mplus"), cellOf("Mminus"));
  if (truncation && clock.weekend !== undefined) {
    throw new InputError(
      "Mplus and Mminus truncate the paper's grid, which has no trading clock. Remove them or weekend.",
    );
  }
  return {
    spec,
    ...readPeriods(spec, byLabel, ends, mark),
    ...schedule,
    ...clock,
    ...(beside.length > 0 && { beside }),
    truncation,
    spot: isBlankOrZero(spot) ? undefined : readSpotLabel(spot, mark),
    spotIsBlank: spot !== undefined && isBlankOrZero(spot),
    date: isBlankOrZero(date) ? undefined : readDate(date, "date", order),
    ...(!isBlankOrZero(close) && { close: readClose(close) }),
    ...(!isBlankOrZero(style) && { style: readStyle(style) }),
    ...(!isBlankOrZero(tolerance) && { tolerance: readTolerance(tolerance, mark) }),
    ...(notes.length > 0 && {
      notes: notes.map(({ cells }) => tidyText(cells.filter((cell) => !isBlankOrZero(cell)).join(" "))),
    }),
  };
}

export function sortEntries(
  entries: readonly Entry[],
  fallback?: ModelSpec,
): { spec: ModelSpec; named?: Entry; byLabel: Entries; notes: Entry[] } {
  const models = entries.filter(({ label }) => commonLabel(label) === "model");
  const named: Entry | undefined = models.find(({ cells }) => findModel(cells[0])) ?? models[0];
  const spec = !named && fallback ? fallback : readModelName(named?.cells[0]);
  const other = models.find((entry) => entry !== named)?.cells[0];
  if (findModel(other)) throw new InputError(`params names the model twice: ${spec.name} and ${quoteCell(other)}.`);
  if (other !== undefined) {
    readLabel(other, spec);
    throw new InputError(`params has no value for ${quoteCell(other)}.`);
  }

  const byLabel = new Map<string, Entry>();
  const notes: Entry[] = [];
  const isBare = ({ label, cells }: Entry): boolean => isHeading(label, cells) && cells.every(isBlankOrZero);
  for (const entry of entries) {
    if (entry === named) continue;
    const label = readLabel(entry.label, spec);
    if (label === "note") notes.push(entry);
    else if (byLabel.has(label)) {
      if (isBare(byLabel.get(label)!)) byLabel.set(label, entry);
      else if (!isBare(entry)) throw new InputError(`params gives ${label} twice. Keep one.`);
    } else if (entry.cells.length === 0) throw new InputError(`params has no value for ${label}.`);
    else byLabel.set(label, entry);
  }
  return { spec, named, byLabel, notes: notes.filter(({ cells }) => !cells.every(isBlankOrZero)) };
}

/** Among decimal commas, "10.000" may be ten thousand or a slip into the other habit. */
function readSpotLabel(cell: Cell, mark: DecimalMark | undefined): number {
  if (mark === "," && String(cell).includes(".") && dependsOnMark(cell)) throw ambiguousNumber(cell, "S");
  return readPositive(cell, "S", mark);
}

function readClose(cell: Cell): number {
  const close = parseTimeOfDay(cell);
  if (close !== undefined) return close;
  throw new InputError(`close must be a time of day, such as 16:00; got ${quoteCell(cell)}.`);
}

function readTolerance(cell: Cell, mark: DecimalMark | undefined): number {
  const tolerance = readNumber(cell, "tolerance", mark);
  if (tolerance >= TIGHTEST_TOLERANCE && tolerance <= WORST_ERROR) return tolerance;
  const bounds = [TIGHTEST_TOLERANCE, WORST_ERROR].map((bound) => bound.toExponential()).join(" to ");
  throw new InputError(`tolerance must be from ${bounds}, as a share of the strike; got ${quoteCell(cell)}.`);
}

function readTruncation(plus: Cell, minus: Cell): Truncation | undefined {
  if (isBlank(plus) && isBlank(minus)) return undefined;
  if (isBlank(plus) || isBlank(minus)) {
    throw new InputError(
      `${isBlank(plus) ? "Mplus" : "Mminus"} is missing: the truncation needs both Mplus and Mminus.`,
    );
  }
  return {
    down: readWholeNumber(plus, "Mplus", 0, MOST_TRUNCATION),
    up: readWholeNumber(minus, "Mminus", 0, MOST_TRUNCATION),
  };
}

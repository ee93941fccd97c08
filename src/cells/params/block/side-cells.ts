// A range often takes in a sheet's own cells beside the block, such as "Tenor | 1Y" or "Cash | 25000". They count as
// labels only where they can serve as such.
import { InputError, unless } from "../../../engine/errors";
import { isBlankOrZero } from "../../grid";
import { labelKey } from "../../text";
import {
  commonLabel,
  findModel,
  isCoreLabel,
  isSideLabel,
  isTimeLabel,
  NO_MODEL,
  readLabel,
  sameLabel,
} from "../labels";
import { periodsOf, settingsOf } from "../market";
import { resolve } from "../resolve";
import type { Entry } from "../types";

/** What a block is read for. A fit can take its date from the quotes, and a surface also finds the events' moves. */
export type Purpose = "price" | "fit" | "surface";

/** The labels that serve or fail together: a list of times, and then those that follow it. */
const GROUPS = [
  ["close"],
  ["style"],
  ["tolerance"],
  ["until"],
  ["tenors", "rates"],
  ["events", "moves"],
  ["exDates", "cash", "proportional"],
];

function labelOf({ label }: Entry): string {
  return commonLabel(label) ?? "";
}

function hasOwnName(entry: Entry): boolean {
  return labelKey(entry.label) === labelKey(labelOf(entry));
}

/** Whether the entries make a market for that purpose. */
export function canServe(entries: readonly Entry[], purpose: Purpose): boolean {
  const labels = unless(InputError, () => resolve(entries, NO_MODEL));
  if (!labels) return false;
  if (purpose === "price") return unless(InputError, () => periodsOf(labels) && settingsOf(labels)) !== undefined;
  const awaitsMoves =
    purpose === "surface" || entries.some((entry) => labelOf(entry) === "events" && hasOwnName(entry));
  return awaitsMoves || (labels.events ?? []).every(({ move }) => move !== undefined);
}

function hasSeveralValues({ cells }: Entry): boolean {
  return cells.filter((cell) => !isBlankOrZero(cell)).length > 1;
}

/** Whether the entries are plainly meant as a schedule. A slip in one is refused, since passing it over would misprice. */
function isSchedule(entries: readonly Entry[], [name, ...amounts]: readonly string[]): boolean {
  const times = entries.find((entry) => labelOf(entry) === name && isTimeLabel(name));
  if (!times) return false;
  const hasAmounts = name === "until" || entries.some((entry) => amounts.includes(labelOf(entry)));
  return hasAmounts && (hasSeveralValues(times) || (name !== "until" && hasOwnName(times)));
}

/** Without the side cells that are no label here, such as "Delta | 0.5" beside a model that has no delta. */
function withoutForeign(entries: readonly Entry[]): readonly Entry[] {
  const spec = findModel(entries.find((entry) => labelOf(entry) === "model")?.cells[0]);
  const isForeign = ({ label }: Entry): boolean =>
    !isSideLabel(label) || (spec !== undefined && !unless(InputError, () => readLabel(label, spec)));
  return entries.filter((entry) => !entry.isBeside || !isForeign(entry));
}

/** The entries without the side cells that cannot serve as their labels. */
export function withoutStrays(entries: readonly Entry[], purpose: Purpose): Entry[] {
  const own = entries.filter(({ isBeside, cells }) => !isBeside && !cells.every(isBlankOrZero));
  const isRepeat = (entry: Entry): boolean => own.some(({ label }) => sameLabel(label, entry.label));
  let kept = withoutForeign(entries);
  for (const group of GROUPS) {
    const isInDoubt = (entry: Entry): boolean => !!entry.isBeside && group.includes(labelOf(entry));
    const doubted = kept.filter(isInDoubt);
    if (doubted.length === 0 || isSchedule(doubted, group)) continue;
    const members = kept.filter((entry) => [...group, "date", "close"].includes(labelOf(entry)));
    const fresh = members.filter((entry) => !(isInDoubt(entry) && isRepeat(entry)));
    const serves = isSchedule(fresh, group) || canServe(fresh, purpose);
    kept = kept.filter((entry) => !isInDoubt(entry) || (serves && fresh.includes(entry)));
  }
  // A side table goes with its times. Its volatilities, say, are the model's only if those times are periods.
  const hasPeriods = kept.some((entry) => labelOf(entry) === "until");
  const tables = new Set(kept.filter(({ label }) => isTimeLabel(label)).map(({ table }) => table));
  const counts = (entry: Entry): boolean =>
    tables.has(entry.table) &&
    (hasPeriods || !isCoreLabel(entry.label) || !(isRepeat(entry) || hasSeveralValues(entry)));
  return kept.filter((entry) => !entry.isBeside || entry.table === undefined || counts(entry));
}

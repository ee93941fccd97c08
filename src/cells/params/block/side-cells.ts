// A range often takes in a sheet's own cells beside the block, such as "Tenor | 1Y" or "Cash | 25000". They count as
// labels only where they can serve as such.
import { InputError, unless } from "../../../engine/errors";
import { isBlankOrZero } from "../../grid";
import { labelKey } from "../../text";
import { commonLabel, findModel, isCoreLabel, isModelLabel, isTimeLabel, NO_MODEL, readLabel } from "../labels";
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

/** Whether the entries are plainly meant as a schedule. A slip in one is refused, since passing it over would misprice. */
function isSchedule(entries: readonly Entry[], [name, ...amounts]: readonly string[]): boolean {
  const times = entries.find((entry) => labelOf(entry) === name && isTimeLabel(name));
  if (!times) return false;
  const areSeveral = times.cells.filter((cell) => !isBlankOrZero(cell)).length > 1;
  if (name === "until") {
    return (
      areSeveral ||
      entries.some(({ label, table }) => table !== undefined && table === times.table && isCoreLabel(label))
    );
  }
  const hasAmounts = entries.some((entry) => amounts.includes(labelOf(entry)));
  return hasAmounts && (areSeveral || hasOwnName(times));
}

/** Without such side cells as "Delta | 0.5", where the model has no delta. */
function withoutOtherModels(entries: readonly Entry[]): readonly Entry[] {
  const spec = findModel(entries.find((entry) => labelOf(entry) === "model")?.cells[0]);
  const isForeign = ({ label, isBeside, table }: Entry): boolean =>
    !!spec &&
    !!isBeside &&
    table === undefined &&
    isModelLabel(label) &&
    !unless(InputError, () => readLabel(label, spec));
  return entries.filter((entry) => !isForeign(entry));
}

/** The entries without the side cells that cannot serve as their labels. */
export function withoutStrays(entries: readonly Entry[], purpose: Purpose): Entry[] {
  const own = entries.filter(({ isBeside, cells }) => !isBeside && !cells.every(isBlankOrZero)).map(labelOf);
  let kept = withoutOtherModels(entries);
  for (const group of GROUPS) {
    const isInDoubt = (entry: Entry): boolean => !!entry.isBeside && group.includes(labelOf(entry));
    if (!kept.some(isInDoubt)) continue;
    if (
      isSchedule(
        kept.filter(({ isBeside }) => isBeside),
        group,
      )
    )
      continue;
    // A side cell cannot give again what the block has.
    const members = kept.filter((entry) => [...group, "date", "close"].includes(labelOf(entry)));
    const fresh = members.filter((entry) => !(isInDoubt(entry) && own.includes(labelOf(entry))));
    const serves = isSchedule(fresh, group) || canServe(fresh, purpose);
    kept = kept.filter((entry) => !isInDoubt(entry) || (serves && fresh.includes(entry)));
  }
  // A side table goes with its times.
  const tables = new Set(kept.filter(({ label }) => isTimeLabel(label)).map(({ table }) => table));
  return kept.filter(({ isBeside, table }) => !isBeside || table === undefined || tables.has(table));
}

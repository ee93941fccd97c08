import { InputError } from "../errors";
import { MOST_DATES, USUAL_ESTIMATE } from "../limits";
import { scaledModel } from "../models/activity";
import { diffusionModel } from "../models/registry";
import type { Model } from "../models/types";
import { activityUpTo, clockDates } from "./clock";
import { forwardsOf } from "./curve";
import { periodsAhead } from "./conditions";
import type { Conditions, Dividend, ExerciseWindow, Market, ScheduledJump } from "./types";

/** Time passes in constant conditions. */
export interface Stretch extends Conditions {
  readonly kind: "stretch";
  readonly time: number;
  readonly duration: number;
  readonly exercisable: boolean;
}

export type TimelineEntry =
  | Stretch
  | { readonly kind: "exercise"; readonly time: number }
  | ({ readonly kind: "dividend" } & Dividend)
  | ({ readonly kind: "jump" } & ScheduledJump);

/** A market and a holder's rights, from now to an expiry. It is all that pricing reads. */
export interface Timeline {
  readonly expiry: number;
  /** In order of time. A dividend or a jump counts if it comes after now, and no later than the expiry. */
  readonly entries: readonly TimelineEntry[];
  readonly stretches: readonly Stretch[];
  readonly tolerance: number | undefined;
  /** Equal for equal timelines, for caches. */
  readonly key: string;
}

export interface Schedule {
  /** When the holder may exercise before the expiry: disjoint and rising. Without them, at any time. */
  readonly windows?: readonly ExerciseWindow[];
  /** Further times at which a stretch must end, so that the timelines of nearby markets match entry for entry. */
  readonly cuts?: readonly number[];
}

export const AT_EXPIRY_ONLY: Schedule = { windows: [] };
const AT_ANY_TIME: Schedule = {};

interface Compiled {
  readonly market: Market;
  readonly schedule: Schedule;
  readonly timeline: Timeline;
}

/**
 * The last two timelines: a ladder of strikes asks again and again for an American's and its European's. Markets and
 * schedules are immutable, so they are compared by identity.
 */
let recent: readonly Compiled[] = [];

export function timelineOf(market: Market, expiry: number, schedule = AT_ANY_TIME): Timeline {
  for (const known of recent) {
    if (known.market === market && known.schedule === schedule && known.timeline.expiry === expiry)
      return known.timeline;
  }
  const timeline = timelineFrom({ expiry, tolerance: market.tolerance }, entriesOf(market, expiry, schedule));
  recent = [{ market, schedule, timeline }, ...recent.slice(0, 1)];
  return timeline;
}

export function timelineFrom(
  { expiry, tolerance }: Pick<Timeline, "expiry" | "tolerance">,
  entries: readonly TimelineEntry[],
): Timeline {
  const stretches = entries.filter((entry) => entry.kind === "stretch");
  return { expiry, entries, stretches, tolerance, key: `${tolerance};${entries.map(keyOf).join(";")}` };
}

/**
 * Whether nothing changes before the expiry. Only then is an option's future the present of a shorter one, so that
 * its value rises with the time left, its boundary is monotone, and the perpetual option bounds it.
 */
export function isStationary({ entries }: Timeline): boolean {
  return entries.length === 1 && entries[0].kind === "stretch";
}

export function isExercisableNow({ entries: [first] }: Timeline): boolean {
  return first.kind === "exercise" || (first.kind === "stretch" && first.exercisable);
}

export function withoutExercise(timeline: Timeline): Timeline {
  const kept = timeline.entries.filter(({ kind }) => kind !== "exercise");
  return timelineFrom(
    timeline,
    kept.map((entry) => (entry.kind === "stretch" ? { ...entry, exercisable: false } : entry)),
  );
}

/** The tolerance as a multiple of the usual one. The engine's own tolerances all scale with it. */
export function looseness({ tolerance = USUAL_ESTIMATE }: Timeline): number {
  return tolerance / USUAL_ESTIMATE;
}

export function paysCash({ entries }: Timeline): boolean {
  return entries.some((entry) => entry.kind === "dividend" && entry.cash > 0);
}

function keyOf(entry: TimelineEntry): string {
  switch (entry.kind) {
    case "stretch":
      return `${entry.model.key} ${entry.rate} ${entry.dividendYield} ${entry.duration} ${entry.exercisable}`;
    case "exercise":
      return "exercise";
    case "dividend":
      return `dividend ${entry.cash} ${entry.proportional}`;
    case "jump":
      return `jump ${entry.move}`;
  }
}

/** The dividends and jumps up to the expiry, by time. A dividend comes first: its holder exercises before the news. */
function shocksOf({ dividends, jumps }: Market, expiry: number): Map<number, TimelineEntry[]> {
  const shocks = new Map<number, TimelineEntry[]>();
  const add = (shock: TimelineEntry): void => {
    if (shock.time > 0 && shock.time <= expiry) shocks.set(shock.time, [...(shocks.get(shock.time) ?? []), shock]);
  };
  for (const dividend of dividends)
    if (dividend.cash + dividend.proportional > 0) add({ kind: "dividend", ...dividend });
  for (const jump of jumps) if (jump.move > 0) add({ kind: "jump", ...jump });
  return shocks;
}

function atActivity(model: Model, activity: number): Model {
  return activity === 1 ? model : activity === 0 ? diffusionModel(0) : scaledModel(model, activity);
}

function entriesOf(market: Market, expiry: number, schedule: Schedule): TimelineEntry[] {
  const windows = market.style === "european" ? [] : (schedule.windows ?? [{ from: 0, to: expiry }]);
  const [periods, forwards, shocks] = [periodsAhead(market), forwardsOf(market.curve), shocksOf(market, expiry)];
  const dates = [
    ...[...periods, ...forwards].map(({ until }) => until),
    ...windows.flatMap(({ from, to }) => [from, to]),
    ...shocks.keys(),
    ...(schedule.cuts ?? []),
  ];
  const inside = [...new Set(dates.filter((time) => time > 0 && time < expiry))];
  if (inside.length > MOST_DATES) {
    throw new InputError(
      `An option takes at most ${MOST_DATES} dates in all, of dividends, exercise, events, periods and tenors; ` +
        `got ${inside.length}.`,
    );
  }

  const activity = activityUpTo(market.clock, expiry);
  const entries: TimelineEntry[] = [];
  let [time, period, forward, window] = [0, 0, 0, 0];
  for (const end of [...inside, ...clockDates(market.clock, expiry, inside), expiry].sort((a, b) => a - b)) {
    while (periods[period].until <= time) period++;
    while (forwards[forward].until <= time) forward++;
    const exercisable = windows[window]?.from <= time && end <= windows[window].to;
    if (windows[window]?.to === time && time < end) {
      entries.push({ kind: "exercise", time });
      window++;
    }
    const { dividendYield } = periods[period];
    const model = atActivity(periods[period].model, activity(time, end));
    const { rate } = forwards[forward];
    entries.push({ kind: "stretch", time, duration: end - time, model, rate, dividendYield, exercisable });
    time = end;
    for (const shock of shocks.get(time) ?? []) {
      if (windows[window]?.from <= time) entries.push({ kind: "exercise", time });
      entries.push(shock);
    }
  }
  return entries;
}

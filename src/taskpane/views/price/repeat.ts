import { dayOrder, formatDate, parseDate, serialOf } from "../../../cells/dates";
import { isSerial, readExpiry, readGivenTime, yearsTo, type Dating, type GivenTime } from "../../../cells/times";
import { InputError } from "../../../engine/errors";
import { MOST_ROWS, type Texts } from "../../state/inputs";
import { isBlankRow } from "../../state/read-tables";
import type { Store } from "../../state/store";
import { unlessRefused } from "../../tasks/unless-refused";
import { button, element, setText } from "../../ui/dom";
import { partsOfDate, significant } from "../../ui/format";
import { messageOf } from "../../ui/notices";

const MONTHS_APART = { quarter: 3, "half-year": 6, month: 1 };

/** How far the dividends are wanted: `years` from the valuation date. */
export interface Horizon extends Dating {
  readonly years: number;
}

/** Listed options run to about three years, and the form's own may run longer. */
const LISTED_YEARS = 3;

export function usualHorizon({ inputs }: Store): Horizon {
  const dating = { date: parseDate(inputs.terms.date) };
  return { ...dating, years: Math.max(LISTED_YEARS, unlessRefused(() => readExpiry(inputs.terms.T, dating)) ?? 0) };
}

/** A company keeps its ex-dates to one day of the week, so a date moves to the nearest such day. */
function monthsAfter(time: GivenTime, months: number): GivenTime {
  if (!isSerial(time)) return time + months / 12;
  const [year, month, day] = partsOfDate(time);
  const sameDay = Math.min(serialOf(year, month + months, day), serialOf(year, month + months + 1, 0));
  return time + 7 * Math.round((sameDay - Math.floor(time)) / 7);
}

/** The table with its latest dividend repeated every so many months, up to the horizon. */
export function withRepeats(table: readonly Texts[], months: number, horizon: Horizon): Texts[] {
  const rows = table.filter((row) => !isBlankRow(row));
  if (rows.length === 0) throw new InputError("Type one dividend first: the next, or the last that was paid.");
  const order = dayOrder(rows.map(({ time }) => time));
  const yearsOf = (time: GivenTime): number => yearsTo(time, horizon, "The dividend's time");
  const latest = rows
    .map(({ time = "", amount }) => ({ time: readGivenTime(time, "The dividend's time", { order }), amount }))
    .reduce((last, row) => (yearsOf(row.time) > yearsOf(last.time) ? row : last));
  const repeats: Texts[] = [];
  for (let count = 1; rows.length + repeats.length < MOST_ROWS; count++) {
    const time = monthsAfter(latest.time, count * months);
    if (yearsOf(time) > horizon.years) break;
    const text = isSerial(time) ? formatDate(time) : significant(time);
    if (yearsOf(time) > 0) repeats.push({ time: text, amount: latest.amount ?? "" });
  }
  if (repeats.length === 0) throw new InputError("The next one would fall after the last expiry.");
  return [...rows, ...repeats];
}

/** Buttons that repeat the latest dividend. A second press takes the place of the first, so a slip is easily put right. */
export function repeatButtons(store: Store, horizon: () => Horizon): HTMLElement {
  const problem = element("p", { class: "problem", role: "status" });
  const typedBefore = new WeakMap<readonly Texts[], readonly Texts[]>();

  function repeat(months: number): void {
    try {
      const typed = typedBefore.get(store.inputs.dividends) ?? store.inputs.dividends;
      const dividends = withRepeats(typed, months, horizon());
      typedBefore.set(dividends, typed);
      store.edit({ dividends });
    } catch (error) {
      setText(problem, messageOf(error));
    }
  }

  store.onChange(() => setText(problem, ""));
  const buttons = Object.entries(MONTHS_APART).map(([name, months]) =>
    button(name, () => repeat(months), { class: "subtle", "aria-label": `Repeat every ${name}` }),
  );
  return element("div", {}, element("div", { class: "repeat" }, "Repeat every", ...buttons), problem);
}

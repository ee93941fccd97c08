import type { MarketLabels } from "../../../cells/params/read";
import { percentage } from "../../../cells/params/write";
import { yearsTo } from "../../../cells/times";
import type { Problems } from "../../state/problems";
import type { Store } from "../../state/store";
import { element, fill } from "../../ui/dom";
import { significant } from "../../ui/format";
import { marketTable } from "../price/market-form";
import { repeatButtons, type Horizon } from "../price/repeat";
import { shortTimeText } from "./fitted";

/** Three years of quarterly dividends. */
const MOST_LISTED = 12;

export interface ScheduleSource {
  /** The form's market on the day of the quotes. */
  market(): { market: MarketLabels; problems: Problems };
  /** The last expiry, once quotes have been read. */
  horizon(): Horizon;
  fitsMoves(): boolean;
}

interface Entry {
  readonly time: number;
  readonly size: string;
}

function entriesOf(name: "dividends" | "events", market: MarketLabels, fitsMoves: boolean): Entry[] {
  if (name === "events") {
    return (market.events ?? []).map(({ time, move }) => ({
      time,
      size: fitsMoves || move === undefined ? "move to be fitted" : percentage(Number(significant(move, 3))),
    }));
  }
  return (market.dividends ?? []).map(({ time, cash, proportional }) => ({
    time,
    size: [cash && significant(cash), proportional && percentage(proportional)].filter(Boolean).join(" + ") || "0",
  }));
}

function listOf(entries: readonly Entry[], market: MarketLabels, { years }: Horizon, none: string): HTMLElement[] {
  const used = entries.filter(
    ({ time }) => yearsTo(time, market, "A time") > 0 && yearsTo(time, market, "A time") <= years,
  );
  const [unlisted, unused] = [used.length - MOST_LISTED, entries.length - used.length];
  const remarks = [
    entries.length === 0 && none,
    unlisted > 0 && `And ${unlisted} more.`,
    unused > 0 && `${unused} past or after the last expiry, and so not used.`,
  ];
  return [
    ...used
      .slice(0, MOST_LISTED)
      .map(({ time, size }) => element("li", {}, `${shortTimeText(time)} `, element("b", {}, size))),
    ...remarks.flatMap((remark) => (remark ? element("li", { class: "remark" }, remark) : [])),
  ];
}

const NONE = {
  dividends: "None. Open this to add them, or the fit will take them for a yield.",
  events: "None. Open this to add the next earnings date.",
};

/** The dividends and events that a fit will use. Each list gives way to its table while that is open for editing. */
export function scheduleView(store: Store, source: ScheduleSource): HTMLElement {
  const parts = (["dividends", "events"] as const).flatMap((name) => {
    const list = element("ul", { class: "schedule", "aria-label": `The ${name} that the fit will use` });
    const repeat = name === "dividends" && repeatButtons(store, source.horizon);
    store.render(() => {
      if (store.settings.view !== "calibrate") return;
      const { market, problems } = source.market();
      const entries = entriesOf(name, market, source.fitsMoves());
      fill(list, ...(problems.has(name) ? [] : listOf(entries, market, source.horizon(), NONE[name])));
    });
    return [marketTable(store, name, () => source.market().problems.get(name), repeat), list];
  });
  return element("div", {}, ...parts);
}

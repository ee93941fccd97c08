import { isFault } from "../../../cells/faults";
import { readDraftParams, type DraftParams } from "../../../cells/params/read";
import { paramsRows } from "../../../cells/params/write";
import type { ExplainArguments, ExplainedBook } from "../../../functions/desk/explain";
import { insertExplanation } from "../../sheet/insert/book";
import { changedLabels } from "../../state/entries";
import { button, element, setText, type Child } from "../../ui/dom";
import { amountsLike, dayText, significant } from "../../ui/format";
import { calculation } from "./calculation";
import { incompleteCard } from "./hedge";
import { insertRow, type Desk, type Panel } from "./panel";

const PARTS = [
  ["delta", "Delta", "The move of the spot, as delta predicted it"],
  ["gamma", "Gamma", "The rest of the spot's move"],
  ["events", "Events", "Earnings and other events that have passed"],
  ["time", "Time", "The days that have passed"],
  ["carry", "Carry", "New rates, yields and dividends"],
  ["volatility", "Volatility", "New volatilities, and new moves for events to come"],
] as const;

/** Each part is a bar that starts where the last one ended, and the profit is a bar from 0. */
function waterfall({ total }: ExplainedBook): HTMLElement {
  let reached = 0;
  const bars = PARTS.map(([name, title, meaning]) => ({ title, meaning, from: reached, to: (reached += total[name]) }));
  const all = [
    ...bars,
    { title: "Profit", meaning: "With the dividends that shares collected", from: 0, to: total.profit },
  ];
  const ends = all.map(({ to }) => to);
  const [low, high] = [Math.min(0, ...ends), Math.max(0, ...ends)];
  const share = (length: number): string => `${((100 * length) / (high - low || 1)).toFixed(2)}%`;
  const written = amountsLike(all.map(({ from, to }) => to - from));
  const rows = all.map(({ title, meaning, from, to }) => {
    const style = `left: ${share(Math.min(from, to) - low)}; width: ${share(Math.abs(to - from))}`;
    const bar = element("span", { class: to < from ? "loss" : "gain", style });
    const track = element("div", { class: "track", style: `--zero: ${share(-low)}` }, bar);
    return element(
      "tr",
      { title: meaning },
      element("th", { scope: "row" }, title),
      element("td", { "aria-hidden": "true" }, track),
      element("td", {}, written(to - from)),
    );
  });
  return element("table", { class: "waterfall", "aria-label": "Profit explained" }, element("tbody", {}, ...rows));
}

function momentOf({ spot, date }: DraftParams): string {
  return `${date === undefined ? "" : `${dayText(date)} at `}${significant(spot!)}`;
}

/** Keeps a market, and explains the profit of today's positions since then. */
export function explainPanel(desk: Desk): Panel {
  const { store, sheet } = desk;
  const words = element("p", { class: "hint", role: "status" });
  const keep = button("Keep today's market", () => store.update({ kept: paramsRows(store.checked.draft!) }));
  const figures = calculation<ExplainArguments, ExplainedBook>(
    "Explanation",
    (question, options) => sheet.runner.run("explainBook", question, options),
    (explanation): Child[] => [incompleteCard(explanation.lines.filter(isFault)), waterfall(explanation)],
  );
  const inserts = insertRow(desk, [
    "Explanation",
    "A live LEVYEXPLAIN, with a row for each position",
    ({ positions, question }) => insertExplanation(sheet, positions, store.settings.kept!, question),
  ]);

  function draw(isOnShow: boolean): void {
    const [book, { kept }, now] = [desk.book(), store.settings, store.checked.draft];
    if (!book || !now) return figures.follow(undefined);
    if (!isOnShow) return figures.pause();
    const before = kept && readDraftParams(kept);
    const hasMoved = before && changedLabels(before, now).length > 0;
    keep.classList.toggle("primary", !before);
    keep.hidden = Boolean(before && !hasMoved);
    inserts.hidden = !before;
    const { positions, r, params } = book.question;
    figures.follow(hasMoved ? { positions, r: 0, before: kept, after: params, rAfter: r } : undefined);
    if (!before) setText(words, "Keep the market as it is now, to see later why these positions gained or lost.");
    else if (hasMoved) setText(words, `Today's positions, from ${momentOf(before)} to ${momentOf(now)}.`);
    else
      setText(
        words,
        `The market of ${momentOf(before)} is kept. Fit a later chain or change the spot, and the profit is explained here.`,
      );
  }

  return { element: element("div", { class: "stack" }, words, figures.element, keep, inserts), draw };
}

import { isFault } from "../../../cells/faults";
import { paramsRows } from "../../../cells/params/write";
import type { Argument, Result, ResultCell } from "../../../cells/types";
import { createChart } from "../../charts/chart";
import { SMILE_COLORS, smilesFigure } from "../../charts/fit-figures";
import type { PaneRunner } from "../../tasks";
import { runSlow } from "../../tasks/running";
import { element, fill, setText } from "../../ui/dom";
import { checkBox, choice, option } from "../../ui/field";
import { fixed, significant } from "../../ui/format";
import { live } from "../../ui/live";
import { scroller, table } from "../../ui/table";
import { expiriesOf, nearestSmile, shortTimeText, type Fitted, type FittedSmile, type Panel } from "./fitted";

/** The smiles that are drawn first are those nearest to a month, a quarter and a year. */
const FIRST_DRAWN_YEARS = [1 / 12, 1 / 4, 1];
const DELTAS = [0.25, 0.1];
const HEADER = ["Expiry", "Fwd", "ATM", "Put", "Call", "RR", "Fly"];
const HINT = "Volatilities in points. RR is the call's less the put's, and Fly their mean less ATM. Tick up to four.";

/** LEVYSMILE's row for one delta, without its expiry. */
function figuresOf([, forward, ...volatilities]: readonly ResultCell[]): string[] {
  const cellText = (cell: ResultCell, format: (value: number) => string): string =>
    typeof cell === "number" ? format(cell) : "none";
  return [
    cellText(forward, (value) => (value < 1000 ? value.toPrecision(5) : significant(value, 5))),
    ...volatilities.map((cell) => cellText(cell, (value) => fixed(100 * value, 1))),
  ];
}

/** Several expiries' smiles on one chart, and LEVYSMILE's table, whose rows choose them. */
export function smilesPanel(runner: PaneRunner): Panel {
  const chart = createChart();
  const rows = scroller("Smile by expiry");
  const problem = element("p", { class: "problem", role: "status" });
  const options = DELTAS.map((one) => option(String(one), `${100 * one} delta`));
  const delta = choice("Wings at", options, calculate);
  let shown: Fitted;
  /** The one that was ticked first comes first. */
  let drawn: FittedSmile[] = [];
  let boxes: HTMLLabelElement[] = [];

  const follow = live<Argument[], Result>({
    target: rows,
    calculate: (args, signal) =>
      runSlow("LEVYSMILE", (options) => runner.run("evaluate", { name: "LEVYSMILE", args }, options), signal),
    show: (result) =>
      isFault(result) ? drawTable([], result.message) : drawTable((result as ResultCell[][]).slice(1)),
    fail: (message) => drawTable([], message),
  });

  function drawTable(results: readonly ResultCell[][], message = results.flat().find(isFault)?.message): void {
    const blank = HEADER.slice(1).map(() => "");
    const made = table(
      "Smile",
      HEADER,
      boxes.map((_, at) => ["", ...(results[at] ? figuresOf(results[at]) : blank)]),
    );
    made.querySelectorAll("tbody th").forEach((heading, at) => fill(heading, boxes[at]));
    fill(rows, made);
    setText(problem, message ?? "");
  }

  function drawChart(): void {
    boxes.forEach((box, at) => (box.querySelector("input")!.checked = drawn.includes(shown.smiles[at])));
    const smiles = drawn.map((smile) => ({ ...smile, label: shortTimeText(smile.time) }));
    chart.show(smilesFigure(smiles, shown.draft.spot!));
  }

  /** The last smile stays, and one too many takes the place of the oldest. */
  function toggle(smile: FittedSmile): void {
    const others = drawn.filter((one) => one !== smile);
    if (others.length === drawn.length) drawn = [...drawn, smile].slice(-SMILE_COLORS.length);
    else if (others.length > 0) drawn = others;
    drawChart();
  }

  function calculate(): void {
    follow([expiriesOf(shown), 0, paramsRows(shown.draft), Number(delta.select.value)]);
  }

  return {
    element: element(
      "div",
      { class: "stack smiles" },
      ...[chart.element, rows, problem],
      element("div", { class: "stepper" }, delta.element),
      element("p", { class: "hint" }, HINT),
    ),
    show(fitted) {
      shown = fitted;
      drawn = [...new Set(FIRST_DRAWN_YEARS.map((years) => nearestSmile(fitted, years)))];
      boxes = fitted.smiles.map((smile) => {
        const box = checkBox(shortTimeText(smile.time), false);
        box.addEventListener("change", () => toggle(smile));
        return box;
      });
      follow(undefined);
      drawTable([]);
      drawChart();
      calculate();
    },
  };
}

import { isFault } from "../../../cells/faults";
import type { CellFault } from "../../../cells/types";
import type { Scenarios } from "../../../functions/desk/scenarios";
import { element } from "../../ui/dom";
import { amount, significant } from "../../ui/format";

/** The strongest tint under which the text keeps a contrast of 4.5 to 1, in both themes. */
const STRONGEST_TINT = 0.45;

/** The characters that fit a cell at 320 px, with five to a row. */
const WIDEST_OF_FIVE = 8;

function signed(share: number, unit: string): string {
  return `${share > 0 ? "+" : ""}${significant(100 * share, 4)}${unit}`;
}

/** The book's profit, highest spot first. Its signs say what its colours do. */
export function heatMap({ spotMoves, volMoves, profits }: Scenarios): HTMLElement[] {
  const sizes = profits.flat().map((profit) => (isFault(profit) ? 0 : Math.abs(profit)));
  const largest = Math.max(...sizes) || 1;

  // Sums are shown in full, so the widest leave room for every other column only.
  const isShown = (_: unknown, at: number): boolean => amount(-largest).length <= WIDEST_OF_FIVE || at % 2 === 0;

  function cell(profit: number | CellFault): HTMLElement {
    if (isFault(profit)) return element("td", { title: profit.message }, "n/a");
    const tint = (STRONGEST_TINT * Math.abs(profit)) / largest;
    const style = `background: rgb(var(--${profit < 0 ? "loss" : "gain"}) / ${tint.toFixed(3)})`;
    return element("td", { style, title: profit.toFixed(2) }, amount(profit, largest));
  }

  const heading = (text: string, scope: string): HTMLElement => element("th", { scope }, text);
  const head = element(
    "tr",
    {},
    heading("Spot", "col"),
    ...volMoves.filter(isShown).map((move) => heading(signed(move, " vol"), "col")),
  );
  const rows = spotMoves.map((move, at) =>
    element("tr", {}, heading(signed(move, "%"), "row"), ...profits[at].filter(isShown).map(cell)),
  );
  const table = element(
    "table",
    { class: "heat-map", "aria-label": "Profit by scenario" },
    element("thead", {}, head),
    element("tbody", {}, ...rows.reverse()),
  );
  const fault = profits.flat().find(isFault);
  return fault ? [table, element("p", { class: "problem" }, `n/a: ${fault.message}`)] : [table];
}

import { isFault } from "../../../cells/faults";
import type { CellFault } from "../../../cells/types";
import type { BookRisk } from "../../tasks/book";
import { element, type Child } from "../../ui/dom";
import { amount, countOf, significant } from "../../ui/format";
import type { Book } from "./panel";

const MOST_FAULTS_SHOWN = 3;

/** "Sell 341 shares". A unit of an index or a future is large, so it keeps its decimals. */
export function tradeToBeFlat(delta: number, unit: Book["unit"]): string {
  const size = unit === "share" ? Math.round(Math.abs(delta)) : Number(Math.abs(delta).toFixed(2));
  if (size === 0) return "Trade nothing";
  return `${delta > 0 ? "Sell" : "Buy"} ${size.toLocaleString("en-US")} ${unit}${size === 1 ? "" : "s"}`;
}

function stickinessInWords(stickiness: number): string {
  if (stickiness === 0) return "the smile moves with the spot, as in the model";
  if (stickiness === 1) return "each strike keeps its volatility";
  return stickiness > 1 ? "volatility rises as the spot falls" : "the smile partly moves with the spot";
}

export function incompleteCard(faults: readonly CellFault[]): Child {
  if (faults.length === 0) return undefined;
  return element(
    "div",
    { class: "verdict error" },
    element("h2", {}, `Incomplete: ${countOf(faults.length, "position")} left out`),
    element("ul", {}, ...faults.slice(0, MOST_FAULTS_SHOWN).map(({ message }) => element("li", {}, message))),
  );
}

function tile(title: string, value: number, unit: string): HTMLElement {
  return element(
    "div",
    {},
    element("dt", {}, title),
    element("dd", { title: String(value) }, amount(value)),
    element("dd", { class: "hint" }, unit),
  );
}

/** What to trade to be flat, and the totals: LEVYHEDGE's, with LEVYBOOK's value and rho. */
export function hedgeFigures({ valued, hedge }: BookRisk, stickiness: number, unit: Book["unit"]): Child[] {
  const faults = hedge.lines.filter(isFault);
  if (faults.length === hedge.lines.length) return [incompleteCard(faults)];
  const { delta, gamma, theta, vega } = hedge.total;
  const aim = faults.length > 0 ? "for the rest to be flat" : "to be flat";
  const card = element(
    "div",
    { class: "hedge" },
    element("p", { role: "status" }, element("strong", {}, tradeToBeFlat(delta, unit)), ` ${aim}`),
    element("p", { class: "hint" }, `Stickiness ${significant(stickiness)}: ${stickinessInWords(stickiness)}.`),
  );
  const tiles = [
    tile("Value", valued.total.value, "in currency"),
    tile("Delta", delta, `${unit}s`),
    tile("Gamma", gamma, "per 1 of spot"),
    tile("Theta", theta, "to the next day"),
    tile("Vega", vega, "per vol point"),
    tile("Rho", valued.total.rho, "per 1% of r"),
  ];
  const idle = valued.lines.filter((line) => !isFault(line) && line.quantity === 0).length;
  return [
    incompleteCard(faults),
    card,
    element("dl", { class: "tiles", "aria-label": "Totals" }, ...tiles),
    idle > 0 && element("p", { class: "hint" }, `The quantity is 0 or blank in ${countOf(idle, "row")}.`),
  ];
}

import { rankedEdges, type Edge } from "../../../functions/fits/edges";
import type { Mark } from "../../../functions/fits/marks";
import { element, fill, type Child } from "../../ui/dom";
import { checkBox } from "../../ui/field";
import { fixed, significant } from "../../ui/format";
import { table } from "../../ui/table";
import { shortTimeText, type Panel } from "./fitted";

/** How many of the richest quotes are listed, and as many of the cheapest. */
const EDGES_SHOWN = 5;
const HINT =
  "Points are of volatility: how far a bid lies above the model, or an ask below it. A stale quote looks the same.";

/** A far option's edge may be under a cent. */
const priceText = (price: number): string => fixed(price, price < 1 ? 3 : 2);

function edgeList(title: string, side: "Bid" | "Ask", edges: readonly Edge[]): Child {
  const rows = edges
    .slice(0, EDGES_SHOWN)
    .map((mark) => [
      `${significant(mark.strike!, 8)} ${mark.type}, ${shortTimeText(mark.expiryDate ?? mark.years!)}`,
      priceText((side === "Bid" ? mark.bid : mark.ask) ?? mark.price!),
      priceText(mark.modelPrice!),
      fixed(Math.abs(mark.volatilityEdge), 2),
    ]);
  return rows.length > 0 && table(`${title} quotes`, [title, side, "Model", "Points"], rows);
}

/** The quotes that are furthest from the model, in volatility points. */
export function edgePanel(): Panel {
  const lists = element("div", { class: "stack" });
  const inTheMoneyToo = checkBox("In the money too", false);
  let marks: readonly Mark[] = [];

  function draw(): void {
    const isAll = inTheMoneyToo.querySelector("input")!.checked;
    const edges = rankedEdges(marks, isAll);
    const rich = edges.filter(({ volatilityEdge }) => volatilityEdge > 0);
    const cheap = edges.slice(rich.length).reverse();
    const none = `No quote ${isAll ? "" : "out of the money "}has a spread that misses the model's volatility.`;
    fill(
      lists,
      edgeList("Richest", "Bid", rich),
      edgeList("Cheapest", "Ask", cheap),
      edges.length === 0 && element("p", {}, none),
    );
  }

  inTheMoneyToo.addEventListener("change", draw);
  return {
    element: element("div", { class: "stack" }, lists, inTheMoneyToo, element("p", { class: "hint" }, HINT)),
    show({ surface }) {
      marks = surface?.marks.quotes ?? [];
      draw();
    },
  };
}

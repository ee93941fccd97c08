import type { Calibration } from "../../../cells/fits/request";
import type { MarkedSurface } from "../../../functions/fits/surface";
import { valueText } from "../../state/inputs";
import { element, fill, type Child } from "../../ui/dom";
import { fixed, shareText, shortened, significant, timeText } from "../../ui/format";
import { scroller, table } from "../../ui/table";
import { cellText } from "../tables";
import type { Fitted, Panel } from "./fitted";

/** How many of the richest quotes are listed, and as many of the cheapest. */
const EDGES_SHOWN = 5;

function edgeTables({ marks }: MarkedSurface): Child[] {
  const outside = marks.quotes
    .filter(({ unfit, edge }) => unfit === undefined && edge)
    .sort((a, b) => b.edge! - a.edge!);
  const list = (title: string, side: "Bid" | "Ask", quotes: typeof outside): Child => {
    const rows = quotes
      .slice(0, EDGES_SHOWN)
      .map((mark) => [
        `${significant(mark.strike!, 8)} ${mark.type}, ${timeText(mark.expiryDate ?? mark.years!)}`,
        ...[(side === "Bid" ? mark.bid : mark.ask) ?? mark.price!, mark.modelPrice!, Math.abs(mark.edge!)].map(
          (price) => fixed(price, 2),
        ),
      ]);
    return rows.length > 0 && table(`${title} quotes`, [title, side, "Model", "Edge"], rows);
  };
  if (outside.length === 0) return [element("p", {}, "The model's price is inside the spread of every quote.")];
  return [
    list(
      "Richest",
      "Bid",
      outside.filter(({ edge }) => edge! > 0),
    ),
    list("Cheapest", "Ask", outside.filter(({ edge }) => edge! < 0).reverse()),
    element(
      "p",
      { class: "hint" },
      "The edge is how far a bid lies above the model, or an ask below it. A stale quote looks the same.",
    ),
  ];
}

export function edgePanel(): Panel {
  const view = element("div", { class: "stack" });
  return { element: view, show: ({ surface }) => fill(view, ...(surface ? edgeTables(surface) : [])) };
}

function modelTables({ modelName, values, statistics }: Calibration): Child[] {
  const parameters = Object.entries(values).map(([name, value]) => [name, shortened(valueText(value))]);
  const figures = statistics
    .filter(([label]) => label !== "Notes")
    .map(([label, value]) => [
      label === "Quotes dropped" ? "Unusable quotes in the whole chain" : label,
      cellText(value, 4),
    ]);
  return [
    table("Fitted parameters", [modelName, "Fitted value"], parameters),
    table("Statistics of the fit", ["Statistic", "Result"], figures),
  ];
}

function expiryTables({ surface, draft: { events = [] } }: Fitted): Child[] {
  const rows = surface!.marks.expiries.map(({ expiryDate, years, quotes, shareInside, volatilityError }) => [
    timeText(expiryDate ?? years),
    String(quotes),
    shareText(shareInside),
    volatilityError === undefined ? "none" : fixed(volatilityError, 2),
  ]);
  const moves = events.flatMap(({ time, move }) =>
    move === undefined ? [] : [[timeText(time), `${fixed(100 * move, 1)}%`]],
  );
  const byExpiry = scroller("Expiries");
  fill(byExpiry, table("Fit by expiry", ["Expiry", "Quotes", "Inside", "Error (vol)"], rows));
  return [byExpiry, moves.length > 0 && table("Events", ["Event", "Move"], moves)];
}

export function detailPanel(): Panel {
  const view = element("div", { class: "stack" });
  return {
    element: view,
    show: (fitted) => fill(view, ...(fitted.calibration ? modelTables(fitted.calibration) : expiryTables(fitted))),
  };
}

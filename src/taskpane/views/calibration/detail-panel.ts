import type { Calibration } from "../../../cells/fits/request";
import { atClose } from "../../../cells/times";
import { createChart, type Chart } from "../../charts/chart";
import type { Mark } from "../../charts/figure";
import { termFigure } from "../../charts/fit-figures";
import { valueText } from "../../state/inputs";
import { element, fill, type Child } from "../../ui/dom";
import { fixed, shareText, shortened, timeText } from "../../ui/format";
import { scroller, table } from "../../ui/table";
import { cellText } from "../tables";
import type { Fitted, Panel } from "./fitted";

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

/** The term structures of volatility and carry. */
function termPanel(): Panel {
  const charts: Chart[] = [createChart(), createChart()];
  const hint =
    "Carry is the yield that the quotes imply beyond any listed dividend: mostly the cost of borrowing the stock.";
  return {
    element: element(
      "div",
      { class: "stack terms" },
      ...charts.map((chart) => chart.element),
      element("p", { class: "hint" }, hint),
    ),
    show({ surface, draft: { date, close, events = [], dividends = [] } }) {
      if (!surface) return;
      const { expiries } = surface.marks;
      const isDated = expiries.every(({ expiryDate }) => expiryDate !== undefined);
      const marks = (times: readonly { time: number }[], label: string, color: string): Mark[] =>
        times.map(({ time }) => ({ label, color, axis: "x", value: time }));
      const figure = (
        label: string,
        name: "atTheMoneyVolatility" | "carry",
        rules: Mark[],
      ): ReturnType<typeof termFigure> => {
        const points = expiries.map((one) => [isDated ? one.expiryDate! : one.years, one[name] ?? null] as const);
        return termFigure(label, points, isDated ? atClose(date!, close) : undefined, rules);
      };
      charts[0].show(figure("Volatility", "atTheMoneyVolatility", marks(events, "Event", "pin-2")));
      charts[1].show(figure("Carry", "carry", marks(dividends, "Ex-date", "pin-1")));
    },
  };
}

/** A surface's term structures and its fit by expiry, or one model's parameters and statistics. */
export function detailPanel(): Panel {
  const terms = termPanel();
  const tables = element("div", { class: "stack" });
  return {
    element: element("div", { class: "stack" }, terms.element, tables),
    show(fitted) {
      terms.element.hidden = !fitted.surface;
      terms.show(fitted);
      fill(tables, ...(fitted.calibration ? modelTables(fitted.calibration) : expiryTables(fitted)));
    },
  };
}

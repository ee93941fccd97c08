import { listWords } from "../../../cells/text";
import { InputError } from "../../../engine/errors";
import { createChart } from "../../charts/chart";
import { profitFigure } from "../../charts/profit-figure";
import { insertOverPositions } from "../../sheet/insert/book";
import type { ProfitCurve, ProfitQuestion, Profits } from "../../tasks/profit";
import { element, type Child } from "../../ui/dom";
import { fieldGrid } from "../../ui/field";
import { amount, countOf, dayText, significant } from "../../ui/format";
import { table } from "../../ui/table";
import { calculation } from "./calculation";
import { daysField } from "./days";
import { tradeToBeFlat } from "./hedge";
import { insertRow, spotReachChoice, type Book, type Desk, type Panel } from "./panel";
import { evenMoves } from "./scenarios";
import { trialForm } from "./trial";

/** Either side of no move, in the sheet's tables. */
const INSERTED_STEPS = 10;

/** The profit against the spot: today, on a chosen day and at the first expiry. */
export function profitPanel(desk: Desk): Panel {
  const { store, sheet } = desk;
  const redraw = (): void => draw(true);
  const reach = spotReachChoice(redraw);
  const ahead = daysField(store, "halfway", redraw);
  const trial = trialForm(store, redraw);
  const chart = createChart();
  let shown: Profits | undefined;

  function nameOf({ day, days }: ProfitCurve): string {
    if (day === "today") return "Today";
    const { date, close = 0 } = store.checked.draft!;
    const now = date !== undefined && Number.isInteger(date) ? date + close : date;
    return now === undefined ? `In ${countOf(Number(days.toPrecision(3)), "day")}` : dayText(now + days);
  }

  function breakevenTable({ curves }: Profits): Child {
    const rows = curves.map((curve) => [
      nameOf(curve) + (curve.day === "first expiry" ? ", first expiry" : ""),
      listWords(
        curve.breakevens.map((spot) => significant(spot, 4)),
        "and",
      ) || "none on the chart",
    ]);
    return table("Breakevens", ["Day", "Breaks even at"], rows);
  }

  function trialCard({ trial: tried }: Profits): Child {
    if (!tried) return undefined;
    const cost = `It ${tried.value < 0 ? "brings in" : "costs"} ${amount(Math.abs(tried.value))}.`;
    const hedge = `Then ${tradeToBeFlat(tried.delta, desk.book()!.unit).toLowerCase()} to be flat.`;
    return element("p", { class: "verdict trial" }, `${cost} ${hedge}`);
  }

  const figures = calculation<ProfitQuestion, Profits>(
    "Profit",
    (question, options) => sheet.runner.run("profitCurves", question, options),
    (profits) => {
      shown = profits;
      chart.show(profitFigure(profits, nameOf));
      return [trialCard(profits), chart.element, breakevenTable(profits)];
    },
    () => (shown = undefined),
  );

  function draw(isOnShow: boolean): void {
    const book = desk.book();
    if (book && !isOnShow) return figures.pause();
    const read = ahead.read();
    const form = book && { reach: Number(reach.select.value) / 100, trial: trial.read(book) };
    figures.follow(book && form && read && { ...book.question, ...form, chosenDays: read.days });
  }

  function insert({ positions, question }: Book): Promise<string | undefined> {
    if (!shown) throw new InputError("There is no chart yet, whose days the tables would take.");
    const moves = evenMoves(Number(reach.select.value), INSERTED_STEPS);
    const tables = shown.curves.map((curve) => ({
      rest: [moves, null, curve.days || null, null, question.stickiness],
      caption: `Profit after ${countOf(Number(curve.days.toPrecision(4)), "day")}`,
    }));
    return insertOverPositions(sheet, "LEVYSCENARIO", positions, question, ...tables);
  }

  const inserts = insertRow(desk, ["Profits", "A live LEVYSCENARIO for each day, without the trial trade", insert]);
  const fields = fieldGrid(reach.element, ahead.element);
  fields.classList.add("two");
  return { element: element("div", { class: "stack tall" }, fields, trial.element, figures.element, inserts), draw };
}

import { createChart } from "../../charts/chart";
import { fitFigure, nearTheMoney } from "../../charts/fit-figures";
import { button, element, fill, setText } from "../../ui/dom";
import { checkBox, choice, option } from "../../ui/field";
import { countOf, shareText } from "../../ui/format";
import { nearestSmile, type Fitted, type FittedSmile, type Panel } from "./fitted";

/** The smile that is shown first is the one nearest a month, as desks quote. */
const FIRST_SHOWN_YEARS = 1 / 12;

/** One expiry's smile against its bid-ask band. */
export function quotePanel(): Panel & { chosen(): FittedSmile } {
  const chart = createChart();
  const caption = element("p", { class: "hint" });
  const expiry = choice("Expiry", [], draw);
  const farToo = checkBox("Far strikes", false);
  farToo.classList.add("hint");
  farToo.addEventListener("change", draw);
  let shown: Fitted;
  const chosen = (): FittedSmile => shown.smiles[expiry.select.selectedIndex];

  function draw(): void {
    const { label, years, quotes } = chosen();
    const inside = shown.surface?.marks.expiries.find((one) => one.years === years)?.shareInside;
    const near = nearTheMoney(quotes, shown.draft.spot!, years);
    farToo.hidden = near.length === quotes.length;
    chart.show(fitFigure(label, farToo.querySelector("input")!.checked ? quotes : near, shown.draft.spot!));
    setText(
      caption,
      countOf(quotes.length, "quote") + (inside === undefined ? "" : `, ${shareText(inside)} inside the spread`),
    );
  }

  function step(label: string, by: number, arrow: string): HTMLElement {
    const move = (): void => {
      const { length } = shown.smiles;
      expiry.select.selectedIndex = (expiry.select.selectedIndex + by + length) % length;
      draw();
    };
    return button(undefined, move, { "aria-label": label, title: label, class: `step ${arrow}` });
  }

  const chooser = element(
    "div",
    { class: "stepper" },
    expiry.element,
    step("Earlier expiry", -1, "back"),
    step("Later expiry", 1, "on"),
  );
  return {
    element: element(
      "div",
      { class: "stack" },
      chooser,
      chart.element,
      element("div", { class: "row" }, caption, farToo),
    ),
    chosen,
    show(fitted) {
      shown = fitted;
      fill(expiry.select, ...fitted.smiles.map(({ label }) => option(label)));
      expiry.select.selectedIndex = fitted.smiles.indexOf(nearestSmile(fitted, FIRST_SHOWN_YEARS));
      draw();
    },
  };
}

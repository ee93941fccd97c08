import { FORMS, type Store } from "../../state/store";
import type { PaneRunner } from "../../tasks";
import { element } from "../../ui/dom";
import { tabs } from "../../ui/tabs";
import { tickerChoice } from "../ticker";
import { analysisView } from "./analysis";
import { formOf } from "./forms";
import { marketForm } from "./market-form";
import { modelForm } from "./model-form";
import { optionForm } from "./option-form";
import { paperForm } from "./paper-form";
import { summaryView } from "./summary";

/** The price and the chart stay in view, while one of the forms scrolls under them. */
export function priceView(store: Store, runner: PaneRunner): HTMLElement {
  // Made first, so that the price is asked for before the slower chart.
  const summary = summaryView(store, runner);
  const analysis = analysisView(store, runner);
  const forms = {
    option: optionForm(store),
    model: modelForm(store),
    market: marketForm(store),
    paper: paperForm(store, analysis.points),
  };
  const panel = element("div", { class: "scrolling form" }, ...Object.values(forms));
  const switcher = tabs("Inputs", FORMS, panel, (form) => {
    store.showForm(form);
    panel.scrollTop = 0;
  });
  store.render(() => {
    switcher.show(store.form);
    switcher.flag([...store.checked.problems.keys()].map((name) => formOf(name, store.inputs)));
    for (const [name, form] of Object.entries(forms)) form.hidden = name !== store.form;
  });
  const heading = element("div", { class: "form-tabs" }, switcher.element, tickerChoice(store));
  return element("div", { class: "view" }, summary, analysis.element, heading, panel);
}

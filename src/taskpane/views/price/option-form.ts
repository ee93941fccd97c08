import { formatDate, serialOf } from "../../../cells/dates";
import { listWords } from "../../../cells/text";
import type { OptionType } from "../../../engine/contracts/types";
import { withTerms } from "../../state/inputs";
import type { Store } from "../../state/store";
import { button, element, setText } from "../../ui/dom";
import { choice, fieldGrid, option } from "../../ui/field";
import { listedIn, termField } from "../terms";

/** The date on the user's own clock. */
function today(): string {
  const now = new Date();
  return formatDate(serialOf(now.getFullYear(), now.getMonth() + 1, now.getDate()));
}

export function optionForm(store: Store): HTMLElement {
  const types = [option("put", "Put"), option("call", "Call")];
  const type = choice("Type", types, (chosen) => store.edit({ type: chosen as OptionType }));
  const styles = [option("american", "American"), option("european", "European")];
  const style = choice("Exercise", styles, (chosen) =>
    store.update({ inputs: withTerms(store.inputs, { style: chosen }) }),
  );
  store.render(() => {
    type.select.value = store.inputs.type;
    style.select.value = store.inputs.terms.style;
  });
  const terms = (["K", "T", "S", "r", "q", "date"] as const).map((name) => termField(store, name));
  const setToday = button("Today", () => store.update({ inputs: withTerms(store.inputs, { date: today() }) }), {
    title: "Set the valuation date to today's",
  });
  const hint = element("p", { class: "hint" });
  store.render(() => {
    const listed = listedIn(store.inputs);
    const market = listed.length > 0 ? `With ${listWords(listed, "and")}, under Market. ` : "";
    setText(hint, `${market}The expiry is years from now, or a date. Rates are a year, continuously compounded.`);
  });
  return element("div", { class: "stack" }, fieldGrid(type.element, ...terms, setToday, style.element), hint);
}

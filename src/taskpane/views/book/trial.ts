import { isBlank } from "../../../cells/grid";
import { readNumber, readPositive } from "../../../cells/numbers";
import { readExpiry } from "../../../cells/times";
import type { Argument } from "../../../cells/types";
import { Problems } from "../../state/problems";
import type { Store } from "../../state/store";
import { disclosure, element, setText } from "../../ui/dom";
import { choice, field, fieldGrid, option, type Field } from "../../ui/field";
import { countOf } from "../../ui/format";
import type { Book } from "./panel";

const BLANK = { quantity: "", strike: "", expiry: "" };

export interface TrialForm {
  readonly element: HTMLElement;
  /** The trade as a table of positions. Undefined while the form is closed, blank or unsound. */
  read(book: Book): Argument;
}

/** One trade to try on top of the book. It is neither saved nor written to the sheet. */
export function trialForm(store: Store, onChange: () => void): TrialForm {
  let texts = BLANK;
  let ticker = store.settings.ticker;
  const box = (name: keyof typeof BLANK, label: string, hint: string): Field =>
    field({
      name: `trial-${name}`,
      label,
      hint,
      onInput(text) {
        texts = { ...texts, [name]: text };
        onChange();
      },
    });
  const fields = {
    quantity: box("quantity", "Quantity", "Below 0 to sell"),
    strike: box("strike", "Strike", "In currency"),
    expiry: box("expiry", "Expiry", "A date, or years from now"),
  };
  const type = choice("Trade", [option("call", "Calls"), option("put", "Puts"), option("shares", "Shares")], onChange);
  const hint = element("p", { class: "hint" });
  const grid = fieldGrid(fields.quantity.element, type.element, fields.strike.element, fields.expiry.element);
  grid.classList.add("two");
  const view = disclosure("Try a trade", grid, hint);
  view.addEventListener("toggle", onChange);

  function read({ multiplier, unit }: Book): Argument {
    if (ticker !== store.settings.ticker) [ticker, texts] = [store.settings.ticker, BLANK];
    const isOption = type.select.value !== "shares";
    fields.strike.element.hidden = fields.expiry.element.hidden = !isOption;
    const problems = new Problems();
    const given = (name: keyof typeof BLANK, reader: (text: string) => number): number | undefined =>
      isBlank(texts[name]) ? undefined : problems.read(name, () => reader(texts[name]));
    const quantity = given("quantity", (text) => readNumber(text, "Quantity"));
    const strike = isOption ? given("strike", (text) => readPositive(text, "Strike")) : null;
    const years = isOption ? given("expiry", (text) => readExpiry(text, store.checked.draft!, "Expiry")) : null;
    for (const name of ["quantity", "strike", "expiry"] as const) fields[name].show(texts[name], problems.get(name));
    const size = isOption ? ` One option is on ${countOf(multiplier, unit)}.` : "";
    setText(hint, `A quantity below 0 sells.${size} The sheet does not change.`);
    if (!view.open || !quantity || strike === undefined || years === undefined) return undefined;
    return [
      ["Quantity", "Type", "Strike", "Expiry", "Multiplier"],
      [quantity, type.select.value, strike, isOption ? texts.expiry : null, isOption ? multiplier : 1],
    ];
  }

  return { element: view, read };
}

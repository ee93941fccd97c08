import { Problems } from "../../state/problems";
import { STICKINESSES } from "../../state/settings";
import type { Store } from "../../state/store";
import { lacksMarket } from "../../state/underlying";
import { choice, field, fieldGrid, option } from "../../ui/field";
import { termField } from "../terms";
import { typedMultiplier, type Held } from "./account";

/** What a desk changes during the day: the spot, the date and the stickiness, and the multiplier where a table has none. */
export function bookForm(store: Store): { element: HTMLElement; show(held: Held | undefined): void } {
  const stickiness = choice(
    "Stickiness",
    STICKINESSES.map((value) => option(value)),
    (value) => store.update({ stickiness: value }),
  );
  const multiplier = field({
    name: "multiplier",
    label: "Multiplier",
    hint: "Shares to an option, where the table does not say",
    onInput: (text) => store.update({ multiplier: text }),
  });
  const grid = fieldGrid(termField(store, "S"), termField(store, "date"), stickiness.element, multiplier.element);
  grid.hidden = true;
  return {
    element: grid,
    show(held) {
      const { settings } = store;
      const problems = new Problems();
      typedMultiplier(settings.multiplier, problems);
      stickiness.select.value = settings.stickiness;
      multiplier.show(settings.multiplier, problems.get("multiplier"));
      // The account is read again at each keystroke of the multiplier, and its field must stay meanwhile.
      if (!held && grid.contains(document.activeElement)) return;
      grid.hidden =
        !held || (lacksMarket(settings.inputs) && !held.needsMultiplier && !grid.contains(document.activeElement));
      if (!held) return;
      multiplier.suggest(held.needsMultiplier ? "needed" : String(held.multiplier ?? ""));
      multiplier.element.hidden = !held.needsMultiplier && !held.assumesMultiplier && settings.multiplier === "";
    },
  };
}

import { isDate, readDate } from "../../../cells/dates";
import { isBlank } from "../../../cells/grid";
import { readWholeNumber } from "../../../cells/numbers";
import { InputError } from "../../../engine/errors";
import { Problems } from "../../state/problems";
import type { Store } from "../../state/store";
import { field } from "../../ui/field";

/** Ten years. */
const MOST_DAYS = 3650;

function readDays(text: string, date: number | undefined): number {
  if (!isDate(text)) return readWholeNumber(text, "Days ahead", 0, MOST_DAYS);
  if (date === undefined)
    throw new InputError("A date needs the valuation date, under Price. Or give a count of days.");
  const days = Math.floor(readDate(text, "Days ahead")) - Math.floor(date);
  if (days < 0) throw new InputError(`${text} is before the valuation date.`);
  return readWholeNumber(days, "Days ahead", 0, MOST_DAYS);
}

export interface DaysField {
  readonly element: HTMLElement;
  /** Undefined while the text is unsound, which the field then says. `days` is undefined for a blank. */
  read(): { readonly days: number | undefined } | undefined;
}

/** A day to come, as a count of days or as a date. */
export function daysField(store: Store, placeholder: string, onChange: () => void): DaysField {
  let text = "";
  const box = field({
    name: "days",
    label: "Days ahead",
    hint: "A count of days, or a date",
    placeholder,
    onInput(typed) {
      text = typed;
      onChange();
    },
  });
  return {
    element: box.element,
    read() {
      const problems = new Problems();
      const days = isBlank(text) ? undefined : problems.read("days", () => readDays(text, store.checked.draft?.date));
      box.show(text, problems.get("days"));
      return problems.size === 0 ? { days } : undefined;
    },
  };
}

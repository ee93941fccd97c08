import { isBlank } from "../../cells/grid";
import { USUAL_WEEKEND, withTerms, type Inputs, type TermName } from "../state/inputs";
import { isBlankRow } from "../state/read-tables";
import type { Store } from "../state/store";
import { checkBox, field } from "../ui/field";
import { countOf } from "../ui/format";

const TERMS: Readonly<Record<Exclude<TermName, "style">, { label: string; hint?: string; placeholder?: string }>> = {
  K: { label: "Strike K", hint: "In currency" },
  S: { label: "Spot S", hint: "The underlying's price now" },
  T: { label: "Expiry T", hint: "Years from now, or a date" },
  r: { label: "Interest rate r", hint: "A year, continuously compounded" },
  q: { label: "Dividend yield q", hint: "A year, continuously compounded", placeholder: "0" },
  n: { label: "Grid points n", hint: "Exercise dates a year. 0 gives the true American price.", placeholder: "0" },
  date: { label: "Valuation date", hint: "Needed only if you give dates", placeholder: "yyyy-mm-dd" },
  close: {
    label: "Close",
    hint: "The time of day of expiries and of the valuation date, such as 16:00",
    placeholder: "00:00",
  },
  weekend: { label: "Weekend", hint: "A closed day's activity, as a share of a trading day's", placeholder: "off" },
  holidays: {
    label: "Holidays",
    hint: "NYSE, or a list of dates. They count only with a weekend",
    placeholder: "none",
  },
  tolerance: {
    label: "Tolerance",
    hint: "The error to aim for, as a share of the strike, from 1e-4 to 1e-8",
    placeholder: "default",
  },
};

/** What takes a term's place, if anything does. */
function replacementOf(name: TermName, { curve, periods }: Inputs): string | undefined {
  if (name === "r" && !curve.every(isBlankRow)) return "curve";
  if (name === "q" && periods.length > 0 && periods.every(({ q }) => !isBlank(q))) return "by period";
  return undefined;
}

/** The form's dividends and events, counted: "9 dividends", "1 event". */
export function listedIn({ dividends, events }: Inputs): string[] {
  return Object.entries({ dividend: dividends, event: events }).flatMap(([noun, rows]) => {
    const count = rows.filter((row) => !isBlankRow(row)).length;
    return count > 0 ? countOf(count, noun) : [];
  });
}

/** Turns the trading clock on and off. The fields of `weekend` and `holidays` set it more finely. */
export function clockChoice(store: Store): HTMLElement {
  const box = checkBox("Trading clock: quiet weekends and holidays", false);
  const input = box.querySelector("input")!;
  input.addEventListener("change", () =>
    store.update({ inputs: withTerms(store.inputs, { weekend: input.checked ? USUAL_WEEKEND : "" }) }),
  );
  store.render(() => (input.checked = !isBlank(store.inputs.terms.weekend)));
  return box;
}

export function termField(store: Store, name: keyof typeof TERMS): HTMLElement {
  const onInput = (text: string): void => store.update({ inputs: withTerms(store.inputs, { [name]: text }) });
  const term = field({ name, ...TERMS[name], onInput });
  store.render(() => {
    const replacement = replacementOf(name, store.inputs);
    term.show(replacement ?? store.inputs.terms[name], store.checked.problems.get(name));
    term.lock(replacement !== undefined);
  });
  return term.element;
}

import { element, setText, uniqueId } from "./dom";
import { shortened } from "./format";

export interface Field {
  readonly element: HTMLElement;
  show(text: string, problem?: string): void;
  /** For a field whose value comes from elsewhere. */
  lock(isLocked: boolean): void;
  /** What a blank stands for. */
  suggest(placeholder: string): void;
}

interface FieldOptions {
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly onInput: (text: string) => void;
}

/** Longer than any list of phases, and short enough to keep the saved settings small. */
const LONGEST_ENTRY = 1000;

export interface TextBox {
  readonly input: HTMLInputElement;
  show(text: string): void;
}

/** A box of text, not of type "number", so that 15%, 0,15 and dates can be typed. It shows all digits only in focus. */
export function textBox(attributes: Record<string, string | undefined>, onInput: (text: string) => void): TextBox {
  const input = element("input", { type: "text", autocomplete: "off", spellcheck: "false", ...attributes });
  let whole = "";
  function show(text: string): void {
    whole = text;
    const shown = document.activeElement === input ? text : shortened(text);
    if (input.value !== shown) input.value = shown;
  }
  input.maxLength = LONGEST_ENTRY;
  input.addEventListener("input", () => onInput((whole = input.value)));
  input.addEventListener("blur", () => show(whole));
  input.addEventListener("focus", () => {
    if (input.value === whole) return;
    show(whole);
    input.select();
  });
  return { input, show };
}

/** A labelled box, with its hint and, under it, what is wrong with its text. */
export function field({ name, label, hint, placeholder, onInput }: FieldOptions): Field {
  const id = uniqueId();
  const box = textBox({ id, name, placeholder, title: hint, "aria-describedby": `${id}-hint ${id}-problem` }, onInput);
  const problemLine = element("p", { id: `${id}-problem`, class: "problem" });
  const hintLine = element("p", { id: `${id}-hint`, class: "hint" }, hint);
  const caption = element("label", { for: id }, label);
  return {
    element: element("div", { class: "field" }, caption, hintLine, box.input, problemLine),
    show(text, problem) {
      box.show(text);
      box.input.setAttribute("aria-invalid", String(problem !== undefined));
      setText(problemLine, problem ?? "");
    },
    lock: (isLocked) => void (box.input.readOnly = isLocked),
    suggest: (text) => void (box.input.placeholder = text),
  };
}

/** Fields three to a row, each under its label. Their problems need the whole width, so they follow the rows. */
export function fieldGrid(...fields: HTMLElement[]): HTMLElement {
  const problems = fields.flatMap((one) => [...one.querySelectorAll(".problem")]);
  return element("div", { class: "field-grid" }, ...fields, ...problems);
}

export interface Choice {
  readonly element: HTMLElement;
  readonly select: HTMLSelectElement;
}

export function option(value: string, label = value): HTMLOptionElement {
  return element("option", { value }, label);
}

export function choice(label: string, options: readonly HTMLElement[], onChange: (value: string) => void): Choice {
  const id = uniqueId();
  const select = element("select", { id }, ...options);
  select.addEventListener("change", () => onChange(select.value));
  return { select, element: element("div", { class: "choice" }, element("label", { for: id }, label), select) };
}

export function checkBox(label: string, checked: boolean): HTMLLabelElement {
  return element(
    "label",
    { class: "check" },
    element("input", { type: "checkbox", checked: checked ? "" : undefined }),
    label,
  );
}

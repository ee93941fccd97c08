import { TABLE_NAMES, TRUNCATION_NAMES, type Inputs } from "../../state/inputs";
import type { Form } from "../../state/store";

const FORM_OF: Readonly<Record<string, Form>> = {
  model: "model",
  ...Object.fromEntries([...TABLE_NAMES, "close", "tolerance", "weekend", "holidays"].map((name) => [name, "market"])),
  n: "paper",
  ...Object.fromEntries(TRUNCATION_NAMES.map((name) => [name, "paper"])),
};

/** The form that holds a field. */
export function formOf(name: string, { terms }: Inputs): Form {
  return FORM_OF[name] ?? (name in terms ? "option" : "model");
}

import type { OptionType } from "../../engine/contracts/types";
import type { ParameterValue } from "../../engine/models/types";
import { specOf } from "./entries";

export const TERM_NAMES = [
  "K",
  "S",
  "T",
  "r",
  "q",
  "n",
  "date",
  "close",
  "style",
  "tolerance",
  "weekend",
  "holidays",
] as const;
export const TABLE_NAMES = ["dividends", "events", "curve", "periods"] as const;
export const TRUNCATION_NAMES = ["Mplus", "Mminus"] as const;
export const MOST_ROWS = 1000;
/** The activity of a closed day with which the trading clock starts. docs/hedging.md has the evidence. */
export const USUAL_WEEKEND = "0.15";

export type TermName = (typeof TERM_NAMES)[number];
export type TableName = (typeof TABLE_NAMES)[number];

/** Texts by name. A name that is left out is a blank. */
export type Texts = Readonly<Record<string, string>>;

/** The form, as it was typed. Nothing here has been checked but the model's name. */
export interface Inputs {
  readonly model: string;
  /** For all periods, but for those that have a value of their own. */
  readonly parameters: Texts;
  readonly type: OptionType;
  readonly terms: Readonly<Record<TermName, string>>;
  /** `time` and `amount`, which is cash or a percentage. */
  readonly dividends: readonly Texts[];
  /** `time` and `move`. */
  readonly events: readonly Texts[];
  /** `tenor` and `rate`. With any, the term r is not used. */
  readonly curve: readonly Texts[];
  /** `until`, and `q` and the model's labels where a period has its own. */
  readonly periods: readonly Texts[];
}

export function valueText(value: ParameterValue): string {
  return typeof value === "number" ? String(value) : `[${value.join(" ")}]`;
}

export function typicalParameters(model: string): Texts {
  return Object.fromEntries(specOf(model).parameters.map(({ name, typical }) => [name, valueText(typical)]));
}

export function withTerms(inputs: Inputs, terms: Partial<Inputs["terms"]>): Inputs {
  return { ...inputs, terms: { ...inputs.terms, ...terms } };
}

/** The form under another model. The old one's values by period go, and the yields by period stay. */
export function withModel(inputs: Inputs, model: string, parameters: Texts): Inputs {
  const yields = inputs.periods.map(({ until = "", q = "" }) => ({ until, q }));
  return { ...inputs, model, parameters, periods: yields.some(({ q }) => q !== "") ? yields : [] };
}

export const DEFAULT_INPUTS: Inputs = {
  model: "Kou",
  parameters: typicalParameters("Kou"),
  type: "put",
  terms: {
    K: "100",
    S: "100",
    T: "1",
    r: "5%",
    q: "0%",
    n: "0",
    date: "",
    close: "",
    style: "american",
    tolerance: "",
    weekend: "",
    holidays: "",
  },
  dividends: [],
  events: [],
  curve: [],
  periods: [],
};

import { isBlank } from "../../../cells/grid";
import { describeRange, MODELS } from "../../../engine/models/registry";
import type { ParameterSpec } from "../../../engine/models/types";
import { specOf } from "../../state/entries";
import { typicalParameters, withModel, type Inputs } from "../../state/inputs";
import { PRESETS } from "../../state/presets";
import type { Store } from "../../state/store";
import { element, fill, setText } from "../../ui/dom";
import { choice, field, option, type Choice, type Field } from "../../ui/field";
import { presetChoice } from "./preset-choice";

export function modelChoice(onChange: (model: string) => void): Choice {
  const options = MODELS.map(({ name }) => option(name));
  return choice("Model", options, onChange);
}

function hintOf({ meaning, range, typical }: ParameterSpec): string {
  // No line may break between a bound and its number.
  const allowed = describeRange(range).replace(/([a-z]) (?=[-\d])/g, "$1\u00a0");
  return `${meaning} · ${typeof typical === "number" ? "" : "a list, each "}${allowed}`;
}

export function parameterField(store: Store, name: string, hint: string, placeholder?: string): Field {
  const onInput = (text: string): void => store.edit({ parameters: { ...store.inputs.parameters, [name]: text } });
  return field({ name, label: name, hint, placeholder, onInput });
}

/** The model and its parameters. The registry says what they are. */
export function modelForm(store: Store): HTMLElement {
  const lastTyped = new Map<string, Pick<Inputs, "parameters" | "periods">>();
  const keyOf = (model: string): string => `${store.settings.ticker} ${model}`;
  const models = modelChoice((model) =>
    store.edit({ ...withModel(store.inputs, model, typicalParameters(model)), ...lastTyped.get(keyOf(model)) }),
  );
  const byPeriod = element("p", { class: "hint" });
  const summary = element("p", { class: "hint" });
  const list = element("div", { class: "stack" });
  const problem = element("p", { class: "problem" });
  let shown: { model: string; fields: Map<string, Field> } | undefined;

  store.render(() => {
    const { model, parameters, periods } = store.inputs;
    lastTyped.set(keyOf(model), { parameters, periods });
    if (shown?.model !== model) {
      const spec = specOf(model);
      const fields = spec.parameters.map(
        (one) => [one.name, parameterField(store, one.name, hintOf(one), one.whenOmitted?.toString())] as const,
      );
      shown = { model, fields: new Map(fields) };
      models.select.value = model;
      setText(summary, spec.summary + (spec.conditions ? ` Condition: ${spec.conditions}` : ""));
      fill(list, ...fields.map(([, one]) => one.element));
    }
    let varying = 0;
    for (const [name, one] of shown.fields) {
      const text = parameters[name] ?? "";
      one.show(text, store.checked.problems.get(name));
      const isSetThroughout = periods.length > 0 && periods.every((own) => !isBlank(own[name] ?? own[`${name}[1]`]));
      one.element.hidden = isSetThroughout && !store.checked.problems.has(name);
      if (isSetThroughout) varying++;
    }
    const share =
      varying === shown.fields.size
        ? "Every parameter has"
        : `${varying} of the parameters ${varying === 1 ? "has" : "have"}`;
    setText(byPeriod, varying > 0 ? `${share} a value for each period: see Periods, under Market.` : "");
    setText(problem, store.checked.problems.get("model") ?? "");
  });

  const choices = element("div", { class: "pair" }, models.element, presetChoice(store, "Preset", "Your own", PRESETS));
  return element("div", { class: "stack" }, choices, byPeriod, list, problem, summary);
}

import { parseNumber } from "../../../cells/numbers";
import { readParameterValue } from "../../../cells/params/values";
import { listOf } from "../../../engine/models/registry";
import { specOf } from "../../state/entries";
import type { Inputs, TableName } from "../../state/inputs";
import { isBlankRow, periodColumns } from "../../state/read-tables";
import type { Store } from "../../state/store";
import { unlessRefused } from "../../tasks/unless-refused";
import { disclosure, element, setText, type Child } from "../../ui/dom";
import { editableTable } from "../../ui/editable-table";
import { shortened } from "../../ui/format";
import type { Column } from "../../ui/paste";
import { termField } from "../terms";
import { repeatButtons, usualHorizon } from "./repeat";

/** A blank cell stands for the value that all periods share, so that is its placeholder. */
function periodTable({ model, parameters, terms, periods }: Inputs): Column[] {
  const labels = specOf(model).parameters.flatMap((parameter) => {
    const shared = unlessRefused(() => readParameterValue([parameters[parameter.name] ?? ""], parameter));
    const entries = listOf(shared ?? parameter.whenOmitted ?? []);
    return periodColumns(parameter, shared, periods).map((name, at) => ({ name, placeholder: `${entries[at] ?? ""}` }));
  });
  const yields = { name: "q", placeholder: parseNumber(terms.q) === undefined ? "0" : terms.q };
  const columns = [yields, ...labels].map(({ name, placeholder }) => ({
    name,
    title: name,
    placeholder: shortened(placeholder),
  }));
  return [{ name: "until", title: "Until" }, ...columns];
}

const TABLES: Record<TableName, { title: string; noun: string; hint: string; columns(inputs: Inputs): Column[] }> = {
  dividends: {
    title: "Dividends",
    noun: "Dividend",
    hint: "Type rows, or paste them. An amount is cash, or a share of the price such as 2%.",
    columns: () => [
      { name: "time", title: "Ex-date, or years" },
      { name: "amount", title: "Amount" },
    ],
  },
  events: {
    title: "Earnings and other events",
    noun: "Event",
    hint: "After a date, AMC is after the close and BMO before the open. The move is the jump's standard deviation, such as 7%.",
    columns: () => [
      { name: "time", title: "Date, or years" },
      { name: "move", title: "Move" },
    ],
  },
  curve: {
    title: "Rate curve",
    noun: "Rate",
    hint: "Zero rates, continuously compounded, in place of r. A tenor is 3M, 2Y, years or a date.",
    columns: () => [
      { name: "tenor", title: "Tenor" },
      { name: "rate", title: "Rate" },
    ],
  },
  periods: {
    title: "Periods",
    noun: "Period",
    hint: "Values that change in time. A blank cell takes the shared value, and the last period carries on.",
    columns: periodTable,
  },
};

/** One of the market's tables. It is drawn only while it is open, and opens by itself to show a problem. */
export function marketTable(
  store: Store,
  name: TableName,
  problemOf = () => store.checked.problems.get(name),
  below: Child = name === "dividends" && repeatButtons(store, () => usualHorizon(store)),
): HTMLElement {
  const { title, noun, hint, columns } = TABLES[name];
  const table = editableTable(noun, (rows) => store.edit({ [name]: rows }));
  const count = element("span", { class: "count" });
  const view = disclosure(
    element("span", {}, title, " ", count),
    element("p", { class: "hint" }, hint),
    table.element,
    below,
  );

  function draw(): void {
    const problem = problemOf();
    setText(count, String(store.inputs[name].filter((row) => !isBlankRow(row)).length || ""));
    if (problem) view.open = true;
    if (view.open) table.show(columns(store.inputs), store.inputs[name], problem);
  }
  view.addEventListener("toggle", draw);
  store.render(draw);
  return view;
}

export function marketForm(store: Store): HTMLElement {
  const tables = (Object.keys(TABLES) as TableName[]).map((name) => marketTable(store, name));
  return element(
    "div",
    { class: "stack" },
    element("div", {}, ...tables),
    ...(["close", "weekend", "holidays"] as const).map((name) => termField(store, name)),
    termField(store, "tolerance"),
  );
}

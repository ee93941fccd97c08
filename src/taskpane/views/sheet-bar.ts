import type { DraftParams } from "../../cells/params/read";
import { InputError } from "../../engine/errors";
import { followBlock } from "../sheet/block/follow";
import { greeksCall, priceCall } from "../sheet/insert/formulas";
import { insertBoundary, insertFormula } from "../sheet/insert/option";
import type { Sheet } from "../sheet/sheet";
import { flatRateOf } from "../state/entries";
import { withDraft } from "../state/from-draft";
import type { Store } from "../state/store";
import { button, element, setAvailable, setText } from "../ui/dom";
import { messageOf } from "../ui/notices";
import { describeArea } from "../workbook/address";
import type { Area } from "../workbook/workbook";
import type { Command, Commands } from "./commands";

const MOST_LABELS_NAMED = 2;

function differenceText(labels: readonly string[], held: DraftParams): string {
  if (labels.length === 0) return held.curve ? "same as the pane" : "same, but holds no r";
  if (labels.includes("model")) return "differs: another model";
  const others = labels.length - MOST_LABELS_NAMED;
  const names = labels.map((label) => (label === "rates" && flatRateOf(held) !== undefined ? "r" : label));
  return `differs: ${names.slice(0, MOST_LABELS_NAMED).join(", ")}${others > 0 ? ` +${others}` : ""}`;
}

/** The commands that write to the sheet and read from it, and how the linked block stands to the form. */
export function sheetBar(store: Store, sheet: Sheet, commands: Commands): HTMLElement {
  const { block } = sheet;

  function sound<Part extends "draft" | "request">(part: Part): NonNullable<Store["checked"][Part]> {
    const value = store.checked[part];
    if (!value) throw new InputError([...store.checked.problems.values()][0]);
    return value;
  }

  function command(text: string, label: string, title: string, action: Command): HTMLButtonElement {
    return button(text, () => commands.run(action), { "aria-label": label, title });
  }

  async function load(): Promise<string> {
    const { area, draft } = await block.load();
    store.update({ inputs: withDraft(store.inputs, draft) });
    return `Loaded the ${draft.spec.name} block from ${describeArea(area)}.`;
  }

  async function insertGreeks(): Promise<string | undefined> {
    const report = await insertFormula(sheet, sound("request"), greeksCall);
    return report && `${report} Its vega is for the model's own volatility; the pane's is LEVYBOOK's.`;
  }

  const inserts = element(
    "div",
    { class: "inserts" },
    element("span", { class: "hint", "aria-hidden": "true" }, "Insert"),
    command("Block", "Insert block", "The model and market, as labelled cells", () => block.insert(sound("draft"))),
    command("Formula", "Insert formula", "A live price", () => insertFormula(sheet, sound("request"), priceCall)),
    command("Greeks", "Insert Greeks", "A live row of Greeks", insertGreeks),
    command("Boundary", "Insert boundary", "A live table, and its chart", () =>
      insertBoundary(sheet, sound("request")),
    ),
  );
  const [place, standing] = [element("p"), element("p")];
  const status = element("div", { class: "link-status hint" }, place, standing);
  const problem = element("p", { class: "problem", role: "status" });
  const writeBack = command("Write back", "Write back", "Send the model and market to the block", () =>
    block.writeBack(sound("draft")),
  );
  const loadButton = command("Load block", "Load block", "Read the selected block into the pane", load);

  function draw(): void {
    const { draft } = store.checked;
    const differences = draft && block.differences(draft);
    const isCompared = block.area && differences && problem.textContent === "";
    setText(place, block.area ? describeArea(block.area) : "No block linked");
    setText(standing, isCompared ? differenceText(differences, block.link!.draft) : "");
    standing.classList.toggle("warning", Boolean(differences?.length));
    setAvailable(writeBack, block.area !== undefined);
    writeBack.classList.toggle("primary", Boolean(differences?.length));
    inserts.hidden = store.settings.view !== "price";
  }

  function report(message?: string): void {
    setText(problem, message && block.area ? `The block cannot be read. ${message}` : (message ?? ""));
    if (JSON.stringify(block.area ?? null) === JSON.stringify(store.settings.link)) draw();
    else store.update({ link: block.area ?? null });
  }

  /** The form keeps what was typed in it, and the bar shows where the block has since come to differ. */
  async function relink(area: Area): Promise<void> {
    try {
      await block.load(area);
      report();
    } catch (error) {
      report(`${describeArea(area)} is no longer linked. ${messageOf(error)}`);
    }
  }

  store.render(draw);
  commands.onDone(report);
  if (store.settings.link) void relink(store.settings.link);
  followBlock(store, block, commands.isIdle, report);
  const linked = element("div", { class: "linked" }, status, loadButton, writeBack);
  return element("div", { class: "sheet-bar", role: "group", "aria-label": "Sheet" }, inserts, problem, linked);
}

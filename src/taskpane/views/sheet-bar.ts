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
import { describeArea, overlaps } from "../workbook/address";
import type { Command, Commands } from "./commands";
import { turnTo } from "./ticker";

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
  function sound<Part extends "draft" | "request">(part: Part): NonNullable<Store["checked"][Part]> {
    const value = store.checked[part];
    if (!value) throw new InputError([...store.checked.problems.values()][0]);
    return value;
  }

  function command(text: string, label: string, title: string, action: Command): HTMLButtonElement {
    return button(text, () => commands.run(action), { "aria-label": label, title });
  }

  async function load(): Promise<string> {
    const read = await sheet.block.read();
    const { area, draft } = read;
    const owner = store.underlyings.find(({ link }) => link && overlaps(link, area));
    await turnTo(store, area, owner);
    sheet.block.attach(read);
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
    command("Block", "Insert block", "The model and market, as labelled cells", () =>
      sheet.block.insert(sound("draft")),
    ),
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
    sheet.block.writeBack(sound("draft")),
  );
  const loadButton = command("Load block", "Load block", "Read the selected block into the pane", load);

  let ticker: string | undefined;

  function draw(): void {
    const { block } = sheet;
    const { draft } = store.checked;
    if (block.ticker !== ticker) setText(problem, "");
    ticker = block.ticker;
    const differences = draft && block.differences(draft);
    const isCompared = block.link && differences && problem.textContent === "";
    setText(place, block.area ? describeArea(block.area) : "No block linked");
    setText(standing, isCompared ? differenceText(differences, block.link!.draft) : "");
    standing.classList.toggle("warning", Boolean(differences?.length));
    setAvailable(writeBack, block.link !== undefined);
    writeBack.classList.toggle("primary", Boolean(differences?.length));
    inserts.hidden = store.settings.view !== "price";
  }

  function report(message?: string): void {
    setText(problem, message && store.settings.link ? `The block cannot be read. ${message}` : (message ?? ""));
    draw();
  }

  store.render(draw);
  commands.onDone(report);
  followBlock(store, sheet, commands.isIdle, report);
  const linked = element("div", { class: "linked" }, status, loadButton, writeBack);
  return element("div", { class: "sheet-bar", role: "group", "aria-label": "Sheet" }, inserts, problem, linked);
}

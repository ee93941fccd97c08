import { isDate } from "../../../cells/dates";
import { readDraftParams } from "../../../cells/params/read";
import { paramsRows } from "../../../cells/params/write";
import type { Sheet } from "../../sheet/sheet";
import { writeFit } from "../../sheet/block/write-fit";
import type { Inputs } from "../../state/inputs";
import { changesSince, givenRows, withFit, type Option } from "../../state/last-fit";
import type { Store } from "../../state/store";
import { lacksMarket, type LastFit, type Underlying } from "../../state/underlying";
import { button, element, fill, setText } from "../../ui/dom";
import { tabs } from "../../ui/tabs";
import { describeArea } from "../../workbook/address";
import type { Commands } from "../commands";
import { detailPanel } from "./detail-panel";
import { edgePanel } from "./edge-panel";
import { assumptionsOf, type Fitted } from "./fitted";
import { insertFit, insertMarks, insertSmile, type Insert } from "./inserts";
import { quotePanel } from "./quote-panel";
import type { QuotesStep } from "./quotes";
import { smilesPanel } from "./smiles-panel";
import { outdatedCard, verdictCard } from "./verdict";

const PANELS = { quotes: "Quotes", smiles: "Smiles", edge: "Rich, cheap", detail: "Details" } as const;

type PanelName = keyof typeof PANELS;

/** The live formula that gives what a panel shows. */
function formulaOf(panel: PanelName, { surface }: Fitted): { name: string; insert: Insert } {
  if (panel === "smiles") return { name: "LEVYSMILE", insert: insertSmile };
  if (panel === "quotes" || !surface) return { name: surface ? "LEVYSURFACE" : "LEVYFIT", insert: insertFit };
  return { name: "LEVYMARK", insert: insertMarks(panel === "edge" ? "edge" : "expiry") };
}

export interface FitResult {
  readonly element: HTMLElement;
  /** Keeps a fit as its ticker's last. `inputs` is the form as it was when the fit began. */
  keep(ticker: string, inputs: Inputs, fitted: Fitted): void;
}

/** A fit's verdict, the evidence for it, and the ways to take it further. Each of those also puts it in the Price view. */
export function fitResult(store: Store, sheet: Sheet, commands: Commands, quotes: QuotesStep): FitResult {
  const panels = { quotes: quotePanel(), smiles: smilesPanel(sheet.runner), edge: edgePanel(), detail: detailPanel() };
  const verdict = element("div", { role: "status" });
  const insertButton = button(undefined, insert, { class: "subtle insert", title: "As a live formula" });
  const evidence = element(
    "div",
    { class: "stack" },
    ...Object.values(panels).map((panel) => panel.element),
    insertButton,
  );
  const switcher = tabs("Evidence", PANELS, evidence, showPanel);
  /** The evidence is not saved, so a fit from before a reload has none. */
  const evidenceOf = new WeakMap<LastFit, Fitted>();
  /** A panel is drawn when it is first shown, so that the fit does not wait for it. */
  const drawn = new Set<PanelName>();
  let panelOnShow: PanelName = "quotes";
  let shown: LastFit | null = null;
  let shownChanges = "";

  function showPanel(chosen: PanelName): void {
    const fitted = evidenceOf.get(shown!)!;
    switcher.show((panelOnShow = chosen));
    for (const [name, panel] of Object.entries(panels)) panel.element.hidden = name !== chosen;
    if (!drawn.has(chosen)) panels[chosen].show(fitted);
    drawn.add(chosen);
    setText(insertButton, `Insert ${formulaOf(chosen, fitted).name}`);
  }

  /** The option at the money, in the expiry on show. */
  function optionOnShow({ draft, smiles }: Fitted): Option {
    const onShow = drawn.size > 0 && smiles.includes(panels.quotes.chosen()) ? panels.quotes.chosen() : smiles[0];
    const { quotes: shownQuotes, label, years } = onShow;
    const strikes = shownQuotes
      .map(({ strike }) => strike!)
      .sort((a, b) => Math.abs(a - draft.spot!) - Math.abs(b - draft.spot!));
    return { K: String(strikes[0]), T: isDate(label) ? label : String(years) };
  }

  function adopt({ ticker, inputs, fit }: Underlying): void {
    const fitted = evidenceOf.get(fit!);
    store.updateTicker(ticker, { inputs: withFit(inputs, fit!, fitted && optionOnShow(fitted)) });
  }

  function write(toLinked: boolean): void {
    commands.run(async () => {
      const { settings } = store;
      const { surface } = evidenceOf.get(shown!) ?? {};
      const marks = surface && { ...surface, source: shown!.source };
      const report = await writeFit(sheet, readDraftParams(shown!.fitted), marks, toLinked);
      if (report) adopt(settings);
      return report;
    });
  }

  function insert(): void {
    const fitted = evidenceOf.get(shown!)!;
    commands.run(() => {
      adopt(store.settings);
      return formulaOf(panelOnShow, fitted).insert(sheet, fitted);
    });
  }

  function price(): void {
    adopt(store.settings);
    store.update({ view: "price" });
  }

  const hasRoom = (): boolean => sheet.block.hasRoomFor(readDraftParams(shown!.fitted));
  const main = button(undefined, () => write(hasRoom()), { class: "wide" });
  const toNewSheet = button("Write to a new sheet", () => write(false));
  const buttons = element("div", { class: "buttons" }, main, toNewSheet, button("Price with it", price));
  const view = element(
    "section",
    { class: "section result", "aria-label": "Result", tabindex: -1, hidden: "" },
    verdict,
    switcher.element,
    evidence,
    buttons,
  );

  function drawButtons(fit: LastFit): void {
    const area = hasRoom() && sheet.block.area;
    const hasMarks = evidenceOf.get(fit)?.surface !== undefined;
    const what = hasMarks ? "Write block and marks" : "Write block";
    setText(main, area ? `${what} (${describeArea(area)})` : `${what} on ${hasMarks ? "new sheets" : "a new sheet"}`);
    main.classList.toggle("primary", fit.verdict !== "poor");
    toNewSheet.hidden = !area;
  }

  function drawEvidence(fitted: Fitted): void {
    switcher.offer(fitted.surface ? ["quotes", "smiles", "edge", "detail"] : ["quotes", "smiles", "detail"]);
    drawn.clear();
    showPanel("quotes");
  }

  store.render(() => {
    const { fit, view: current } = store.settings;
    if (current !== "calibrate") return;
    const [isNew, fitted] = [fit !== shown, fit ? evidenceOf.get(fit) : undefined];
    if (isNew) view.hidden = !fit;
    shown = fit;
    if (!fit) return;
    const changes = [...quotes.changesSince(fitted?.chosen), ...changesSince(fit, store.inputs)];
    switcher.element.hidden = evidence.hidden = !fitted || changes.length > 0;
    buttons.hidden = changes.length > 0;
    if (isNew && fitted) drawEvidence(fitted);
    if (isNew || String(changes) !== shownChanges) {
      const summary = `${fit.summary} ${assumptionsOf(readDraftParams(fit.fitted))}`;
      fill(verdict, changes.length > 0 ? outdatedCard(changes) : verdictCard(fit.verdict, summary, fit.doubts));
    }
    shownChanges = String(changes);
    drawButtons(fit);
  });

  return {
    element: view,
    keep(ticker, inputs, fitted) {
      const { chosen, verdict, summary, doubts, draft } = fitted;
      const source = describeArea(chosen.quotes.area);
      const fit = { source, verdict, summary, doubts, given: givenRows(inputs, draft)!, fitted: paramsRows(draft) };
      const last = store.underlying(ticker)!;
      evidenceOf.set(fit, fitted);
      store.updateTicker(ticker, { fit });
      // A ticker with no market of its own has nothing to lose by taking the fit.
      if (lacksMarket(inputs)) adopt({ ...last, fit });
      view.focus({ preventScroll: true });
      view.scrollIntoView();
    },
  };
}

import { isDate } from "../../../cells/dates";
import { readDraftParams } from "../../../cells/params/read";
import { paramsRows } from "../../../cells/params/write";
import type { Sheet } from "../../sheet/sheet";
import { writeFit } from "../../sheet/block/write-fit";
import type { Inputs } from "../../state/inputs";
import { changesSince, givenRows, withFit, type Option } from "../../state/last-fit";
import type { Store } from "../../state/store";
import type { LastFit, Underlying } from "../../state/underlying";
import { button, element, fill, setText } from "../../ui/dom";
import { tabs } from "../../ui/tabs";
import { describeArea } from "../../workbook/address";
import type { Commands } from "../commands";
import { smilePanel, termPanel } from "./chart-panels";
import { assumptionsOf, type Fitted } from "./fitted";
import type { ChosenQuotes, QuotesStep } from "./quotes";
import { detailPanel, edgePanel } from "./table-panels";
import { outdatedCard, verdictCard } from "./verdict";

const PANELS = { smile: "Smiles", term: "Term", edge: "Rich, cheap", detail: "Details" } as const;

type PanelName = keyof typeof PANELS;

export interface FitResult {
  readonly element: HTMLElement;
  /** Keeps a fit as its ticker's last. `inputs` is the form as it was when the fit began. */
  keep(ticker: string, inputs: Inputs, chosen: ChosenQuotes, fitted: Fitted): void;
}

/** A fit's verdict, the evidence for it, and the ways to take it further. Each of those also puts it in the Price view. */
export function fitResult(store: Store, sheet: Sheet, commands: Commands, quotes: QuotesStep): FitResult {
  const smile = smilePanel();
  const panels = { smile, term: termPanel(), edge: edgePanel(), detail: detailPanel() };
  const verdict = element("div", { role: "status" });
  const evidence = element("div", {}, ...Object.values(panels).map((panel) => panel.element));
  const switcher = tabs("Evidence", PANELS, evidence, showPanel);
  /** The evidence is not saved, so a fit from before a reload has none. */
  const evidenceOf = new WeakMap<LastFit, Fitted & { readonly chosen: ChosenQuotes }>();
  let shown: LastFit | null = null;
  let shownChanges = "";

  function showPanel(chosen: PanelName): void {
    switcher.show(chosen);
    for (const [name, panel] of Object.entries(panels)) panel.element.hidden = name !== chosen;
  }

  /** The option at the money, in the expiry on show. */
  function optionOnShow({ draft }: Fitted): Option {
    const { quotes: shownQuotes, label, years } = smile.chosen();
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
      const { surface, source } = evidenceOf.get(shown!) ?? {};
      const marks = surface && { ...surface, source: source! };
      const report = await writeFit(sheet, readDraftParams(shown!.fitted), marks, toLinked);
      if (report) adopt(settings);
      return report;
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
    switcher.offer(fitted.surface ? ["smile", "term", "edge", "detail"] : ["smile", "detail"]);
    showPanel("smile");
    for (const panel of Object.values(panels)) panel.show(fitted);
  }

  store.render(() => {
    const { fit, view: current } = store.settings;
    if (current !== "calibrate") return;
    const [isNew, fitted] = [fit !== shown, fit && evidenceOf.get(fit)];
    if (isNew) view.hidden = !fit;
    shown = fit;
    if (!fit) return;
    const changes = [...quotes.changesSince(fitted ? fitted.chosen : undefined), ...changesSince(fit, store.inputs)];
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
    keep(ticker, inputs, chosen, fitted) {
      const { source, verdict, summary, doubts, draft } = fitted;
      const fit = { source, verdict, summary, doubts, given: givenRows(inputs, draft)!, fitted: paramsRows(draft) };
      evidenceOf.set(fit, { ...fitted, chosen });
      store.updateTicker(ticker, { fit });
      view.focus({ preventScroll: true });
      view.scrollIntoView();
    },
  };
}

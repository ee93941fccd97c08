import { isDate } from "../../../cells/dates";
import type { Sheet } from "../../sheet/sheet";
import { writeFit } from "../../sheet/block/write-fit";
import { withDraft } from "../../state/from-draft";
import { withTerms } from "../../state/inputs";
import type { Store } from "../../state/store";
import { button, element, fill, setText } from "../../ui/dom";
import { tabs } from "../../ui/tabs";
import { describeArea } from "../../workbook/address";
import type { Commands } from "../commands";
import { smilePanel, termPanel } from "./chart-panels";
import { assumptionsOf, type Fitted, type Panel } from "./fitted";
import { detailPanel, edgePanel } from "./table-panels";
import { verdictCard } from "./verdict";

const PANELS = { smile: "Smiles", term: "Term", edge: "Rich, cheap", detail: "Details" } as const;

type PanelName = keyof typeof PANELS;

/** A fit's verdict, the evidence for it, and the ways to take it further. Each of those also puts it in the Price view. */
export function fitResult(store: Store, sheet: Sheet, commands: Commands): Panel {
  const smile = smilePanel();
  const panels = { smile, term: termPanel(), edge: edgePanel(), detail: detailPanel() };
  const verdict = element("div", { role: "status" });
  const evidence = element("div", {}, ...Object.values(panels).map((panel) => panel.element));
  const switcher = tabs("Evidence", PANELS, evidence, showPanel);
  let fitted: Fitted;

  function showPanel(shown: PanelName): void {
    switcher.show(shown);
    for (const [name, panel] of Object.entries(panels)) panel.element.hidden = name !== shown;
  }

  /** The fit goes to the Price view with an option of its own chain: at the money, in the expiry on show. */
  function adopt(): void {
    const { draft } = fitted;
    const { quotes, label, years } = smile.chosen();
    const strikes = quotes
      .map(({ strike }) => strike!)
      .sort((a, b) => Math.abs(a - draft.spot!) - Math.abs(b - draft.spot!));
    store.update({
      inputs: withTerms(withDraft(store.inputs, draft), {
        K: String(strikes[0]),
        T: isDate(label) ? label : String(years),
        n: "0",
      }),
    });
  }

  function write(toLinked: boolean): void {
    commands.run(async () => {
      const report = await writeFit(
        sheet,
        fitted.draft,
        fitted.surface && { ...fitted.surface, source: fitted.source },
        toLinked,
      );
      if (report) adopt();
      return report;
    });
  }

  function price(): void {
    adopt();
    store.update({ view: "price" });
  }

  const main = button(undefined, () => write(sheet.block.hasRoomFor(fitted.draft)), { class: "wide" });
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

  function drawButtons(): void {
    if (view.hidden) return;
    const area = sheet.block.hasRoomFor(fitted.draft) && sheet.block.area;
    const what = fitted.surface ? "Write block and marks" : "Write block";
    setText(
      main,
      area ? `${what} (${describeArea(area)})` : `${what} on ${fitted.surface ? "new sheets" : "a new sheet"}`,
    );
    main.classList.toggle("primary", fitted.verdict !== "poor");
    toNewSheet.hidden = !area;
  }
  store.onChange(() => store.settings.view === "calibrate" && drawButtons());
  commands.onDone(drawButtons);

  return {
    element: view,
    show(next) {
      fitted = next;
      view.hidden = false;
      fill(verdict, verdictCard(next.verdict, `${next.summary} ${assumptionsOf(next.draft)}`, next.doubts));
      switcher.offer(next.surface ? ["smile", "term", "edge", "detail"] : ["smile", "detail"]);
      showPanel("smile");
      for (const panel of Object.values(panels)) panel.show(next);
      drawButtons();
      view.focus({ preventScroll: true });
      view.scrollIntoView();
    },
  };
}

import { daysShort, WARNING_OF_1904 } from "./sheet/dates";
import { LinkedBlock } from "./sheet/block/linked-block";
import { Placement } from "./sheet/placement";
import { insertSample } from "./sheet/sample";
import { restoreSettings, settingsText, VIEWS } from "./state/settings";
import { Store } from "./state/store";
import type { PaneRunner } from "./tasks";
import { confirmOverwrite } from "./ui/confirm";
import { button, disclosure, element, fill } from "./ui/dom";
import { createNotices, messageOf, type Notices } from "./ui/notices";
import { tabs } from "./ui/tabs";
import { followTheme } from "./ui/theme";
import { bookView } from "./views/book";
import { calibrationView } from "./views/calibration";
import { cellErrorsView } from "./views/cell-errors";
import { createCommands, type Commands } from "./views/commands";
import { priceView } from "./views/price";
import { runningView } from "./views/running";
import { sheetBar } from "./views/sheet-bar";
import type { PaneHost, Workbook } from "./workbook/workbook";

const SAVE_DELAY_MILLISECONDS = 400;

/**
 * Saves only after a change made in the pane. Saving marks the workbook as edited and clears Excel's undo list, so
 * neither opening the pane nor editing a cell may cause it.
 */
function saveOnChange(store: Store, workbook: Workbook, notices: Notices): void {
  let timer: number | undefined;
  let hasWarned = false;

  async function save(): Promise<void> {
    try {
      await workbook.saveSettings(settingsText(store.settings));
    } catch (error) {
      if (!hasWarned) notices.show("warning", `The pane's settings are not being saved. ${messageOf(error)}`);
      hasWarned = true;
    }
  }

  let seen = settingsText(store.settings);
  store.onChange((origin) => {
    const text = settingsText(store.settings);
    if (text === seen) return;
    seen = text;
    if (origin === "sheet") return;
    window.clearTimeout(timer);
    timer = window.setTimeout(save, SAVE_DELAY_MILLISECONDS);
  });
}

/** The option can be changed at any time, so it is looked up again after each command. */
function dateSystemWarning(workbook: Workbook, commands: Commands): HTMLElement {
  const warning = disclosure("This workbook counts dates from 1904", element("p", {}, WARNING_OF_1904));
  warning.className = "alert warning";
  warning.hidden = true;
  // Excel refuses while a cell is being edited, and then the last answer stands.
  const look = (): void =>
    void daysShort(workbook)
      .then((days) => (warning.hidden = days === 0))
      .catch(() => undefined);
  commands.onDone(look);
  look();
  return warning;
}

export function mountPane({ workbook, openSample }: PaneHost, runner: PaneRunner): void {
  followTheme(workbook);
  const { settings, notice, maySave } = restoreSettings(() => workbook.loadSettings());
  const store = new Store(settings);
  const notices = createNotices();
  const commands = createCommands(notices);
  const placement = new Placement(workbook, confirmOverwrite);
  const sheet = {
    workbook,
    runner,
    placement,
    get block() {
      return new LinkedBlock(store, workbook, placement, confirmOverwrite);
    },
  };
  const addSample = (): void => commands.run(() => insertSample(store, sheet));

  const views = {
    price: priceView(store, runner),
    calibrate: calibrationView(store, sheet, commands),
    book: bookView(store, sheet, commands),
  };
  const bar = sheetBar(store, sheet, commands);
  const panel = element("div", {}, ...Object.values(views));
  const switcher = tabs("Views", VIEWS, panel, (view) => store.update({ view }));
  store.render(() => {
    const { view } = store.settings;
    switcher.show(view);
    for (const [name, content] of Object.entries(views)) content.hidden = name !== view;
    bar.hidden = view === "calibrate";
  });

  const header = element(
    "header",
    {},
    element("h1", { class: "unseen" }, "levyput"),
    switcher.element,
    button("Sample", addSample, {
      class: "subtle",
      "aria-label": "Sample sheet",
      title: "Add a new sheet that goes from a chain to a book",
    }),
    element("a", { href: "help/index.html", target: "_blank", rel: "noopener" }, "Help"),
  );
  const footer = element(
    "footer",
    {},
    runningView(),
    cellErrorsView(workbook, commands),
    dateSystemWarning(workbook, commands),
    notices.element,
    bar,
  );
  fill(document.body, element("div", { class: "pane" }, header, element("main", {}, panel), footer));

  let { inputs } = store;
  store.onChange(() => {
    if (inputs !== store.inputs) notices.clearOutdated();
    inputs = store.inputs;
  });
  if (maySave) saveOnChange(store, workbook, notices);
  if (notice) notices.show("warning", notice);
  if (openSample) addSample();
}

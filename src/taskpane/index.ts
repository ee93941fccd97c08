import { startBackground } from "../functions/background/cells";
import { mountPane } from "./pane";
import "./styles/theme.css";
import "./styles/controls.css";
import "./styles/displays.css";
import "./styles/results.css";
import "./styles/layout.css";
import "./styles/calibrate.css";
import { PANE_TASKS } from "./tasks";
import { excelWorkbook, watchPane } from "./workbook/excel";
import type { PaneHost } from "./workbook/workbook";

// First, so that the cells have their worker even if the pane fails.
const runner = startBackground(PANE_TASKS, () => new Worker(new URL("./worker.ts", import.meta.url)));

function explain(text: string): void {
  document.querySelector(".starting")!.textContent = text;
}

/** In a browser that is too old, taskpane.html has already said so. */
function open(host: PaneHost): void {
  if (!document.querySelector(".outdated")) mountPane(host, runner);
}

const { levyputHost } = window as { levyputHost?: PaneHost };
if (levyputHost) {
  open(levyputHost);
} else if (typeof Office === "undefined") {
  explain("Office.js did not load from Microsoft's site. Check the connection, then reload the add-in.");
} else {
  // The promise, not a callback: an exception in a callback would stop office.js from starting the functions.
  void Office.onReady().then(({ host }) => {
    if (host !== Office.HostType.Excel) {
      return explain("This page is levyput's task pane. It works inside Excel, once the add-in is installed there.");
    }
    void watchPane();
    open({ workbook: excelWorkbook, openSample: false });
  });
}

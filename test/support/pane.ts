import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { AxeResults } from "axe-core";
import type { Browser, BrowserContextOptions, Frame, Page } from "playwright-core";
import type { Value } from "../../src/taskpane/workbook/workbook";
import { openInExcel } from "./excel";
import type { StandInWorkbook } from "./workbook/types";

/** Retries an assertion about something that a worker or a recalculation has yet to deliver. */
export async function eventually<Answer>(assertion: () => Promise<Answer>): Promise<Answer> {
  for (const deadline = Date.now() + 40_000; Date.now() < deadline; await delay(50)) {
    try {
      return await assertion();
    } catch {
      continue;
    }
  }
  return assertion();
}

/** The pane, as a user finds things in it. */
export function drive(pane: Page | Frame) {
  const settled = () => pane.waitForFunction(() => !document.querySelector('.working, [aria-busy="true"]'));
  const press = (name: string) => pane.getByRole("button", { name, exact: true }).click();
  const tab = (name: string) => pane.getByRole("tab", { name, exact: true }).click();

  /** A control, after opening whichever of the Price view's forms and tables holds it. */
  async function find(role: "textbox" | "combobox", name: string) {
    const control = pane.getByRole(role, { name, exact: true });
    const forms = await pane.getByRole("tablist", { name: "Inputs" }).getByRole("tab").all();
    for (const form of forms) {
      if ((await control.count()) > 0) break;
      await form.click();
      const tables = pane.locator("details:visible:not([open]):has(.editable) > summary");
      while ((await tables.count()) > 0) await tables.first().click();
      await pane.evaluate(() => new Promise(requestAnimationFrame));
    }
    return control;
  }

  return {
    settled,
    press,
    tab,
    field: (label: string) => find("textbox", label),
    text: async (label: string) => (await find("textbox", label)).inputValue(),
    type: async (label: string, text: string) => (await find("textbox", label)).fill(text),
    choose: async (label: string, option: string) => (await find("combobox", label)).selectOption({ label: option }),
    async paste(label: string, text: string) {
      await (
        await find("textbox", label)
      ).evaluate((box, pasted) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", pasted);
        box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
      }, text);
    },
    /** The linked block's address, and how it stands to the pane. */
    link: async () => (await pane.locator(".link-status").innerText()).trim().replace(/\n+/g, " "),
    price: () => settled().then(() => pane.locator(".price").innerText()),
    readout: () => settled().then(() => pane.locator(".readout:visible").first().innerText()),
    /** Presses a button that acts on the sheet, and gives the notice that follows. */
    async command(name: string): Promise<string> {
      await press(name);
      await settled();
      return (await pane.locator(".notices").innerText()).trim();
    },
  };
}

export async function assertAccessible(pane: Page | Frame, where: string): Promise<void> {
  await pane.evaluate(readFileSync(require.resolve("axe-core/axe.min.js"), "utf8"));
  const { violations, passes } = await pane.evaluate<AxeResults>("axe.run()");
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
  assert.deepEqual(found, [], where);
  assert.ok(passes.length > 0, `axe checked nothing in ${where}`);
}

export function sheetOf(cells: Value[][]): StandInWorkbook["sheets"][string] {
  const placed = cells.flatMap((line, row) => line.map((value, column) => [`${row},${column}`, { value }]));
  return { cells: Object.fromEntries(placed), charts: [] };
}

/** The pane under the real office.js, 320 px wide, over a stand-in workbook whose Sheet1 starts with `cells`. */
export async function openPaneInExcel(
  browser: Browser,
  { cells = [], ...state }: Partial<StandInWorkbook> & { cells?: Value[][] } = {},
  context: BrowserContextOptions = {},
) {
  const start: StandInWorkbook = {
    sheets: { Sheet1: sheetOf(cells) },
    selection: { sheet: "Sheet1", row: 0, column: 0, rows: 1, columns: 1 },
    settings: {},
    background: 0xffffff,
    largestRead: 0,
    writes: 0,
    cellsInRequest: 0,
    largestWrite: 0,
    ...state,
  };
  const session = await openInExcel(browser, {
    extensions: ["host.ts", "expose.ts"].map((file) => path.join(__dirname, "workbook", file)),
    prepare: (page) =>
      page.addInitScript(`globalThis.standInWorkbook = JSON.parse(${JSON.stringify(JSON.stringify(start))})`),
    context: { viewport: { width: 320, height: 650 }, ...context },
  });
  const { page } = session;
  await page
    .locator(".pane")
    .waitFor()
    .catch(async () => {
      await session.close();
      assert.fail(`The pane did not start. ${session.errors.join("\n")}`);
    });
  return {
    ...session,
    ...drive(page),
    workbook: async (): Promise<StandInWorkbook> =>
      JSON.parse(await page.evaluate(() => JSON.stringify(standInWorkbook))),
    cell: (row: number, column: number, sheet = "Sheet1") =>
      page.evaluate(([name, key]) => standInWorkbook.sheets[name].cells[key], [sheet, `${row},${column}`]),
    select: (row: number, column: number, rows = 1, columns = 1, sheet = "Sheet1") =>
      page.evaluate((area) => void (standInWorkbook.selection = area), { sheet, row, column, rows, columns }),
  };
}

export type PaneInExcel = Awaited<ReturnType<typeof openPaneInExcel>>;

import { readFileSync } from "node:fs";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { servePlayground } from "../../scripts/playground-site";
import type { RunningServer } from "../../src/cli/static-server";
import type {} from "../../src/playground";
import { launchBrowser, openPage } from "./browser";

const SHEET = { id: "first", name: "Sheet1", rowCount: 1000, columnCount: 20, cellData: {} };
/** With a workbook in the browser, the playground does not calculate its sample. */
const EMPTY = JSON.stringify({ version: 1, workbook: { sheetOrder: ["first"], sheets: { first: SHEET } } });

/** What the browser keeps, after putting `text` there if it is given. */
export function keptText(page: Page, text?: string): Promise<string> {
  return page.evaluate(`new Promise((resolve) => {
    const open = indexedDB.open("levyput");
    open.onupgradeneeded = () => open.result.createObjectStore("playground");
    open.onsuccess = () => {
      const store = open.result.transaction("playground", "readwrite").objectStore("playground");
      ${text === undefined ? "" : `store.put(${JSON.stringify(text)}, "workbook");`}
      const read = store.get("workbook");
      store.transaction.oncomplete = () => resolve(read.result);
    };
  })`);
}

/** The playground's sheet, worked as a person works it. An address is on the sheet that is showing. */
export function driveSheet(page: Page) {
  const select = async (address: string) => {
    await page.evaluate(
      (cells) => void window.univerAPI.getActiveWorkbook()!.getActiveSheet().getRange(cells).activate(),
      address,
    );
  };
  return {
    select,
    ready: () => page.frameLocator("#pane").getByRole("tab").first().waitFor({ timeout: 90_000 }),
    press: (name: string) => page.getByRole("button", { name, exact: true }).click(),
    /** A date is its serial. */
    values: (address: string) =>
      page.evaluate((cells) => {
        const range = window.univerAPI.getActiveWorkbook()!.getActiveSheet().getRange(cells);
        const stored = range.getRawValues();
        return range.getValues().map((row, at) => row.map((value, column) => stored[at][column] ?? value));
      }, address),
    enter: (address: string, content: string | number) =>
      page.evaluate(
        ([cells, value]) => void window.univerAPI.getActiveWorkbook()!.getActiveSheet().getRange(cells).setValue(value),
        [address, content] as const,
      ),
    async type(address: string, text: string) {
      await select(address);
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
    },
    async paste(address: string, text: string) {
      await select(address);
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await page.keyboard.press("ControlOrMeta+V");
    },
  };
}

/** Serves the playground for the enclosing `describe`, and gives a way to open it on a kept workbook. */
export function usePlayground() {
  let browser: Browser;
  let server: RunningServer;
  before(async () => void ([browser, server] = await Promise.all([launchBrowser(), servePlayground(0)])));
  after(() => Promise.all([browser.close(), server.close()]));

  return async (kept = EMPTY, context: BrowserContextOptions = {}) => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const viewport = { width: 1440, height: 900 };
    const opened = await openPage(browser, { locale: "en-US", viewport, permissions, ...context });
    await opened.page.goto(`${server.url}addin/manifest.xml`);
    await keptText(opened.page, kept);
    await opened.page.goto(server.url);
    const sheet = driveSheet(opened.page);
    await sheet.ready();
    return { ...opened, ...sheet };
  };
}

export type Sheet = Awaited<ReturnType<ReturnType<typeof usePlayground>>>;

/** The file that a button downloads. */
export async function download(sheet: Sheet, button: string): Promise<Buffer> {
  const [file] = await Promise.all([sheet.page.waitForEvent("download"), sheet.press(button)]);
  return readFileSync(await file.path());
}

/** Opens a file in the playground. */
export const choose = (sheet: Sheet, name: string, buffer: Buffer) =>
  sheet.page.locator("#file").setInputFiles({ name, mimeType: "application/octet-stream", buffer });

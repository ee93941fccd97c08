import assert from "node:assert/strict";
import type { Browser } from "playwright-core";
import { launchBrowser } from "../support/browser";
import { assertAccessible, openPaneInExcel } from "../support/pane";
import { DESK } from "./desk";

describe("a range that cuts a chain short, under office.js", () => {
  let browser: Browser;
  before(async () => void (browser = await launchBrowser()));
  after(() => browser.close());

  it("is named at the foot of the pane, until the formula takes all of it", async () => {
    const quotes = DESK.cells.map((cells) => cells.slice(0, 5));
    const pane = await openPaneInExcel(browser, { cells: quotes });
    const call = async (rows: number) => {
      const options = { address: "Sheet1!H1", ranges: [`Sheet1!A1:E${rows}`] };
      const [outcome] = await pane.outcomes(await pane.start([["LEVYCHAIN", [quotes.slice(0, rows)], options]]));
      assert.equal((outcome.value as unknown[]).length, rows);
    };
    const warning = pane.page.getByText("that table goes on below");
    try {
      await call(9);
      assert.match(await warning.innerText(), /^LEVYCHAIN in Sheet1!H1 .* Sheet1!A1:E9, .* write A1:E25\.$/);
      await assertAccessible(pane.page, "the warning");
      await call(25);
      await warning.waitFor({ state: "hidden" });
    } finally {
      await pane.close();
    }
  });
});

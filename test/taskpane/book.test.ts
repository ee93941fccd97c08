import assert from "node:assert/strict";
import type { Browser } from "playwright-core";
import { evaluate } from "../../src/functions/gate";
import { launchBrowser } from "../support/browser";
import { eventually, openPaneInExcel, type PaneInExcel } from "../support/pane";
import { DESK } from "./desk";

describe("the Book view", () => {
  let browser: Browser;
  let pane: PaneInExcel;
  const open = async (state: Parameters<typeof openPaneInExcel>[1] = { cells: DESK.cells }) =>
    (pane = await openPaneInExcel(browser, state));
  const textOf = (selector: string) => pane.page.locator(selector).innerText();

  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());
  afterEach(async () => {
    await pane.close();
    assert.deepEqual([...pane.errors, ...pane.blocked], []);
  });

  it("says what to select on an empty sheet", async () => {
    await open({});
    await pane.tab("Book");
    assert.match(await pane.command("Read the selection"), /A1 is empty\. Select the positions/);
  });

  it("values a book, warns of assignment and of rows left out, and inserts its formulas", async () => {
    await open();
    await pane.choose("Preset", "No jumps (Black-Scholes)");
    await pane.tab("Book");
    await pane.select(1, DESK.positionsColumn);
    await pane.command("Read the selection");
    const put = Number(evaluate("LEVYPUT", [100, 0.05, 0.25, 0, "BlackScholes sigma=0.2", 100]));
    assert.equal(await textOf(".tiles dd >> nth=0"), (1000 * put - 500 * 60 + 300 * 100).toFixed(0));
    assert.match(
      await textOf(".exercise"),
      /^Short 5 × 160 put, 0.5 years\s+Expect assignment\. Its holder should exercise now/,
    );

    assert.equal(await pane.command("Insert scenarios"), "LEVYSCENARIO is in Sheet1!G6:L17.");
    assert.match(
      (await pane.cell(5, 6)).formula!,
      /^=LEVYSCENARIO\(\$G\$1:\$K\$4,0.05,"BlackScholes sigma=0.2 S=100",\{-0.1,-0.08,/,
    );
    assert.match(await pane.command("Insert book"), /^LEVYBOOK is in Sheet1!G19:V23/);

    await pane.page.evaluate(() => (standInWorkbook.sheets.Sheet1.cells["1,8"].value = "far"));
    await eventually(async () => assert.match(await textOf(".verdict"), /^Incomplete: 1 position left out[^]*far/));
  });
});

import assert from "node:assert/strict";
import type { Browser } from "playwright-core";
import { evaluate } from "../../src/functions/gate";
import { launchBrowser } from "../support/browser";
import { openPaneInExcel, type PaneInExcel } from "../support/pane";
import { DESK } from "./desk";

describe("the Calibrate view", () => {
  let browser: Browser;
  let pane: PaneInExcel;
  const open = async (state: Parameters<typeof openPaneInExcel>[1] = { cells: DESK.cells }) =>
    (pane = await openPaneInExcel(browser, state));
  const textOf = (selector: string) => pane.page.locator(selector).innerText();

  async function blockOn(sheet: string, rows: number, columns: number) {
    const { cells } = (await pane.workbook()).sheets[sheet];
    return Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, at) => cells[`${row},${at}`].value),
    );
  }

  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());
  afterEach(async () => {
    await pane.close();
    assert.deepEqual([...pane.errors, ...pane.blocked], []);
  });

  it("says what to select on an empty sheet", async () => {
    await open({});
    await pane.tab("Calibrate");
    await pane.press("Fit");
    await pane.page.getByText("Select the quotes in the sheet").waitFor();
    assert.match(await pane.command("Read the selection"), /A1 is empty\. Select the quotes/);
  });

  it("fits one model to the ticked expiries, can be cancelled, and writes the rate with the fit", async () => {
    await open();
    await pane.tab("Calibrate");
    await pane.command("Read the selection");
    await pane.choose("Method", "One model");
    await pane.choose("Model", "Hypergeometric");
    await pane.press("Fit");
    await pane.press("Cancel Fitting Hypergeometric");
    await pane.page.getByText("The fit was cancelled.").waitFor();

    await pane.choose("Model", "Kou");
    await pane.type("Interest rate r", "2%");
    await pane.page.getByText("3 of 3").click();
    await pane.press("None");
    await pane.page.getByRole("checkbox", { name: "1 year ·" }).check();
    await pane.press("Fit");
    assert.equal(await pane.page.getByRole("combobox", { name: "Expiry" }).innerText(), "1 year");
    assert.equal(await pane.command("Write block on a new sheet"), "The Kou block is in Fit!A1:B20.");
    await pane.tab("Price");
    assert.equal(await textOf(".summary h2"), "American 100 put, 1 year");
    const block = await blockOn("Fit", 20, 2);
    assert.deepEqual(
      block.find(([label]) => label === "rates"),
      ["rates", 0.02],
    );
    assert.equal(await pane.price(), Number(evaluate("LEVYPUT", [100, 0, 1, 0, block])).toFixed(4));
    assert.equal(Number(await pane.text("lambda")), Number(Number(block[3][1]).toPrecision(5)));
  });

  it("fits the quotes as they are now, says that a poor fit is poor, and does not invite writing it", async () => {
    await open();
    await pane.tab("Calibrate");
    await pane.command("Read the selection");
    await pane.choose("Method", "One model");
    await pane.choose("Model", "BlackScholes");
    await pane.page.evaluate(() => (standInWorkbook.sheets.Sheet1.cells["24,4"].value = 0.01));
    await pane.press("Fit");
    assert.match(
      await textOf(".verdict"),
      /^A poor fit: do not mark with it[^]*to 23 quotes of 3 expiries\. It assumes r = 5% and no dividends\.[^]*inside the spread for/,
    );
    assert.equal(await pane.page.locator(".result .primary").count(), 0);
  });

  it("puts a surface on new sheets when the linked block is too small for it", async () => {
    await open();
    await pane.select(0, 15);
    await pane.command("Insert block");
    await pane.select(0, 0);
    await pane.tab("Calibrate");
    await pane.command("Read the selection");
    await pane.press("Fit");
    await pane.page.locator(".verdict").waitFor();
    const report = await pane.command("Write block and marks on new sheets");
    const [, rows] = /^The FreeForm block is in Fit!A1:D(\d+)\. The marks are on the sheet “Marks”\.$/.exec(report)!;
    const [, , , , bid, ask, model] = await Promise.all([0, 1, 2, 3, 4, 5, 6].map((at) => pane.cell(9, at, "Marks")));
    assert.deepEqual([bid.value, ask.value], DESK.cells[1].slice(3, 5));
    // Chromium's and Node's Math can differ in the last bit.
    const inNode = evaluate("LEVYPUT", [80, 0, 0.25, 0, await blockOn("Fit", Number(rows), 4)]);
    assert.ok(Math.abs(Number(model.value) - Number(inNode)) < 1e-12, `${model.value} ${inNode}`);
  });

  it("keeps the sample's market and sheet out of a fit, and withdraws the verdict when a dividend is added", async () => {
    await open();
    await pane.command("Sample sheet");
    await pane.select(0, 0);
    await pane.tab("Calibrate");
    await pane.command("Read the selection");
    await pane.choose("Method", "One model");
    await pane.press("Fit");
    assert.match(await textOf(".verdict"), /^A good fit[^]*It assumes r = 5% and no dividends\./);
    await pane.page.getByRole("button", { name: "Write block on a new sheet" }).waitFor();
    await pane.tab("Price");
    await pane.paste("Dividend 1, time", "0.1\t2");
    await pane.tab("Calibrate");
    assert.match(await textOf(".verdict"), /^This fit is out of date[^]*dividends/);
    assert.equal(await pane.page.getByRole("button", { name: /^Write block/ }).count(), 0);
  });
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Browser } from "playwright-core";
import { launchBrowser } from "../../support/browser";
import { eventually, openPaneInExcel, type PaneInExcel } from "../../support/pane";

const VG_BLOCK = [
  ["Model:", "Variance Gamma"],
  ["σ", "20%"],
  ["nu", 0.3],
  ["theta", "-0,1"],
  ["Spot", 95],
];

describe("the pane under office.js", () => {
  let browser: Browser;
  let pane: PaneInExcel;
  const open = async (...args: [Parameters<typeof openPaneInExcel>[1]?]) =>
    (pane = await openPaneInExcel(browser, ...args));
  const dialog = () => pane.page.getByRole("alertdialog");

  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());
  afterEach(async () => {
    await pane.close();
    assert.deepEqual([...pane.errors, ...pane.blocked], []);
  });

  it("touches neither cells nor settings until the user acts", async () => {
    await open();
    await pane.price();
    await pane.page.waitForTimeout(600);
    assert.deepEqual((await pane.workbook()).settings, {});
    await pane.type("sigma", "0.3");
    await pane.price();
    assert.deepEqual((await pane.workbook()).sheets, { Sheet1: { cells: {}, charts: [] } });
  });

  it("writes a block, formulas that refer to it, a native chart and the sample", async () => {
    await open();
    assert.equal(await pane.command("Insert block"), "The Kou block is in Sheet1!A1:B20.");
    assert.deepEqual([await pane.cell(2, 0), await pane.cell(2, 1)], [{ value: "sigma" }, { value: 0.15 }]);

    await pane.command("Insert formula");
    assert.equal((await pane.cell(0, 3)).formula, "=LEVYPUT(100,0,1,0,$A$1:$B$20)");

    await pane.type("Grid points n", "12");
    await pane.select(2, 5);
    assert.match(await pane.command("Insert boundary"), /LEVYBOUNDARY is in Sheet1!F3:G15\. Its chart is beside it/);
    assert.equal((await pane.cell(2, 5)).formula, '=LEVYBOUNDARY(100,0,1,12,$A$1:$B$20,"put")');
    const [chart] = (await pane.workbook()).sheets.Sheet1.charts;
    const column = (at: number) => ({ sheet: "Sheet1", row: 3, column: at, rows: 12, columns: 1 });
    assert.equal(chart.type, "XYScatter");
    assert.deepEqual(
      chart.series.map(({ x, y }) => [x, y]),
      [[column(5), column(6)]],
    );
    assert.match(String(chart.properties["Axes.CategoryAxis.Title.Text"]), /years/);

    await pane.command("Sample sheet");
    assert.match(await pane.command("Sample sheet"), /“Sample 2”/);
    assert.match((await pane.cell(12, 0, "Sample 2")).formula!, /^=LEVYBOOK\(\$A\$5:\$E\$10,0,\$H\$24:/);
    await pane.select(0, 29);
    await pane.command("Insert formula");
    assert.equal((await pane.cell(0, 29)).formula, "=LEVYPUT(100,0,DATE(2026,5,15),0,'Sample 2'!$H$24:$L$69)");
  });

  it("loads a block as people type it, and writes back only the cell that changed", async () => {
    await open({ cells: VG_BLOCK });
    await pane.select(2, 1);
    assert.equal(await pane.command("Load block"), "Loaded the VG block from Sheet1!A1:B5.");
    assert.equal(await pane.text("theta"), "-0.1");
    const { value } = await pane.call("LEVYPUT", 100, 0.05, 1, 0, VG_BLOCK);
    assert.equal(await pane.price(), (value as number[][])[0][0].toFixed(4));

    const expected = (await pane.workbook()).sheets.Sheet1.cells;
    expected["2,1"] = { value: 0.45 };
    await pane.type("nu", "0,45");
    await pane.command("Write back");
    assert.deepEqual((await pane.workbook()).sheets.Sheet1.cells, expected);
  });

  it("asks before overwriting, and shows a cell's text as text", async () => {
    const markup = "<em>Heston</em>";
    await open({ cells: [[markup], ["model", markup], ["sigma", 0.2]] });
    await pane.press("Insert formula");
    assert.ok((await dialog().innerText()).includes(`Sheet1!A1 is not empty: it holds “${markup}”.`));
    assert.equal(await pane.page.locator("em").count(), 0);
    await pane.page.keyboard.press("Enter");
    await pane.settled();
    assert.deepEqual(await pane.cell(0, 0), { value: markup });

    await pane.select(1, 0, 2, 2);
    assert.ok((await pane.command("Load block")).includes(markup));
    assert.equal(await pane.page.locator("em").count(), 0);

    await pane.select(0, 0);
    await pane.press("Insert formula");
    await pane.command("Overwrite");
    assert.match((await pane.cell(0, 0)).formula!, /^=LEVYPUT\(100,0.05,1,0,"Kou sigma=0.15 .* S=100"\)$/);
  });

  it("keeps text that starts with = as text", async () => {
    await open();
    const texts = ["=1+1", "+1", "@A1", "007", "'quoted"];
    const reading = await pane.page.evaluate(async (line) => {
      const area = { sheet: "Sheet1", row: 0, column: 0, rows: 1, columns: line.length + 1 };
      await workbookUnderTest.write(area, [{ row: 0, column: 0, cells: [[...line, { formula: "=1+1" }]] }]);
      return workbookUnderTest.read(area);
    }, texts);
    assert.deepEqual(reading.values[0].slice(0, -1), texts);
    assert.deepEqual(reading.calculated, [[...texts.map(() => false), true]]);
  });

  it("asks before a write-back replaces a formula", async () => {
    await open({ cells: VG_BLOCK });
    await pane.page.evaluate(() => (standInWorkbook.sheets.Sheet1.cells["4,1"].formula = "=Feed!A1"));
    await pane.command("Load block");
    await pane.type("Spot S", "97");
    await pane.press("Write back");
    assert.match(await dialog().innerText(), /A formula gives the value in B5/);
    await pane.command("Cancel");
    assert.equal((await pane.cell(4, 1)).formula, "=Feed!A1");
  });

  it("says what to update in a browser that is too old", async () => {
    await open();
    await pane.page.addInitScript("delete window.HTMLDialogElement");
    await pane.page.reload();
    await pane.page.waitForFunction(() => excelHost.ready.then(() => true));
    assert.match(await pane.page.locator("body").innerText(), /^levyput needs a newer browser.*Safari to 15\.4/);
  });

  it("writes a large table in requests that Excel on the web accepts", async () => {
    await open();
    await pane.page.evaluate(() => {
      const cells = Array.from({ length: 9000 }, (_, row) => Array<number>(10).fill(row));
      return workbookUnderTest.write({ sheet: "Sheet1", row: 1, column: 0 }, [{ row: 0, column: 0, cells }]);
    });
    assert.deepEqual(
      await Promise.all([4000, 4001, 9000].map((row) => pane.cell(row, 9))),
      [3999, 4000, 8999].map((value) => ({ value })),
    );
    assert.ok((await pane.page.evaluate(() => standInWorkbook.largestWrite)) <= 40_000);
  });

  it("reads whole columns of quotes in bands, as far as they are used", async () => {
    const quotes = Array.from({ length: 12_000 }, (_, index) => ["put", 50 + index / 1000, 0.5, 1]);
    await open({ cells: [["Type", "Strike", "Expiry", "Price"], ...quotes] });
    await pane.tab("Calibrate");
    await pane.select(0, 0, 1_048_576, 6);
    await pane.command("Read the selection");
    await pane.page.getByText("Sheet1!A1:D12001 has 12000 usable quotes").waitFor();
    assert.ok((await pane.workbook()).largestRead <= 40_000);

    await pane.select(0, 10, 1_048_576, 2);
    assert.match(await pane.command("Read the selection"), /K1 is empty\. Select the quotes/);
  });

  it("puts Excel's errors in plain words, and works again afterwards", async () => {
    await open();
    const failWith = (code?: string) => pane.page.evaluate((failure) => void (standInWorkbook.failure = failure), code);
    await failWith("InvalidOperationInCellEditMode");
    assert.match(await pane.command("Insert block"), /^A cell is being edited\. Press Enter or Esc/);
    await failWith("Unheard");
    assert.equal(await pane.command("Load block"), "Excel could not do that: Excel's own wording of Unheard");
    await failWith(undefined);
    await pane.page.evaluate(() => (standInWorkbook.sheets.Sheet1.isProtected = true));
    assert.match(await pane.command("Insert block"), /^The sheet or workbook is protected/);
    await pane.page.evaluate(() => (standInWorkbook.sheets.Sheet1.isProtected = false));
    assert.match(await pane.command("Insert block"), /^The Kou block is in/);
  });

  it("saves its settings in the workbook, and opens with them", async () => {
    await open();
    await pane.choose("Model", "NIG");
    await pane.type("delta", "0.75");
    const price = await pane.price();
    const settings = await eventually(async () => {
      const saved = (await pane.workbook()).settings;
      assert.match(saved.levyput, /0\.75/);
      return saved;
    });
    await pane.close();
    await open({ settings });
    assert.equal(await pane.text("delta"), "0.75");
    assert.equal(await pane.price(), price);
  });

  it("opens the settings of format 1", async () => {
    const text = readFileSync(require.resolve("../../fixtures/settings/version-1.json"), "utf8");
    await open({ settings: { levyput: JSON.stringify(text) } });
    assert.match(await pane.readout(), /Value[^]*Pin 1/);
    assert.equal(await pane.text("Dividend 1, time"), "2026-03-13");
  });

  it("opens with the defaults and a notice when its settings are damaged", async () => {
    await open({ settings: { levyput: JSON.stringify('{"version":1,"inputs":') } });
    assert.match(await pane.page.locator(".notice").innerText(), /saved settings are damaged/);
    assert.equal(await pane.text("sigma"), "0.15");
  });

  it("leaves a later release's settings as they are", async () => {
    const settings = { levyput: JSON.stringify('{"version":4}') };
    await open({ settings });
    await pane.type("sigma", "0.3");
    await pane.page.waitForTimeout(800);
    assert.deepEqual((await pane.workbook()).settings, settings);
  });
});

import assert from "node:assert/strict";
import type { Browser } from "playwright-core";
import { evaluate } from "../../../src/functions/gate";
import { launchBrowser } from "../../support/browser";
import { eventually, openPaneInExcel, type PaneInExcel } from "../../support/pane";

const BLOCK = [
  ["model", "BlackScholes"],
  ["sigma", 0.2],
  ["S", 100],
];
/** 5 January and 19 June 2026, counted from 1904. */
const [DATE_1904, EXPIRY_1904] = [44565, 44730];

describe("the pane and its linked block", () => {
  let browser: Browser;
  let pane: PaneInExcel;
  const open = async (state?: Parameters<typeof openPaneInExcel>[1]) => (pane = await openPaneInExcel(browser, state));
  const sheet = async () => (await pane.workbook()).sheets.Sheet1;
  const set = (key: string, value: string | number) =>
    pane.page.evaluate(([at, to]) => void (standInWorkbook.sheets.Sheet1.cells[at] = { value: to }), [key, value]);

  async function valueOf(label: string) {
    const { cells, formats } = await sheet();
    const key = Object.keys(cells)
      .find((at) => cells[at].value === label)!
      .replace(/0$/, "1");
    return [cells[key].value, formats?.[key]];
  }

  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());
  afterEach(async () => {
    await pane.close();
    assert.deepEqual([...pane.errors, ...pane.blocked], []);
  });

  it("writes real dates in a workbook that counts from 1904, reads them back, and warns", async () => {
    await open({ countsFrom1904: true });
    await pane.page.getByText("This workbook counts dates from 1904").waitFor();
    await pane.type("Valuation date", "2026-01-05");
    await pane.type("Expiry T", "2026-06-19");
    await pane.command("Insert block");
    assert.deepEqual(await valueOf("date"), [DATE_1904, "yyyy-mm-dd"]);
    await pane.command("Insert formula");
    assert.match((await pane.cell(0, 3)).formula!, /,DATE\(2026,6,19\),/);

    const { cells } = await sheet();
    const block = Array.from({ length: 20 }, (_, row) => [0, 1].map((column) => cells[`${row},${column}`].value));
    assert.equal(await pane.price(), (evaluate("LEVYPUT", [100, 0, EXPIRY_1904, 0, block]) as number).toFixed(4));

    await pane.type("Valuation date", "2026-01-06");
    await pane.command("Write back");
    assert.equal((await valueOf("date"))[0], DATE_1904 + 1);
    await pane.type("Valuation date", "");
    await pane.command("Load block");
    assert.equal(await pane.text("Valuation date"), "2026-01-06");
  });

  it("writes the expiry as text beside a block whose date is text", async () => {
    await open({ countsFrom1904: true, cells: [...BLOCK, ["date", "2026-01-05"]] });
    await pane.command("Load block");
    await pane.type("Expiry T", "2026-06-19");
    await pane.command("Insert formula");
    assert.match((await pane.cell(5, 0)).formula!, /,"2026-06-19",/);
  });

  it("reads the date cells among quotes in a workbook that counts from 1904", async () => {
    const cells = [
      ["Type", "Strike", "Expiry", "Price", "Quote date"],
      ["put", 100, EXPIRY_1904, 5, "2026-01-05"],
    ];
    await open({ countsFrom1904: true, cells });
    await pane.page.evaluate(
      () => (standInWorkbook.sheets.Sheet1.formats = { "1,2": "d-mmm-yy", "1,3": '[Red]0.0"d"' }),
    );
    await pane.tab("Calibrate");
    await pane.command("Read the selection");
    await pane.page.getByText("2026-06-19 · 1 quote").waitFor({ state: "attached" });
  });

  it("adds the date to a block that has none, for a dated option", async () => {
    await open({ cells: BLOCK });
    await pane.command("Load block");
    await pane.type("Valuation date", "2026-01-05");
    await pane.type("Expiry T", "2026-06-19");
    assert.match(await pane.command("Insert formula"), /The valuation date was added to the block/);
    assert.deepEqual(await valueOf("date"), [46027, "yyyy-mm-dd"]);
    assert.equal((await pane.cell(5, 0)).formula, "=LEVYPUT(100,0.05,DATE(2026,6,19),0,$A$1:$B$4)");
  });

  it("asks before writing over spilled cells, which have no formula of their own", async () => {
    await open({ cells: BLOCK });
    await pane.page.evaluate(() => {
      for (const key of ["0,1", "1,1"]) standInWorkbook.sheets.Sheet1.cells[key].isSpilled = true;
    });
    await pane.command("Load block");
    await pane.type("Spot S", "97");
    await pane.type("sigma", "0.3");
    await pane.press("Write back");
    assert.match(await pane.page.getByRole("alertdialog").innerText(), /A formula gives the value in B2\./);
  });

  it("writes a new model back in one assignment, and never reports both agreement and difference", async () => {
    await open();
    await pane.command("Insert block");
    await pane.choose("Model", "NIG");
    assert.equal(await pane.link(), "Sheet1!A1:B20 differs: another model");
    const { writes } = await pane.workbook();
    assert.match(await pane.command("Write back"), /^Written to Sheet1!A1:B20/);
    assert.equal((await pane.workbook()).writes, writes + 1);
    assert.equal(await pane.link(), "Sheet1!A1:B20 same as the pane");
    await pane.type("delta", "0.9");
    assert.equal(await pane.link(), "Sheet1!A1:B20 differs: delta");
    assert.equal(await pane.page.locator(".notice").count(), 0);
  });

  it("follows edits in the sheet, keeps its own, and says when the block is unsound", async () => {
    await open({ cells: BLOCK });
    await pane.command("Load block");
    await pane.type("Spot S", "97");
    await set("1,1", 0.35);
    await eventually(async () => assert.equal(await pane.text("sigma"), "0.35"));
    assert.equal(await pane.text("Spot S"), "97");
    assert.match(await pane.link(), /differs: S/);

    await set("1,1", "high");
    await pane.page.getByText(/The block cannot be read\. sigma .*"high"/).waitFor();
    await set("1,1", 0.25);
    await eventually(async () => assert.equal(await pane.text("sigma"), "0.25"));
    await pane.page.getByText("The block cannot be read").waitFor({ state: "hidden" });
  });

  it("writes pasted tables to the block, which then gives the pane's price with r = 0", async () => {
    await open();
    await pane.type("Valuation date", "2026-01-05");
    await pane.paste("Dividend 1, time", "Ex-date\tAmount\n3/13/2026\t1.5\n6/12/2026\t1.5\n");
    await pane.paste("Event 1, time", "29 Jan 2026\t7%");
    await pane.paste("Rate 1, tenor", "3M\t4.1%\n2Y\t3.6%");
    await pane.paste("Period 1, until", "until\tsigma\n2026-02-20\t35%\n2026-12-18\t12%");
    assert.equal(await pane.text("Interest rate r"), "curve");
    assert.equal(await pane.command("Insert block"), "The Kou block is in Sheet1!A1:C21.");
    const { cells, formats } = await sheet();
    const block = Array.from({ length: 21 }, (_, row) => [0, 1, 2].map((column) => cells[`${row},${column}`].value));
    const row = block.findIndex(([label]) => label === "exDates");
    assert.deepEqual([block[row], formats![`${row},2`]], [["exDates", 46094, 46185], "yyyy-mm-dd"]);
    assert.equal(await pane.price(), (evaluate("LEVYPUT", [100, 0, 1, 0, block]) as number).toFixed(4));

    await set(`${row + 1},2`, 2.5);
    await eventually(async () => assert.equal(await pane.text("Dividend 2, amount"), "2.5"));
    await pane.press("Remove event 1");
    assert.match(await pane.link(), /differs: events, moves/);
    await pane.command("Write back");
    assert.match(await pane.link(), /same as the pane/);
  });

  it("says that a block without a rate leaves r to its formulas", async () => {
    await open({ cells: BLOCK });
    await pane.command("Load block");
    await pane.type("Interest rate r", "2%");
    assert.equal(await pane.link(), "Sheet1!A1:B3 same, but holds no r");
    assert.match(await pane.command("Write back"), /see that its formulas use r = 2%/);
  });

  it("links the same block when the workbook is opened again, and takes what changed meanwhile", async () => {
    await open({ cells: BLOCK });
    await pane.command("Load block");
    const { settings } = await eventually(async () => {
      const saved = await pane.workbook();
      assert.match(saved.settings.levyput, /Sheet1/);
      return saved;
    });
    await pane.close();
    await open({ settings, cells: [...BLOCK.slice(0, 2), ["S", 95]] });
    await eventually(async () => assert.equal(await pane.text("Spot S"), "95"));
    // Saving would clear Excel's undo list.
    await pane.page.waitForTimeout(600);
    assert.deepEqual((await pane.workbook()).settings, settings);
  });

  it("leaves the block alone while the pane is closed", async () => {
    await open({ cells: BLOCK });
    await pane.command("Load block");
    await pane.page.evaluate(() => (window.innerWidth = 0));
    await pane.page.evaluate(() => {
      const { answerBatch } = excelHost;
      excelHost.answerBatch = (batch) => ((document.title = "Asked"), answerBatch(batch));
    });
    await pane.page.waitForTimeout(1500);
    assert.equal(await pane.page.title(), "levyput");
  });

  it("puts each insert beside the last, formatted and wide enough", async () => {
    await open();
    const places = [];
    for (const name of ["block", "formula", "Greeks", "boundary", "formula"]) {
      places.push(/Sheet1!(\w+)/.exec(await pane.command(`Insert ${name}`))![1]);
    }
    assert.deepEqual(places, ["A1", "D1", "D3", "D6", "F1"]);
    const { formats, widths } = await sheet();
    assert.deepEqual([formats!["0,3"], formats!["3,4"]], ["0.0000", "0.0000"]);
    assert.ok([3, 4, 5, 6, 7, 8, 9, 10].every((column) => widths![column] > 48));
  });
});

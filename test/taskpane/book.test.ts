import assert from "node:assert/strict";
import type { Browser } from "playwright-core";
import { evaluate } from "../../src/functions/gate";
import type { Value } from "../../src/taskpane/workbook/workbook";
import { launchBrowser } from "../support/browser";
import { assertAccessible, eventually, openPaneInExcel, sheetOf, type PaneInExcel } from "../support/pane";
import { DESK } from "./desk";

const HEADER = ["Quantity", "Type", "Strike", "Expiry"];

describe("the Book view", () => {
  let browser: Browser;
  let pane: PaneInExcel;
  const open = async (state: Parameters<typeof openPaneInExcel>[1] = { cells: DESK.cells }) =>
    (pane = await openPaneInExcel(browser, state));
  const textOf = (selector: string) => pane.settled().then(() => pane.page.locator(selector).innerText());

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

  async function read(cells: Value[][], state = {}): Promise<void> {
    await open({ cells, ...state });
    await pane.choose("Preset", "No jumps (Black-Scholes)");
    await pane.tab("Book");
    await pane.command("Read the selection");
  }

  it("values a book, warns of assignment and of rows left out, and inserts its formulas", async () => {
    await read(DESK.cells.slice(0, 4).map((cells) => cells.slice(DESK.positionsColumn)));
    const put = Number(evaluate("LEVYPUT", [100, 0.05, 0.25, 0, "BlackScholes sigma=0.2", 100]));
    const value = Math.round(1000 * put - 500 * 60 + 300 * 100);
    assert.equal(await textOf(".tiles dd >> nth=0"), value.toLocaleString("en-US"));
    assert.match(
      await textOf(".exercise"),
      /^-5 × 160 put, 0.5\syears\s+Expect assignment\. Its holder should exercise now/,
    );
    assert.match(await pane.command("Insert book"), /^LEVYBOOK is in Sheet1!A6:P10/);
    await pane.tab("Scenarios");
    assert.equal(await pane.command("Insert scenarios"), "LEVYSCENARIO is in Sheet1!A12:F23.");
    assert.match(
      (await pane.cell(11, 0)).formula!,
      /^=LEVYSCENARIO\(\$A\$1:\$E\$4,0.05,"BlackScholes sigma=0.2 S=100",\{-0.1,-0.08,.*\},,,1\)$/,
    );

    await pane.page.evaluate(() => (standInWorkbook.sheets.Sheet1.cells["1,2"].value = "far"));
    await eventually(async () => assert.match(await textOf(".verdict"), /^Incomplete: 1 position left out[^]*far/));
  });

  it("asks for the multiplier of options that stand beside shares, and shows no hedge until it has one", async () => {
    await read([HEADER, [10, "call", 100, 0.25], [-200, "shares"]]);
    await pane.page.getByText("How many shares is one option on?").waitFor();
    assert.equal(await pane.page.locator(".hedge").count(), 0);
    await pane.press("100 shares");
    // d₁ = (0.05 + 0.2²/2) × 0.25 / 0.1 = 0.175, and N(d₁) = 0.56946.
    assert.match(await textOf(".hedge"), /^Sell 369 shares to be flat/);
    await pane.command("Insert hedge");
    assert.match((await pane.cell(4, 0)).formula!, /^=LEVYHEDGE\(LEVYPOSITIONS\(\$A\$1:\$D\$3,,100\),0.05,/);

    await pane.page.evaluate(() => (standInWorkbook.sheets.Other = standInWorkbook.sheets.Sheet1));
    await pane.select(0, 0, 3, 4, "Other");
    await pane.command("Read the selection");
    await pane.page.getByText("How many shares is one option on?").waitFor();
  });

  it("gives a market and positions that name no ticker to one only when the user says so", async () => {
    const account = [
      ["Symbol", "Quantity"],
      ["XYZ", 100],
      ["QRS", 5],
    ];
    await open({ sheets: { Sheet1: sheetOf([HEADER, [300, "shares"]]), Account: sheetOf(account) } });
    await pane.paste("Dividend 1, time", "0.1\t2");
    await pane.tab("Book");
    await pane.select(0, 0, 1, 1, "Account");
    await pane.press("Read the selection");
    assert.match(await pane.page.getByRole("alertdialog").innerText(), /^Is this the market of XYZ\?\s+.* 1 dividend/);
    await pane.command("Use it for XYZ");
    await pane.page.getByText("1 position in Account!A1:B3. Kou, with 1 dividend.").waitFor();

    await pane.select(0, 0);
    await pane.command("Read the selection");
    assert.match(await textOf(".hedge"), /^Sell 300 shares/);
    await pane.choose("Ticker", "No ticker");
    await pane.command("Value them here");
    await pane.page.getByText("1 position in Sheet1!A1:D2. Kou, with no dividends.").waitFor();
  });

  it("draws the profit with its breakevens, and tries a trade without touching the sheet", async () => {
    await read([
      [...HEADER, "Multiplier"],
      [10, "call", 100, 0.25, 100],
    ]);
    const { sheets } = await pane.workbook();
    await pane.tab("Profit");
    const atExpiry = async () => /first expiry\s+(.*)/.exec(await textOf('[aria-label="Breakevens"]'))![1];
    // The call costs 4.615.
    assert.equal(await atExpiry(), "104.6");
    await pane.page.getByText("Try a trade").click();
    await pane.type("Quantity", "-5");
    await pane.type("Strike", "100");
    await pane.type("Expiry", "0.25");
    assert.equal(await textOf(".trial"), "It brings in 2,307. Then sell 285 shares to be flat.");
    await pane.choose("Trade", "Shares");
    await pane.type("Quantity", "-500");
    // Below the strike the shares gain 500 for each 1, and above it the calls gain 500 more than the shares lose.
    await eventually(async () => assert.equal(await atExpiry(), "90.77 and 109.2"));
    await assertAccessible(pane.page, "the profit");
    assert.deepEqual((await pane.workbook()).sheets, sheets);

    const places = [...(await pane.command("Insert profits")).matchAll(/!([A-Z])(\d+)/g)];
    const captions = places.map(([, column, row]) => pane.cell(Number(row) - 2, column.charCodeAt(0) - 65));
    assert.deepEqual(
      (await Promise.all(captions)).map(({ value }) => value),
      [0, 45, 91.25].map((days) => `Profit after ${days} days`),
    );
  });

  it("stops the book and a cell with one Cancel, and leaves the reason in both", async () => {
    const cells = [HEADER, ...Array.from({ length: 3000 }, (_, row) => [1, "put", 100, 0.5 + row / 1000])];
    await open({ cells });
    const calls = await pane.start([["LEVYBOOK", [cells, 0.04, "VG sigma=0.2 nu=0.2 theta=-0.1 S=100"]]]);
    await pane.tab("Book");
    await pane.select(0, 0, cells.length, HEADER.length);
    await pane.press("Read the selection");
    await pane.page.locator('.book [aria-busy="true"]').first().waitFor();
    await pane.press("Cancel Calculating");
    assert.match(JSON.stringify(await pane.outcomes(calls)), /LEVYBOOK was cancelled/);
    assert.match(await textOf(".book .problem:visible"), /cancelled/);
    await pane.page.locator(".progress").waitFor({ state: "hidden" });
    await pane.press("Calculate again");
    await pane.press("Cancel Calculating");
  });

  it("gives the market's date as the workbook counts it, beside date cells that count from 1904", async () => {
    await open({ countsFrom1904: true, cells: [HEADER, [10, "call", 100, 44730]] });
    await pane.page.evaluate(() => (standInWorkbook.sheets.Sheet1.formats = { "1,3": "d-mmm-yy" }));
    await pane.type("Valuation date", "2026-01-05");
    await pane.tab("Book");
    await pane.command("Read the selection");
    await pane.command("Insert book");
    assert.match((await pane.cell(3, 0)).formula!, / S=100 date="&DATE\(2026,1,5\)\)$/);

    await pane.tab("Price");
    await pane.command("Insert block");
    await pane.page.evaluate(() => {
      standInWorkbook.sheets.Sheet1.cells["1,3"].value = "2026-06-19";
      delete standInWorkbook.sheets.Sheet1.formats!["1,3"];
    });
    await pane.tab("Book");
    await pane.page.waitForTimeout(1200);
    assert.match(await pane.command("Insert book"), /one has date cells and the other dates in text/);
  });
});

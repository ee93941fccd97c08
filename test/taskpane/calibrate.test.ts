import assert from "node:assert/strict";
import type { Browser } from "playwright-core";
import { evaluate } from "../../src/functions/gate";
import { launchBrowser } from "../support/browser";
import { assertAccessible, openPaneInExcel, type PaneInExcel } from "../support/pane";
import { DESK } from "./desk";

/** Out-of-the-money quotes of 5 January 2026 at a spot of 100, under an option symbol each. */
function chainOf(ticker: string, volatilityAt: (strike: number) => number, halfSpread: number) {
  return ["2026-02-20", "2026-06-19"].flatMap((expiry) =>
    [84, 88, 92, 96, 100, 104, 108, 112].map((strike) => {
      const market = `BlackScholes sigma=${volatilityAt(strike)} date=2026-01-05`;
      const price = Number(evaluate(strike <= 100 ? "LEVYPUT" : "LEVYCALL", [strike, 0.05, expiry, 0, market, 100]));
      const symbol = `${ticker}${expiry.replace(/^20|-/g, "")}${strike <= 100 ? "P" : "C"}${String(1000 * strike).padStart(8, "0")}`;
      return [symbol, price - halfSpread, price + halfSpread, 100, "2026-01-05"];
    }),
  );
}

const CHAIN_HEADER = ["Symbol", "Bid", "Ask", "Underlying price", "Quote date"];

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
    await pane.page.getByRole("button", { name: /^Cancel/ }).click();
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

  it("offers a chain's tickers, lists each one's own dividends, and inserts a fit's tables as formulas", async () => {
    const [first, second] = [chainOf("ABC", () => 0.4, 0.02), chainOf("XYZ", () => 0.3, 0.02)];
    await open({ cells: [CHAIN_HEADER, ...first, ...second] });
    await pane.tab("Calibrate");
    await pane.command("Read the selection");
    await pane.page.getByText("has 16 usable quotes").waitFor();
    assert.ok(await pane.page.getByRole("checkbox", { name: /^Trading clock/ }).isChecked());
    const dividends = pane.page.locator("summary:visible", { hasText: "Dividends" });
    await dividends.click();
    await pane.paste("Dividend 1, time", "2025-12-15\t0.5");
    for (const period of ["month", "quarter"]) await pane.press(`Repeat every ${period}`);
    await dividends.click();
    assert.match(await textOf(".schedule >> nth=0"), /^16 Mar 26 0\.5\s+15 Jun 26 0\.5\s+1 past or after/);

    await pane.choose("Ticker", "XYZ");
    await pane.page.getByText("has 16 usable quotes").waitFor();
    assert.match(await textOf(".schedule >> nth=0"), /^None/);
    await pane.press("Fit");
    assert.match(await textOf(".verdict"), /^A good fit[^]*no dividends and the trading clock/);
    await pane.tab("Smiles");
    await pane.settled();
    // The forward is 100·exp(0.05·165/365), and the smile is flat at 30%.
    const [forward, ...points] = (await textOf(".smiles tbody tr >> nth=1")).split("\t").slice(1).map(Number);
    assert.ok(Math.abs(forward - 102.29) < 0.05, String(forward));
    [30, 30, 30, 0, 0].forEach((expected, at) => assert.ok(Math.abs(points[at] - expected) < 0.35, String(points)));
    assert.match(await pane.readout(), /19 Jun 26\s+(29\.[89]|30\.[01])\d%\s+20 Feb 26/);
    await pane.page.getByRole("checkbox", { name: "20 Feb 26" }).click();
    assert.doesNotMatch(await pane.readout(), /20 Feb 26/);
    await assertAccessible(pane.page, "the smiles");

    await pane.command("Insert LEVYSMILE");
    await pane.tab("Rich, cheap");
    await pane.command("Insert LEVYMARK");
    const sheets = Object.values((await pane.workbook()).sheets);
    const formulas = sheets.flatMap(({ cells }) => Object.values(cells).flatMap(({ formula }) => formula ?? []));
    assert.match(formulas[0], /^=LEVYSMILE\(\{"2026-02-20";"2026-06-19"\},/);
    assert.match(formulas[1], /^=LEVYMARK\(LEVYCHAIN\(.*\$A\$1:\$E\$33,,,"XYZ"\),.*,"edge"\)$/);
  });

  it("takes quotes with no ticker as the current one's, and says so, unless their spot is far from its own", async () => {
    const plain = (spot: number) => [
      ["Type", "Strike", "Expiry", "Bid", "Ask", "Spot"],
      ["put", spot, 0.5, 4, 4.2, spot],
      [],
    ];
    await open({ cells: [...plain(104), ...plain(250), CHAIN_HEADER, ...chainOf("XYZ", () => 0.3, 0.02)] });
    const tickerAfterReading = async (row: number) => {
      await pane.select(row, 0);
      await pane.command("Read the selection");
      return pane.page.getByRole("combobox", { name: "Ticker" }).inputValue();
    };
    await pane.tab("Calibrate");
    assert.equal(await tickerAfterReading(6), "XYZ");
    await pane.tab("Price");
    await pane.type("Spot S", "100");
    await pane.tab("Calibrate");
    assert.equal(await tickerAfterReading(0), "XYZ");
    await pane.page.getByText("are taken as XYZ's").waitFor();
    assert.equal(await tickerAfterReading(3), "");
  });

  it("tries FreeFormPlus where FreeForm does not fit, and says which it kept", async () => {
    await open({ cells: [CHAIN_HEADER, ...chainOf("XYZ", (strike) => (strike % 8 ? 0.31 : 0.29), 0.002)] });
    await pane.tab("Calibrate");
    await pane.command("Read the selection");
    await pane.press("Fit");
    await pane.page.getByText(/^This is FreeForm(Plus)?\. FreeForm(Plus)? was tried too/).waitFor({ timeout: 90_000 });
  });
});

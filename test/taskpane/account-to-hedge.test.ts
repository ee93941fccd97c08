import assert from "node:assert/strict";
import type { Browser } from "playwright-core";
import { blackScholesPrice } from "../engine/oracles";
import { launchBrowser } from "../support/browser";
import { assertAccessible, eventually, openPaneInExcel, sheetOf, type PaneInExcel } from "../support/pane";

/** Charles Schwab's layout. */
const ACCOUNT = [
  ["Positions for account Test as of 04:00 PM ET, 2027/04/06"],
  ["Symbol", "Description", "Qty (Quantity)", "Price", "Mkt Val (Market Value)", "Asset Type"],
  ["QRS", "QRS INC", 200, 22, "$4,400.00", "Equity"],
  ["XYZ", "XYZ CORP", 5000, 50, "$250,000.00", "Equity"],
  ["QRS 06/18/2027 25.00 C", "CALL QRS INC $25 EXP 06/18/27", -2, 0.4, "($80.00)", "Option"],
  ["XYZ 05/21/2027 50.00 C", "CALL XYZ CORP $50 EXP 05/21/27", -150, 2.2, "($33,000.00)", "Option"],
  ["XYZ 06/18/2027 55.00 C", "CALL XYZ CORP $55 EXP 06/18/27", 40, 1.1, "$4,400.00", "Option"],
];
const CALLS = [
  { size: -15_000, strike: 50, expiry: "2027-05-21" },
  { size: 4000, strike: 55, expiry: "2027-06-18" },
];

/** With no rate and no dividend nothing is exercised early, so Black and Scholes give every price. */
const TUESDAY = { date: "2027-04-06", spot: 50, volatility: 0.3 };
const WEDNESDAY = { date: "2027-04-07", spot: 51.5, volatility: 0.33 };

function priceOn({ date, spot, volatility }: typeof TUESDAY, type: string, strike: number, expiry: string): number {
  const years = (Date.parse(expiry) - Date.parse(date)) / 86_400_000 / 365;
  return blackScholesPrice({ type, spot, strike, expiry: years, rate: 0, dividendYield: 0, volatility });
}

function valueOn(day: typeof TUESDAY): number {
  return CALLS.reduce((sum, call) => sum + call.size * priceOn(day, "call", call.strike, call.expiry), 5000 * day.spot);
}

/** The layout of historicaloptiondata.com. */
function chainOn(day: typeof TUESDAY) {
  const us = (date: string) => date.replace(/(\d+)-(\d+)-(\d+)/, "$2/$3/$1");
  const quotes = CALLS.flatMap(({ expiry }) =>
    [42.5, 45, 47.5, 50, 52.5, 55, 57.5, 60].flatMap((strike) =>
      ["call", "put"].map((type) => {
        const symbol = `XYZ${expiry.slice(2).replaceAll("-", "")}${type[0].toUpperCase()}000${1000 * strike}`;
        const mid = priceOn(day, type, strike, expiry);
        const [bid, ask] = [mid - 0.01, mid + 0.01].map((price) => Number(price.toFixed(3)));
        return ["XYZ", day.spot, symbol, type, us(expiry), us(day.date), strike, bid, ask];
      }),
    ),
  );
  return [
    "UnderlyingSymbol UnderlyingPrice OptionSymbol Type Expiration DataDate Strike Bid Ask".split(" "),
    ...quotes,
  ];
}

function assertNear(actual: number, expected: number, tolerance: number): void {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

// The steps follow one another in one workbook, and no cell is edited.
describe("from a broker's account to a hedge, and to the next day's explanation", () => {
  let browser: Browser;
  let pane: PaneInExcel;
  const textOf = (selector: string) => pane.settled().then(() => pane.page.locator(selector).innerText());
  const numberIn = (text: string) => Number(/-?[\d,.]+\d/.exec(text)![0].replaceAll(",", ""));
  const delta = (valueOn({ ...TUESDAY, spot: 50.001 }) - valueOn({ ...TUESDAY, spot: 49.999 })) / 0.002;

  async function fit(sheet: string): Promise<void> {
    await pane.select(1, 0, 1, 1, sheet);
    await pane.tab("Calibrate");
    await pane.command("Read the selection");
    await pane.type("Interest rate r", "0%");
    await pane.press("Fit");
    await pane.page.getByRole("heading", { name: "A good fit" }).waitFor();
    await pane.tab("Book");
  }

  before(async () => {
    browser = await launchBrowser();
    const sheets = {
      Sheet1: sheetOf(ACCOUNT),
      Tuesday: sheetOf(chainOn(TUESDAY)),
      Wednesday: sheetOf(chainOn(WEDNESDAY)),
    };
    pane = await openPaneInExcel(browser, { sheets });
  });
  after(() => pane.close().finally(() => browser.close()));
  afterEach(() => assert.deepEqual([...pane.errors, ...pane.blocked], []));

  it("offers the account's tickers, and values none in a market that is made up", async () => {
    await pane.tab("Book");
    await pane.command("Read the selection");
    await pane.page.getByText("XYZ has no market yet").waitFor();
    assert.match(await textOf(".book .ticker"), /^QRS\s+XYZ\s+No ticker$/);
    assert.equal(await pane.page.locator(".hedge").count(), 0);
  });

  it("fits the chain on the trading clock, and leads with the hedge that Black and Scholes give", async () => {
    await fit("Tuesday");
    const hedge = await textOf(".hedge");
    assert.match(hedge, /^Buy [\d,]+ shares to be flat\s+Stickiness 1/);
    assertNear(numberIn(hedge), -delta, 15);
    assertNear(numberIn(await textOf(".tiles dd >> nth=0")), valueOn(TUESDAY), 100);
    await assertAccessible(pane.page, "the hedge");
    await pane.select(0, 7);
    await pane.command("Insert hedge");
    const { sheets } = await pane.workbook();
    const cells = Object.values(sheets).flatMap((sheet) => Object.values(sheet.cells));
    assert.match(
      String(cells.flatMap(({ formula }) => formula ?? [])),
      /^=LEVYHEDGE\(LEVYPOSITIONS\(.*\$A\$1:\$F\$7,"XYZ"\)/,
    );
    assert.match(JSON.stringify(cells), /weekend=0.15 holidays=NYSE|"weekend"/);
  });

  it("keeps that market from the other ticker", async () => {
    await pane.choose("Ticker", "QRS");
    await pane.page.getByText("QRS has no market yet").waitFor();
    assert.equal(await pane.page.locator(".hedge").count(), 0);
    await pane.choose("Ticker", "XYZ");
  });

  it("keeps today's market, with the account and the fit, until the workbook is opened again", async () => {
    const hedge = await textOf(".hedge");
    await pane.tab("Explain");
    await pane.press("Keep today's market");
    const saved = await eventually(async () => {
      const workbook = await pane.workbook();
      assert.ok(JSON.parse(JSON.parse(workbook.settings.levyput)).kept);
      return workbook;
    });
    await pane.close();
    pane = await openPaneInExcel(browser, saved);
    assert.equal(await textOf(".hedge"), hedge);
  });

  it("explains the next day's profit, in parts that add up", async () => {
    await fit("Wednesday");
    await pane.command("Use the fit");
    await pane.tab("Explain");
    const rows = (await textOf(".waterfall")).trim().split(/\n(?=[A-Z])/);
    const parts = Object.fromEntries(
      rows.map((row) => [/\w+/.exec(row)![0], Number(/\S+$/.exec(row.trim())![0].replaceAll(",", ""))]),
    );
    const moved = { ...TUESDAY, spot: WEDNESDAY.spot };
    assertNear(parts.Profit, valueOn(WEDNESDAY) - valueOn(TUESDAY), 100);
    assertNear(parts.Delta, 1.5 * delta, 25);
    assertNear(parts.Gamma, valueOn(moved) - valueOn(TUESDAY) - 1.5 * delta, 25);
    assert.ok(parts.Time > 0 && parts.Volatility < 0, JSON.stringify(parts));
    assertNear(
      parts.Delta + parts.Gamma + parts.Events + parts.Time + parts.Carry + parts.Volatility,
      parts.Profit,
      3.5,
    );
    await assertAccessible(pane.page, "the explanation");
    await pane.select(19, 7);
    assert.match(await pane.command("Insert explanation"), /^LEVYEXPLAIN is in /);
  });
});

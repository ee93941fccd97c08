import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import type { Browser } from "playwright-core";
import { servePlayground } from "../../scripts/playground-site";
import type { RunningServer } from "../../src/cli/static-server";
import { launchBrowser } from "../support/browser";
import { assertAccessible, eventually } from "../support/pane";
import { openPlayground, type Playground } from "../support/playground";

function assertBetween(actual: unknown, low: number, high: number): void {
  assert.ok(Number(actual) >= low && Number(actual) <= high, `${actual} is not from ${low} to ${high}`);
}

// Each test is a step of docs/tutorial.md, and checks the figures that it quotes.
describe("the tutorial", () => {
  let browser: Browser;
  let server: RunningServer;
  let playground: Playground;
  const value = async (address: string) => (await playground.values(address))[0][0];
  const textOf = (selector: string) => playground.frame.locator(selector).innerText();
  const numberOf = (text: string) => Number(text.replaceAll(",", ""));
  const total = async (name: string) => numberOf(await textOf(`.tiles > div:has(dt:text-is("${name}")) dd >> nth=0`));
  const rowsOf = (name: string) => playground.frame.getByRole("table", { name }).locator("tbody tr").allInnerTexts();

  before(async () => {
    [browser, server] = await Promise.all([launchBrowser(), servePlayground(0)]);
    playground = await openPlayground(browser, server.url);
  });
  after(() => Promise.all([browser.close(), server.close()]));
  afterEach(() => assert.deepEqual([...playground.errors, ...playground.blocked], []));

  it("1. opens on a sheet with no error, which agrees with the pane", async () => {
    await eventually(async () => {
      for (const address of ["J10", "M10", "G19", "R29"])
        assert.equal(typeof (await value(`Sample!${address}`)), "number");
    });
    const cells = (await playground.values("Sample!A1:R70")).flat();
    assert.deepEqual(
      cells.filter((cell) => String(cell).startsWith("#")),
      [],
    );
    assert.equal(await textOf(".summary h2"), "American 100 put, 15 May 2026");
    assert.equal(await playground.price(), Number(await value("Sample!Q27")).toFixed(4));
  });

  it("2. fits the chain, and finds its earnings move, its carry and its two odd quotes", async () => {
    await playground.select("Sample!C27");
    await playground.tab("Calibrate");
    await playground.command("Read the selection");
    await playground.frame.getByText("Sample!A23:F60 has 72 usable quotes.").waitFor();
    assert.equal(await playground.frame.getByText("contradicts").count(), 0);
    await playground.press("Fit");
    await playground.frame.locator(".verdict").waitFor({ timeout: 90_000 });
    assert.match(await textOf(".verdict"), /^A good fit\s+.* 97\.2% of 72 /);
    assert.match(await playground.readout(), /Mid\s+[\d.]+%\s+Model\s+[\d.]+%\s+Bid to ask/);
    await playground.tab("Details");
    assertBetween(/Carry\s+([\d.]+)%/.exec(await textOf(".terms .readout >> nth=1"))![1], 0.3, 0.7);
    await playground.tab("Rich, cheap");
    assert.match(String(await rowsOf("Richest")), /^90 put, 15 May 26[^,]*$/);
    assert.match(String(await rowsOf("Cheapest")), /^110 call, 18 Sep 26[^,]*$/);
    await playground.tab("Details");
    assertBetween(/([\d.]+)%/.exec(String(await rowsOf("Events")))![1], 7, 8);
  });

  it("3. writes the block and the marks in one click, and the sheet then prices as the pane does", async () => {
    assert.match(
      await playground.command("Write block and marks (Sample!H24:L69)"),
      /The marks are on the sheet “Marks”/,
    );
    const marks = await playground.values("Marks!A11:H82");
    assert.equal(
      marks.filter((mark) => Number(mark[4]) <= Number(mark[6]) && Number(mark[6]) <= Number(mark[5])).length,
      70,
    );
    const marked = marks.find(([type, strike, expiry]) => type === "put" && strike === 100 && expiry === 46129)![6];
    await eventually(async () => assertBetween(Number(await value("Sample!P27")) - Number(marked), -1e-9, 1e-9));
    await playground.tab("Price");
    assert.equal(await textOf(".summary h2"), "American 100 put, 15 May 2026");
    await playground.type("Expiry T", "2026-04-17");
    assert.equal(await playground.price(), Number(marked).toFixed(4));
    assert.equal(await playground.link(), "Sample!H24:L69 same as the pane");
  });

  it("4. hedges the book, says what to exercise, maps its scenarios, and follows the sheet", async () => {
    await playground.tab("Book");
    const delta = await total("Delta");
    assertBetween(/^Sell (\d+) shares to be flat/.exec(await textOf(".hedge"))![1], 125, 135);
    assertBetween(delta - Number(await value("Sample!M10")), -0.05, 0.05);
    const advice =
      /^10 × 90 call, 20\sMar\s2026\s+Exercise before the ex-date of 13 Mar 2026, if the spot stays above ([\d.]+)\.$/;
    assertBetween(advice.exec(await textOf(".exercise"))![1], 92.2, 92.8);
    await playground.tab("Scenarios");
    await playground.settled();
    const profits = (await rowsOf("Profit by scenario")).map((row) => row.split("\t").slice(1).map(numberOf));
    assert.equal(profits[10][0], Math.min(...profits.flat()));
    assertBetween(profits[10][1] - Number(await value("Sample!H6")), -0.5, 0.5);
    await assertAccessible(playground.frame, "the book");

    await playground.enter("Sample!A10", -630);
    await eventually(async () => assertBetween((await total("Delta")) - delta, -130.1, -129.9));
  });

  it("5. explains the profit of a move of the spot", async () => {
    await playground.tab("Explain");
    await playground.press("Keep today's market");
    const delta = await total("Delta");
    await playground.type("Spot S", "102");
    await playground.settled();
    const parts = (await rowsOf("Profit explained")).map((row) => numberOf(row.trim().split(/\s+/).at(-1)!));
    assertBetween(parts[0] - 2 * delta, -0.2, 0.2);
    assert.ok(parts[1] < 0 && parts[3] === 0, String(parts));
    await playground.type("Spot S", "100");
  });

  it("6. gives one option the same advice, until its dividend goes", async () => {
    await playground.tab("Price");
    await playground.choose("Type", "Call");
    await playground.type("Strike K", "90");
    await playground.type("Expiry T", "2026-03-20");
    await playground.settled();
    assert.match(await textOf(".advice"), /^Exercise before the ex-date of 13 Mar 2026/);
    await playground.type("Dividend 1, amount", "0");
    await playground.settled();
    assert.match(await textOf(".advice"), /^Hold/);
    assert.match(await playground.link(), /differs: exDates, cash/);
    await playground.tab("Calibrate");
    assert.match(await textOf(".result .verdict"), /^This fit is out of date/);
  });

  it("7. fits the same chain by formula", async () => {
    const [formula] = /^=LEVYSURFACE.*/m.exec(readFileSync(require.resolve("../../docs/tutorial.md"), "utf8"))!;
    await playground.enter("Sample!T1", formula);
    await eventually(async () =>
      assert.match(String(await playground.values("Sample!T1:U50")), /Good fit.* 97\.2% of 72/),
    );
  });
});

import assert from "node:assert/strict";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { MODELS } from "../../src/engine/models/registry";
import { launchBrowser } from "../support/browser";
import { DESK } from "./desk";
import { assertAccessible, openPaneInExcel, type PaneInExcel } from "../support/pane";

const THEMES: Record<string, [background: number, context: BrowserContextOptions, surface: string]> = {
  light: [0xffffff, { colorScheme: "dark" }, "rgb(255, 255, 255)"],
  dark: [0x262626, { colorScheme: "light" }, "rgb(41, 41, 41)"],
  "high-contrast": [0x000000, { colorScheme: "dark", forcedColors: "active" }, "rgb(0, 0, 0)"],
};

describe("the pane at 320 px", () => {
  let browser: Browser;
  let pane: PaneInExcel;

  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());
  afterEach(async () => {
    await pane.close();
    assert.deepEqual([...pane.errors, ...pane.blocked], []);
  });

  async function assertSound(where: string): Promise<void> {
    await pane.settled();
    const tooWide = await pane.page.evaluate(() =>
      [...document.querySelectorAll("html, header, .summary, .scrolling, .sheet-bar > div")]
        .filter((part) => part.scrollWidth > part.clientWidth)
        .map((part) => part.className || part.tagName),
    );
    assert.deepEqual(tooWide, [], where);
    await assertAccessible(pane.page, where);
  }

  for (const [theme, [background, context, surface]] of Object.entries(THEMES)) {
    it(`follows Office's ${theme} theme, with no axe violation and nothing too wide`, async () => {
      pane = await openPaneInExcel(browser, { background, cells: DESK.cells }, context);
      assert.equal(await pane.page.evaluate(() => getComputedStyle(document.body).backgroundColor), surface);
      await pane.press("Pin");
      await pane.choose("Preset", "Call with dividends (VG)");
      await pane.type("Period 1, until", "0.5");
      await assertSound("the market");
      await pane.press("Remove period 1");
      await pane.tab("Paper");
      await pane.page.getByText("Boundary points as a table").click();
      await assertSound("the boundary");
      await pane.choose("Figure", "Fig. 5, n = 50");
      await pane.tab("Greeks");
      await assertSound("the Greeks");
      await pane.press("Insert block");
      await pane.page.getByRole("alertdialog").waitFor();
      await assertAccessible(pane.page, "the question");
      await pane.command("Cancel");
      await pane.type("c1", "-1");
      await pane.command("Insert formula");
      await assertSound("an error");
      await pane.choose("Preset", "No jumps (Black-Scholes)");
      await pane.tab("Market");
      for (let left = 4; left > 0; left--) await pane.press("Remove dividend 1");
      await pane.tab("Calibrate");
      await assertSound("no quotes");
      await pane.command("Read the selection");
      await pane.press("Fit");
      await pane.page.locator(".verdict").waitFor();
      for (const tab of ["Quotes", "Smiles", "Rich, cheap", "Details"]) {
        await pane.tab(tab);
        await assertSound(`a fit's ${tab}`);
      }
      await pane.tab("Book");
      await assertSound("no positions");
      await pane.select(0, DESK.positionsColumn);
      await pane.command("Read the selection");
      await pane.page.locator(".hedge").waitFor();
      for (const tab of ["Positions", "Profit", "Scenarios", "Explain"]) {
        await pane.tab(tab);
        await assertSound(`a book's ${tab}`);
      }
    });
  }

  it("keeps the named option, its price and its chart in view while any input is edited", async () => {
    pane = await openPaneInExcel(browser);
    const isWhollyShown = (selector: string) =>
      pane.page.locator(selector).evaluate((part) => {
        const { left, top, bottom } = part.getBoundingClientRect();
        return [top + 2, bottom - 2].every((y) => part.contains(document.elementFromPoint(left + 4, y)));
      });
    await pane.settled();
    for (const name of ["K", "T", "S", "r", "q", "date"])
      assert.ok(await isWhollyShown(`.form [name="${name}"]`), name);
    await pane.type("Valuation date", "2026-01-05");
    await pane.type("Expiry T", "2026-06-19");
    await pane.choose("Model", "Hypergeometric");
    await pane.page.locator(".form input:visible").last().focus();
    await pane.settled();
    for (const part of [".price", ".analysis .plot", "input:focus"]) assert.ok(await isWhollyShown(part), part);
    assert.equal(await pane.page.locator(".summary h2").innerText(), "American 100 put, 19 Jun 2026");
    assert.match(await pane.readout(), /^Date\s+5 Jan 2026/);
  });

  it("sets today's date in one click, by the user's own clock", async () => {
    pane = await openPaneInExcel(browser, {}, { timezoneId: "Pacific/Auckland" });
    // Playwright's clock would also replace clearTimeout, and so strand the timers that are running.
    await pane.page.evaluate(`void (Date = class extends Date {
      constructor(...given) { super(...(given.length > 0 ? given : ["2026-03-01T20:00:00Z"])); }
    })`);
    await pane.press("Today");
    assert.equal(await pane.text("Valuation date"), "2026-03-02");
  });

  it("lists the errors of cells with their addresses, and goes to them", async () => {
    pane = await openPaneInExcel(browser);
    const call = async (r: number) =>
      pane.outcomes(
        await pane.start([["LEVYPUT", [100, r, 1, 0, "BlackScholes sigma=0.2"], { address: "Sheet1!AB7" }]]),
      );
    await call(5);
    await pane.page.getByText("Error in Sheet1!AB7").click();
    await pane.page.getByText("LEVYPUT: r is 5, which means 500% a year").waitFor();
    await assertSound("an error in a cell");
    await pane.command("Sheet1!AB7");
    assert.deepEqual((await pane.workbook()).selection, { sheet: "Sheet1", row: 6, column: 27, rows: 1, columns: 1 });
    await call(0.05);
    await pane.page.getByText("Error in Sheet1!AB7").waitFor({ state: "hidden" });
  });

  it("builds each model's form from the registry", async () => {
    pane = await openPaneInExcel(browser);
    for (const { name, parameters } of MODELS) {
      await pane.choose("Model", name);
      const text = await pane.page.locator("main").innerText();
      for (const parameter of parameters)
        assert.ok(text.includes(`${parameter.name}\n\n${parameter.meaning}`), parameter.name);
      assert.ok(Number(await pane.price()) > 0, name);
    }
  });

  it("shows no figure while a field is unsound, and says why beside the field", async () => {
    pane = await openPaneInExcel(browser);
    const price = await pane.price();
    const box = await pane.field("eta1");
    await box.focus();
    const { y } = (await box.boundingBox())!;
    await pane.type("eta1", "0.9");
    assert.equal(await pane.price(), "—");
    assert.equal(await box.getAttribute("aria-invalid"), "true");
    await pane.page.getByText("eta1 must be above 1").waitFor();
    assert.equal(await pane.page.locator("canvas:visible").count(), 0);
    assert.equal((await box.boundingBox())!.y, y, "the field moved under the cursor");
    assert.match(await pane.command("Insert formula"), /eta1 must be above 1/);
    await pane.type("eta1", "25,0");
    assert.equal(await pane.page.locator(".notice").count(), 0);
    assert.equal(await pane.price(), price);
  });

  it("compares a pinned curve with the current one, and reads both under the pointer", async () => {
    pane = await openPaneInExcel(browser);
    await pane.tab("Value");
    const pinned = Number(await pane.price());
    await pane.press("Pin");
    await pane.type("sigma", "0.3");
    const current = Number(await pane.price());
    const shown = `Value\n${Number(current.toPrecision(5))}\nPayoff\n0\nPin 1\n${Number(pinned.toPrecision(5))}`;
    assert.equal(await pane.readout(), `Spot\n100\n${shown}`);
    await pane.page.getByText("Pin 1: sigma = 0.15").waitFor();

    await pane.page.locator(".analysis .u-over").hover({ position: { x: 5, y: 50 } });
    await pane.page.waitForFunction(() => document.querySelector(".readout .value")!.textContent !== "100");
    const [, spot, , , , payoff] = (await pane.readout()).split("\n").map(Number);
    assert.equal(payoff, 100 - spot);
  });

  it("works by keyboard alone", async () => {
    pane = await openPaneInExcel(browser);
    const { keyboard } = pane.page;
    const tabTo = async (selector: string) => {
      for (let presses = 0; presses < 60; presses++) {
        await keyboard.press("Tab");
        if (await pane.page.evaluate((wanted) => document.activeElement!.matches(wanted), selector)) return;
      }
      assert.fail(`Tab never reaches ${selector}`);
    };
    await tabTo('.analysis [role="tab"]');
    await keyboard.press("ArrowRight");
    const resting = await pane.readout();
    assert.match(resting, /Payoff/);
    await tabTo(".plot");
    await keyboard.press("ArrowLeft");
    assert.notEqual(await pane.readout(), resting);
    await tabTo('.form-tabs [role="tab"]');
    await keyboard.press("ArrowRight");
    await tabTo("select");
    await keyboard.press("ArrowUp");
    await tabTo('[name="sigma"]');
    await keyboard.type("25%");
    await tabTo('[aria-label="Insert block"]');
    await keyboard.press("Enter");
    await pane.settled();
    assert.deepEqual([await pane.cell(1, 1), await pane.cell(2, 1)], [{ value: "BlackScholes" }, { value: 0.25 }]);
  });
});

import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import type { Browser, Page, Worker } from "playwright-core";
import { readArgument } from "../../src/cli/call/arguments";
import { wordsOfFormula } from "../../src/cli/function-help";
import { rowsOf } from "../../src/cli/call/output";
import { evaluate } from "../../src/functions/gate";
import { FUNCTION_HELP } from "../../src/functions/help";
import { launchBrowser } from "../support/browser";
import { builtFunctions, openInExcel, type ExcelSession } from "../support/excel";
import type { Call, CallOutcome } from "../support/host/types";
import { assertKnownPrice, KNOWN_PUT } from "../support/known-price";

const KOU = "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10";
const CGMY = "CGMY C=1 G=5 M=10 Y=0.5";
const WORKER_SCRIPT = /worker[^/]*\.js/;

/** Takes many seconds. */
const SLOW_CALL: Call = ["LEVYEXACT", [100, 0.05, 1, 150, KOU]];

const errorCell = (code: string) => ({ type: "CustomFunctionError", code });
const cellsOf = ({ value, error }: CallOutcome) => (value ?? assert.fail(error?.message)) as unknown[][];
const column = (...cells: unknown[]) => cells.map((cell) => [cell]);

function assertError(cell: unknown, code: string, message: RegExp) {
  const error = cell as NonNullable<CallOutcome["error"]>;
  assert.equal(error?.code, code);
  assert.match(error.message, message);
}

/** The browser's own exp and log may differ from Node's in the last bit. */
function assertSameCells(actual: unknown[][], expected: unknown[][]) {
  const near = (cell: unknown, wanted: unknown) =>
    typeof cell === "number" && typeof wanted === "number" && Math.abs(cell - wanted) < 1e-6 * (1 + Math.abs(wanted));
  const snapped = actual.map((row, i) => row.map((cell, j) => (near(cell, expected[i]?.[j]) ? expected[i][j] : cell)));
  assert.deepEqual(snapped, expected);
}

describe("the built add-in under office.js", () => {
  let browser: Browser;
  let excel: ExcelSession;
  before(async () => void (browser = await launchBrowser()));
  after(() => browser?.close());

  const progressShown = () => excel.page.getByText("LEVYEXACT").first().waitFor();

  describe("with workers", () => {
    before(async () => void (excel = await openInExcel(browser)));
    after(() => excel?.close());

    it("returns a price", async () => {
      assertKnownPrice(cellsOf(await excel.call("LEVYPUT", ...KNOWN_PUT))[0][0]);
    });

    it("spills a ladder, with an error in the place of a bad strike", async () => {
      const [[low], [bad], [middle]] = cellsOf(
        await excel.call("LEVYPUT", column(90, -1, 100), ...KNOWN_PUT.slice(1), 100),
      );
      assertKnownPrice(middle);
      assert.ok(Number(low) > 0 && Number(low) < Number(middle));
      assertError(bad, "#VALUE!", /K .*-1/);
    });

    it("gives #VALUE! and #N/A their messages", async () => {
      const refused = await excel.call("LEVYPUT", 100, 0.05, 1, 0, KOU.replace("25", "0.9"));
      assertError(refused.error, "#VALUE!", /eta1 must be above 1.*0\.9/);
      assertError((await excel.call("LEVYIV", 5, 100, 0.05, 1, 80)).error, "#N/A", /20/);
    });

    it("tells a blank S from an omitted one, in each host's spelling", async () => {
      for (const blank of [0, null, ""]) {
        assertError((await excel.call("LEVYPUT", ...KNOWN_PUT, [[blank]])).error, "#VALUE!", /\bS\b/);
      }
    });

    it("keeps an error in a range of strikes to its own place", async () => {
      const strikes = column(errorCell("#N/A"), 100);
      const [[bad], [good]] = cellsOf(await excel.call("LEVYPUT", strikes, ...KNOWN_PUT.slice(1)));
      assertError(bad, "#VALUE!", /#N\/A/);
      assertKnownPrice(good);
    });

    it("passes on an error in a single cell or in a table", async () => {
      const strike = await excel.call("LEVYPUT", errorCell("#DIV/0!"), ...KNOWN_PUT.slice(1));
      assert.equal(strike.error?.code, "#DIV/0!");
      const dividends = [Array(2).fill(errorCell("#N/A")), [0.5, 1]];
      assertError((await excel.call("LEVYPUT", ...KNOWN_PUT, 100, dividends)).error, "#N/A", /dividends/);
    });

    it("refuses a result that Excel would drop for its size", async () => {
      const outcome = await excel.call("LEVYPUT", Array(40_000).fill([-1]), ...KNOWN_PUT.slice(1));
      assertError(outcome.error, "#VALUE!", /5 MB.*K .*-1/);
    });

    it("delivers two results of 3 MB that are ready at once", async () => {
      const ladder: Call = ["LEVYPUT", [Array(18_000).fill([-1]), ...KNOWN_PUT.slice(1)]];
      const grid: Call = ["LEVYPUT", [Array(25_000).fill([-1]), ...KNOWN_PUT.slice(1)]];
      const outcomes = excel.outcomes(await excel.start([ladder, grid, ladder]));
      const sizes = (await Promise.race([outcomes, setTimeout(30_000, [], { ref: false })])).map(cellsOf);
      assert.deepEqual(
        sizes.map(({ length }) => length),
        [18_000, 25_000, 18_000],
      );
      for (const cells of sizes) assert.ok(JSON.stringify(cells).length > 2_500_000);
    });

    it("takes the value out of a data type, and says what to do with a record", async () => {
      const rich = (cell: object) => [[{ value: JSON.stringify(cell) }]];
      const spots = [
        { type: "FormattedNumber", basicType: "Double", basicValue: 100, numberFormat: "$0.00" },
        { type: "LinkedEntity", basicType: "Error", basicValue: "#VALUE!", text: "Contoso" },
        { type: "Error", basicType: "Error", basicValue: "#N/A" },
      ];
      const calls = spots.map((spot): Call => ["LEVYPUT", [...KNOWN_PUT, rich(spot)], { dataTypes: true }]);
      const [price, stock, missing] = await excel.outcomes(await excel.start(calls));
      assertKnownPrice(cellsOf(price)[0][0]);
      assertError(stock.error, "#VALUE!", /^S .*A1\.Price/);
      assertError(missing.error, "#N/A", /^S .*#N\/A/);
    });

    it("declines long work in a preview, and still previews a price", async () => {
      // This office.js predates previews, so the functions are called as a later one would call them.
      const preview = ([name, args]: Call, count: number) => {
        const ranges = JSON.stringify(Array.from({ length: count }, (_, i) => (i in args ? [[args[i]]] : null)));
        return excel.page
          .evaluate(`CustomFunctions._association.mappings.${name}(...${ranges}, { isInValuePreview: true })
          .catch(({ code, message }) => ({ code, message }))`);
      };
      assertError(await preview(SLOW_CALL, 7), "#N/A", /preview/);
      assertKnownPrice((await preview(["LEVYPUT", KNOWN_PUT], 7))[0][0]);
    });

    it("gives every function's example the result that the gate gives", async () => {
      const calls = FUNCTION_HELP.map(({ name, examples }) => {
        return [name, wordsOfFormula(examples[0]).map(readArgument)] as const;
      });
      assert.equal(calls.length, builtFunctions().length);
      const outcomes = await excel.outcomes(await excel.start(calls));
      calls.forEach(([name, args], index) => assertSameCells(cellsOf(outcomes[index]), rowsOf(evaluate(name, args))));
    });

    it("answers a burst of 5,000 cells, each with its own price", async () => {
      const strikes = Array.from({ length: 5000 }, (_, index) => 75 + index / 100);
      const calls = strikes.map((strike): Call => ["LEVYPUT", [strike, 0.05, 1, 0, KOU, 100]]);
      const outcomes = await excel.outcomes(await excel.start(calls));
      const ladder = evaluate("LEVYPUT", [strikes.map((strike) => [strike]), 0.05, 1, 0, KOU, 100]);
      assertSameCells(outcomes.flatMap(cellsOf), rowsOf(ladder));
    });

    it("prices while a long job runs, and ends its worker when Excel cancels it", async () => {
      const [slow] = await excel.start([SLOW_CALL]);
      await progressShown();
      assertKnownPrice(cellsOf(await excel.call("LEVYPUT", ...KNOWN_PUT))[0][0]);
      const closed = (worker: Worker) => new Promise((resolve) => worker.once("close", resolve));
      const ended = Promise.race(excel.page.workers().map(closed));
      await excel.cancel(slow);
      assertError((await excel.outcomes([slow]))[0].error, "#N/A", /cancelled/);
      await ended;
    });

    it("has thrown nothing, and asked for nothing but its own files and office.js", () => {
      assert.deepEqual(excel.errors, []);
      assert.deepEqual(excel.blocked, []);
    });
  });

  const replaceWorker = (body: string) => (page: Page) =>
    page.context().route(WORKER_SCRIPT, (route) => route.fulfill({ contentType: "text/javascript", body }));

  const FAULTS: Record<string, (page: Page) => Promise<unknown>> = {
    "is not provided": (page) => page.addInitScript("delete window.Worker"),
    "cannot load": (page) => page.context().route(WORKER_SCRIPT, (route) => route.fulfill({ status: 404 })),
    "never greets": replaceWorker(""),
    "dies on every call": replaceWorker('postMessage({ kind: "greeting" }); onmessage = () => { throw new Error(); };'),
  };

  for (const [fault, prepare] of Object.entries(FAULTS)) {
    it(`prices on the page, and refuses only long work, where a worker ${fault}`, async () => {
      excel = await openInExcel(browser, { prepare });
      const grid = [column(90, 100, 110), 0.05, [[0.1, 0.25, 0.5, 1, 2, 3]], 0, CGMY, 100];
      const calls: Call[] = [["LEVYPUT", grid], SLOW_CALL, ["LEVYPUT", KNOWN_PUT]];
      const [prices, slow, price] = await excel.outcomes(await excel.start(calls)).finally(excel.close);
      assertSameCells(cellsOf(prices), rowsOf(evaluate("LEVYPUT", grid as never)));
      assertKnownPrice(cellsOf(price)[0][0]);
      assertError(slow.error, "#VALUE!", /needs a background worker/);
    });
  }

  it("associates exactly the functions of functions.json, even if the pane fails to start", async () => {
    const breakPane =
      "document.createElement = new Proxy(document.createElement, {" +
      "apply: (create, owner, [tag]) => { if (tag === 'button') throw new Error('broken'); return create.call(owner, tag); } })";
    excel = await openInExcel(browser, { prepare: (page) => page.addInitScript(breakPane) });
    const associated = await excel.page.evaluate("Object.keys(CustomFunctions._association.mappings)");
    const outcome = await excel.call("LEVYPUT", ...KNOWN_PUT).finally(excel.close);
    assert.match(excel.errors.join(), /broken/);
    assert.deepEqual(
      associated,
      builtFunctions().map(({ id }) => id),
    );
    assertKnownPrice(cellsOf(outcome)[0][0]);
  });
});

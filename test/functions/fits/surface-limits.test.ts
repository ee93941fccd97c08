import assert from "node:assert/strict";
import { blackPrice } from "../../../src/engine/pricing/european/black-scholes";
import { fitSurfaceTo } from "../../../src/functions/fits/surface";
import { LEVYCALL, LEVYEUROPEAN, LEVYPUT, LEVYSURFACE } from "../../../src/index";
import { assertClose } from "../../engine/markets";
import { chainOf, HEADER, notes, RATE, row, type Stretch } from "./chains";

const GIVEN = "S=100 style=european";
const WEEK: Stretch = [7, 0.2, 0.01];

function fit(rows, params = GIVEN, fixed?) {
  return LEVYSURFACE([HEADER, ...rows], RATE, params, fixed);
}

function forwardOf(block, years) {
  const [call, put] = ["call", "put"].map((type) => Number(LEVYEUROPEAN(100, RATE, years, block, null, type)));
  return 100 + (call - put) * Math.exp(RATE * years);
}

describe("LEVYSURFACE past its last expiry", function () {
  this.timeout(60_000);

  it("carries on the chain's mean q and not a last day's, in a block no wider", () => {
    const block = fit(chainOf([WEEK, WEEK, WEEK, [1, 0.2, -0.2]]));
    const mean = (21 * 0.01 - 0.2) / 22;
    assertClose(forwardOf(block, 0.5), 100 * Math.exp((RATE - mean) / 2), 0.1, "forward");
    assert.deepEqual([block[0].length, block.filter(([label]) => label === "note").length], [5, 2]);
    assert.match(notes(block), /^Good fit: .* 100.0% .* shares the next expiry's period/);
  });

  it("does not repeat for ever a dividend, or earnings, that fell in the last week", () => {
    assertClose(
      forwardOf(fit(chainOf([WEEK, WEEK, [7, 0.2, 0.5]])), 1),
      100 * Math.exp(0.03 - 0.49 / 52),
      0.1,
      "forward",
    );
    const price = LEVYEUROPEAN(
      100,
      RATE,
      1,
      fit(
        chainOf([
          [30, 0.2, 0],
          [30, 0.2, 0],
          [5, 0.8, 0],
        ]),
      ),
    );
    const volatility = Math.sqrt((60 * 0.04 + 5 * 0.64) / 65);
    assertClose(Number(price), blackPrice("put", 100, 100 * Math.exp(-RATE), volatility), 0.1, "put");
  });

  it("warns instead, where no two periods are alike", () => {
    const block = fit(
      chainOf([
        [7, 0.5, 0],
        [7, 0.1, 0],
        [1, 0.5, -0.2],
      ]),
    );
    assertClose(row(block, "until")[2], 15 / 365, 1e-12, "last end");
    assert.match(notes(block), /^Good fit: .* 100.0% .* Do not trust prices or forwards after 0.0410959 years/);
    assert.match(notes(fit(chainOf([WEEK, [1, 0.2, -0.5]]), GIVEN, "S")), /Do not trust/);
  });

  it("keeps a period for each expiry where the last is like the rest, or long", () => {
    for (const last of [WEEK, [120, 0.3, 0.05] as const]) {
      const block = fit(chainOf([WEEK, WEEK, last]));
      assertClose(row(block, "until")[2], (14 + last[0]) / 365, 1e-12, "last end");
      assert.doesNotMatch(notes(block), /after/i);
    }
  });
});

describe("LEVYSURFACE at its limits", function () {
  this.timeout(60_000);

  for (const days of [[15], [8, 22]]) {
    it(`fits a borrow of 600% to American quotes of ${days} days`, () => {
      const truth = "BlackScholes sigma=160% until=[1 2] q=[600% 0] S=8";
      const rows = days.flatMap((day) =>
        [5, 6, 7, 8, 9].flatMap((strike) =>
          (["put", "call"] as const).map((type) => {
            const price = Number((type === "put" ? LEVYPUT : LEVYCALL)(strike, RATE, day / 365, 0, truth));
            return [type, strike, day / 365, price - 0.02, price + 0.02];
          }),
        ),
      );
      const block = fit(rows, "S=8");
      assert.deepEqual(row(block, "S"), [8]);
      for (const q of row(block, "q")) assertClose(parseFloat(q), 600, 10, "q in per cent");
      assert.match(notes(block), /^Good fit: .* 100.0%/);
    });
  }

  it("names each parameter that ends at a limit", () => {
    assert.match(
      notes(fit(chainOf([WEEK, [1, 0.2, 33], [120, 0.2, 0.01]], 0.02), GIVEN, "S")),
      /limit of the search: q before 0.0219178 years\./,
    );
    const wild = fit(
      chainOf([
        [30, 0.2, 0],
        [120, 6, 0],
      ]),
      `BlackScholes ${GIVEN}`,
      "S q",
    );
    assert.match(notes(wild), /limit of the search: sigma before 0.410959 years\./);
    assert.doesNotMatch(notes(fit(chainOf([WEEK, WEEK]), `BlackScholes ${GIVEN}`)), /limit/);
  });

  it("calls misses stale only where they are scattered, and suggests a freer model where the fit is not good", () => {
    const shifted = (rows) =>
      chainOf([
        [60, 0.2, 0],
        [60, 0.2, 0],
      ]).map((quote, i) => (rows.includes(i) ? [...quote.slice(0, 3), quote[3] + 0.1, quote[4] + 0.1] : quote));
    const [scattered, runs] = [
      [2, 14, 25],
      [0, 1, 2, 12, 13, 14, 19, 20, 21, 33, 34, 35],
    ].map((rows) => fitSurfaceTo({ quotes: [HEADER, ...shifted(rows)], r: RATE, params: GIVEN, fixed: "S q" }));
    assert.match(notes(scattered.block), /likely stale: 3 quotes/);
    assert.match(notes(runs.block), /Try the model FreeFormPlus.* miss in runs/);
    assert.doesNotMatch(notes(runs.block), /stale/);
    assert.deepEqual([scattered.suggestedModel, runs.suggestedModel], [undefined, "FreeFormPlus"]);
  });
});

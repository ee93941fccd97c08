import assert from "node:assert/strict";
import { statistic } from "../../../bench/support/entry";
import { blackPrice } from "../../../src/engine/pricing/european/black-scholes";
import { LEVYFIT, LEVYMARK, LEVYSURFACE } from "../../../src/index";
import { assertClose } from "../../engine/markets";
import { chainOf, HEADER, notes, RATE, row } from "./chains";

/** 2026-01-16. */
const FRIDAY = 46038;

describe("a block and a later chain", function () {
  this.timeout(60_000);
  const black = (type, spot, strike, days, volatility = 0.25) =>
    blackPrice(type, spot, strike, volatility * Math.sqrt(days / 365));
  const chainAt = (spot, date, types = ["call", "put"]) => [
    ["type", "strike", "expiry", "bid", "ask", "quote date", "underlying price"],
    ...[95, 100, 105].flatMap((strike) =>
      types.map((type) => {
        const price = black(type, spot, strike, FRIDAY + 35 - Math.floor(date));
        return [type, strike, FRIDAY + 35, price - 0.03, price + 0.03, date, spot];
      }),
    ),
  ];
  const withoutSpot = (chain) => chain.map((cells) => cells.slice(0, -1));
  const BLOCK = `BlackScholes sigma=0.25 S=100 date=${FRIDAY}`;
  const marked = (chain, params = BLOCK) => Number(LEVYMARK(chain, 0, params)[3][6]);

  it("is marked at the chain's spot and date", () => {
    assertClose(marked(chainAt(102, FRIDAY + 4)), 4.04270881, 1e-6, "a spot that rose");
    assertClose(marked(chainAt(100, FRIDAY + 4)), black("call", 100, 100, 31), 1e-6, "the same spot");
    assertClose(marked(withoutSpot(chainAt(97, FRIDAY + 4))), black("call", 97, 100, 31), 1e-6, "parity's spot");
    assert.throws(() => marked(withoutSpot(chainAt(97, FRIDAY + 4, ["call"]))), { message: /no spot.*2026-01-20/ });
  });

  it("keeps the block's against a chain of its own day, or an earlier one", () => {
    for (const date of [FRIDAY + 0.5, FRIDAY - 1]) {
      assertClose(marked(chainAt(100.5, date), `${BLOCK} close=16:00`), black("call", 100, 100, 35), 1e-6, `${date}`);
    }
  });

  it("counts the block's times in years from the block's own date", () => {
    const params = `BlackScholes until=[${10 / 365} 1] sigma=[0.4 0.2] events=[${2 / 365}] moves=[9%] S=100 date=${FRIDAY}`;
    const volatility = Math.sqrt((6 * 0.16 + 25 * 0.04) / 31);
    assertClose(marked(chainAt(102, FRIDAY + 4), params), black("call", 102, 100, 31, volatility), 1e-6, "call");
  });

  it("is fitted again at the chain's spot and date, with a word", () => {
    const fit = LEVYFIT(chainAt(102, FRIDAY + 4), 0, BLOCK);
    assert.deepEqual([row(fit, "S")[0], row(fit, "date")[0]], [102, FRIDAY + 4]);
    assertClose(row(fit, "sigma")[0], 0.25, 1e-5, "sigma");
    assert.match(`${statistic(fit, "Notes")}`, /block is of 2026-01-16/);
  });
});

describe("a fit on the trading clock", function () {
  this.timeout(60_000);
  const given = `S=100 style=european date=${FRIDAY}`;
  // With w = 0, a trading day has 7/5 of the variance. The 19th is a holiday, so the first four days hold one such day.
  const trading = 0.2 * Math.sqrt(7 / 5);
  const quotes = [
    HEADER,
    ...chainOf(
      [
        [4, trading / 2, 0],
        [3, trading, 0],
        [2, 0, 0],
        [5, trading, 0],
      ],
      0.002,
    ),
  ];

  it("finds one volatility where the calendar shows four, and keeps the clock in its block", () => {
    const clock = "weekend=0 holidays=NYSE";
    const surface = LEVYSURFACE(quotes, RATE, `BlackScholes ${given} ${clock}`);
    const fit = LEVYFIT(quotes, RATE, `BlackScholes ${given} ${clock}`);
    for (const sigma of [...row(surface, "sigma"), row(fit, "sigma")[0]]) assertClose(sigma, 0.2, 1e-3, "sigma");
    for (const block of [surface, fit])
      assert.deepEqual([row(block, "weekend")[0], row(block, "holidays").length > 0], [0, true]);
    assert.match(notes(LEVYSURFACE(quotes, RATE, `${given} ${clock}`)), /^Good fit: .* 100.0%/);
  });
});

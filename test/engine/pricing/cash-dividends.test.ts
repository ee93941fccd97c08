import assert from "node:assert/strict";
import { logMoneyness } from "../../../src/engine/contracts/option-claim";
import { americanVolatilities, volatilityOfPrice } from "../../../src/engine/fit/implied/american-volatility";
import { shiftedCurve } from "../../../src/engine/market/curve";
import { laterMarket } from "../../../src/engine/market/market";
import { timelineOf } from "../../../src/engine/market/timeline";
import { kinkStrikes } from "../../../src/engine/pricing/methods/kinks";
import { priceOption, priceOptions } from "../../../src/engine/pricing/request";
import { watch } from "../../../src/engine/progress";
import { greeks, greeksOf } from "../../../src/engine/risk/greeks";
import { solveWith } from "../../../src/engine/solver/refinement/problem";
import { anyTimeline, anyType, between, holds } from "../arbitraries";
import {
  assertClose,
  changingMarket,
  KOU,
  marketOf,
  modelOf,
  paying,
  problemOf,
  putOf,
  refined,
  solved,
} from "../markets";

const quarterly = (market, cash, first = 0.15) => paying(market, ...[0, 1, 2, 3].map((i) => [first + i / 4, cash]));
const blackScholes = (sigma = 0.2) => marketOf(modelOf("BlackScholes", { sigma }));
const withYields = (model, ...yields) =>
  changingMarket({ periods: yields.map((q, i) => [(i + 1) / yields.length, model, q]) });

const optionOf = (type, strike, expiry = 1) => ({ ...putOf(strike, expiry), type });
const STRIKES = Array.from({ length: 33 }, (_, i) => 60 + 2.5 * i);

/** The strike's own solve, with every step iterated so that nothing is assumed of the region's shape. */
function iterated(market, option, steps = 640) {
  const problem = problemOf(market, option, 1e-9);
  const events = problem.contract.events.map((event) =>
    event.exercise === "halfLine" ? { ...event, exercise: "anywhere" } : event,
  );
  const anywhere = { ...problem, contract: { ...problem.contract, events } };
  const { value } = solveWith(anywhere, { steps, frame: "fixed" }, { tolerance: 1e-8 });
  return (spot) => (option.type === "put" ? option.strike : spot) * value.at(logMoneyness(option, spot));
}

/** Within 2e-6·K and its own estimate. The expected value may itself be off by 2e-7·K. */
function assertAccurate({ value, error }, expected, strike, what) {
  assertClose(value, expected, Math.min(2e-6 * Math.max(strike, value), error + 2e-7 * strike), what);
}

describe("strikes that share solves under cash dividends", () => {
  it("have kinks where a dividend equals the interest between two dates", () => {
    const timeline = timelineOf(paying(marketOf(modelOf("Kou")), [0.1, 1], [0.35, 1]), 0.9);
    const [put, call] = ["put", "call"].map((type) => kinkStrikes(timeline, type));
    [0.1, 0.25].forEach((gap, i) => assertClose(1 / put[i], Math.expm1(0.05 * gap), 1e-12, "the put's"));
    assertClose(1 / call[1], -Math.expm1(-0.05 * 0.55), 1e-12, "the call's last");
    // At the first date, the call is better held through both dividends than exercised for the second.
    assertClose(call[0], (1 + Math.exp(-0.05 * 0.25)) / -Math.expm1(-0.05 * 0.8), 1e-9, "the call's first");
  });

  for (const [name, type, market, ownSolve] of [
    ["dividends of 1", "put", quarterly(blackScholes(), 1), refined],
    ["dividends of 0.4", "put", quarterly(blackScholes(), 0.4, 0.24), refined],
    ["dividends of 1.3", "call", quarterly(blackScholes(), 1.3), refined],
    ["dividends of 5", "put", quarterly(marketOf(modelOf("Kou")), 5), refined],
    ["dividends of 5", "call", quarterly(marketOf(modelOf("Kou")), 5), refined],
    ["q = −20%", "put", quarterly(withYields(modelOf("Kou"), -0.2), 2.5), iterated],
    [
      "q = −20% and a dividend in days",
      "put",
      quarterly(withYields(modelOf("BlackScholes"), -0.2), 2.5, 0.12),
      iterated,
    ],
    [
      "a gap that lasts for months",
      "put",
      paying(marketOf(modelOf("BlackScholes", { sigma: 0.1 }), 0.02, -0.06), [0.8, 5]),
      iterated,
    ],
    ["a q that changes sign", "put", quarterly(withYields(modelOf("Kou"), -0.1, 0.08, -0.03), 1), iterated],
    ["a q that changes sign", "call", quarterly(withYields(modelOf("Kou"), 0.12, -0.1, 0.06), 1.5), iterated],
  ]) {
    it(`match their own solves for a ${type} with ${name}, alone and in a ladder`, () => {
      const options = STRIKES.map((strike) => optionOf(type, strike));
      const ladder = priceOptions(market, options);
      for (const place of ownSolve === refined ? [3, 8, 13, 19, 23, 29] : [7, 21, 29]) {
        const [option, own] = [options[place], ownSolve(market, options[place])];
        for (const priced of [ladder[place], priceOption(market, option)]) {
          for (let spot = 50; spot < 160; spot += 6) {
            assertAccurate(priced.price(spot), own(spot), option.strike, `K = ${option.strike}, S = ${spot}`);
          }
        }
      }
    });
  }

  it("match their own solves on random timelines", () => {
    const drawn = { timeline: anyTimeline("Kou", { cash: true }), type: anyType, expiry: between(0.3, 2) };
    holds(6, drawn, ({ timeline, type, expiry }) => {
      const market = changingMarket({ ...timeline, dividends: [[0.002, 0.01], ...timeline.dividends] });
      const options = [1.3, 0.8, 0.9, 1, 1.1, 1.2, 1.4, 1.5].map((strike) => optionOf(type, strike, expiry));
      const [[priced], own] = [priceOptions(market, options), solved({ ...market, tolerance: 3e-7 }, options[0])];
      for (const spot of [0.9, 1.1, 1.3, 1.45, 1.8])
        assertAccurate(priced.price(spot), own(spot).value, 1.3, `S = ${spot}`);
    });
  });

  it("are within 2e-5·K at medium accuracy, and have coarse prices whose differences are", () => {
    const options = STRIKES.map((strike) => optionOf("put", strike));
    const [now, moved] = [0.2, 0.22].map((sigma) => quarterly(blackScholes(sigma), 1));
    for (const place of [5, 14, 22]) {
      const price = (market, accuracy) => priceOptions(market, options, accuracy)[place].price(100).value;
      const [before, after] = [now, moved].map((market) => refined(market, options[place])(100));
      const allowed = 2e-5 * STRIKES[place];
      assertClose(price(moved, "medium"), after, allowed, "the medium price");
      assertClose(price(moved, "coarse") - price(now, "coarse"), after - before, allowed, "the coarse difference");
    }
  });

  it("are not refused at medium accuracy for a call that is worth many strikes", () => {
    const [market, calls] = [
      quarterly(marketOf(modelOf("Kou")), 0.3),
      [4, 8, 100].map((strike) => optionOf("call", strike)),
    ];
    const { value } = priceOptions(market, calls, "medium")[0].price(250);
    assertClose(value, refined(market, calls[0])(250), 2e-5 * 4, "the call");
  });

  it("give the Greeks of differences of their own solves", () => {
    for (const [type, place] of [
      ["put", 9],
      ["put", 23],
      ["call", 15],
    ]) {
      const marketAt = (sigma) => quarterly(blackScholes(sigma), type === "put" ? 1 : 1.3);
      const [market, options] = [marketAt(0.2), STRIKES.map((strike) => optionOf(type, strike))];
      const price = (changed, expiry = 1) => refined(changed, { ...options[place], expiry });
      const central = (at, bump) => (at(bump) - at(-bump)) / (2 * bump);
      const own = price(market);
      const expected = {
        delta: central((change) => own(100 + change), 0.1),
        gamma: (own(100.1) - 2 * own(100) + own(99.9)) / 0.01,
        theta: central((time) => price(laterMarket(market, time), 1 - time)(100), 2e-3) / 365,
        vega: central((change) => price(marketAt(0.2 + change))(100), 5e-4) / 100,
        rho: central((shift) => price({ ...market, curve: shiftedCurve(market.curve, shift) })(100), 1e-4) / 100,
      };
      const found = greeksOf(market, options)(place, 100);
      for (const [name, value] of Object.entries(expected)) {
        assertClose(found[name], value, 1e-3 * Math.abs(value), `${name} of the ${STRIKES[place]} ${type}`);
      }
    }
  });

  it("find a put's exercise beyond the gap that a negative yield opens before a dividend", () => {
    const [market, put] = [
      paying(marketOf(modelOf("BlackScholes", { sigma: 0.1 }), 0.05, -0.2), [0.1, 1.5]),
      putOf(100, 0.2),
    ];
    const own = iterated(market, put);
    for (const spot of [30, 75]) {
      const isHeld = own(spot) > 100 - spot + 1e-4;
      assert.deepEqual([isHeld, greeks(market, put, spot).isExercised], [spot === 30, spot === 75]);
    }
  });

  it("give back the volatility of a price, in a ladder or in a book", () => {
    for (const [type, place] of [
      ["put", 6],
      ["put", 26],
      ["call", 12],
    ]) {
      const [market, options] = [quarterly(blackScholes(0.23), 1.3), STRIKES.map((strike) => optionOf(type, strike))];
      const value = refined(market, options[place])(100);
      const inLadder = americanVolatilities(market, options)(place, value, 100);
      for (const volatility of [inLadder, volatilityOfPrice({ value, error: 1e-4 }, market, options[place], 100)]) {
        const repriced = refined(quarterly(blackScholes(volatility), 1.3), options[place])(100);
        assertClose(
          repriced,
          value,
          (volatility === inLadder ? 2e-6 : 5e-6) * STRIKES[place],
          `the ${STRIKES[place]} ${type} at ${volatility}`,
        );
      }
    }
  });

  it("are as accurate at spots far below the strike, down to those near the dividend", () => {
    const [market, put] = [quarterly(marketOf(modelOf("Kou")), 1), putOf(100, 1)];
    const [priced, own] = [priceOption(market, put), refined(market, put, 600)];
    for (let spot = 0.8; spot < 30; spot *= 1.1) assertAccurate(priced.price(spot), own(spot), 100, `S = ${spot}`);
  });

  const WIDE = Array.from({ length: 41 }, (_, i) => 50 + 2.5 * i);
  for (const [where, type, strike, spot, expiry, [model, rate, q], cash, first] of [
    ["in the last gap", "call", 145, 228.9, 0.0921, [{ sigma: 0.203 }, 0.0495, -0.01], 0.5, 0.0408],
    ["deep in the money", "put", 142.5, 71.9, 0.6551, [undefined, 0.0457, 0.03], 0.1, 0.023],
    ["beside a lone strike", "put", 140, 84.4, 0.097, [undefined, 0.0523, -0.01], 0.5, 0.0612],
    ["at the money", "call", 70, 70, 0.3103, [{ sigma: 0.2355 }, 0.0217, 0], 0.1, 0.2446],
  ]) {
    it(`see a kink ${where}`, () => {
      const law = model ? modelOf("BlackScholes", model) : modelOf("Kou", KOU);
      const market = quarterly(marketOf(law, rate, q), cash, first);
      const [options, place] = [WIDE.map((each) => optionOf(type, each, expiry)), WIDE.indexOf(strike)];
      const own = refined(market, options[place], 600)(spot);
      assertAccurate(priceOptions(market, options)[place].price(spot), own, strike, "in a ladder");
      assertAccurate(priceOption(market, options[place]).price(spot), own, strike, "alone");
    });
  }

  it("are not refused at spots far below the strike under a loose tolerance", () => {
    const dividends = Array.from({ length: 10 }, (_, i) => [0.0198 + i / 4, 3]);
    const model = modelOf("BlackScholes", { sigma: 0.62 });
    const [market, put] = [
      { ...paying(marketOf(model, 1e-4, 0.03), ...dividends), tolerance: 1e-4 },
      putOf(109.7, 2.435),
    ];
    const [priced, own] = [priceOption(market, put), refined(market, put)];
    for (const spot of [1, 3, 6, 15]) assertClose(priced.price(spot).value, own(spot), 1e-2, `S = ${spot}`);
  });

  const stepsFor = (work) => {
    let steps = 0;
    watch(() => steps++, work);
    return steps;
  };

  it("are shared by the separate cells of a ladder", () => {
    const market = quarterly(marketOf(modelOf("Kou")), 0.52);
    const own = stepsFor(() => solved(market, putOf(99, 1)));
    const cell = (strike) => stepsFor(() => priceOption(market, putOf(strike, 1)).price(100));
    const [first, ...others] = Array.from({ length: 100 }, (_, i) => cell(70 + 0.6 * i));
    const all = others.reduce((sum, steps) => sum + steps, first);
    assert.ok(first < 4 * own && all < 30 * own, `${[own, first, all]}`);
  });

  it("take a quarter of the steps of their own solves, and none more for another spot", () => {
    const market = quarterly(marketOf(modelOf("Kou")), 0.51);
    const options = Array.from({ length: 100 }, (_, i) => putOf(70 + 0.6 * i, 1));
    const ladder = (spot) => stepsFor(() => priceOptions(market, options).forEach((priced) => priced.price(spot)));
    const [own, first, again] = [stepsFor(() => solved(market, putOf(99, 1))), ladder(100), ladder(100.1)];
    assert.ok(first < 25 * own && again < first / 5, `${[own, first, again]}`);
  });
});

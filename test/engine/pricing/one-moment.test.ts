import assert from "node:assert/strict";
import { blackPrice } from "../../../src/engine/pricing/european/black-scholes";
import { barrierEstimate } from "../../../src/engine/pricing/exotics/barrier";
import { LEVYBARRIER, LEVYBERMUDAN, LEVYCALL, LEVYLOOKBACK, LEVYPAYOFF, LEVYPUT } from "../../../src/index";
import { assertClose, changingMarket, modelOf } from "../markets";

const [SIGMA, RATE] = [0.3, 0.04];

/** Simpson's rule. */
function integral(f, from, to, parts = 400) {
  let sum = 0;
  const step = (to - from) / parts;
  for (let i = 0; i <= parts; i++) sum += f(from + i * step) * (i === 0 || i === parts ? 1 : i % 2 ? 4 : 2);
  return to > from ? (sum * step) / 3 : 0;
}

/** From a spot of 100, the discounted density of the last price on the paths that never fall to `lower`. */
function survivors(lower, expiry) {
  const [drift, variance, depth] = [(RATE - SIGMA ** 2 / 2) * expiry, SIGMA ** 2 * expiry, Math.log(lower / 100)];
  return (price) => {
    const x = Math.log(price / 100);
    const free = Math.exp(-((x - drift) ** 2) / (2 * variance) - RATE * expiry) / Math.sqrt(2 * Math.PI * variance);
    return (free / price) * -Math.expm1((2 * depth * (x - depth)) / variance);
  };
}

describe("a dividend on the expiry", () => {
  const PAYOFFS = { put: (price) => 105 - price, call: (price) => price - 105, cash: () => 105 };

  for (const [type, payoff] of Object.entries(PAYOFFS)) {
    it(`knocks a ${type} out where it carries the price across, and the estimate covers the error`, () => {
      for (const [expiry, lower] of [
        [0.02, 95.3],
        [0.25, 88],
      ]) {
        for (const [cash, proportional] of [
          [0.01, 0],
          [0.2, 0],
          [1, 0],
          [0, 0.004],
          [3, 0.01],
        ]) {
          const periods = [[1, modelOf("BlackScholes", { sigma: SIGMA })]];
          const market = changingMarket({ periods, curve: [[1, RATE]], dividends: [[expiry, cash, proportional]] });
          const option = { type, strike: 105, expiry, lower, knock: "out", rebate: 0 };
          const { value, error } = barrierEstimate({ ...market, style: "european" }, option, 100);
          const [from, to] = [type === "call" ? 105 : lower, type === "put" ? 105 : 300];
          const density = survivors(lower, expiry);
          const paid = (price) => (payoff(price) * density((price + cash) / (1 - proportional))) / (1 - proportional);
          assertClose(
            value,
            integral(paid, from, to, 4000),
            Math.min(error, 2e-6 * 105),
            `${[expiry, cash, proportional]}`,
          );
        }
      }
    });
  }

  it("gives the values of quadrature, finite differences and simulation", () => {
    const week = "BlackScholes sigma=0.5 date=2026-03-13 exDates=[2026-03-20] cash=[1]";
    assertClose(LEVYBARRIER(100, 0.04, "2026-03-20", week, 100, 95.3, 0, "cash"), 49.9740343254, 2e-4, "no-touch");
    const paying = "BlackScholes sigma=0.5 exDates=[0.02] cash=[1]";
    assertClose(
      LEVYBARRIER(110, 0.04, 0.02, paying, 100, 95.3, 0, "put", "in", "american"),
      7.96177677,
      2e-3,
      "knock-in",
    );
    const jumpsAlone = "Kou lambda=4 p=0.4 eta1=25 eta2=8 date=46037 exDates=[46038] proportional=[0.015]";
    assertClose(LEVYBARRIER(100, 0.04, 46038, jumpsAlone, 100, 99, 0, "cash"), 0.3856827311, 0.015, "no diffusion");
    const small = "BlackScholes sigma=0.2 exDates=[0.02] proportional=[0.0025]";
    assertClose(LEVYLOOKBACK(100, 0.04, 0.02, 0, small, 100, "call", "european"), 2.0346006839, 2e-4, "lookback");
  });

  it("moves a narrow butterfly whole", () => {
    const table = [0, 99.9, 100, 100.1, 200].map((price) => [price, price === 100 ? 1 : 0]);
    for (const cash of [2, 5, 9]) {
      const call = (strike) => blackPrice("call", 100, (strike + cash) * Math.exp(-RATE / 4), SIGMA / 2);
      const value = LEVYPAYOFF(
        table,
        RATE,
        0.25,
        0,
        `BS sigma=${SIGMA} style=european exDates=[0.25] cash=[${cash}]`,
        100,
      );
      assertClose(value, 10 * (call(99.9) - 2 * call(100) + call(100.1)), 2e-6, `cash = ${cash}`);
    }
  });
});

describe("two things on one moment are worth what they are a microsecond apart", function () {
  this.timeout(0);
  const [EXPIRY, MICROSECOND] = [0.1, 3e-14];

  /** In the order that they take on one moment. */
  const THINGS = {
    dividend: (time) => `exDates=[${time}] proportional=[0.012]`,
    event: (time) => `events=[${time}] moves=[0.03]`,
    "period's end": (time) => `until=[${time} 1] q=[0.2 0.01]`,
    tenor: (time) => `tenors=[${time} 1] rates=[0.08 0.03]`,
  };
  const SPREAD = [
    [0, 0],
    [98, 0],
    [103, 5],
    [200, 5],
  ];
  const PRODUCTS = {
    put: (r, params) => LEVYPUT(100, r, EXPIRY, 0, params, 100),
    call: (r, params) => LEVYCALL(100, r, EXPIRY, 0, params, 100),
    "double no-touch": (r, params) => LEVYBARRIER(100, r, EXPIRY, params, 100, 93, 108, "cash"),
    "American knock-out": (r, params) => LEVYBARRIER(100, r, EXPIRY, params, 100, 95, 0, "call", "out", "american", 1),
    "American knock-in": (r, params) => LEVYBARRIER(100, r, EXPIRY, params, 100, 95, 0, "put", "in", "american"),
    lookback: (r, params) => LEVYLOOKBACK(99, r, EXPIRY, 0, params, 100, "call", "european"),
    spread: (r, params) => LEVYPAYOFF(SPREAD, r, EXPIRY, 0, params, 100),
    Bermudan: (r, params) => LEVYBERMUDAN(105, r, [[0.04], [EXPIRY]], params, 100),
  };
  const names = Object.keys(THINGS);
  const pairs = names.flatMap((first, i) => names.slice(i + 1).map((second) => [first, second]));

  for (const [product, price] of Object.entries(PRODUCTS)) {
    it(product, () => {
      for (const pair of pairs) {
        const priceWith = (first, second) =>
          price(
            pair.includes("tenor") ? 0 : RATE,
            `BS sigma=${SIGMA} ${THINGS[pair[0]](first)} ${THINGS[pair[1]](second)}`,
          );
        // On an exercise date the holder may act before an event too, which is worth more than acting after it.
        for (const time of product === "Bermudan" && pair.includes("event") ? [0.07] : [0.04, EXPIRY]) {
          const apart = priceWith(time - 2 * MICROSECOND, time - MICROSECOND);
          assertClose(priceWith(time, time), apart, 4e-4, `${pair.join(" and ")} at ${time}`);
        }
      }
    });
  }

  it("but what falls today has passed", () => {
    const today = "BS sigma=0.3 date=2026-03-13";
    const shocks = `${today} exDates=[2026-03-13] proportional=[0.012] events=[2026-03-13] moves=[0.03]`;
    for (const [product, price] of Object.entries(PRODUCTS))
      assert.equal(price(RATE, shocks), price(RATE, today), product);
  });
});

import assert from "node:assert/strict";
import { shiftedCurve } from "../../../src/engine/market/curve";
import { laterMarket } from "../../../src/engine/market/market";
import { valueIn, withParameter } from "../../../src/engine/market/parameters";
import { normalDensity } from "../../../src/engine/math/normal";
import { europeanPrice } from "../../../src/engine/pricing/vanilla";
import { findRoot } from "../../../src/engine/math/find-root";
import { greeks } from "../../../src/engine/risk/greeks";
import { riskParameters } from "../../../src/engine/risk/sensitivities";
import { assertClose, changingMarket, marketOf, modelOf, paying, putOf, refined, sensitivitiesOf } from "../markets";
import { blackScholesPrice, integrate } from "../oracles";

const central = (at, bump) => (at(bump) - at(-bump)) / (2 * bump);
const assertNear = (value, expected, share, what) =>
  assertClose(value, expected, share * Math.abs(expected) + 1e-6, what);
const blackScholes = (sigma) => modelOf("BlackScholes", { sigma });

describe("Greeks in a market that changes", () => {
  const periods = [
    [0.05, modelOf("Kou", { sigma: 0.35 }), 0.1],
    [0.5, modelOf("Kou"), 0.01],
  ];
  const curve = [
    [0.3, 0.06],
    [0.6, 0.04],
    [2, 0.03],
  ];
  const markets = {
    "periods and tenors": { periods, curve },
    "a curve by dates": { periods, curve: curve.map((point) => [...point, true]) },
    "an event and dividends": {
      periods,
      jumps: [[0.02, 0.07]],
      dividends: [
        [0.01, 1],
        [0.4, 0, 0.02],
      ],
    },
  };
  for (const [name, parts] of Object.entries(markets)) {
    for (const [type, style] of [
      ["put", "american"],
      ["call", "american"],
      ["put", "european"],
    ]) {
      it(`agree with differences of prices for an ${style} ${type} under ${name}`, () => {
        const [market, option] = [
          { ...changingMarket(parts), style },
          { ...putOf(100, 0.75), type },
        ];
        const price = (changed, time = 0) => refined(changed, { ...option, expiry: 0.75 - time }, 160)(97);
        const { theta, rho } = greeks(market, option, 97);
        assertNear(theta, central((time) => price(laterMarket(market, time), time), 1e-3) / 365, 3e-3, "theta");
        assertNear(
          rho,
          central((shift) => price({ ...market, curve: shiftedCurve(market.curve, shift) }), 5e-4) / 100,
          1e-3,
          "rho",
        );
      });
    }
  }

  it("let theta be positive, as it is for a put that waits for a dividend", () => {
    const { theta } = greeks(
      changingMarket({ periods: [[1, blackScholes(0.2)]], dividends: [[0.02, 0, 0.05]] }),
      putOf(100, 1),
      60,
    );
    assertNear(theta, (0.05 * 100 * Math.exp(-0.05 * 0.02)) / 365, 1e-3, "the interest on the strike");
  });

  it("let a European put's theta be positive", () => {
    const market = { ...marketOf(blackScholes(0.2)), style: "european" as const };
    assertNear(
      greeks(market, putOf(100, 1), 60).theta,
      central((time) => europeanPrice(market, putOf(100, 1 - time), 60), 1e-4) / 365,
      1e-5,
      "theta",
    );
  });

  it("have a derivative in each period's numbers, even where periods are equal or past", () => {
    const model = blackScholes(0.25);
    const market = changingMarket({
      periods: [
        [-1, model],
        [0.3, model],
        [2, model],
        [3, model],
      ],
    });
    const found = sensitivitiesOf(market, putOf(100, 1), 95);
    riskParameters(market).forEach((parameter, column) => {
      const value = valueIn(market.periods[parameter.period], parameter);
      if (parameter.period % 3 === 0) return assert.equal(found[column], 0, parameter.label);
      const price = (change) => refined(withParameter(market, parameter, value + change), putOf(100, 1), 160)(95);
      assertNear(found[column], central(price, 1e-3), 1e-3, parameter.label);
    });
  });
});

describe("Greeks shortly before an ex-date", () => {
  const terms = { type: "call" as const, strike: 100, dividendYield: 0 };

  /** The mean of max(S − K, the call after the dividend), split at its kink. */
  function exact(spot, wait, volatility = 0.3, rate = 0.04) {
    const held = (price) => blackScholesPrice({ ...terms, spot: price - 6, expiry: 1 - wait, rate, volatility });
    const [kink, spread] = [findRoot((price) => price - 100 - held(price), 100, 400), volatility * Math.sqrt(wait)];
    const centre = Math.log(spot) + (rate - volatility ** 2 / 2) * wait;
    const start = Math.max(-9, Math.min(9, (Math.log(kink) - centre) / spread));
    const at = (z, price = Math.exp(centre + spread * z)) => Math.max(price - 100, held(price)) * normalDensity(z);
    return Math.exp(-rate * wait) * integrate((z) => at(start + z) + at(start - z), -34, 3, 0.02);
  }

  for (const [when, wait] of Object.entries({ "a day": 1 / 365, "an hour": 1 / 8760, "a minute": 1 / 525_600 })) {
    it(`follow the kink that exercise leaves, ${when} before`, () => {
      const market = paying(marketOf(blackScholes(0.3), 0.04), [wait, 6]);
      const width = 142 * 0.3 * Math.sqrt(wait);
      for (const spot of [100, 142 - width, 142, 142 + width / 2]) {
        const { delta, gamma, vega, rho } = greeks(market, { ...putOf(100, 1), type: "call" }, spot);
        const step = spot === 100 ? 0.1 : width / 40;
        const [below, middle, above] = [-step, 0, step].map((change) => exact(spot + change, wait));
        assertNear(delta, (above - below) / (2 * step), 1e-4, `delta at ${spot}`);
        assertNear(gamma, (above - 2 * middle + below) / step ** 2, 2e-3, `gamma at ${spot}`);
        assertNear(vega, central((change) => exact(spot, wait, 0.3 + change), 1e-7) / 100, 5e-3, `vega at ${spot}`);
        assertNear(rho, central((change) => exact(spot, wait, 0.3, 0.04 + change), 1e-7) / 100, 5e-3, `rho at ${spot}`);
      }
    });
  }
});

describe("Black-Scholes' Greeks just outside the exercise region", () => {
  for (const [type, rate, dividendYield, sigma, expiry] of [
    ["put", 0.1, 0, 0.11, 0.11],
    ["put", 0.1, 0, 0.36, 0.05],
    ["call", 0.02, 0.07, 0.25, 0.4],
  ]) {
    it(`are the general solver's differences for a ${type} at σ = ${sigma}`, () => {
      const option = { ...putOf(100, expiry), type };
      const marketAt = (bySigma = 0, byRate = 0) =>
        marketOf(blackScholes(sigma + bySigma), rate + byRate, dividendYield);
      const { critical } = greeks(marketAt(), option, 100);
      const spot = critical * Math.exp((type === "put" ? 0.01 : -0.01) * sigma * Math.sqrt(expiry));
      const price = (market) => refined(market, option, 1500)(spot);
      const { vega, rho } = greeks(marketAt(), option, spot);
      assertNear(vega, central((change) => price(marketAt(change)), 2e-5) / 100, 5e-3, "vega");
      assertNear(rho, central((change) => price(marketAt(0, change)), 2e-5) / 100, 5e-3, "rho");
    });
  }
});

describe("Greeks at a rate near 0", () => {
  it("have the rho of QuantLib's high-precision engine at one basis point", () => {
    assertNear(greeks(marketOf(blackScholes(0.1), 1e-4), putOf(100, 1), 85).rho, -0.654976781, 2e-3, "rho");
  });

  // Binomial trees of 4,000 and 8,000 steps, extrapolated, with r moved by 2e-7. QuantLib's high-precision engine agrees
  // to 2e-4 when r moves by 1e-6, and is 1 to 6% away when it moves by 1e-5.
  for (const [spot, sigma, rho] of [
    [70, 0.2, -0.73347],
    [85, 0.1, -0.75503],
    [100, 0.2, -0.51217],
  ]) {
    it(`have a tree's rho at r = q = 0.0025% and S = ${spot}, by both methods`, () => {
      for (const model of [blackScholes(sigma), modelOf("Kou", { sigma, lambda: 1e-9 })]) {
        assertNear(greeks(marketOf(model, 2.5e-5, 2.5e-5), putOf(100, 1), spot).rho, rho, 1e-3, model.spec.name);
      }
    });
  }

  it("have the same for a call's yield, by symmetry", () => {
    const [, byYield] = sensitivitiesOf(marketOf(blackScholes(0.1), 0, 1e-4), { ...putOf(85, 1), type: "call" }, 100);
    assertNear(byYield, -65.4976781, 2e-3, "the derivative in q");
  });

  it("have a rho that falls steadily to the European's", () => {
    const rhos = [1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 0].map(
      (rate) => greeks(marketOf(blackScholes(0.1), rate), putOf(100, 1), 85).rho,
    );
    rhos.slice(1).forEach((rho, i) => assert.ok(rho < rhos[i], `${rhos}`));
  });
});

describe("the early-exercise premium on the paper's grid", () => {
  const premium = (type, steps) =>
    greeks(marketOf(blackScholes(0.2)), { ...putOf(100, 1, steps), type }, 100).earlyExercisePremium;

  it("is 0 where exercise never pays", () => assert.equal(premium("call", 12), 0));

  it("holds none of the European's error on the grid", () => {
    // The true put is 6.09037, and the European 5.57353. With one step, exercise comes only now or at the expiry.
    assertClose(premium("put", 1), 0, 1e-7, "one step");
    assertClose((0.51685 - premium("put", 200)) / (0.51685 - premium("put", 400)), 2, 0.1, "the ratio of the gaps");
  });
});

import assert from "node:assert/strict";
import { AT_EXPIRY_ONLY } from "../../../src/engine/market/timeline";
import { normalDistribution } from "../../../src/engine/math/normal";
import { findRoot } from "../../../src/engine/math/find-root";
import { blackPrice } from "../../../src/engine/pricing/european/black-scholes";
import { exerciseBoundary } from "../../../src/engine/pricing/boundary/boundary";
import { lookbackPrice } from "../../../src/engine/pricing/exotics/lookback";
import { payoffPrice } from "../../../src/engine/pricing/exotics/payoff";
import { europeanPrice, vanillaPrice } from "../../../src/engine/pricing/vanilla";
import { greeks } from "../../../src/engine/risk/greeks";
import { LEVYCONVERGENCE, LEVYEXACT, LEVYFIT, LEVYPUT, LEVYROOTS } from "../../../src/index";
import { assertClose, changingMarket, marketOf, modelOf, putOf, solved } from "../markets";

const merton = (sigma, lambda, jumpMean, jumpVol) => modelOf("Merton", { sigma, lambda, jumpMean, jumpVol });
const TEXT = "Merton sigma=0.15 lambda=1 jumpMean=-0.1 jumpVol=0.1";

/** Merton's series for a put with strike 1, term by term. */
function seriesPut([sigma, lambda, mean, spread], rate, dividendYield, expiry, spot) {
  const [count, factor] = [lambda * expiry, Math.exp(mean + spread ** 2 / 2)];
  let sum = 0;
  for (let jumps = 0, logChance = -count; jumps < 2 * count + 60; logChance += Math.log(count / ++jumps)) {
    const share = spot * Math.exp(jumps * Math.log(factor) - count * (factor - 1) - dividendYield * expiry);
    const deviation = Math.sqrt(sigma ** 2 * expiry + jumps * spread ** 2);
    sum += Math.exp(logChance) * blackPrice("put", share, Math.exp(-rate * expiry), deviation);
  }
  return sum;
}

describe("Merton's model", () => {
  const regimes = {
    "one rare crash": [0.15, 0.1, -0.9, 0.45],
    "jumps that can wipe the price out": [0.2, 0.5, -2, 1.5],
    "hundreds of small jumps": [0.1, 300, -0.003, 0.01],
    "hundreds of small jumps and no diffusion": [0, 300, -0.003, 0.01],
    "jumps of one size": [0.1, 30, -0.02, 0],
    "jumps of one size and no diffusion": [0, 2, -0.1, 0],
    "jumps of nearly one size and next to no diffusion": [0.01, 20, 0.05, 1e-7],
  };
  for (const [name, values] of Object.entries(regimes)) {
    it(`gives the series' European on the mesh, with ${name}`, () => {
      const [market, put] = [marketOf(merton(...values), 0.05, 0.02), putOf(1, 0.5)];
      const onMesh = solved(market, put, AT_EXPIRY_ONLY);
      for (let spot = 0.7; spot < 1.4; spot += 0.037) {
        const expected = seriesPut(values, 0.05, 0.02, 0.5, spot);
        assertClose(onMesh(spot).value, expected, 2e-6, `the mesh at ${spot}`);
        assertClose(europeanPrice(market, put, spot), expected, 1e-11, `the European at ${spot}`);
      }
    });
  }

  it("keeps the ripple that a thousand jumps of one size leave, where the Fourier integral would stop short", () => {
    const values = [0, 1000, -0.01, 0];
    for (const spot of [1, 1.003, 1.006]) {
      assertClose(
        europeanPrice(marketOf(merton(...values)), putOf(1, 1), spot),
        seriesPut(values, 0.05, 0, 1, spot),
        1e-10,
        `at ${spot}`,
      );
    }
  });

  it("owns up to the ripple that jumps of nearly one size leave, where its steps erase it", () => {
    const values = [0.0035, 1.87, -0.307, 0.0037];
    const onMesh = solved(marketOf(merton(...values), 0.008, -0.035), putOf(1, 45), AT_EXPIRY_ONLY);
    for (const spot of [0.9, 0.97, 1.04, 1.12]) {
      const { value, error } = onMesh(spot);
      assertClose(value, seriesPut(values, 0.008, -0.035, 45, spot), error, `at ${spot}`);
    }
  });

  // One FFT a step on 2^19 points, from the exponent alone. Half as many points move no value by more than 4e-7.
  const grids = [
    ["put", [0.15, 1, -0.1, 0.1], 0.05, 0.02, 1, 12, [11.7586328, 6.6191586, 3.6351684]],
    ["call", [0.15, 1, -0.1, 0.1], 0.03, 0.06, 1, 12, [2.3918996, 6.2234433, 12.311113]],
    ["put", [0.1, 60, -0.01, 0], 0.05, 0, 0.5, 8, [10, 2.4831237, 0.3955828]],
    ["call", [0, 3, 0.05, 0.08], 0.02, 0.05, 0.5, 20, [1.3606647, 4.1239821, 10]],
  ];
  for (const [type, values, rate, dividendYield, expiry, stepsPerYear, prices] of grids) {
    it(`gives the paper's V_k for a ${type} with ${values.join(", ")}`, () => {
      const [market, option] = [
        marketOf(merton(...values), rate, dividendYield),
        { type, strike: 100, expiry, stepsPerYear },
      ];
      [90, 100, 110].forEach((spot, i) =>
        assertClose(vanillaPrice(market, option, spot).value, prices[i], 1e-5, `at ${spot}`),
      );
    });
  }

  it("gives the put from a table of its payoff, whose region is found by iteration", () => {
    const market = marketOf(modelOf("Merton"), 0.05, 0.01);
    const table = [0, 1, 2].map((price) => ({ price, payoff: Math.max(0, 1 - price) }));
    for (const spot of [0.9, 1.05]) {
      const { value } = payoffPrice(market, { table, expiry: 0.5, stepsPerYear: 0 }, spot);
      assertClose(value, vanillaPrice(market, putOf(1, 0.5), spot).value, 3e-6, `at ${spot}`);
    }
  });

  // Spitzer: log E[e^max] at an Exp(1) time is ∫ e^(−t)·E[(e^X − 1)⁺]/t dt, and the same for the minimum with −E[(1 − e^X)⁺].
  for (const values of [regimes["one rare crash"], [0.1, 3, 0.06, 0.02], [0, 2, -0.1, 0.1]]) {
    it(`gives Spitzer's lookbacks over one exponential step, with ${values.join(", ")}`, () => {
      const market = { ...marketOf(merton(...values), 0, 0), style: "european" };
      let integral = 0;
      for (let s = -40; s < 3.6; s += 0.02)
        integral += 0.02 * Math.exp(-Math.exp(s)) * seriesPut(values, 0, 0, Math.exp(s), 1);
      const price = (type) => lookbackPrice(market, { type, extreme: 1, expiry: 1, stepsPerYear: 1 }, 1).value;
      assertClose(price("put"), Math.expm1(integral), 2e-7, "the put");
      assertClose(price("call"), -Math.expm1(-integral), 2e-7, "the call");
    });
  }

  it("has a true lookback that the grid's tends to", () => {
    const market = marketOf(modelOf("Merton"), 0.05, 0.01);
    for (const [type, extreme] of [
      ["put", 1.05],
      ["call", 0.95],
    ]) {
      const [limit, coarse, middle, fine] = [0, 50, 100, 200].map(
        (stepsPerYear) =>
          lookbackPrice({ ...market, style: "european" }, { type, extreme, expiry: 0.5, stepsPerYear }, 1).value,
      );
      assertClose(limit, (8 * fine - 6 * middle + coarse) / 3, 3e-6, type);
    }
  });

  it("starts its boundary where the interest just pays for the yield and for the jumps over the strike", () => {
    const [lambda, mean, spread] = [2, 0.05, 0.2];
    const gain = (spot) => {
      const lower = (Math.log(spot) + mean) / spread;
      const call =
        spot * Math.exp(mean + spread ** 2 / 2) * normalDistribution(lower + spread) - normalDistribution(lower);
      return 0.05 - 0.02 * spot - lambda * call;
    };
    const start = (jumpVol) =>
      exerciseBoundary(marketOf(merton(0.2, lambda, mean, jumpVol), 0.05, 0.02), putOf(1, 0))[0].critical;
    assertClose(start(spread), findRoot(gain, 0.1, 1), 1e-9, "the limit");
    assertClose(start(0), (0.05 + lambda) / (0.02 + lambda * Math.exp(mean)), 1e-9, "the limit for jumps of one size");
  });

  it("has a boundary that leaps where a period of up jumps ends, to the limit that the next rows tend to", () => {
    const periods = [
      [0.25, merton(0.1, 4, 0.15, 0.1), 0],
      [1, merton(0.1, 0.1, -0.1, 0.1), 0],
    ];
    const points = exerciseBoundary(changingMarket({ periods, curve: [[1, 0.05]] }), putOf(1, 0.5));
    const date = points.findIndex(({ timeToExpiry }) => timeToExpiry > 0.25 + 1e-13);
    const [after, before, earlier] = [date - 1, date, date + 1].map((row) => points[row].critical);
    assert.ok(before < after - 0.1, `${before} is not well below ${after}`);
    assertClose(before, earlier, 0.01, "the next row");
  });

  it("gives one European by the mixture, the integral and the mesh, with periods and an event", () => {
    for (const count of [2, 5]) {
      const periods = Array.from({ length: count }, (_, i) => [
        (i + 1) / count,
        merton(0.1, 2 + i, -0.03 * (i + 1), 0.02 * i),
        0.01,
      ]);
      const market = changingMarket({ periods, curve: [[1, 0.05]], jumps: [[0.3, 0.05]] });
      assertClose(
        solved(market, putOf(1, 1), AT_EXPIRY_ONLY)(1).value,
        europeanPrice(market, putOf(1, 1), 1),
        2e-6,
        `${count} periods`,
      );
    }
  });

  it("has Greeks that agree with differences of its prices", () => {
    for (const values of [regimes["one rare crash"], [0.1, 40, -0.01, 0.02]]) {
      const price = (spot, expiry = 0.5, rate = 0.05) =>
        vanillaPrice(marketOf(merton(...values), rate), putOf(100, expiry), spot).value;
      const { delta, gamma, theta, rho } = greeks(marketOf(merton(...values)), putOf(100, 0.5), 102);
      assertClose(delta, (price(102.1) - price(101.9)) / 0.2, 1e-4, "delta");
      assertClose(gamma, (price(102.5) - 2 * price(102) + price(101.5)) / 0.25, 1e-4, "gamma");
      assertClose(theta, (price(102, 0.49) - price(102, 0.51)) / 0.02 / 365, 2e-5, "theta");
      assertClose(rho, (price(102, 0.5, 0.052) - price(102, 0.5, 0.048)) / 0.4, 2e-4, "rho");
    }
  });

  it("tends to one price by the paper's recursion and by Carr's", () => {
    const rows = LEVYCONVERGENCE(100, 0.05, 0.25, TEXT, 100);
    const [paper, carr] = [/paper|random/i, /Carr/].map((heading) => rows[0].findIndex((cell) => heading.test(cell)));
    for (const column of [paper, carr]) {
      assertClose(2 * rows[9][column] - rows[8][column], LEVYPUT(100, 0.05, 0.25, 0, TEXT), 3e-4, rows[0][column]);
    }
  });

  it("is refused where it has no answer", () => {
    for (const text of [TEXT, "Meixner alpha=0.4 beta=-1.5 delta=0.35"]) {
      assert.throws(() => LEVYEXACT(100, 0.05, 1, 4, text), /^\w*:? ?Me\w+ has no closed form/);
      assert.throws(() => LEVYROOTS(0.05, 10, text), /Me\w+ has no roots to list.*Kou/);
    }
    assert.throws(
      () => LEVYPUT(100, 0.05, 200, 0, "Merton lambda=1e5 jumpMean=0 jumpVol=0.001"),
      /at most 5000 jumps of a typical size/,
    );
    assert.throws(
      () => LEVYPUT(100, 0.05, 1, 0, "Merton lambda=1 jumpMean=-10 jumpVol=0.1"),
      /jumpMean must be.*0\.1 is 10%/,
    );
  });
});

describe("a fit of the prices that a model gave", () => {
  for (const [name, labels] of [
    ["Merton", { sigma: 0.12, lambda: 0.7, jumpMean: -0.16, jumpVol: 0.13 }],
    ["Meixner", { alpha: 0.3, beta: -1.1, delta: 0.7 }],
  ]) {
    it(`finds ${name}'s values again`, () => {
      const market = marketOf(modelOf(name, labels));
      const quotes = [0.25, 1].flatMap((expiry) =>
        [70, 80, 90, 100, 110, 120].map((strike) => [
          "put",
          strike,
          expiry,
          vanillaPrice(market, putOf(strike, expiry), 100).value,
        ]),
      );
      const fitted = new Map(
        LEVYFIT(
          [["type", "strike", "T", "price"], ...quotes],
          0.05,
          `${name} S=100 q=0${labels.sigma ? "" : " sigma=0"}`,
          labels.sigma ? "q" : "q, sigma",
        ),
      );
      for (const [label, value] of Object.entries(labels))
        assertClose(fitted.get(label), value, 0.01 * Math.abs(value), label);
    });
  }
});

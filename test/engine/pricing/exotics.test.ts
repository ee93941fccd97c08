import assert from "node:assert/strict";
import { bermudanPrice, europeanPrice, vanillaPrice } from "../../../src/engine/pricing/vanilla";
import { convergence } from "../../../src/engine/pricing/convergence";
import { lookbackPrice } from "../../../src/engine/pricing/exotics/lookback";
import { payoffPrice } from "../../../src/engine/pricing/exotics/payoff";
import { payoffRegions } from "../../../src/engine/pricing/exotics/payoff-regions";
import { greeks } from "../../../src/engine/risk/greeks";
import { assertClose, KOU, marketOf, modelOf, paying, putOf, solved } from "../markets";
import { blackScholesLookback, knockOutPut, lookbackTree, simulateKouLookbacks } from "../oracles";

const TYPES = ["put", "call"];
const blackScholes = (sigma, rate, dividendYield) => marketOf(modelOf("BlackScholes", { sigma }), rate, dividendYield);
const kou = marketOf(modelOf("Kou"), 0.05, 0.03);
const vanilla = (market, type, spot, steps = 0) => vanillaPrice(market, { ...putOf(100, 1, steps), type }, spot).value;

describe("payoff tables", () => {
  const claimOf = (rows, expiry = 1, stepsPerYear = 0) => ({
    table: rows.map(([price, payoff]) => ({ price, payoff })),
    expiry,
    stepsPerYear,
  });
  const SHAPES = {
    put: [
      [90, 10],
      [100, 0],
      [110, 0],
    ],
    call: [
      [90, 0],
      [100, 0],
      [110, 10],
    ],
  };

  for (const name of ["BlackScholes", "Kou", "VG", "CGMY"]) {
    for (const type of TYPES) {
      it(`shaped as a ${type} give the vanilla's price under ${name}`, () => {
        const market = marketOf(modelOf(name), 0.05, 0.03);
        for (const [steps, tolerance] of [
          [0, 2e-4],
          [25, 1e-5],
        ]) {
          for (const spot of [60, 85, 100, 120, 200]) {
            const { value } = payoffPrice(market, claimOf(SHAPES[type], 1, steps), spot);
            assertClose(value, vanilla(market, type, spot, steps), tolerance, `n = ${steps}, S = ${spot}`);
          }
        }
      });
    }
  }

  // With so high a yield, exercise pays only at the cap, which makes the claim a barrier option.
  for (const [cap, sigma, expiry] of [
    [80, 0.2, 1],
    [95, 0.3, 3],
    [99.9, 0.3, 1],
  ]) {
    it(`price a put capped at ${cap} as the barrier option that it is`, () => {
      const market = blackScholes(sigma, 0.05, 0.07);
      const claim = claimOf(
        [
          [50, 100 - cap],
          [cap, 100 - cap],
          [100, 0],
          [150, 0],
        ],
        expiry,
      );
      for (const spot of [cap + 0.05, 100, 115]) {
        const expected = knockOutPut(spot, 100, cap, 0.05, 0.07, sigma, expiry);
        assertClose(payoffPrice(market, claim, spot).value, expected, 2e-6 * (100 - cap), `S = ${spot}`);
      }
      assert.deepEqual(payoffRegions(market, claim), [{ from: 0, to: cap }]);
    });
  }

  // At any negative rate a cap is no barrier, so the same value is found by iteration.
  for (const [name, changes] of [
    ["BlackScholes", {}],
    ["CGMY", { C: 0.05, Y: 1.6 }],
  ]) {
    it(`give a one-touch the same value at rates of 0 and just below, under ${name}`, () => {
      // prettier-ignore
      const claim = claimOf([[0, 0], [104.99, 0], [105, 1], [200, 1]], 0.25);
      const [exact, iterated] = [0, -1e-9].map((rate) =>
        payoffPrice(marketOf(modelOf(name, changes), rate), claim, 100),
      );
      assertClose(iterated.value, exact.value, 1e-5, "the one-touch");
    });
  }

  it("keep their accuracy beside a huge row far away", () => {
    const claim = claimOf([
      [0, 0],
      [100, 0],
      [1e7, 1e7 - 100],
      [2e7, 1e7 - 100],
    ]);
    assertClose(payoffPrice(kou, claim, 100).value, vanilla(kou, "call", 100), 5e-4, "the capped call");
  });

  it("find a put's region, a strangle's two, and a butterfly's tip", () => {
    const { critical } = greeks(kou, putOf(100, 1, 0), 100);
    const [region, ...others] = payoffRegions(kou, claimOf(SHAPES.put));
    assert.deepEqual([region.from, others], [0, []]);
    assertClose(region.to, critical, 0.1, "the put's edge");

    const strangle = payoffRegions(
      kou,
      claimOf([
        [80, 10],
        [90, 0],
        [110, 0],
        [120, 10],
      ]),
    );
    assert.deepEqual([strangle.length, strangle[0].from, strangle[1].to], [2, 0, Infinity]);
    assert.ok(strangle[0].to < 90 && strangle[1].from > 110);

    const butterfly = claimOf([
      [80, 0],
      [90, 0],
      [100, 10],
      [110, 0],
      [120, 0],
    ]);
    assert.deepEqual(payoffRegions(blackScholes(0.3, 0.02, 0), butterfly), [{ from: 100, to: 100 }]);
  });

  it("do not end a region where exercise and waiting merely tie", () => {
    const share = claimOf([
      [90, 90],
      [110, 110],
    ]);
    assert.deepEqual(payoffRegions(marketOf(modelOf("Kou")), share), [{ from: 0, to: Infinity }]);
  });

  it("find no region for a call without a yield", () => {
    assert.deepEqual(payoffRegions(marketOf(modelOf("Kou")), claimOf(SHAPES.call)), []);
  });

  it("are worth the payoff an instant before expiry", () => {
    const claim = claimOf(
      [
        [50, 50],
        [100, 0],
        [200, 25],
      ],
      1e-300,
    );
    assertClose(payoffPrice(marketOf(modelOf("VG")), claim, 120).value, 5, 1e-6, "the claim");
  });
});

describe("Bermudans", () => {
  /** The mesh's own price, which the floors must leave all but alone. */
  const price = (type, times, spot, market = kou) => {
    const windows = times.map(([from, to]) => ({ from, to }));
    const { value } = solved(market, { ...putOf(100, 1), type }, { windows })(spot);
    assertClose(bermudanPrice(market, { type, strike: 100, windows }, spot).value, value, 2e-4, "the floors");
    return value;
  };

  for (const type of TYPES) {
    it(`span the European and the American ${type}`, () => {
      for (const spot of [70, 100, 170]) {
        const [european, american] = [
          europeanPrice(kou, { ...putOf(100, 1, 0), type }, spot),
          vanilla(kou, type, spot),
        ];
        assertClose(price(type, [[1, 1]], spot), european, 2e-4, "one date");
        assert.equal(bermudanPrice(kou, { type, strike: 100, windows: [{ from: 0, to: 1 }] }, spot).value, american);
        assertClose(
          price(
            type,
            [
              [0, 0.4],
              [0.4 + 1e-7, 1],
            ],
            spot,
          ),
          american,
          2e-4,
          "two windows that all but touch",
        );
        const late = price(type, [[0.5, 1]], spot);
        assert.ok(
          price(
            type,
            [
              [0.5, 0.5],
              [1, 1],
            ],
            spot,
          ) <=
            late + 2e-4 && late <= american + 2e-4,
        );
      }
    });
  }

  it("let a call be exercised just before a dividend on one of its dates, and on no other", () => {
    const market = marketOf(modelOf("Kou"));
    const european = (expiry) => europeanPrice(market, { type: "call", strike: 100, expiry }, 100);
    assertClose(
      price(
        "call",
        [
          [0.5, 0.5],
          [1, 1],
        ],
        100,
        paying(market, [0.5, 90]),
      ),
      european(0.5),
      2e-4,
      "on the date",
    );
    assertClose(
      price(
        "call",
        [
          [0.3, 0.3],
          [1, 1],
        ],
        100,
        paying(market, [0.5, 90]),
      ),
      european(0.3),
      2e-3,
      "before it",
    );
  });
});

describe("cash dividends", () => {
  it("at the expiry move a European's strike", () => {
    for (const type of TYPES) {
      const option = { type, strike: 100, expiry: 1 };
      const at = (strike) => europeanPrice(kou, { ...option, strike }, 100);
      assertClose(
        europeanPrice(paying(kou, [1, 3]), option, 100),
        type === "put" ? at(103) - at(3) : at(103),
        2e-4,
        type,
      );
    }
  });

  it("that take the whole price leave a put its discounted strike", () => {
    assertClose(
      vanillaPrice(paying(kou, [0.25, 1e4]), putOf(100, 1), 100).value,
      100 * Math.exp(-0.05 * 0.25),
      2e-4,
      "the put",
    );
  });

  it("that are tiny change little, with negative rates too", () => {
    for (const market of [kou, marketOf(modelOf("Kou"), -0.01, -0.04), marketOf(modelOf("Kou"), 0.03, -0.02)]) {
      for (const type of TYPES) {
        assertClose(vanilla(paying(market, [0.4, 1e-6]), type, 95), vanilla(market, type, 95), 3e-4, type);
      }
    }
  });
});

describe("lookbacks", () => {
  const price = (market, type, style, extreme, expiry = 1, stepsPerYear = 0) =>
    lookbackPrice({ ...market, style }, { type, extreme, expiry, stepsPerYear }, 100).value;

  for (const type of TYPES) {
    it(`match the Black-Scholes closed form for the European ${type}`, () => {
      for (const [sigma, rate, dividendYield, expiry] of [
        [0.2, 0.05, 0, 1],
        [0.6, 0.01, 0.06, 4],
        [0.05, -0.01, 0.02, 0.1],
      ]) {
        for (const ratio of [1, 1.01, 1.3]) {
          const extreme = type === "put" ? 100 * ratio : 100 / ratio;
          const expected = blackScholesLookback(type, 100, extreme, rate, dividendYield, sigma, expiry);
          const value = price(blackScholes(sigma, rate, dividendYield), type, "european", extreme, expiry);
          assertClose(value, expected, 1e-5 * 100, `sigma = ${sigma}, extreme = ${extreme}`);
        }
      }
    });

    it(`match a binomial tree for the American ${type}`, () => {
      // The tree's error goes as 1/√steps and then 1/steps.
      const [coarse, middle, fine] = [2000, 8000, 32000].map(
        (steps) => 100 * lookbackTree(type, 0.08, 0.1, 0.3, 1, steps),
      );
      const market = blackScholes(0.3, 0.08, 0.1);
      const american = price(market, type, "american", 100);
      assertClose(american, (8 * fine - 6 * middle + coarse) / 3, 2e-3, "the American");
      assert.ok(american > price(market, type, "european", 100) + 0.1);
    });

    it(`approach the limit on the paper's grid for the ${type}`, () => {
      const gap = (steps) => Math.abs(price(kou, type, "american", 100, 1, steps) - price(kou, type, "american", 100));
      assert.ok(gap(400) < gap(100) / 3 && gap(400) < 0.02);
    });
  }

  it("match a simulation under Kou", () => {
    const simulated = simulateKouLookbacks(KOU, 0.05, 1, 400_000);
    for (const type of TYPES) {
      const { mean, error } = simulated[type];
      assertClose(price(marketOf(modelOf("Kou")), type, "european", 100) / 100, mean, 3 * error, type);
    }
  });

  it("refuse an extreme on the wrong side of the spot", () => {
    assert.throws(() => price(kou, "put", "american", 95), /running maximum.*100; got 95/);
    assert.throws(() => price(kou, "call", "american", 105), /running minimum.*100; got 105/);
  });
});

describe("the convergence table", () => {
  const { rows, limit } = convergence(blackScholes(0.3, 0.1, 0), 100, 1, 100);

  it("starts with Carr's one-step value, which has a closed form", () => {
    // V = a·S^γ above the strike; below it, K/(1 + r) − S + b·S^γ + c·S^δ, pasted smoothly at both ends.
    const centre = 0.5 - 0.1 / 0.09;
    const [down, up] = [-1, 1].map((sign) => centre + sign * Math.sqrt(centre ** 2 + 2.2 / 0.09));
    const c = (down / 1.1 - down + 1) / (up - down);
    const boundary = ((-down * (0.1 / 1.1)) / (c * (up - down))) ** (1 / up);
    const b = (-c * up * boundary ** (up - down)) / down;
    assertClose(rows[0].carr, 100 * (1 / 1.1 - 1 + b + c), 1e-6, "Carr's value");
  });

  it("has three methods whose errors halve with the step", () => {
    const [coarse, fine] = rows.slice(-2);
    for (const method of ["paper", "carr", "fixedGrid"]) {
      assertClose((limit.value - coarse[method]) / (limit.value - fine[method]), 2, 0.15, method);
    }
  });
});

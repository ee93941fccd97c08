import assert from "node:assert/strict";
import { exerciseBoundary } from "../../../src/engine/pricing/boundary/boundary";
import { europeanPrice, vanillaPrice } from "../../../src/engine/pricing/vanilla";
import { AccuracyError } from "../../../src/engine/errors";
import { exactPrice } from "../../../src/engine/exact/price";
import { USUAL_ESTIMATE } from "../../../src/engine/limits";
import { requireAccuracy } from "../../../src/engine/pricing/estimate";
import { findRoot } from "../../../src/engine/math/find-root";
import { solveWith } from "../../../src/engine/solver/refinement/problem";
import { assertClose, marketOf, modelOf, paying, problemOf, putOf, solved } from "../markets";
import { blackScholesPrice, integrate } from "../oracles";

const blackScholes = (sigma, rate, dividendYield = 0) =>
  marketOf(modelOf("BlackScholes", { sigma }), rate, dividendYield);

describe("hard regimes", () => {
  // With r = 1e-8 the premium is below 1e-8·T, so the mesh must reproduce the Fourier integral, kink and all.
  const travelling = [
    ["VG", { sigma: 0.12 }, 4 / 365],
    ["VG", { sigma: 0, theta: 0.3 }, 0.1],
    ["Kou", { sigma: 0 }, 0.5],
    ["Kou", { sigma: 0.002, p: 1, eta1: 6 }, 0.5],
    ["CGMY", { Y: -0.5, C: 5 }, 0.25],
    ["BlackScholes", { sigma: 0.001 }, 2],
  ];
  for (const [name, values, expiry] of travelling) {
    it(`follows the travelling kink of ${name} ${JSON.stringify(values)}`, () => {
      const market = marketOf(modelOf(name, values), 1e-8, 0.04);
      const put = putOf(1, expiry);
      const onMesh = solved(market, put);
      for (let spot = 0.85; spot < 1.4; spot += 0.0007) {
        assertClose(onMesh(spot).value, europeanPrice(market, put, spot), 2e-6, `S = ${spot}`);
      }
    });
  }

  const fewSteps = [
    ["HyperExp", { sigma: 0.136 }, 0.2, -0.03, 0.0154, 1],
    ["HyperExp", { sigma: 0.000904 }, 0.05, -0.03, 3.49, 1],
    ["Kou", { sigma: 0, lambda: 0.153, eta1: 85.6, eta2: 1 }, 1e-5, 0, 0.192, 2],
    ["BlackScholes", { sigma: 0.0522 }, 0.05, 0.05, 0.0247, 2],
  ];
  for (const [name, values, rate, dividendYield, expiry, steps] of fewSteps) {
    it(`resolves the thin layers of ${steps} long or short steps under ${name} ${JSON.stringify(values)}`, () => {
      const [market, put] = [marketOf(modelOf(name, values), rate, dividendYield), putOf(1, expiry, steps)];
      for (const spot of [0.9, 0.99, 1, 1.02]) {
        assertClose(
          vanillaPrice(market, put, spot).value,
          Number(exactPrice(market, put, spot, 12)),
          1e-8,
          `S = ${spot}`,
        );
      }
    });
  }

  it("is not fooled by two errors that cancel between solves", () => {
    const market = marketOf(modelOf("VG", { sigma: 0.09755, nu: 1.98898, theta: -1.49 }), 0, -0.0068);
    const { value, error } = vanillaPrice(market, putOf(1, 17.865, 0), 1.9244);
    const problem = problemOf(market, putOf(1, 17.865), 1e-9);
    const refined = solveWith(problem, { steps: 1200, frame: "drift" }, { tolerance: 1e-8 });
    assertClose(value, refined.value.at(Math.log(1.9244)), Math.max(2e-6, 2 * error), "the put");
  });

  it("sees a boundary that hugs the strike", () => {
    const market = marketOf(modelOf("Kou", { sigma: 0, lambda: 1e-4, p: 0, eta2: 0.2 }), 5e-6);
    for (const spot of [0.9997, 0.9999, 1]) {
      const put = putOf(1, 4, 0);
      const fine = vanillaPrice(market, { ...put, stepsPerYear: 1000 }, spot).value;
      assertClose(vanillaPrice(market, put, spot).value, fine, 2e-6, `S = ${spot}`);
    }
  });

  it("picks the best date when nothing is random", () => {
    const best = Math.max(
      ...Array.from({ length: 30001 }, (_, k) => Math.exp(-0.05e-3 * k) - 0.9 * Math.exp(-0.2e-3 * k)),
    );
    assertClose(vanillaPrice(blackScholes(0, 0.05, 0.2), putOf(1, 30, 0), 0.9).value, best, 1e-9, "sigma = 0");
    assertClose(vanillaPrice(blackScholes(1e-4, 0.05, 0.2), putOf(1, 30, 0), 0.9).value, best, 2e-6, "sigma = 1e-4");
  });

  it("lies between the European and its ceiling far out of the money, where the mesh holds only noise", () => {
    const [market, put] = [blackScholes(0.2, 0.05), putOf(1, 1, 0)];
    const terms = { ...put, dividendYield: 0, volatility: 0.2 };
    for (const spot of [3, 4, 10, 1e3]) {
      // The ceiling is the put that is paid its strike undiscounted.
      const [floor, ceiling] = [0.05, 0].map((rate) => blackScholesPrice({ ...terms, spot, rate }));
      const { value } = vanillaPrice(market, put, spot);
      assert.ok(value >= floor * (1 - 1e-9) && value <= ceiling * (1 + 1e-9), `S = ${spot}: ${value}`);
      assertClose(solved(market, put)(spot).value, floor, 0.05 * floor + 1e-8, `the mesh at ${spot}`);
    }
    assert.equal(vanillaPrice(market, put, 1e-9).value, 1 - 1e-9);
  });

  it("keeps the mesh's noise out of a price that is far below it", () => {
    const [market, put] = [marketOf(modelOf("VG")), putOf(1, 0.02)];
    for (const spot of [3, 5, 8]) {
      // Without interest the put is European, and on a lower forward.
      const ceiling = europeanPrice(marketOf(modelOf("VG"), 0), put, spot);
      assert.ok(vanillaPrice(market, put, spot).value <= ceiling * (1 + 1e-9), `S = ${spot}`);
    }
  });

  it("lets through a call struck at a hundredth of the spot, whose error is a share of the spot", () => {
    const estimate = { value: 170, error: USUAL_ESTIMATE * 172 };
    assert.equal(requireAccuracy(estimate, 1.72, undefined), estimate);
    assert.throws(() => requireAccuracy({ value: 170, error: 0.01 }, 1.72, undefined), AccuracyError);
  });

  it("damps the ripples behind a kink that crosses a fixed mesh", () => {
    const [market, put] = [marketOf(modelOf("Kou", { sigma: 0 }), 1e-8, 0.04), putOf(1, 0.5)];
    const { value } = solveWith(problemOf(market, put), { steps: 200, frame: "fixed" }, { tolerance: 1e-8 });
    for (let spot = 0.85; spot < 1.4; spot += 0.0007)
      assertClose(value.at(Math.log(spot)), europeanPrice(market, put, spot), 2e-4, `S = ${spot}`);
  });

  it("refuses a price that it cannot reach, and says by how much", () => {
    const market = marketOf(modelOf("Kou", { eta2: 0.01 }));
    const refusal = (error) =>
      error instanceof AccuracyError && /within 0\.0001: its estimated error is/.test(error.message);
    assert.throws(() => europeanPrice(market, putOf(1, 1, 0), 1e30), refusal);
  });
});

describe("the exercise boundary", () => {
  it("starts where interest balances the yield and the up jumps, whatever the diffusion", () => {
    const gain = (s) =>
      0.05 -
      0.02 * s -
      integrate((y) => Math.expm1(y) * ((0.5 * Math.exp(-14 * (y - Math.log(s)))) / (y - Math.log(s)) ** 1.7), -30, 3);
    const expected = 100 * findRoot(gain, 0.5, 0.9999);
    assert.ok(expected < 99);
    for (const sigma of [0, 0.3]) {
      const [start] = exerciseBoundary(marketOf(modelOf("CGMY", { sigma }), 0.05, 0.02), putOf(100, 1, 0));
      assertClose(start.critical, expected, 1e-6, `sigma = ${sigma}`);
    }
  });

  for (const [name, rate, dividendYield] of [
    ["BlackScholes", 0.05, 0.01],
    ["VG", 0.05, 0],
    ["Kou", -0.005, -0.03],
  ]) {
    it(`parts exercise from waiting under ${name} at r = ${rate}`, () => {
      const market = marketOf(modelOf(name), rate, dividendYield);
      const points = exerciseBoundary(market, putOf(1, 2, 0));
      for (const { timeToExpiry, critical, far } of [points[5], points[20], points[40]]) {
        const timeValue = (spot) => vanillaPrice(market, putOf(1, timeToExpiry, 0), spot).value - (1 - spot);
        assert.ok(timeValue(0.998 * critical) < 1e-6 && timeValue(1.005 * critical) > 1e-6, `τ = ${timeToExpiry}`);
        assert.equal(far !== undefined, rate < 0);
        if (far) assert.ok(timeValue(1.005 * far) < 1e-7 && timeValue(0.97 * far) > 1e-6, `τ = ${timeToExpiry}`);
      }
    });
  }

  it("takes more steps where the first two solves disagree", () => {
    const market = blackScholes(1, 1e-4);
    const { timeToExpiry, critical } = exerciseBoundary(market, putOf(1, 2))[1];
    const exact = { ...market, tolerance: 1e-8 };
    const timeValue = (spot) => vanillaPrice(exact, putOf(1, timeToExpiry), spot).value - (1 - spot);
    assert.ok(timeValue(0.995 * critical) < 1e-12 && timeValue(1.01 * critical) > 1e-9);
  });

  it("never rises with the time to expiry, where it lies flat on the perpetual one", () => {
    const levels = exerciseBoundary(blackScholes(0.1, 0.2), putOf(1, 200)).map(({ critical }) => critical);
    assert.ok(levels.every((level, i) => i === 0 || level <= levels[i - 1]));
    assertClose(levels.at(-1), 0.4 / 0.41, 1e-6, "2r/(2r + σ²)");
  });

  it("is empty where exercise never pays", () => {
    const cases = [
      [blackScholes(0.2, 0), putOf(100, 1, 2)],
      [blackScholes(0.2, -0.01), putOf(100, 1, 0)],
      [blackScholes(0.2, 0.05), { ...putOf(100, 1, 0), type: "call" }],
    ];
    for (const [market, option] of cases) {
      assert.ok(exerciseBoundary(market, option).every(({ critical }) => critical === undefined));
    }
  });

  it("shows a call exercised only before a dividend that outweighs the interest", () => {
    const dividends = [0.15, 0.4, 0.65, 0.9].map((time) => [time, 0.75]);
    const points = exerciseBoundary(paying(marketOf(modelOf("VG")), ...dividends), { ...putOf(100, 1), type: "call" });
    const [only, ...others] = points.filter(({ critical }) => critical !== undefined);
    assert.deepEqual(others, []);
    assertClose(only.timeToExpiry, 0.1, 1e-12, "the last dividend's date");
    const holding = europeanPrice(
      marketOf(modelOf("VG")),
      { ...putOf(100, 0.1, 0), type: "call" },
      only.critical - 0.75,
    );
    assertClose(holding, only.critical - 100, 1e-4, "holding through the dividend at the critical price");
  });

  it("is refused where the rate is too small to place it", () => {
    assert.throws(() => exerciseBoundary(blackScholes(0.2, 1e-13), putOf(100, 1, 0)), /cannot be placed/);
  });
});

import assert from "node:assert/strict";
import { lookbackPrice } from "../../../src/engine/pricing/exotics/lookback";
import { payoffPrice } from "../../../src/engine/pricing/exotics/payoff";
import { payoffRegions } from "../../../src/engine/pricing/exotics/payoff-regions";
import { assertClose, KOU, marketOf, modelOf } from "../markets";
import { extrapolated, kouDrift, kouLattice, rollBack, simulateKnockOut, varianceGammaJumps } from "../path-oracles";

// With no diffusion a payoff's corner travels with the drift, and the value keeps a kink or a jump there.

const VG = { sigma: 0.2, nu: 0.3, theta: -0.15 };
const DRIFTS = { up: { ...KOU, sigma: 0 }, down: { sigma: 0, lambda: 3, p: 0.8, eta1: 12, eta2: 25 } };
const EXPIRY = 0.25;

const claimOf = (prices, payoffs, expiry = EXPIRY) => ({
  table: prices.map((price, i) => ({ price, payoff: payoffs[i] })),
  expiry,
  stepsPerYear: 0,
});

describe("payoff tables under VG", () => {
  const market = marketOf(modelOf("VG", VG));
  const touch = claimOf([0, 104.99, 105, 200], [0, 0, 1, 1], 1 / 12);

  it("are exercised at once beyond a spread's cap", () => {
    const spread = claimOf([0, 100, 102, 200], [0, 0, 2, 2], 1 / 12);
    assert.deepEqual(payoffPrice(market, spread, 103), { value: 2, error: 0 });
    assert.deepEqual(payoffRegions(market, spread), [{ from: 102, to: Infinity }]);
  });

  it("give a one-touch the value of a lattice", () => {
    // From a chain for VG with a drift of one cell a step, extrapolated, which was computed outside this project.
    assertClose(payoffPrice(market, touch, 104).value, 0.738946894, 1e-4, "the one-touch");
  });

  it("give a one-touch the value of a simulation, on both sides of the price that the drift just carries to it", () => {
    const stretches = [{ until: 1 / 12, rate: 0.05, q: 0, jumps: varianceGammaJumps(VG) }];
    const ramp = (price) => Math.max(0, (price - 104.99) / 0.01);
    for (const spot of [103.4, 103.47]) {
      const { mean, error } = simulateKnockOut(stretches, { upper: 105, rebate: 1 }, ramp, spot, 100_000);
      assertClose(payoffPrice(market, touch, spot).value, mean, 3 * error, `S = ${spot}`);
    }
  });
});

describe("a new lookback under Kou with no diffusion", () => {
  it("has the value of a lattice", () => {
    // From a chain for log(maximum/S), extrapolated, which was computed outside this project.
    const option = { type: "put", extreme: 100, expiry: EXPIRY, stepsPerYear: 0 };
    assertClose(lookbackPrice(marketOf(modelOf("Kou", DRIFTS.up)), option, 100).value, 4.37954213, 5e-4, "the put");
  });
});

for (const [way, kou] of Object.entries(DRIFTS)) {
  describe(`Kou with no diffusion, drifting ${way}, against a lattice`, () => {
    const market = marketOf(modelOf("Kou", kou), 0.05, 0.02);
    const lattice = (steps) => kouLattice(kou, 0.05, 0.02, EXPIRY, steps);
    /** The price this many twentieths of the whole drift from 100, which is a node of every lattice here. */
    const at = (twentieths) => 100 * Math.exp((twentieths * Math.abs(kouDrift(kou, 0.03)) * EXPIRY) / 20);

    // prettier-ignore
    const TABLES = {
      "a call spread": [[0, at(0), at(10), 200], [0, 0, 3, 3]],
      "a put spread": [[0, at(-10), at(0), 200], [3, 3, 0, 0]],
      "a widely capped put": [[0, at(-100), at(0), 200], [20, 20, 0, 0]],
      "a widely capped call": [[0, at(0), at(100), 200], [0, 0, 30, 30]],
      "a one-touch above": [[0, at(10) - 1e-6, at(10), 200], [0, 0, 1, 1]],
      "a one-touch below": [[0, at(-10), at(-10) + 1e-6, 200], [1, 1, 0, 0]],
      "a double one-touch": [[0, at(-20), at(-20) + 1e-6, at(20) - 1e-6, at(20), 200], [1, 1, 0, 0, 1, 1]],
      "a butterfly": [[0, at(-15), at(0), at(15), 200], [0, 0, 5, 0, 0]],
      "a range that pays on a touch": [[0, at(0) - 1e-6, at(0), at(10), at(10) + 1e-6, 200], [0, 0, 1, 1, 0, 0]],
      "a collar": [[0, at(-10), at(10), 200], [1, 1, 6, 6]],
    };
    for (const [name, [prices, payoffs]] of Object.entries(TABLES)) {
      it(`prices ${name}`, () => {
        const payoff = (price) => {
          let row = 1;
          while (row + 1 < prices.length && prices[row] < price) row++;
          const share = (price - prices[row - 1]) / (prices[row] - prices[row - 1]);
          return payoffs[row - 1] + share * (payoffs[row] - payoffs[row - 1]);
        };
        const layer = { payoff, settle: (value, price) => Math.max(value, payoff(price)) };
        const expected = extrapolated((steps) => rollBack(lattice(steps), [layer]), 40);
        for (const spot of [-36, -11, -9, -1, 1, 9, 11, 36].map(at)) {
          const { value } = payoffPrice(market, claimOf(prices, payoffs), spot);
          assertClose(value, expected(spot), 1e-4 * Math.max(...payoffs), `S = ${spot}`);
        }
      });
    }

    for (const [type, sign] of Object.entries({ put: 1, call: -1 })) {
      for (const style of ["european", "american"] as const) {
        it(`prices the ${style} lookback ${type}`, () => {
          // With the extreme at 100. A price beyond it is a new extreme, and scales the value.
          const payoff = (price) => sign * (100 - price);
          const settle = (value, price, [values], _, middle) => {
            if (payoff(price) < 0) return (values[middle] * price) / 100;
            return style === "american" ? Math.max(value, payoff(price)) : value;
          };
          const expected = extrapolated((steps) => rollBack(lattice(steps), [{ payoff, settle }], 1.5), 40);
          for (const spot of [0, 10, 19, 20, 21, 40].map((distance) => at(-sign * distance))) {
            const option = { type, extreme: 100, expiry: EXPIRY, stepsPerYear: 0 };
            assertClose(lookbackPrice({ ...market, style }, option, spot).value, expected(spot), 1e-3, `S = ${spot}`);
          }
        });
      }
    }
  });
}

import assert from "node:assert/strict";
import { findRoot } from "../../../src/engine/math/find-root";
import {
  LEVYBARRIER,
  LEVYBOUNDARY,
  LEVYCALL,
  LEVYEUROPEAN,
  LEVYGREEKS,
  LEVYLOOKBACK,
  LEVYPUT,
  LEVYROOTS,
} from "../../../src/index";
import { assertClose } from "../markets";
import { integrate } from "../oracles";
import { simulateKnockOut } from "../path-oracles";

const MODEL = "FreeFormPlus sigma=0.06 hump9=0.02 hump30=0.004 hump3=0.005 up30=0.002 down2=0.004";
const SPOTS = [92, 100, 108];
const PRICERS = { put: LEVYPUT, call: LEVYCALL };

/** One rung as docs/models.md defines it: the mean sizes of its 12 stages, and its jumps a year. */
function rungOf(size, variance) {
  const shape = Array.from({ length: 12 }, (_, stage) => 1.5 ** (-stage / 3));
  const stages = shape.map((each) => (each * size) / shape.reduce((a, b) => a + b));
  return { stages, intensity: variance / stages.reduce((sum, mean) => sum + mean * mean, size * size) };
}

const HUMP9 = rungOf(0.01 * 1.5 ** 6, 0.03);

function field(table, name) {
  return table[1][table[0].findIndex((heading) => heading.toLowerCase().startsWith(name))];
}

describe("FreeFormPlus", () => {
  it("is FreeForm to the last bit where its humps are 0", () => {
    const labels = "sigma=0.12 up20=0.002 down5=0.01 down50=0.004";
    const [plain, plus] = ["FreeForm", "FreeFormPlus"].map((name) => LEVYPUT(100, 0.05, 1, 0, `${name} ${labels}`, 97));
    assert.equal(plus, plain);
  });

  // The values below come from one FFT a step on 2^16 points or more, from the exponent alone. An American is the limit
  // of Bermudans with 128, 256 and 512 dates, which half as many dates move by under 6e-6.
  const cases = [
    ["the paper's put", "put", 0.05, "q=0.01", 12, [8.3753112, 4.1483072, 2.0813054]],
    ["the paper's call", "call", 0.02, "q=0.07", 12, [0.7710791, 3.4697173, 8.69461]],
    ["the American put", "put", 0.05, "q=0.01", 0, [8.574165, 4.3551081, 2.1803323]],
    ["the American call", "call", 0.02, "q=0.07", 0, [0.7885714, 3.5874822, 8.7775344]],
    ["the put with a cash dividend", "put", 0.05, "exDates=0.25 cash=2.5", 0, [9.997113, 5.2118966, 2.6345997]],
    ["the call with a cash dividend", "call", 0.05, "exDates=0.25 cash=2.5", 0, [1.300485, 4.9025656, 10.7724084]],
  ];
  for (const [name, type, rate, market, n, prices] of cases) {
    it(`gives the FFT's value for ${name}`, () => {
      SPOTS.forEach((spot, i) =>
        assertClose(PRICERS[type](100, rate, 0.5, n, `${MODEL} ${market}`, spot), prices[i], n ? 1e-5 : 1.5e-4, spot),
      );
    });
  }

  it("gives the FFT's Greeks", () => {
    const greeks = LEVYGREEKS(100, 0.05, 0.5, 0, `${MODEL} q=0.01`, 100);
    const expected = { delta: -0.378319, gamma: 0.031599, theta: -0.010966, vega: 0.076641, rho: -0.113624 };
    for (const [name, value] of Object.entries(expected))
      assertClose(field(greeks, name), value, 1e-3 * Math.abs(value), name);
  });

  // Central differences and the exact exponential of their matrix, extrapolated from 200 and 400 cells.
  it("gives the double knock-outs of a finite-difference grid", () => {
    const expected = { put: [0.8693206, 0.6601847, 0.2185993], call: [1.1514419, 1.5995049, 0.5242735] };
    for (const [type, prices] of Object.entries(expected)) {
      const price = (spot) => LEVYBARRIER(100, 0.05, 0.5, `${MODEL} q=0.01`, spot, 88, 112, type, "out", "european");
      SPOTS.forEach((spot, i) => assertClose(price(spot), prices[i], 1.5e-4, `the ${type} at ${spot}`));
    }
  });

  it("gives a simulation's barriers, with no diffusion", () => {
    const { stages, intensity } = HUMP9;
    const compensator = intensity * (stages.reduce((product, mean) => product / (1 + mean), 1) - 1);
    const draw = ({ exponential }) => -stages.reduce((sum, mean) => sum + mean * exponential(), 0);
    const stretches = [{ until: 0.4, rate: 0.05, q: 0, jumps: { intensity, compensator, draw } }];
    const params = "FreeFormPlus sigma=0 hump9=0.03 style=european";
    const put = (price) => Math.max(0, 100 - price);
    const [out, whole] = [{ lower: 88 }, {}].map((levels) => simulateKnockOut(stretches, levels, put, 100, 100_000));
    const price = (knock) => LEVYBARRIER(100, 0.05, 0.4, params, 100, 88, 0, "put", knock);
    assertClose(price("out"), out.mean, 3.5 * out.error, "the knock-out");
    assertClose(price("in"), whole.mean - out.mean, 3.5 * (whole.error + out.error), "the knock-in");
  });

  // Spitzer: log E[e^max] at an Exp(1) time is ∫ e^(−t)·E[(e^X − 1)⁺]/t dt, and the minimum has the opposite sign.
  it("gives Spitzer's lookbacks over one exponential step", () => {
    const integral = integrate((t) => (Math.exp(-t) * LEVYEUROPEAN(1, 0, t, MODEL, 1)) / t, -32, 3.4, 0.3);
    assertClose(LEVYLOOKBACK(1, 0, 1, 1, MODEL, 1, "put", "european"), Math.expm1(integral), 5e-7, "the put");
    assertClose(LEVYLOOKBACK(1, 0, 1, 1, MODEL, 1, "call", "european"), -Math.expm1(-integral), 5e-7, "the call");
  });

  it("has a true lookback that the grid's tends to", () => {
    const [limit, coarse, middle, fine] = [0, 100, 200, 400].map((n) =>
      LEVYLOOKBACK(0.95, 0.05, 0.25, n, MODEL, 1, "call", "european"),
    );
    assertClose(limit, (8 * fine - 6 * middle + coarse) / 3, 3e-6, "the call");
  });

  it("starts a call's boundary where the yield just pays for the interest and for the falls below the strike", () => {
    const { stages, intensity } = HUMP9;
    // E[(1 − S·e^(−Y))⁺], by Lewis' formula.
    const fallen = (spot) => {
      const integrand = (u) => {
        const size = stages.reduce((product, mean) => product / Math.hypot(1 + mean / 2, mean * u), 1);
        const angle = stages.reduce((sum, mean) => sum - Math.atan2(mean * u, 1 + mean / 2), u * Math.log(spot));
        return (size * Math.cos(angle)) / (u * u + 0.25);
      };
      return 1 - (Math.sqrt(spot) / Math.PI) * integrate(integrand, -25, 8, 0.02);
    };
    const expected = findRoot((spot) => 0.04 * spot - 0.02 - intensity * fallen(spot), 1, 2);
    const [, first] = LEVYBOUNDARY(1, 0.02, 0.1, 0, "FreeFormPlus sigma=0.1 hump9=0.03 q=0.04", "call");
    assertClose(first[1], expected, 1e-6, "the limit");
  });

  it("has no roots to list", () => {
    assert.throws(() => LEVYROOTS(0.05, 10, MODEL), /FreeFormPlus has no roots to list/);
  });
});

import assert from "node:assert/strict";
import { knockInClaim, placeOf } from "../../../src/engine/contracts/barrier";
import { timelineOf } from "../../../src/engine/market/timeline";
import { MODELS } from "../../../src/engine/models/registry";
import { barrierEstimate, barrierPrice } from "../../../src/engine/pricing/exotics/barrier";
import { sharpProblem } from "../../../src/engine/pricing/exotics/sharp-problem";
import { spotValue } from "../../../src/engine/pricing/exotics/spot-value";
import { vanillaPrice } from "../../../src/engine/pricing/vanilla";
import { assertClose, KOU, marketOf, modelOf, paying } from "../markets";
import {
  blackScholesKnockOut,
  blackScholesOneTouch,
  extrapolated,
  kouDrift,
  kouJumps,
  kouLattice,
  mertonJumps,
  rollBack,
  simulateKnockOut,
  trinomialLattice,
  varianceGammaJumps,
} from "../path-oracles";

const TYPES = ["put", "call"];
const PAYOFFS = { put: (S) => Math.max(0, 100 - S), call: (S) => Math.max(0, S - 100), cash: () => 100 };
const LEVELS = [{ lower: 85 }, { upper: 120 }, { lower: 85, upper: 120 }];

const european = (market) => ({ ...market, style: "european" });
const optionOf = (terms) => ({ type: "put", strike: 100, expiry: 1, knock: "out", rebate: 0, ...terms });
const price = (market, terms, spot) => barrierEstimate(market, optionOf(terms), spot).value;
const vanilla = (market, type, spot, expiry = 1) =>
  vanillaPrice(market, { type, strike: 100, expiry, stepsPerYear: 0 }, spot).value;
const withShocks = (market) => ({ ...paying(market, [0.2, 2], [0.6, 0, 0.03]), jumps: [{ time: 0.4, move: 0.08 }] });

describe("barriers under Black-Scholes, to 2e-6·K from 0.1% away", () => {
  for (const [sigma, rate, q, expiry] of [
    [0.2, 0.05, 0.02, 1],
    [0.6, -0.01, 0.04, 5],
    [0.3, 0.05, 0, 1 / 365],
    [0.03, 0.1, 0, 2],
  ]) {
    it(`match the closed forms at sigma = ${sigma}, T = ${expiry.toPrecision(2)}`, () => {
      const market = european(marketOf(modelOf("BlackScholes", { sigma }), rate, q));
      for (const levels of [...LEVELS, { lower: 103 }, { upper: 97 }, { lower: 99, upper: 101 }]) {
        const { lower = 0, upper = Infinity } = levels;
        const near = [lower * 1.001, lower * 1.01, upper / 1.01, upper / 1.001, 90, 100, 110];
        for (const spot of near.filter((level) => level > lower && level < upper)) {
          for (const type of [...TYPES, "cash"]) {
            const rebate = levels.lower && levels.upper ? 0 : 7;
            const option = optionOf({ ...levels, type, expiry, rebate });
            const touch = rebate && rebate * blackScholesOneTouch(lower || upper, expiry, spot, sigma, rate, q);
            const expected = blackScholesKnockOut(option, spot, sigma, rate, q) + touch;
            assertClose(price(market, option, spot), expected, 2e-4, `${JSON.stringify(option)} at ${spot}`);
          }
        }
      }
    });
  }
});

describe("a tolerance", () => {
  it("is met by knock-outs, and by knock-ins with all their parts", () => {
    const market = { ...european(marketOf(modelOf("BlackScholes", { sigma: 0.2 }), 0.05, 0.02)), tolerance: 1e-8 };
    const exact = (terms) => blackScholesKnockOut(optionOf(terms), 100, 0.2, 0.05, 0.02);
    for (const levels of LEVELS) {
      const [out, noTouch] = [exact(levels), exact({ ...levels, type: "cash" })];
      assertClose(barrierPrice(market, optionOf(levels), 100).value, out, 1e-6, "out");
      const knockIn = barrierPrice(market, optionOf({ ...levels, knock: "in", rebate: 100 }), 100);
      assertClose(knockIn.value, vanilla(market, "put", 100) - out + noTouch, 1e-6, "in");
    }
  });

  it("holds beside a front, where the usual aim loosens", () => {
    const market = { ...european(marketOf(modelOf("VG"))), tolerance: 2e-6 };
    const { error } = barrierPrice(market, optionOf({ type: "cash", upper: 105, expiry: 1 / 12 }), 104);
    assert.ok(error <= 2e-4, `the estimate is ${error}`);
  });
});

describe("barriers under every model", () => {
  for (const { name } of MODELS) {
    it(`change nothing from far away, under ${name}`, () => {
      const american = marketOf(modelOf(name), 0.05, 0.03);
      for (const market of [american, european(american)]) {
        for (const type of TYPES) {
          const far = { type, lower: 1e-6, upper: 1e10 };
          assertClose(price(market, far, 100), vanilla(market, type, 100), 3e-4, `${market.style} ${type}`);
        }
      }
    });
  }

  // A European knock-in is priced by this very parity, so it is solved here as an American one would be.
  for (const name of ["BlackScholes", "Kou", "VG", "NIG", "Merton", "FreeFormPlus"]) {
    it(`add up, in and out, to the vanilla through dividends and an event, under ${name}`, () => {
      const market = european(withShocks(marketOf(modelOf(name), 0.05, 0.01)));
      LEVELS.forEach((levels, i) => {
        const type = TYPES[i % 2];
        const claim = () => knockInClaim(timelineOf(market, 1), { type, strike: 100 }, levels);
        const knockIn = spotValue(sharpProblem(`parity;${name};${i}`, claim), placeOf(levels, type === "call", 100));
        const sum = 100 * knockIn.value + price(market, { ...levels, type }, 100);
        assertClose(sum, vanilla(market, type, 100), 4e-4, JSON.stringify(levels));
        assertClose(price(market, { ...levels, type, knock: "in" }, 100), 100 * knockIn.value, 4e-4, "the knock-in");
      });
    });
  }
});

describe("barriers with no diffusion, against a simulation", () => {
  const kou = { ...KOU, sigma: 0 };
  const VG = { sigma: 0.2, nu: 0.3, theta: -0.15 };
  const MERTON = { sigma: 0, lambda: 2, jumpMean: -0.08, jumpVol: 0.1 };
  const check = (market, stretches, terms, spot) => {
    const { mean, error } = simulateKnockOut(stretches, terms, PAYOFFS[terms.type], spot, 100_000);
    const value = price(european(market), { ...terms, expiry: stretches.at(-1).until }, spot);
    assertClose(value, mean, 3.5 * error, `${JSON.stringify(terms)} at ${spot}`);
  };

  for (const [name, values, jumps] of [
    ["Kou", kou, kouJumps(kou)],
    ["VG", VG, varianceGammaJumps(VG)],
    ["Merton", MERTON, mertonJumps(MERTON)],
  ]) {
    it(`agree under ${name}, up to the barriers`, () => {
      const [market, stretches] = [marketOf(modelOf(name, values)), [{ until: 0.2, rate: 0.05, q: 0, jumps }]];
      check(market, stretches, { type: "put", lower: 90, rebate: 2 }, 90.01);
      check(market, stretches, { type: "call", upper: 108, rebate: 1 }, 102);
      check(market, stretches, { type: "cash", lower: 92, upper: 104 }, 100);
    });
  }

  it("agree through periods, a curve, both kinds of dividend and an event", () => {
    const later = { ...kou, p: 0.8, lambda: 5 };
    const market = {
      ...withShocks(marketOf(modelOf("Kou", kou))),
      periods: [
        { until: 0.4, model: modelOf("Kou", kou), dividendYield: 0.01 },
        { until: 1, model: modelOf("Kou", later), dividendYield: 0.04 },
      ],
      curve: [
        { time: 0.2, rate: 0.1 },
        { time: 1, rate: 0.036 },
      ],
    };
    const stretches = [
      { until: 0.2, rate: 0.1, q: 0.01, jumps: kouJumps(kou), cash: 2 },
      { until: 0.4, rate: 0.02, q: 0.01, jumps: kouJumps(kou), move: 0.08 },
      { until: 0.6, rate: 0.02, q: 0.04, jumps: kouJumps(later), proportional: 0.03 },
      { until: 0.7, rate: 0.02, q: 0.04, jumps: kouJumps(later) },
    ];
    check(market, stretches, { type: "call", lower: 92, rebate: 3 }, 100);
    check(market, stretches, { type: "put", lower: 85, upper: 115, rebate: 3 }, 100);
  });

  it("pay a call's rebate when a dividend takes the whole price", () => {
    const market = european(paying(marketOf(modelOf("BlackScholes", { sigma: 0.1 })), [0.5, 1000]));
    assertClose(price(market, { type: "call", lower: 10, rebate: 5 }, 100), 5 * Math.exp(-0.025), 2e-4, "the rebate");
  });
});

describe("American barriers, against a lattice", () => {
  const kou = { ...KOU, sigma: 0 };
  const SETTINGS = {
    "Black-Scholes": {
      model: modelOf("BlackScholes", { sigma: 0.25 }),
      cell: () => 0.02,
      solve: (rate, q, layers) => {
        const [coarse, fine] = [0.005, 0.0025].map((cell) =>
          rollBack(trinomialLattice(0.25, rate, q, 0.5, cell), layers),
        );
        return (spot) => (4 * fine(spot) - coarse(spot)) / 3;
      },
    },
    "Kou with no diffusion": {
      model: modelOf("Kou", kou),
      cell: (rate, q) => (Math.abs(kouDrift(kou, rate - q)) * 0.5) / 5,
      solve: (rate, q, layers) => extrapolated((steps) => rollBack(kouLattice(kou, rate, q, 0.5, steps), layers), 50),
    },
  };
  // The barriers are in cells from 100.
  const CASES = [
    { type: "put", lower: -6 },
    { type: "put", lower: -15, rebate: 3 },
    { type: "put", lower: -4, rebate: 20 },
    { type: "put", upper: 3, rebate: 1 },
    { type: "put", upper: -2, q: 0.09 },
    { type: "put", lower: -12, upper: 3 },
    { type: "put", lower: -12, upper: 6, rate: -0.01, q: -0.03 },
    { type: "call", upper: 8, q: 0 },
    { type: "call", lower: -4, q: 0.1, rebate: 2 },
    { type: "call", lower: -4, upper: 10, q: 0.1, rebate: 2 },
    { type: "put", lower: -4, knock: "in", rebate: 2 },
    { type: "put", upper: 3, knock: "in" },
    { type: "call", lower: -4, upper: 6, knock: "in", q: 0.1 },
    { type: "cash", lower: -4, upper: 6, knock: "in", rebate: 10 },
    { type: "cash", lower: -4, rebate: 150 },
  ];

  for (const [name, { model, cell, solve }] of Object.entries(SETTINGS)) {
    for (const { rate = 0.08, q = 0.02, ...terms } of CASES) {
      it(`agree for ${JSON.stringify(terms)} under ${name}`, () => {
        const at = (cells) => (cells === undefined ? undefined : 100 * Math.exp(cells * cell(rate, q)));
        const option = optionOf({ ...terms, expiry: 0.5, lower: at(terms.lower), upper: at(terms.upper) });
        const { lower = 0, upper = Infinity, rebate, knock } = option;
        const payoff = PAYOFFS[option.type];
        const beyond = (S) => Math.max(lower - S, S - upper);
        // The holder can exercise as the price creeps onto a barrier, though not after a jump across it.
        const out = (value, S) => (beyond(S) > 1e-9 ? rebate : Math.max(payoff(S), beyond(S) > -1e-9 ? rebate : value));
        const layers =
          knock === "out"
            ? [{ payoff, settle: out }]
            : [
                { payoff: () => rebate, settle: (value, S, all, node) => (beyond(S) > -1e-9 ? all[1][node] : value) },
                { payoff, settle: (value, S) => Math.max(value, payoff(S)) },
              ];
        const expected = solve(rate, q, layers);
        for (const spot of [-7.6, -3.2, 0.4, 2.4].map(at).filter((S) => beyond(S) < 0)) {
          assertClose(price(marketOf(model, rate, q), option, spot), expected(spot), 1e-3, `S = ${spot}`);
        }
      });
    }
  }

  it("are worth no less than European ones, and no more than the vanilla, through dividends and an event", () => {
    const market = withShocks(marketOf(modelOf("Kou")));
    for (const levels of LEVELS) {
      for (const type of TYPES) {
        for (const knock of ["out", "in"]) {
          const [early, late] = [market, european(market)].map((each) => price(each, { ...levels, type, knock }, 100));
          assert.ok(late - 3e-4 < early && early < vanilla(market, type, 100) + 3e-4, `${type} ${knock}`);
        }
      }
    }
  });
});

import assert from "node:assert/strict";
import { laterMarket } from "../../../src/engine/market/market";
import { withValues } from "../../../src/engine/models/registry";
import { vanillaPrice } from "../../../src/engine/pricing/vanilla";
import { riskParameters } from "../../../src/engine/risk/sensitivities";
import {
  assertClose,
  marketOf,
  modelOf,
  paying,
  putOf,
  refined,
  sensitivitiesOf,
  solvedGreeks as greeks,
} from "../markets";

const central = (at, bump) => (at(bump) - at(-bump)) / (2 * bump);
const assertNear = (value, expected, what) => assertClose(value, expected, 1e-3 * Math.abs(expected) + 1e-7, what);

describe("Greeks", () => {
  const cases = [
    ["Kou", "put", 0, []],
    ["Kou", "call", 0, []],
    ["Kou", "put", 0, [[0.4, 1.5]]],
    ["Kou", "call", 0, [[0.4, 3]]],
    ["VG", "put", 0.01, []],
    ["Beta", "call", 0.08, []],
    ["NIG", "put", 0.01, []],
  ];
  for (const [name, type, dividendYield, dividends] of cases) {
    it(`of a ${name} ${type} with ${dividends.length} dividends agree with differences of refined prices`, () => {
      const marketAt = (changes = {}, rate = 0.05) =>
        paying(marketOf(modelOf(name, changes), rate, dividendYield), ...dividends);
      const market = marketAt();
      const option = { ...putOf(100, 0.75, 0), type };
      const { sigma } = modelOf(name).values;
      const withSigma = (change) => refined(marketAt({ sigma: sigma + change }), option)(103);
      const later = (time) => refined(laterMarket(market, time), { ...option, expiry: option.expiry - time })(103);
      const price = refined(market, option);
      const found = greeks(market, option, 103);
      assertNear(
        found.delta,
        central((change) => price(103 + change), 0.1),
        "delta",
      );
      assertNear(found.gamma, (price(103.1) - 2 * price(103) + price(102.9)) / 0.01, "gamma");
      assertNear(found.theta, central(later, 2e-3) / 365, "theta");
      assertNear(found.rho, central((change) => refined(marketAt({}, 0.05 + change), option)(103), 5e-4) / 100, "rho");
      assertNear(found.vega, sigma > 0 ? central(withSigma, 5e-4) / 100 : withSigma(0.01) - price(103), "vega");
    });
  }

  it("reach the boundary smoothly, with the gamma that the pricing equation demands there", () => {
    const [market, put] = [marketOf(modelOf("BlackScholes")), putOf(100, 1, 0)];
    const { critical } = greeks(market, put, 100);
    const ladder = Array.from({ length: 400 }, (_, i) => greeks(market, put, critical + 1e-6 + 0.01 * i));
    assertClose(ladder[0].delta, -1, 1e-4, "delta");
    assertNear(ladder[0].gamma, (2 * 0.05 * 100) / (0.2 * critical) ** 2, "gamma");
    for (let i = 2; i < ladder.length; i++) {
      assertClose(
        ladder[i].gamma - 2 * ladder[i - 1].gamma + ladder[i - 2].gamma,
        0,
        1e-6,
        `the bend in gamma at ${i}`,
      );
    }
    const { delta, gamma, theta, vega, rho } = greeks(market, put, critical - 1e-6);
    assert.deepEqual([delta, gamma, theta, vega, rho], [-1, 0, 0, 0, 0]);
  });

  for (const [name, expiry, steps] of [
    ["VG", 0.25, 0],
    ["CGMY", 0.5, 0],
    ["Kou", 0.5, 30],
  ]) {
    it(`have a delta that rises as gamma says, under ${name} with ${steps} steps`, () => {
      const [market, put] = [marketOf(modelOf(name)), putOf(100, expiry, steps)];
      const ladder = Array.from({ length: 8000 }, (_, i) => greeks(market, put, 70 + 0.01 * i)).filter(
        ({ delta }) => delta > -1,
      );
      const rise = ladder.reduce((sum, { gamma }) => sum + 0.01 * gamma, 0);
      assert.ok(ladder.every(({ gamma, delta }, i) => gamma >= 0 && delta >= (ladder[i - 1]?.delta ?? -1) - 1e-5));
      assertClose(rise, ladder.at(-1).delta - ladder[0].delta, 5e-3, "the integral of gamma");
    });
  }
});

describe("sensitivities", () => {
  const put = putOf(100, 0.75, 0);

  it("agree with differences of refined prices, in lists and at the ends of a range too", () => {
    for (const model of [modelOf("Kou", { p: 0 }), modelOf("HyperExp"), modelOf("NIG", { beta: 0, sigma: 0.1 })]) {
      const market = marketOf(model, 0.05, 0.01);
      const derivatives = sensitivitiesOf(market, put, 100);
      for (const [column, { label: name }] of riskParameters(market).entries()) {
        const derivative = derivatives[column];
        const [, label, place = "1"] = /(\w+)(?:\[(\d)\])?/.exec(name);
        const entries = [model.values[label] ?? 0.01].flat();
        const at = (change) => {
          const moved = entries.map((entry, i) => (i === place - 1 ? entry + change : entry));
          const [changed, q] = label === "q" ? [model, moved[0]] : [withValues(model, { [label]: moved }), 0.01];
          return refined(marketOf(changed, 0.05, q), put)(100);
        };
        const bump = 2e-3 * (entries[place - 1] || 1);
        assertNear(derivative, (4 * at(bump) - 3 * at(0) - at(2 * bump)) / (2 * bump), `${model.spec.name} ${name}`);
      }
    }
  });

  it("are 0 where the option is exercised, and leave out Theta's chi", () => {
    const market = marketOf(modelOf("Theta"));
    assert.equal(vanillaPrice(market, put, 40).value, 60);
    const labels = ["sigma", "c1", "alpha1", "beta1", "c2", "alpha2", "beta2", "q"];
    assert.deepEqual(
      riskParameters(market).map(({ label }) => label),
      labels,
    );
    assert.deepEqual(
      sensitivitiesOf(market, put, 40),
      labels.map(() => 0),
    );
  });
});

import assert from "node:assert/strict";
import { carryOf } from "../../../src/engine/market/carry";
import { forwardsOf } from "../../../src/engine/market/curve";
import { constantConditions } from "../../../src/engine/market/conditions";
import { laterMarket } from "../../../src/engine/market/market";
import { parametersOf, withParameter } from "../../../src/engine/market/parameters";
import { isStationary, timelineOf } from "../../../src/engine/market/timeline";
import { assertClose, changingMarket, marketOf, modelOf } from "../markets";

const [calm, wild] = [0.1, 0.4].map((sigma) => modelOf("BlackScholes", { sigma }));
const outline = ({ entries }) => entries.map(({ kind, time }) => `${kind} ${time}`).join(", ");

describe("a rate curve", () => {
  const curve = [
    [0.25, 0.055],
    [1, 0.045],
    [2, 0.03],
  ];
  const market = changingMarket({ periods: [[1, calm]], curve });
  const discount = (time) => carryOf(timelineOf(market, time)).atExpiry.cash;

  it("discounts at its zero rates, with rate × time linear between them and beyond", () => {
    const totals = [
      [0.1, 0.0055],
      [0.25, 0.01375],
      [1, 0.045],
      [1.5, 0.0525],
      [2, 0.06],
      [4, 0.09],
    ];
    for (const [time, total] of totals) assertClose(discount(time), Math.exp(-total), 1e-15, `T = ${time}`);
  });

  it("has one forward rate if it is flat, to the last bit", () => {
    const flat = [0.1, 0.7, 3].map((time) => ({ time, rate: 0.043 }));
    assert.deepEqual(forwardsOf(flat), [{ until: Infinity, rate: 0.043 }]);
  });

  it("keeps its tenors as time passes, and loses its dates", () => {
    const dated = changingMarket({ periods: [[1, calm]], curve: curve.map((point) => [...point, true]) });
    assert.deepEqual(forwardsOf(laterMarket(market, 0.5).curve), forwardsOf(market.curve));
    assert.deepEqual(forwardsOf(laterMarket(dated, 0.5).curve)[0], { until: 0.5, rate: 0.045 });
    assert.deepEqual(forwardsOf(laterMarket(dated, 3).curve), [{ until: Infinity, rate: 0.03 }]);
  });
});

describe("a timeline", () => {
  const market = changingMarket({
    periods: [
      [-1, wild],
      [0.5, calm],
      [0.75, wild],
    ],
    jumps: [
      [0, 0.1],
      [0.25, 0.1],
      [0.3, 0],
      [1, 0.1],
      [2, 0.1],
    ],
    dividends: [
      [-0.1, 1],
      [0.25, 1],
    ],
  });

  it("holds what comes after now and by the expiry, with the right to exercise before each shock", () => {
    assert.equal(
      outline(timelineOf(market, 1)),
      "stretch 0, exercise 0.25, dividend 0.25, exercise 0.25, jump 0.25, stretch 0.25, stretch 0.5, exercise 1, jump 1",
    );
    assert.deepEqual(
      timelineOf(market, 1).stretches.map(({ model }) => model),
      [calm, calm, wild],
    );
  });

  it("allows exercise within its windows alone, and never in the European style", () => {
    const windows = [
      { from: 0, to: 0 },
      { from: 0.5, to: 0.6 },
    ];
    const bermudan = timelineOf(market, 0.9, { windows });
    assert.equal(
      outline(bermudan),
      "exercise 0, stretch 0, dividend 0.25, jump 0.25, stretch 0.25, stretch 0.5, exercise 0.6, stretch 0.6",
    );
    assert.deepEqual(
      bermudan.stretches.map(({ exercisable }) => exercisable),
      [false, false, true, false],
    );
    assert.doesNotMatch(timelineOf({ ...market, style: "european" }, 1).key, /exercise|true/);
  });

  it("has a key that changes with each thing that a price depends on", () => {
    const variants = [
      market,
      ...parametersOf(market)
        .filter(({ period }) => period > 0)
        .map((parameter) => withParameter(market, parameter, 0.33)),
      { ...market, curve: [{ time: 1, rate: 0.04 }] },
      { ...market, jumps: market.jumps.map((jump) => ({ ...jump, move: 2 * jump.move })) },
      { ...market, dividends: [{ time: 0.25, cash: 2, proportional: 0 }] },
      { ...market, dividends: [{ time: 0.25, cash: 1, proportional: 0.01 }] },
      { ...market, dividends: [{ time: 0.26, cash: 1, proportional: 0 }] },
      { ...market, style: "european" as const },
    ];
    assert.equal(new Set(variants.map((variant) => timelineOf(variant, 1).key)).size, variants.length);
  });

  it("is the stationary one under equal periods, a flat curve and shocks of no size", () => {
    const dull = changingMarket({
      periods: [
        [0.2, calm],
        [0.5, modelOf("BlackScholes", { sigma: 0.1 })],
      ],
      curve: [
        [0.3, 0.05],
        [0.6, 0.05],
      ],
      jumps: [[0.4, 0]],
      dividends: [[0.7, 0]],
    });
    assert.equal(timelineOf(dull, 1).key, timelineOf(marketOf(calm), 1).key);
    assert.deepEqual(
      [0.2, 0.25, 1].map((expiry) => isStationary(timelineOf(market, expiry))),
      [true, false, false],
    );
    assert.deepEqual(constantConditions(dull, "This").model.values, calm.values);
    assert.throws(() => constantConditions(market, "This"), /Remove until, events, exDates/);
  });

  it("labels each number by its entry and its period", () => {
    const model = modelOf("HyperExp");
    const labels = parametersOf(
      changingMarket({
        periods: [
          [1, model],
          [2, model],
        ],
      }),
    ).map(({ label }) => label);
    assert.deepEqual(
      [...labels.slice(0, 4), labels.at(-1)],
      ["sigma[1]", "sigma[2]", "lambda1[1][1]", "lambda1[1][2]", "q[2]"],
    );
  });
});

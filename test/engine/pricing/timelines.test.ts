import assert from "node:assert/strict";
import fc from "fast-check";
import { carryOf } from "../../../src/engine/market/carry";
import { laterMarket } from "../../../src/engine/market/market";
import { AT_EXPIRY_ONLY, timelineOf } from "../../../src/engine/market/timeline";
import { blackPrice } from "../../../src/engine/pricing/european/black-scholes";
import { exerciseBoundary } from "../../../src/engine/pricing/boundary/boundary";
import { lookbackPrice } from "../../../src/engine/pricing/exotics/lookback";
import { payoffPrice } from "../../../src/engine/pricing/exotics/payoff";
import { europeanPrice, vanillaPrice } from "../../../src/engine/pricing/vanilla";
import { solveWith } from "../../../src/engine/solver/refinement/problem";
import quantLib from "../../fixtures/quantlib-term-structure.json";
import { anyTimeline, anyType, between, holds } from "../arbitraries";
import { assertClose, changingMarket, marketOf, modelOf, problemOf, putOf, refined, solved } from "../markets";
import { blackScholesLookback, integrate } from "../oracles";

const TOLERANCE = 2e-6;
const SPOTS = [0.4, 0.6, 0.75, 0.85, 0.95, 1, 1.05, 1.2, 1.5, 2.2];
const expiry = between(0.05, 2);
const blackScholes = (sigma) => modelOf("BlackScholes", { sigma });
const optionOf = (type, time, strike = 1) => ({ ...putOf(strike, time), type });

for (const name of ["BlackScholes", "Kou", "CGMY", "Merton"]) {
  describe(`random timelines under ${name}, before any floor or ceiling`, function () {
    this.timeout(0);

    it("keep the bounds, and are convex in the spot", () => {
      holds(8, { drawn: anyTimeline(name, { cash: true }), type: anyType, expiry }, ({ drawn, type, expiry }) => {
        const [market, option] = [changingMarket(drawn), optionOf(type, expiry)];
        const prices = SPOTS.map(solved(market, option)).map(({ value }) => value);
        const { most } = carryOf(timelineOf(market, expiry));
        SPOTS.forEach((spot, i) => {
          const slack = 2 * TOLERANCE * Math.max(1, spot);
          const floor = Math.max(type === "put" ? 1 - spot : spot - 1, europeanPrice(market, option, spot));
          assert.ok(prices[i] >= floor - slack, `${prices[i]} is below ${floor} at ${spot}`);
          assert.ok(prices[i] <= (type === "put" ? most.cash : spot * most.share), `too high at ${spot}`);
          if (i < 2) return;
          const share = (SPOTS[i - 1] - SPOTS[i - 2]) / (spot - SPOTS[i - 2]);
          assert.ok(prices[i - 1] <= (1 - share) * prices[i - 2] + share * prices[i] + slack, `not convex at ${spot}`);
        });
      });
    });

    it("give Europeans on the mesh that keep parity, and match the Fourier integral", () => {
      holds(5, { drawn: anyTimeline(name), expiry }, ({ drawn, expiry }) => {
        const market = changingMarket(drawn);
        const [put, call] = ["put", "call"].map((type) => solved(market, optionOf(type, expiry), AT_EXPIRY_ONLY));
        const { share, cash } = carryOf(timelineOf(market, expiry)).atExpiry;
        for (const spot of SPOTS.slice(0, -1)) {
          assertClose(call(spot).value - put(spot).value, spot * share - cash, 2 * TOLERANCE, `parity at ${spot}`);
          assertClose(put(spot).value, europeanPrice(market, putOf(1, expiry), spot), TOLERANCE, `the put at ${spot}`);
        }
      });
    });

    it("are the same with a period cut in two, or an event of next to no size", () => {
      const drawing = { drawn: anyTimeline(name, { cash: true }), type: anyType, expiry, share: between(0.001, 0.999) };
      holds(4, drawing, ({ drawn, type, expiry, share }) => {
        const [market, option] = [changingMarket(drawn), optionOf(type, expiry)];
        const jumps = [...market.jumps, { time: share * expiry, move: 1e-7 }].sort((a, b) => a.time - b.time);
        const whole = solved(market, option);
        for (const other of [
          solved(market, option, { cuts: [share * expiry] }),
          solved({ ...market, jumps }, option),
        ]) {
          for (const spot of SPOTS.slice(0, -1))
            assertClose(other(spot).value, whole(spot).value, TOLERANCE, `S = ${spot}`);
        }
      });
    });

    it("have put-call symmetry", () => {
      const duals = {
        BlackScholes: (values) => values,
        Kou: ({ sigma, lambda, p, eta1, eta2 }) => {
          const [up, down] = [((1 - p) * eta2) / (eta2 + 1), (p * eta1) / (eta1 - 1)];
          return { sigma, lambda: lambda * (up + down), p: up / (up + down), eta1: eta2 + 1, eta2: eta1 - 1 };
        },
        CGMY: ({ G, M, ...rest }) => ({ ...rest, G: M - 1, M: G + 1 }),
        Merton: ({ lambda, jumpMean, ...rest }) => {
          const variance = rest.jumpVol ** 2;
          return { ...rest, lambda: lambda * Math.exp(jumpMean + variance / 2), jumpMean: -jumpMean - variance };
        },
      };
      holds(4, { drawn: anyTimeline(name, { dividends: false }), expiry }, ({ drawn, expiry }) => {
        const market = changingMarket(drawn);
        const { stretches } = timelineOf(market, expiry);
        let total = 0;
        const dual = changingMarket({
          periods: stretches.map(({ time, duration, model, rate }) => [
            time + duration,
            modelOf(name, duals[name](model.values)),
            rate,
          ]),
          curve: stretches.map(({ time, duration, dividendYield }) => [
            time + duration,
            (total += dividendYield * duration) / (time + duration),
          ]),
          jumps: drawn.jumps,
        });
        for (const spot of [0.8, 1, 1.4]) {
          const [call, put] = [solved(market, optionOf("call", expiry))(spot), solved(dual, putOf(spot, expiry))(1)];
          assertClose(call.value, put.value, 2 * TOLERANCE, `S = ${spot}`);
        }
      });
    });

    it("have a boundary that parts exercise from waiting", () => {
      holds(2, { drawn: anyTimeline(name, { cash: true }), type: anyType, expiry }, ({ drawn, type, expiry }) => {
        const market = changingMarket({ ...drawn, curve: drawn.curve.slice(0, 1) });
        const sign = type === "put" ? -1 : 1;
        const points = exerciseBoundary(market, optionOf(type, expiry)).filter(
          ({ timeToExpiry, critical, far }, i, all) =>
            critical > 0.3 &&
            critical < 3 &&
            far === undefined &&
            all[i + 1]?.timeToExpiry - timeToExpiry > 1e-6 &&
            timeToExpiry - all[i - 1]?.timeToExpiry > 1e-6,
        );
        fc.pre(points.length > 0);
        for (const { timeToExpiry, critical } of [points[0], points.at(-1)]) {
          const price = refined(laterMarket(market, expiry - timeToExpiry), optionOf(type, timeToExpiry), 200);
          const timeValue = (share) =>
            price(critical * (1 + sign * share)) - sign * (critical * (1 + sign * share) - 1);
          // Close to the expiry, waiting 3% outside the region earns only τ times 3% of a yield, which can be 0.1%.
          const least = Math.min(2e-7, 3e-5 * timeToExpiry);
          assert.ok(
            timeValue(0.003) < least && timeValue(-0.03) > least,
            `τ = ${timeToExpiry}: ${timeValue(0.003)}, ${timeValue(-0.03)}`,
          );
        }
      });
    });
  });
}

describe("a rate curve and a volatility term structure", () => {
  const { until, sigma, q, tenors, curves, days, K, rows } = quantLib;
  for (const { curve, type, S, value, uncertainty } of rows) {
    it(`agree with QuantLib's finite differences: ${curve}, ${type}, S = ${S}`, () => {
      const market = changingMarket({
        periods: until.map((end, i) => [end / 365, blackScholes(sigma[i]), q]),
        curve: tenors.map((tenor, i) => [tenor / 365, curves[curve][i]]),
      });
      // Their error halves with the step, so it is about the gap between their two grids.
      assertClose(
        solved(market, optionOf(type, days / 365, K))(S).value,
        value,
        1.5 * uncertainty + TOLERANCE * K,
        type,
      );
    });
  }
});

describe("a scheduled jump", () => {
  for (const [time, move] of [
    [0.5, 0.001],
    [1, 0.07],
    [1e-9, 0.3],
    [0.2, 2.5],
  ]) {
    it(`of ${move} after ${time} years is Black's formula, where nothing else is random`, () => {
      const market = changingMarket({ periods: [[1, blackScholes(0)]], curve: [[1, 0]], jumps: [[time, move]] });
      for (const [type, steps] of [
        ["put", 3],
        ["call", 3],
      ]) {
        const price = solved(market, { ...putOf(1, 1, steps), type });
        for (const spot of [-3, -1, -0.2, 0, 0.5, 2].map((z) => Math.exp(z * Math.min(move, 1)))) {
          assertClose(price(spot).value, blackPrice(type, spot, 1, move), 2e-8, `the ${type} at ${spot}`);
        }
      }
    });
  }

  it("lets a capped payoff be taken just before it", () => {
    const market = changingMarket({ periods: [[1, blackScholes(0.2)]], curve: [[1, 0]], jumps: [[1e-10, 0.3]] });
    const table = [
      [0, 0],
      [100, 0],
      [110, 10],
      [200, 10],
    ].map(([price, payoff]) => ({ price, payoff }));
    assertClose(solvedPayoff(market, table, 0.01, 109), 9, 1e-4, "the spread");
  });

  for (const type of ["put", "call"]) {
    it(`and a proportional dividend move a lookback ${type}'s extreme only where they land`, () => {
      const [move, kept, extreme] = [0.1, 0.97, type === "put" ? 104 : 95];
      const market = changingMarket({
        periods: [[1, blackScholes(0.2), 0.01]],
        jumps: [[1e-13, move]],
        dividends: [[1e-13, 0, 1 - kept]],
      });
      const after = (z) => {
        const spot = 100 * kept * Math.exp(move * z - move ** 2 / 2);
        const reached = type === "put" ? Math.max(extreme, spot) : Math.min(extreme, spot);
        return (
          (blackScholesLookback(type, spot, reached, 0.05, 0.01, 0.2, 1) * Math.exp((-z * z) / 2)) /
          Math.sqrt(2 * Math.PI)
        );
      };
      const expected = integrate((z) => after(z) + after(-z), -25, 2.5, 0.002);
      const option = { type, extreme, expiry: 1, stepsPerYear: 0 };
      assertClose(lookbackPrice({ ...market, style: "european" }, option, 100).value, expected, 1e-3, "the lookback");
    });
  }
});

function solvedPayoff(market, rows, time, spot) {
  return payoffPrice(market, { table: rows, expiry: time, stepsPerYear: 0 }, spot).value;
}

describe("a market that changes in every way", () => {
  const market = changingMarket({
    periods: [
      [0.2, modelOf("Kou", { sigma: 0.3 }), 0.2],
      [0.6, modelOf("Kou"), -0.03],
    ],
    curve: [
      [0.3, 0.04],
      [0.8, 0.01],
    ],
    jumps: [[0.1, 0.06]],
    dividends: [[0.4, 2, 0.01]],
  });

  for (const type of ["put", "call"]) {
    it(`gives a table shaped as a ${type} the ${type}'s price, in either style`, () => {
      const table = [90, 100, 110].map((price) => ({
        price,
        payoff: Math.max(0, type === "put" ? 100 - price : price - 100),
      }));
      for (const styled of [market, { ...market, style: "european" as const }]) {
        for (const spot of [70, 100, 130]) {
          const { value } = vanillaPrice(styled, optionOf(type, 1, 100), spot);
          assertClose(solvedPayoff(styled, table, 1, spot), value, 4e-4, `${styled.style}, S = ${spot}`);
        }
      }
    });

    it(`has a grid that tends to the true ${type}`, () => {
      const gap = (steps) =>
        solved(market, { ...putOf(100, 1, steps), type })(100).value -
        solved(market, optionOf(type, 1, 100))(100).value;
      assertClose(gap(200) / gap(400), 2, 0.1, "the ratio of the gaps");
    });
  }

  it("refuses cash dividends in a lookback, by name", () => {
    assert.throws(
      () => lookbackPrice(market, { type: "put", extreme: 100, expiry: 1, stepsPerYear: 0 }, 100),
      /label cash/,
    );
  });
});

describe("the boundary at a date", () => {
  const sides = (market, type, timeToExpiry) =>
    exerciseBoundary(market, optionOf(type, 1, 100)).filter(
      (point) => Math.abs(point.timeToExpiry - timeToExpiry) < 1e-9,
    );

  it("falls to r·K/q when borrow was high until then", () => {
    const [after, before] = sides(
      changingMarket({
        periods: [
          [0.5, blackScholes(0.2), 0.1],
          [1, blackScholes(0.2)],
        ],
      }),
      "put",
      0.5,
    );
    assertClose(
      after.critical,
      exerciseBoundary(marketOf(blackScholes(0.2)), putOf(100, 0.5)).at(-1).critical,
      0.03,
      "after the date",
    );
    assertClose(before.critical, 50, 1e-6, "before it");
  });

  it("is the limit of the rows before it, where up jumps make waiting pay", () => {
    const periods = [
      [0.5, modelOf("Kou", { sigma: 0.001, lambda: 8, p: 0.8, eta1: 8 })],
      [1, modelOf("Kou")],
    ];
    const market = changingMarket({ periods });
    const [after, before] = sides(market, "put", 0.5);
    const [soon] = exerciseBoundary(laterMarket(market, 0.5 - 1e-4), optionOf("put", 0.5 + 1e-4, 100)).slice(-1);
    assert.ok(before.critical < after.critical - 10);
    assertClose(soon.critical, before.critical, 0.1, "an hour before the date");
  });

  it("closes before an event and a put's dividend, and opens for a call's", () => {
    const periods = [[1, blackScholes(0.2)]];
    const isOpen = (market, type) =>
      sides(changingMarket({ periods, ...market }), type, 0.5).map(({ critical }) => critical !== undefined);
    assert.deepEqual(isOpen({ jumps: [[0.5, 0.05]] }, "put"), [true, false]);
    assert.deepEqual(isOpen({ dividends: [[0.5, 1]] }, "put"), [true, false]);
    assert.deepEqual(isOpen({ dividends: [[0.5, 0, 0.03]] }, "call"), [false, true]);
  });

  it("gains an edge when the forward rate was negative until then", () => {
    const market = changingMarket({
      periods: [[1, blackScholes(0.1), -0.04]],
      curve: [
        [0.5, -0.01],
        [1, 0.01],
      ],
    });
    const [after, before] = sides(market, "put", 0.5);
    assert.equal(after.far, undefined);
    assertClose(before.far, 25, 1e-6, "the far edge, r·K/q");
    assertClose(before.critical, after.critical, 1e-6, "the near edge");
  });
});

describe("a put's exercise region at a positive rate", () => {
  const periods = [[2, blackScholes(0.1), -0.1]];
  const curve = [0.001, -0.02].map((rate, i) => [[0.5, 2][i], rate]);
  const cases = {
    "negative rates to come": [changingMarket({ periods, curve }), [0.1, 0.6]],
    "a cash dividend to come": [changingMarket({ periods, curve: [[1, 0.02]], dividends: [[0.8, 0.05]] }), [0.05, 0.7]],
  };
  for (const [name, [market, [held, exercised]]] of Object.entries(cases)) {
    it(`need not be a half-line, with ${name}`, () => {
      const put = putOf(1, 2);
      const timeValue = (spot) => solved(market, put)(spot).value - (1 - spot);
      assert.ok(timeValue(held) > 1e-3 && timeValue(exercised) === 0, `${timeValue(held)}, ${timeValue(exercised)}`);
      // Iteration assumes nothing of the region's shape.
      const problem = problemOf(market, put);
      const events = problem.contract.events.map((event) => ({ ...event, exercise: "anywhere" }));
      const iterated = { ...problem, contract: { ...problem.contract, events } };
      const { value } = solveWith(iterated, { steps: 1200, frame: "fixed" }, { tolerance: 1e-8 });
      for (const spot of [held, 0.2, 0.3, ...SPOTS]) {
        assertClose(solved(market, put)(spot).value, value.at(Math.log(spot)), TOLERANCE, `S = ${spot}`);
      }
    });
  }
});

describe("a short period of rough jumps", () => {
  it("keeps their finest, where no other period smooths them", () => {
    const periods = [
      [0.0002, modelOf("CGMY", { Y: 1.5, C: 0.02 })],
      [1, blackScholes(0)],
    ];
    const [market, put] = [changingMarket({ periods, curve: [[1, 0]] }), putOf(1, 1)];
    const onMesh = solved(market, put, AT_EXPIRY_ONLY);
    for (let spot = 0.99; spot < 1.01; spot += 0.0005)
      assertClose(onMesh(spot).value, europeanPrice(market, put, spot), 1e-6, `S = ${spot}`);
  });
});

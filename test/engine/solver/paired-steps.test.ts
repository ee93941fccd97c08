import assert from "node:assert/strict";
import { optionClaim } from "../../../src/engine/contracts/option-claim";
import { timelineOf } from "../../../src/engine/market/timeline";
import { europeanPrices } from "../../../src/engine/pricing/european/european";
import { stretchesOf } from "../../../src/engine/solver/contract";
import { solvePlan } from "../../../src/engine/solver/refinement/extrapolation";
import { solveWith } from "../../../src/engine/solver/refinement/problem";
import { runsOf } from "../../../src/engine/solver/schemes/backward-grid";
import { assertClose, changingMarket, marketOf, modelOf, paying, problemOf, putOf, refined } from "../markets";

const PUT = putOf(1, 1);
const SPOTS = [0.7, 0.8, 0.9, 1, 1.1, 1.3];

/** The worst error over the spots of a solve at each grade. */
function errorsOf(solve, market, exact, grades) {
  return grades.map((steps) => {
    const { value } = solve(problemOf(market, PUT), { steps, frame: "fixed", paired: true }, { tolerance: 1e-10 });
    return Math.max(...SPOTS.map((spot) => Math.abs(value.at(Math.log(spot)) - exact(spot))));
  });
}

describe("paired steps", () => {
  for (const [name, rate] of [
    ["Kou", 0.05],
    ["Kou", -0.3],
    ["Merton", 0.05],
    ["Merton", -0.3],
  ]) {
    it(`reach the Fourier price at second order under ${name} at r = ${rate}, and extrapolate far closer`, () => {
      const periods = [0.2, 0.3].map((sigma, i) => [(i + 1) / 2, modelOf(name, { sigma }), rate - 0.02 * i]);
      const market = { ...changingMarket({ periods, curve: [[1, rate]] }), style: "european" };
      const exact = (spot) => europeanPrices(timelineOf(market, 1), spot, [PUT])[0];
      const [coarse, fine] = errorsOf(solveWith, market, exact, [4, 8]);
      assertClose(coarse / fine, 4, 0.3, "the ratio of the errors");
      const [extrapolated] = errorsOf(solvePlan, market, exact, [8]);
      assert.ok(extrapolated < fine / 10, `${extrapolated} against ${fine}`);
    });
  }

  const dividends = [0.1, 0.35, 0.6, 0.85].map((time) => [time, 0.004]);
  const market = paying(marketOf(modelOf("BlackScholes", { sigma: 0.2 })), ...dividends);

  it("count a put as waiting until the interest on its strike matches the dividend", () => {
    const waits = (type) =>
      stretchesOf(optionClaim(timelineOf(market, 1), { ...PUT, type }).contract).map(({ waiting }) => waiting);
    const leap = Math.log(1.004) / 0.05;
    [0, leap, leap, leap, leap].forEach((wait, i) => assertClose(waits("put")[i], wait, 1e-6, `stretch ${i}`));
    [0.15, 0.25, 0.25, 0.25, 0.1].forEach((wait, i) => assertClose(waits("call")[i], wait, 1e-12, `stretch ${i}`));
  });

  it("keep their order through the leaps of the boundary", () => {
    const [error] = errorsOf(solvePlan, market, refined(market, PUT, 1000), [4]);
    assert.ok(error < 3e-7, `${error}`);
  });
});

describe("the backward formula's runs", () => {
  it("halve the laws of a usual solve, and leave each step its own beside a front", () => {
    assert.ok(runsOf(48, true, true).length <= 24);
    assert.equal(runsOf(48, true, false).length, 48);
  });

  it("keep the third order", () => {
    const market = { ...marketOf(modelOf("Kou")), style: "european" };
    const exact = (spot) => europeanPrices(timelineOf(market, 1), spot, [PUT])[0];
    const [coarse, fine] = [100, 400].map((steps) => {
      const { value } = solveWith(problemOf(market, PUT), { steps, frame: "fixed" }, { tolerance: 1e-12 });
      return Math.max(...SPOTS.map((spot) => Math.abs(value.at(Math.log(spot)) - exact(spot))));
    });
    assert.ok(coarse < 1e-7 && fine < coarse / 30, `${[coarse, fine]}`);
  });
});

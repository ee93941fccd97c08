import assert from "node:assert/strict";
import { logMoneyness, optionClaim } from "../../src/engine/contracts/option-claim";
import { constantMarket } from "../../src/engine/market/market";
import { timelineOf } from "../../src/engine/market/timeline";
import { createModel, MODELS } from "../../src/engine/models/registry";
import { optionValuation, solvedPrice } from "../../src/engine/pricing/option-valuation";
import { priceOption } from "../../src/engine/pricing/request";
import { greeks } from "../../src/engine/risk/greeks";
import { sensitivities } from "../../src/engine/risk/sensitivities";
import { limitProblem } from "../../src/engine/pricing/schemes";
import { solveWith } from "../../src/engine/solver/refinement/problem";

/** A model at its typical values, but for `changes`. */
export function modelOf(name, changes = {}, truncation?) {
  const spec = MODELS.find((model) => model.name === name)!;
  const typical = Object.fromEntries(spec.parameters.map((parameter) => [parameter.name, parameter.typical]));
  return createModel(spec, { ...typical, ...changes }, truncation);
}

export function conditionsOf(model, rate = 0.05, dividendYield = 0) {
  return { model, rate, dividendYield };
}

export function marketOf(model, rate = 0.05, dividendYield = 0) {
  return constantMarket({ model, rate, dividendYield });
}

/** Each period is [until, model, yield], each point of the curve [time, rate], and each jump [time, move]. */
export function changingMarket({ periods, curve = [[1, 0.05]], jumps = [], dividends = [] }) {
  const market = {
    periods: periods.map(([until, model, dividendYield = 0]) => ({ until, model, dividendYield })),
    curve: curve.map(([time, rate, isDate]) => ({ time, rate, isDate })),
    jumps: jumps.map(([time, move]) => ({ time, move })),
    style: "american" as const,
  };
  return paying(market, ...dividends);
}

/** Each dividend is [time, cash, proportional]. */
export function paying(market, ...dividends) {
  return { ...market, dividends: dividends.map(([time, cash, proportional = 0]) => ({ time, cash, proportional })) };
}

export function putOf(strike, expiry, steps = 0) {
  return { type: "put" as const, strike, expiry, stepsPerYear: steps / expiry };
}

export function problemOf(market, option, phaseTolerance = 1e-10) {
  return limitProblem(optionClaim(timelineOf(market, option.expiry), option), phaseTolerance);
}

/** The mesh's own price at a spot, before any floor or ceiling. */
export function solved(market, option, schedule?) {
  const valuation = optionValuation(timelineOf(market, option.expiry, schedule), option);
  return (spot) => solvedPrice(valuation, option, spot);
}

/** Delta and gamma as the solves give them, before any bound. */
export function solvedGreeks(market, option, spot) {
  const { delta, gamma } = priceOption(market, option).solvedSlopes(spot);
  return { ...greeks(market, option, spot), delta, gamma };
}

export function sensitivitiesOf(market, option, spot) {
  return sensitivities(market, priceOption(market, option), spot);
}

/** Prices several times finer than a cell's. */
export function refined(market, option, steps = 300) {
  const { value } = solveWith(problemOf(market, option), { steps, frame: "fixed" }, { tolerance: 1e-9 });
  return (spot) => (option.type === "put" ? option.strike : spot) * value.at(logMoneyness(option, spot));
}

export const KOU = { sigma: 0.15, lambda: 3, p: 0.2, eta1: 25, eta2: 10 };

/** The paper's Figure 1 at λ = 0.95. */
export const FIGURE_1 = {
  ...{ sigma: 0, c1: 100, alpha1: 10, beta1: 0.5, lambda1: 0.95 },
  ...{ c2: 100, alpha2: 100, beta2: 0.5, lambda2: 0.95 },
};

export function assertClose(value, expected, tolerance, what) {
  const gap = Math.abs(typeof value === "number" ? value - expected : value.minus(expected).toNumber());
  assert.ok(gap <= tolerance, `${what}: got ${value}, expected ${expected} ± ${tolerance}`);
}

import assert from "node:assert/strict";
import fc from "fast-check";
import { AccuracyError, InputError } from "../../src/engine/errors";
import { constantMarket } from "../../src/engine/market/market";
import { createModel, isInRange } from "../../src/engine/models/registry";
import { modelOf } from "./markets";

/** RUNS=100 runs every property a hundred times as often. */
const MULTIPLE = Number(process.env.RUNS ?? 1);

/** Evenly spread. fast-check's own doubles crowd around 0. */
export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 9999 })).map((step) => low + ((high - low) * step) / 9999);

export const logBetween = (low, high) => between(Math.log(low), Math.log(high)).map(Math.exp);

const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** A bounded range is covered up to its ends; an endless one over a factor of a thousand, and at 0 where allowed. */
function entry({ name, range }, typical) {
  const [low, high] = [range.above ?? range.atLeast, range.below ?? range.atMost];
  if (range.oneOf) return fc.constantFrom(...range.oneOf);
  if (name === "sigma") return weighted([2, fc.constant(0)], [3, logBetween(1e-3, 3)]);
  // The ends of Merton's ranges are there to catch a percentage without its sign, and no market comes near them.
  if (name === "jumpMean") return weighted([1, fc.constant(0)], [3, between(-0.2, 0.1)], [1, between(-1.5, 0.5)]);
  if (name === "jumpVol") return weighted([1, fc.constant(0)], [4, logBetween(1e-3, 1)]);
  // Up to a jump or so a year on each rung, since the solver's steps grow with their count.
  if (name.startsWith("hump"))
    return weighted([2, fc.constant(0)], [1, logBetween(0.02, 1.5).map((count) => count / name.slice(4) ** 2)]);
  if (low !== undefined && high !== undefined) {
    const corners = [low, high, low + 0.01, high - 0.01, 0, 1, 2].filter((value) => isInRange(range, value));
    return weighted([1, fc.constantFrom(...corners)], [2, between(low + 0.01, high - 0.01)]);
  }
  if (high !== undefined) return logBetween(0.1, 30).map((gap) => high - gap);
  if (low === undefined) return between(-4, 4).map((factor) => factor * typical);
  const spread = logBetween(1 / 100, 10).map((factor) => low + factor * (typical - low || 0.3));
  return range.atLeast === 0 ? weighted([1, fc.constant(0)], [name.startsWith("kappa") ? 1 : 5, spread]) : spread;
}

export function anyModel(spec) {
  const fields = spec.parameters.map((parameter) => [
    parameter.name,
    Array.isArray(parameter.typical)
      ? fc.tuple(...parameter.typical.map((typical) => entry(parameter, typical)))
      : entry(parameter, parameter.typical),
  ]);
  return fc
    .record(Object.fromEntries(fields))
    .map((values) => {
      try {
        return Object.assign(createModel(spec, values), { [fc.toStringMethod]: () => JSON.stringify(values) });
      } catch (error) {
        if (error instanceof InputError) return undefined;
        throw error;
      }
    })
    .filter((model) => model !== undefined);
}

const anyRate = weighted([1, fc.constant(0)], [1, between(-0.04, 0)], [3, logBetween(1e-4, 0.3)]);

export const anyConditions = (spec) => fc.record({ model: anyModel(spec), rate: anyRate, dividendYield: anyRate });
export const anyMarket = (spec) => anyConditions(spec).map(constantMarket);
export const anyExpiry = logBetween(1 / 8760, 200);
export const anyType = fc.constantFrom("put", "call");

/** Checks a property on seeded cases. The engine may refuse a case for want of accuracy, but at most one in fifty. */
export function holds(runs, arbitraries, check) {
  const numRuns = runs * MULTIPLE;
  let refusals = 0;
  const property = fc.property(fc.record(arbitraries), (drawn) => {
    try {
      check(drawn);
    } catch (error) {
      if (!(error instanceof AccuracyError)) throw error;
      refusals++;
    }
  });
  fc.assert(property, { seed: 20261220, numRuns, endOnFailure: true });
  assert.ok(refusals <= Math.floor(0.02 * numRuns), `${refusals} of ${numRuns} cases were refused`);
}

const EQUITY_MODELS = {
  BlackScholes: { sigma: logBetween(0.05, 0.8) },
  Kou: {
    sigma: logBetween(0.03, 0.5),
    lambda: logBetween(0.3, 20),
    p: between(0, 1),
    eta1: logBetween(5, 60),
    eta2: logBetween(3, 40),
  },
  Merton: {
    sigma: logBetween(0.03, 0.5),
    lambda: logBetween(0.2, 5),
    jumpMean: between(-0.2, 0.05),
    jumpVol: logBetween(0.02, 0.3),
  },
  CGMY: {
    sigma: fc.constantFrom(0, 0.1),
    C: logBetween(0.05, 0.6),
    G: logBetween(3, 20),
    M: logBetween(6, 40),
    Y: between(0.3, 1.4),
  },
};

/** Up to `most` items, each led by its time, rising within two years. */
const dated = (least, most, ...fields) =>
  fc
    .uniqueArray(fc.tuple(between(0.003, 2), ...fields), {
      minLength: least,
      maxLength: most,
      selector: ([time]) => time,
    })
    .map((items) => items.sort((a, b) => a[0] - b[0]));

/** What `changingMarket` takes, with borrow that spikes and forward rates that change sign. Cash is for a strike of 1. */
export function anyTimeline(name, { cash = false, dividends = true } = {}) {
  const model = fc.record(EQUITY_MODELS[name]).map((values) => modelOf(name, values));
  const dividendYield = weighted([1, fc.constant(0)], [3, between(-0.02, 0.06)], [1, between(0.1, 0.5)]);
  // Drawn as forward rates, since two zero rates that are close in time can imply any.
  const curve = dated(1, 3, between(-0.02, 0.09)).map((points) => {
    let [last, total] = [0, 0];
    return points.map(([time, forward]) => [time, (total += forward * (-last + (last = time))) / time]);
  });
  return fc.record({
    periods: dated(1, 4, model, dividendYield),
    curve,
    jumps: dated(0, 2, logBetween(0.005, 0.3)),
    dividends: dated(
      0,
      dividends ? 3 : 0,
      cash ? logBetween(0.001, 0.04) : fc.constant(0),
      fc.constantFrom(0, 0.002, 0.03),
    ),
  });
}

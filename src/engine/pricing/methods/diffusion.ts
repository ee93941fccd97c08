import { ratesOf } from "../../contracts/claim";
import { logMoneyness } from "../../contracts/option-claim";
import type { OptionType } from "../../contracts/types";
import type { DiffusionPut } from "../../diffusion/boundary";
import { type Gradient, gradientOf } from "../../diffusion/gradient";
import { levelFor, solveAtLevel, type SolvedPut } from "../../diffusion/put";
import { USUAL_TOLERANCE } from "../../limits";
import { isStationary, type Timeline } from "../../market/timeline";
import { once } from "../../math/cache";
import { hasJumps } from "../../models/parts";
import { fourierPrice } from "../european/european";
import { computeTimeValue } from "../european/time-value";
import type { Pricer } from "./pricer";
import { exercisedSlopes } from "./spot-slopes";
import type { SpotFunction, Workspace } from "./workspace";

/** A price with this error leaves the Greeks four digits, and gamma smooth up to the boundary. */
const GREEKS_TOLERANCE = 2e-8;

/** A call is the put in which the spot and the strike, and the rate and the yield, change places. */
function putOf(timeline: Timeline, type: OptionType): DiffusionPut | undefined {
  const [stretch] = timeline.stretches;
  const { model, exercisable, duration } = stretch;
  if (!isStationary(timeline) || !exercisable || hasJumps(model.process) || model.truncation) return undefined;
  const { rate, dividendYield } = ratesOf(stretch, type === "call");
  const spread = Math.sqrt(model.process.variance * duration);
  return { rate: rate * duration, dividendYield: dividendYield * duration, spread };
}

function pricesOf(type: OptionType, put: DiffusionPut, { boundary, premium }: SolvedPut): SpotFunction {
  const [own, other] = [Math.exp(-put.rate), Math.exp(-put.dividendYield)];
  const factors = type === "put" ? { cash: own, share: other } : { cash: other, share: own };
  const timeValue = computeTimeValue({ variance: put.spread ** 2, jumps: [] }, 0);
  return (strike, spot) => {
    const received = type === "put" ? strike : spot;
    const paid = type === "put" ? spot : strike;
    const x = Math.log(paid / received);
    if (x <= boundary.now) return received - paid;
    // The European is LEVYEUROPEAN's to the last bit, so that the American is never below it.
    return fourierPrice(timeValue, factors, { type, strike }, spot).value + received * Math.max(0, premium(x));
  };
}

/** Every Greek of an option reads the same gradient, so the last one is kept. */
function lastGradient(type: OptionType, gradient: (x: number) => Gradient): (strike: number, spot: number) => Gradient {
  let last: { strike: number; spot: number; found: Gradient } | undefined;
  return (strike, spot) => {
    if (last?.strike !== strike || last.spot !== spot) {
      last = { strike, spot, found: gradient(logMoneyness({ type, strike }, spot)) };
    }
    return last.found;
  };
}

/** The Greeks by the same equation, solved more finely. What it cannot give comes from `mesh`. */
function greeksOf(space: Workspace, put: DiffusionPut, mesh: Pricer): Omit<Pricer, "price"> {
  const { timeline, type } = space;
  const level = levelFor(put, GREEKS_TOLERANCE);
  const solved = level && solveAtLevel(put, level);
  if (!solved) return mesh;
  const gradientAt = (withYield: boolean): ((strike: number, spot: number) => Gradient) | undefined => {
    const gradient = gradientOf(put, level, solved, withYield);
    space.hold(160 * level.premium);
    return gradient && lastGradient(type, gradient);
  };
  const usual = gradientAt(put.dividendYield !== 0);
  if (!usual) return mesh;
  const whole = put.dividendYield !== 0 ? () => usual : once(() => gradientAt(true));

  const [{ rate, dividendYield, model, duration }] = timeline.stretches;
  const critical = Math.exp(solved.boundary.now);
  const isHeld = (strike: number, spot: number): boolean =>
    type === "put" ? spot > strike * critical : spot < strike / critical;
  const slopes: Pricer["slopes"] = (strike, spot) => {
    if (!isHeld(strike, spot)) return exercisedSlopes(type);
    const [found, unit] = [usual(strike, spot), type === "put" ? strike : spot];
    const delta = type === "put" ? (strike * found.slope) / spot : found.value - found.slope;
    // The rate and the yield grow with the time, and the spread with its root.
    const stretched = put.rate * found.rate + put.dividendYield * found.dividendYield + (put.spread * found.spread) / 2;
    const timeSlope = (unit * stretched) / duration;
    // By the pricing equation. Beside the boundary, a second derivative would magnify the quadrature's error.
    const bend = timeSlope + rate * unit * found.value - (rate - dividendYield) * spot * delta;
    return { delta, gamma: (2 * bend) / (model.process.variance * spot * spot), timeSlope };
  };
  /** What a nearby market adds to the price. A bump is small, so its first order is all of it. */
  const gainIn = (moved: Timeline): SpotFunction | undefined => {
    const nearby = putOf(moved, type);
    const gradient = nearby && (nearby.dividendYield === put.dividendYield ? usual : whole());
    if (!gradient) return undefined;
    const [byRate, byYield] = [nearby.rate - put.rate, nearby.dividendYield - put.dividendYield];
    return (strike, spot) => {
      if (!isHeld(strike, spot)) return 0;
      const found = gradient(strike, spot);
      const gain = byRate * found.rate + byYield * found.dividendYield + (nearby.spread - put.spread) * found.spread;
      return (type === "put" ? strike : spot) * gain;
    };
  };
  return {
    region: (strike) => (type === "put" ? [0, strike * critical] : [strike / critical, Infinity]),
    slopes,
    change: space.changeBy(() => ({ scale: 1, distance: Infinity }), gainIn, mesh.change),
  };
}

/** Stationary Black-Scholes by its integral equation. Undefined where that does not apply, or may miss the tolerance. */
export function diffusionPricer(space: Workspace, mesh: Pricer): Pricer | undefined {
  const { timeline, type } = space;
  const put = putOf(timeline, type);
  // A call's error is a share of the spot, which must still be within the tolerance at twice the strike.
  const level = put && levelFor(put, (timeline.tolerance ?? USUAL_TOLERANCE) / (type === "call" ? 2 : 1));
  const solved = level && solveAtLevel(put, level);
  if (!solved) return undefined;
  const [price, greeks] = [pricesOf(type, put, solved), once(() => greeksOf(space, put, mesh))];
  return {
    price: (strike, spot) => ({ value: price(strike, spot), error: (type === "put" ? strike : spot) * solved.error }),
    region: (strike, spot) => greeks().region(strike, spot),
    slopes: (strike, spot) => greeks().slopes(strike, spot),
    change: (bump, strike, spot) => greeks().change(bump, strike, spot),
  };
}

import { ratesOf } from "../../contracts/claim";
import type { OptionType } from "../../contracts/types";
import type { DiffusionPut } from "../../diffusion/boundary";
import { levelFor, solveAtLevel, type SolvedPut } from "../../diffusion/put";
import { USUAL_TOLERANCE } from "../../limits";
import { isStationary, type Timeline } from "../../market/timeline";
import { once } from "../../math/cache";
import { hasJumps } from "../../models/parts";
import { fourierPrice } from "../european/european";
import { computeTimeValue } from "../european/time-value";
import { roomOf } from "./features";
import type { Pricer } from "./pricer";
import { exercisedSlopes, SHARE_OF_FEATURE, spotSlopes } from "./spot-slopes";
import type { SpotFunction, Workspace } from "./workspace";

/** Prices with these errors leave the Greeks four digits, and gamma smooth up to the boundary. */
const GREEKS_TOLERANCE = { slopes: 2e-8, bumps: 4e-7 };

/** As a share of the expiry. A central difference this long errs by about its square. */
const TIME_BUMP = 1e-4;

/** A call is the put in which the spot and the strike, and the rate and the yield, change places. */
function putOf(
  timeline: Timeline,
  type: OptionType,
  duration = timeline.stretches[0].duration,
): DiffusionPut | undefined {
  const [stretch] = timeline.stretches;
  const { model, exercisable } = stretch;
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
    if (x <= boundary) return received - paid;
    // The European is LEVYEUROPEAN's to the last bit, so that the American is never below it.
    return fourierPrice(timeValue, factors, { type, strike }, spot).value + received * Math.max(0, premium(x));
  };
}

/** The Greeks by the same equation, solved more finely. What it cannot give comes from `mesh`. */
function greeksOf(space: Workspace, put: DiffusionPut, mesh: Pricer): Omit<Pricer, "price"> {
  const { timeline, type } = space;
  const level = levelFor(put, GREEKS_TOLERANCE.slopes);
  const solved = level && solveAtLevel(put, level);
  if (!solved) return mesh;
  const pricesFor = (nearby: DiffusionPut | undefined, own = level): SpotFunction | undefined => {
    const found = nearby && nearby.rate > 0 && solveAtLevel(nearby, own);
    space.hold(40 * own.premium);
    return found ? pricesOf(type, nearby, found) : undefined;
  };
  const [{ rate, dividendYield, model, duration }] = timeline.stretches;
  const [shorter, longer] = [-1, 1].map((sign) => pricesFor(putOf(timeline, type, duration * (1 + sign * TIME_BUMP))));
  if (!shorter || !longer) return mesh;

  const [price, critical] = [pricesOf(type, put, solved), Math.exp(solved.boundary)];
  const region = (strike: number): number[] =>
    type === "put" ? [0, strike * critical] : [strike / critical, Infinity];
  const slopes: Pricer["slopes"] = (strike, spot) => {
    const edges = region(strike);
    if (spot >= edges[0] && spot <= edges[1]) return exercisedSlopes(type);
    const [delta] = spotSlopes((at) => price(strike, at), spot, SHARE_OF_FEATURE * space.features().widest, edges);
    const timeSlope = (longer(strike, spot) - shorter(strike, spot)) / (2 * TIME_BUMP * duration);
    // By the pricing equation. Beside the boundary, a second difference would magnify the quadrature's error.
    const bend = timeSlope + rate * price(strike, spot) - (rate - dividendYield) * spot * delta;
    return { delta, gamma: (2 * bend) / (model.process.variance * spot * spot), timeSlope };
  };
  const change = space.changeBy(
    (moves) => roomOf(space.claimAt(1), space.features(), moves, 1),
    (nearby) => pricesFor(putOf(nearby, type), levelFor(put, GREEKS_TOLERANCE.bumps)),
    mesh.change,
  );
  return { region, slopes, change };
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

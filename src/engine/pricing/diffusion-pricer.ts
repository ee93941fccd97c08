import { ratesOf } from "../contracts/claim";
import type { OptionType } from "../contracts/types";
import { solvePut } from "../diffusion/put";
import { USUAL_TOLERANCE } from "../limits";
import { carryOf } from "../market/carry";
import { isStationary, type Timeline } from "../market/timeline";
import { hasJumps } from "../models/parts";
import type { Estimate, Pricer } from "./estimate";
import { fourierPrice } from "./european/european";
import { computeTimeValue, terminalLaw } from "./european/time-value";

/** Stationary Black-Scholes by its integral equation. Undefined where that does not apply, or may miss the tolerance. */
export function diffusionPricer(timeline: Timeline, type: OptionType): Pricer | undefined {
  const [stretch] = timeline.stretches;
  const { model, duration, exercisable } = stretch;
  if (!isStationary(timeline) || !exercisable || hasJumps(model.process) || model.truncation) return undefined;
  const { rate, dividendYield } = ratesOf(stretch, type === "call");
  const spread = Math.sqrt(model.process.variance * duration);
  const put = { rate: rate * duration, dividendYield: dividendYield * duration, spread };
  // A call's error is a share of the spot, which must still be within the tolerance at twice the strike.
  const solved = solvePut(put, (timeline.tolerance ?? USUAL_TOLERANCE) / (type === "call" ? 2 : 1));
  if (!solved) return undefined;

  const [timeValue, { atExpiry }] = [computeTimeValue(terminalLaw(timeline), 0), carryOf(timeline)];
  const price = (strike: number, spot: number): Estimate => {
    // A call is the put in which the spot and the strike change places.
    const [received, paid] = type === "put" ? [strike, spot] : [spot, strike];
    const x = Math.log(paid / received);
    const error = received * solved.error;
    if (x <= solved.boundary) return { value: received - paid, error };
    const european = fourierPrice(timeValue, atExpiry, { type, strike }, spot).value;
    return { value: european + received * Math.max(0, solved.premium(x)), error };
  };
  return { price, bytes: 0 };
}

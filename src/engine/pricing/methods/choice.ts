import { certainPrice } from "../../contracts/certain-price";
import { isTruncated } from "../../contracts/claim";
import { largestGain } from "../../contracts/option-claim";
import type { OptionType } from "../../contracts/types";
import { carryOf } from "../../market/carry";
import { paysCash, type Timeline } from "../../market/timeline";
import { Cache, kept, once } from "../../math/cache";
import { sumOver } from "../../math/sum";
import { terminalLaw } from "../european/time-value";
import { boundedPricer } from "./bounded";
import { coarsePricers } from "./coarse";
import { diffusionPricer } from "./diffusion";
import { fourierPricer } from "./fourier";
import { interpolatedPricer } from "./interpolated";
import { byNode, chosenPricer, finePricer } from "./mesh";
import type { Accuracy, Pricer } from "./pricer";
import { Workspace } from "./workspace";

/** An early-exercise premium below this share of the strike is smaller than the mesh's error. */
const NEGLIGIBLE_PREMIUM = 1e-10;

/** Whether the true price is the Fourier integral's. */
export function isEuropean(timeline: Timeline, type: OptionType): boolean {
  const { entries, stretches } = timeline;
  if (isTruncated(timeline) || paysCash(timeline)) return false;
  if (!entries.some((entry) => entry.kind === "exercise" || (entry.kind === "stretch" && entry.exercisable)))
    return true;
  if (type === "call" && entries.some(({ kind }) => kind === "dividend")) return false;
  const { most } = carryOf(timeline);
  const gain = sumOver(stretches, (stretch) => stretch.duration * largestGain(stretch, type));
  return gain * (type === "put" ? most.cash : most.share) < NEGLIGIBLE_PREMIUM;
}

function isCertain(timeline: Timeline): boolean {
  const { variance, jumps } = terminalLaw(timeline);
  return variance === 0 && jumps.length === 0;
}

/** A timeline's pricer for a ladder of strikes. */
type Method = (strikes: readonly number[], accuracy: Accuracy) => Pricer;

function methodFor(space: Workspace): Method {
  const { timeline, type, stepsPerYear } = space;
  const nodes = new Map<number, Pricer>();
  const fineAt = (node: number): Pricer => kept(nodes, node, () => finePricer(space, node));
  const own = byNode(space, fineAt);
  const always =
    (pricer: Pricer): Method =>
    () =>
      pricer;
  if (stepsPerYear > 0) return always(own);
  if (isEuropean(timeline, type)) return always(fourierPricer(space));
  if (isCertain(timeline)) {
    return always({
      ...own,
      price: (strike, spot) => ({ value: certainPrice(timeline, { type, strike }, spot), error: 0 }),
    });
  }
  const byIntegral = diffusionPricer(space, own);
  if (byIntegral) return always(byIntegral);
  const coarse = once(() => coarsePricers(space));
  const bounded = once(() => boundedPricer(space, own));
  return (strikes, accuracy) => {
    if (accuracy === "coarse") return coarse()(strikes);
    if (!paysCash(timeline)) return bounded();
    // A lone strike's nodes cost more than its own solve. They repay only the cells of a sheet, which share them.
    return accuracy === "medium" && strikes.length === 1 ? own : interpolatedPricer(space, fineAt, strikes);
  };
}

/** A third of a put's panels would go on prices as low as its dividends. Only spots below this log moneyness pay for them. */
const DEEPEST_USUAL = -1.5;

/** One for each type, so that a look-up needs no key but the timeline's own. */
const methods = { put: new Cache<Method>(), call: new Cache<Method>() };

/** `stepsPerYear` is the paper's n, or 0 for the true price. */
export function methodOf(timeline: Timeline, type: OptionType, stepsPerYear = 0): Method {
  const key = stepsPerYear > 0 ? `${stepsPerYear} ${timeline.key}` : timeline.key;
  return methods[type].get(key, (hold) => {
    const from = (readFrom?: number): Method => methodFor(new Workspace(timeline, type, stepsPerYear, hold, readFrom));
    if (type === "call" || stepsPerYear > 0 || !paysCash(timeline)) return from();
    const [usual, deep] = [from(DEEPEST_USUAL), once(from)];
    return (strikes, accuracy) => {
      const [above, below] = [usual(strikes, accuracy), once(() => deep()(strikes, accuracy))];
      return chosenPricer((strike, spot) => (Math.log(spot / strike) > DEEPEST_USUAL + 0.1 ? above : below()));
    };
  });
}

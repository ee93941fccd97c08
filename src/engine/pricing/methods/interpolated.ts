// Cash dividends give each strike its own problem. A ladder solves a few, its nodes, and interpolates the price and each
// Greek between them, at the same S/K.
import { logMoneyness } from "../../contracts/option-claim";
import { AccuracyError, unless } from "../../errors";
import { USUAL_ESTIMATE } from "../../limits";
import { looseness } from "../../market/timeline";
import { once } from "../../math/cache";
import type { Estimate } from "../estimate";
import { bumpScale } from "./features";
import { kinkStrikes } from "./kinks";
import type { Pricer } from "./pricer";
import { type Shape, StrikeNodes } from "./strike-nodes";
import type { Workspace } from "./workspace";

/** What a price's reported error multiplies the interpolation's estimate by. `npm run bench -- dividends` counts how often it covers. */
const MARGIN = 1.5;

/** The estimates allowed to the interpolation, which are as a rule five times its errors. A price's is a share of the strike. */
const PRICE_ERROR = 7e-7;
/** A share of the Greek, or of a hundredth of its usual size. */
const SHARE_OF_GREEK = 2e-4;
/** The most for delta, which is traded on. It is less just before a date, when exercise turns on it. */
const DELTA_ERROR = 1e-4;
/** An edge of the exercise region, as a share of itself or of the strike. */
const SHARE_OF_EDGE = 2e-4;

/** A price has no kink if it is less far in the money than this share of its widest feature, at a strike this far from any kink's. */
const SMOOTH = { inTheMoney: 0.25, fromKink: 0.15 };

type Reading = (pricer: Pricer) => number;

export function interpolatedPricer(space: Workspace, at: (node: number) => Pricer, strikes: readonly number[]): Pricer {
  const { timeline, type } = space;
  const ladder = strikes.length === 1 ? StrikeNodes.lone(strikes[0]) : new StrikeNodes(strikes);
  const kinks = once(() => kinkStrikes(timeline, type));
  // A node that is refused must not spoil its neighbours.
  const between = (
    strike: number,
    read: Reading,
    allowed: (value: number) => number,
    shape: Shape = "slope",
    nodes = ladder,
  ): Estimate =>
    unless(AccuracyError, () => nodes.interpolate(strike, (node) => read(at(node)), allowed, shape)) ?? {
      value: read(at(strike)),
      error: 0,
    };
  const isSmooth = (strike: number, spot: number): boolean =>
    logMoneyness({ type, strike }, spot) > -SMOOTH.inTheMoney * space.features().widest &&
    kinks().every((kink) => Math.abs(Math.log(strike / kink)) > SMOOTH.fromKink);
  const ofGreek = (value: number, usual: number): number => SHARE_OF_GREEK * Math.max(Math.abs(value), usual / 100);

  return {
    price(strike, spot) {
      let worst = 0;
      const read: Reading = (pricer) => {
        const { value, error } = pricer.price(strike, spot);
        worst = Math.max(worst, error);
        return value;
      };
      // A looser tolerance is a share of the strike, however large the price.
      const allowed = (value: number): number =>
        PRICE_ERROR * Math.max(looseness(timeline) * strike, Math.min(1, looseness(timeline)) * value);
      const found = between(strike, read, allowed, isSmooth(strike, spot) ? "smooth" : "kinked");
      const error = MARGIN * found.error + worst;
      const most = (timeline.tolerance ?? 2 * USUAL_ESTIMATE) * Math.max(strike, found.value);
      return error <= most ? { value: found.value, error } : at(strike).price(strike, spot);
    },
    region(strike, spot) {
      const edges = [0, 1].map((edge) => {
        // Finite stand-ins for no edge and for an endless one.
        const read: Reading = (pricer) => Math.min(pricer.region(strike, spot)[edge] ?? -strike, Number.MAX_VALUE);
        return between(strike, read, (value) => SHARE_OF_EDGE * Math.max(value, strike)).value;
      });
      return edges[1] < 0 ? [] : edges;
    },
    slopes(strike, spot) {
      const slope = (name: "delta" | "gamma" | "timeSlope", usual: number, most = Infinity): number => {
        const read: Reading = (pricer) => pricer.slopes(strike, spot)[name];
        return between(strike, read, (value) => Math.min(ofGreek(value, usual), most)).value;
      };
      // A chain's marks need only delta, and the others may take more nodes.
      return {
        delta: slope("delta", 1, DELTA_ERROR * bumpScale(space.features()) ** 2),
        get gamma() {
          return slope("gamma", 2 / strike);
        },
        get timeSlope() {
          return slope("timeSlope", strike / 30);
        },
      };
    },
    change(bump, strike, spot) {
      const read: Reading = (pricer) => pricer.change(bump, strike, spot);
      // The rates give each kink a cusp, which the nodes' polynomial can miss.
      const nodes = bump.moves ? ladder.between(kinks(), strike) : ladder;
      return between(strike, read, (value) => ofGreek(value, (strike * timeline.expiry) / 200), "slope", nodes).value;
    },
  };
}

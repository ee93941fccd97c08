import { carryOf } from "../../market/carry";
import { type Timeline, timelineFrom } from "../../market/timeline";
import { once } from "../../math/cache";
import { fourierPrice } from "../european/european";
import { timeValueOf } from "../european/time-value";
import type { Pricer } from "./pricer";
import { SHARE_OF_FEATURE, spotSlopes } from "./spot-slopes";
import type { SpotFunction, Workspace } from "./workspace";

/** As a share of the expiry. A central difference this long errs by about its square. */
const TIME_BUMP = 1e-4;

function pricesOn({ type, hold }: Workspace, timeline: Timeline): Pricer["price"] {
  const [timeValue, { atExpiry }] = [timeValueOf(timeline), carryOf(timeline)];
  hold(timeValue.bytes);
  return (strike, spot) => fourierPrice(timeValue, atExpiry, { type, strike }, spot);
}

/** For an option that is never exercised early, and meets no cash dividend. */
export function fourierPricer(space: Workspace): Pricer {
  const { timeline } = space;
  const valuesOn = (changed: Timeline): SpotFunction => {
    const price = pricesOn(space, changed);
    return (strike, spot) => price(strike, spot).value;
  };
  const timeSlope = once((): SpotFunction => {
    const [[first], [, ...rest]] = [timeline.stretches, timeline.entries];
    const bump = Math.min(TIME_BUMP * timeline.expiry, first.duration);
    const [shorter, longer] = [-bump, bump].map((change) =>
      valuesOn(timelineFrom(timeline, [{ ...first, duration: first.duration + change }, ...rest])),
    );
    return (strike, spot) => (longer(strike, spot) - shorter(strike, spot)) / (2 * bump);
  });
  const price = pricesOn(space, timeline);
  return {
    price,
    region: () => [],
    slopes(strike, spot) {
      const spacing = SHARE_OF_FEATURE * space.features().widest;
      const [delta, gamma] = spotSlopes((at) => price(strike, at).value, spot, spacing);
      // A chain's marks need only delta, and the slope in time takes two more integrals.
      return {
        delta,
        gamma,
        get timeSlope() {
          return timeSlope()(strike, spot);
        },
      };
    },
    change: space.changeBy(() => ({ scale: 1, distance: Infinity }), valuesOn),
  };
}

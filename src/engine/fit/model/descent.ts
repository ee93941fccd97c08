import { checkpoint } from "../../progress";
import { leastSquares, type Minimum, type Residuals, sumOfSquares } from "./least-squares";
import type { Anchor, Objective } from "./objective";

export interface Descent {
  readonly anchor: Anchor;
  readonly converged: boolean;
}

/** Limits for a search that wanders. Fits take up to about ten rounds. */
const MOST_ROUNDS = 60;
const ITERATIONS = 60;
/** The fit has converged when the forecast promises to lower the cost by less than this share. */
const LEAST_GAIN = 5e-4;
/** A step of one reach is charged the whole of the present cost. At the longest, the charge no longer matters. */
const FIRST_REACH = 0.3;
const LONGEST_REACH = 30;
/** Slopes are kept as long as each step leaves no more than this share of the cost. */
const GOOD_STEP = 0.25;
/** Shares of the forecast gain that a step achieves. As is usual for trust regions, they widen or narrow the next. */
const AS_FORECAST = 0.6;
const FAILURE = 0.1;
/**
 * The American engine's price jumps a little where it changes its number of steps, and a difference across a jump is
 * no slope. So after each failure the slopes are measured with the next of these shifts. They are short
 * because a price bends sharply near the exercise boundary.
 */
const SHIFTS = [5e-5, -5e-5, 2e-3];

/** A trust-region descent on the American errors, each step a least-squares fit of their quick forecast. */
export function descend(objective: Objective, start: readonly number[], progress: (share: number) => number): Descent {
  const { negligible } = objective;
  let anchor = objective.anchorAt(start);
  /** Steps taken since the slopes were measured. */
  let age = Infinity;
  let reach = FIRST_REACH;
  let failed = false;
  let failures = 0;

  for (let round = 0; round < MOST_ROUNDS && anchor.cost < Infinity; round++) {
    checkpoint({ fraction: progress(1 - 0.75 ** round), note: `American prices, round ${round + 1}` });
    if (anchor.cost <= negligible) return { anchor, converged: true };
    const worthwhile = ({ cost }: Minimum): boolean =>
      anchor.cost - cost > LEAST_GAIN * anchor.movable + negligible / 4;
    let step = stepWithin(objective, anchor, reach);
    if (!worthwhile(step) && !failed && reach < LONGEST_REACH)
      step = stepWithin(objective, anchor, (reach = LONGEST_REACH));

    let keepSlopes = false;
    if (worthwhile(step)) {
      const moved = Math.hypot(...step.point.map((value, index) => value - anchor.point[index]));
      const shareAchieved = ({ cost }: Anchor): number => (anchor.cost - cost) / (anchor.cost - step.cost);
      let next = objective.anchorAt(step.point, anchor);
      // A long step along a curved valley lands on its wall, and a short one from there regains the floor.
      if (age === 0 && shareAchieved(next) < AS_FORECAST && next.cost < Infinity) {
        const corrected = objective.anchorAt(stepWithin(objective, next, moved).point, next);
        if (corrected.cost < next.cost) next = corrected;
      }
      const achieved = shareAchieved(next);
      failed = !(achieved > FAILURE) && age === 0;
      failures += Number(failed);
      if (failed) reach = Math.min(reach / 4, Math.max(moved, reach / 30));
      else if (achieved > AS_FORECAST) reach = Math.min(3 * reach, LONGEST_REACH);
      // A step that went as forecast and gained little needs no new slopes to show that little is left.
      keepSlopes = next.cost < GOOD_STEP * anchor.cost || (age === 0 && Math.abs(achieved - 1) < 0.25);
      if (next.cost < anchor.cost) [anchor, age] = [next, age + 1];
    } else if (age === 0 || (age === 1 && !failed)) return { anchor, converged: true };

    if (failed || (age > 0 && !keepSlopes)) {
      [anchor, age] = [objective.withMeasuredSlopes(anchor, SHIFTS[failures % SHIFTS.length]), 0];
    }
  }
  return { anchor, converged: false };
}

/** The forecast's best point, less a charge for the distance, and the forecast cost there. */
function stepWithin(objective: Objective, anchor: Anchor, reach: number): Minimum {
  const forecast = objective.residuals(anchor);
  const stiffness = Math.sqrt(anchor.movable) / reach;
  const charged: Residuals = (point) => {
    const errors = forecast(point);
    const all = new Float64Array(errors.length + point.length);
    all.set(errors);
    point.forEach((value, index) => (all[errors.length + index] = stiffness * (value - anchor.point[index])));
    return all;
  };
  const best = leastSquares(charged, anchor.point, {
    iterations: ITERATIONS,
    gain: ((LEAST_GAIN / 5) * anchor.movable) / anchor.cost,
    negligible: objective.negligible / 10,
  });
  return { ...best, cost: sumOfSquares(forecast(best.point)) };
}

import type { Market } from "../../market/types";
import type { Accuracy } from "../../pricing/request";
import type { Quote } from "../quotes/quotes";
import type { Prices, Search } from "../rounds";
import { leastSquares, type Minimum, type Residuals, sumOfSquares } from "./least-squares";
import type { Anchor, Objective } from "./objective";

const ITERATIONS = 60;
/** The fit has converged when the forecast promises to lower the cost by less than this share. */
const LEAST_GAIN = 5e-4;
/** A step as long as the reach is charged the whole of the present cost. At the longest, the charge no longer matters. */
const FIRST_REACH = 0.3;
const LONGEST_REACH = 30;
/** Slopes are kept as long as each step leaves no more than this share of the cost. */
const GOOD_STEP = 0.25;
/** Shares of the forecast gain that a step achieves. As is usual for trust regions, they widen or narrow the next. */
const AS_FORECAST = 0.6;
const FAILURE = 0.1;
/**
 * The engine's price jumps a little where it changes its number of steps, which spoils a difference across the jump. So
 * after each failure the slopes take the next of these shifts. A price bends too sharply at the boundary for longer ones.
 */
const SHIFTS = [5e-5, -5e-5, 2e-3];

/** A trust-region descent on the engine's errors, each step a least-squares fit of their forecast. */
export class Descent implements Search {
  readonly quotes: readonly Quote[];
  readonly spot: number;
  /** The best point so far. */
  anchor!: Anchor;
  /** The point to try, with the cost that is forecast there. */
  private step: Pick<Minimum, "point" | "cost">;
  private reach = FIRST_REACH;
  /** Steps taken since the slopes were measured. */
  private age = Infinity;
  private failures = 0;

  constructor(
    private readonly objective: Objective,
    start: readonly number[],
  ) {
    ({ quotes: this.quotes, spot: this.spot } = objective);
    this.step = { point: start, cost: 0 };
  }

  get market(): Market {
    return this.objective.space.marketAt(this.step.point);
  }

  refit(prices: Prices, accuracy: Accuracy): boolean {
    const tried = this.objective.anchorAt(this.step.point, accuracy, prices, this.anchor);
    const isTrial = this.anchor?.accuracy === accuracy;
    if (!isTrial) this.anchor = tried;
    let failed = isTrial && this.judge(tried);
    for (; ; failed = false) {
      const { cost, negligible, point } = this.anchor;
      if (cost <= negligible || cost === Infinity || point.length === 0) break;
      if (this.stepFromAnchor()) return true;
      if (!failed && this.reach < LONGEST_REACH) this.reach = LONGEST_REACH;
      else if (this.age > 1) this.measureSlopes();
      else break;
    }
    this.step = this.anchor;
    return false;
  }

  /** Moves the anchor to a better point, and mends the reach and the slopes. True if fresh slopes forecast badly. */
  private judge(tried: Anchor): boolean {
    const { anchor, reach, age } = this;
    const achieved = (anchor.cost - tried.cost) / (anchor.cost - this.step.cost);
    const failed = !(achieved > FAILURE) && age === 0;
    if (failed) {
      const moved = Math.hypot(...tried.point.map((value, index) => value - anchor.point[index]));
      this.reach = Math.min(reach / 4, Math.max(moved, reach / 30));
      this.failures++;
    } else if (achieved > AS_FORECAST) this.reach = Math.min(3 * reach, LONGEST_REACH);
    if (tried.cost < anchor.cost) [this.anchor, this.age] = [tried, age + 1];
    const keepsSlopes = tried.cost < GOOD_STEP * anchor.cost || (age === 0 && Math.abs(achieved - 1) < GOOD_STEP);
    if (failed || (this.age > 0 && !keepsSlopes)) this.measureSlopes();
    return failed;
  }

  private measureSlopes(): void {
    this.anchor = this.objective.withMeasuredSlopes(this.anchor, SHIFTS[this.failures % SHIFTS.length]);
    this.age = 0;
  }

  /** Finds the forecast's best point, less a charge for the distance. True if it is worth a trial. */
  private stepFromAnchor(): boolean {
    const { point: from, cost, movable, negligible } = this.anchor;
    const forecast = this.objective.residuals(this.anchor);
    const stiffness = Math.sqrt(movable) / this.reach;
    const charged: Residuals = (point) => {
      const all = new Float64Array(this.quotes.length + point.length);
      all.set(forecast(point));
      point.forEach((value, index) => (all[this.quotes.length + index] = stiffness * (value - from[index])));
      return all;
    };
    const stopping = { iterations: ITERATIONS, gain: ((LEAST_GAIN / 5) * movable) / cost, negligible: negligible / 10 };
    const { point } = leastSquares(charged, from, stopping);
    this.step = { point, cost: sumOfSquares(forecast(point)) };
    return cost - this.step.cost > LEAST_GAIN * movable + negligible / 4;
  }
}

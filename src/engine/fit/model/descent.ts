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
  /** Where the step landed, while a second one from there is tried. */
  private landed?: Anchor;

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
    const { anchor, landed } = this;
    const tried = this.objective.anchorAt(this.step.point, accuracy, prices, landed ?? anchor);
    const isTrial = anchor?.accuracy === accuracy;
    this.landed = undefined;
    if (!isTrial) this.anchor = tried;
    else if (!landed && this.age === 0 && this.achievedAt(tried) < AS_FORECAST && tried.cost < Infinity) {
      // A long step along a curved valley lands on its wall, and a short one from there regains the floor.
      this.landed = tried;
      this.step = { ...this.stepFrom(tried, this.distanceTo(tried)), cost: this.step.cost };
      return true;
    }
    let failed = isTrial && this.judge(landed && landed.cost < tried.cost ? landed : tried);
    for (; ; failed = false) {
      const { cost, movable, negligible, point } = this.anchor;
      if (cost <= negligible || cost === Infinity || point.length === 0) break;
      this.step = this.stepFrom(this.anchor, this.reach);
      if (cost - this.step.cost > LEAST_GAIN * movable + negligible / 4) return true;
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
    const achieved = this.achievedAt(tried);
    const failed = !(achieved > FAILURE) && age === 0;
    if (failed) {
      this.reach = Math.min(reach / 4, Math.max(this.distanceTo(tried), reach / 30));
      this.failures++;
    } else if (achieved > AS_FORECAST) this.reach = Math.min(3 * reach, LONGEST_REACH);
    if (tried.cost < anchor.cost) [this.anchor, this.age] = [tried, age + 1];
    const keepsSlopes = tried.cost < GOOD_STEP * anchor.cost || (age === 0 && Math.abs(achieved - 1) < GOOD_STEP);
    if (failed || (this.age > 0 && !keepsSlopes)) this.measureSlopes();
    return failed;
  }

  /** The share of the forecast gain. */
  private achievedAt({ cost }: Anchor): number {
    return (this.anchor.cost - cost) / (this.anchor.cost - this.step.cost);
  }

  private distanceTo({ point }: Anchor): number {
    return Math.hypot(...point.map((value, index) => value - this.anchor.point[index]));
  }

  private measureSlopes(): void {
    this.anchor = this.objective.withMeasuredSlopes(this.anchor, SHIFTS[this.failures % SHIFTS.length]);
    this.age = 0;
  }

  /** The forecast's best point, less a charge for the distance. */
  private stepFrom(anchor: Anchor, reach: number): Pick<Minimum, "point" | "cost"> {
    const { point: from, cost, movable, negligible } = anchor;
    const forecast = this.objective.residuals(anchor);
    const stiffness = Math.sqrt(movable) / reach;
    const charged: Residuals = (point) => {
      const all = new Float64Array(this.quotes.length + point.length);
      all.set(forecast(point));
      point.forEach((value, index) => (all[this.quotes.length + index] = stiffness * (value - from[index])));
      return all;
    };
    const stopping = { iterations: ITERATIONS, gain: ((LEAST_GAIN / 5) * movable) / cost, negligible: negligible / 10 };
    const { point } = leastSquares(charged, from, stopping);
    return { point, cost: sumOfSquares(forecast(point)) };
  }
}

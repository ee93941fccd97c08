import { decayRate } from "../../law/phase-process";
import { type Increment, standardDeviation } from "../../law/increments";
import { LEVEL_COUNT, WIDTHS } from "./memory";
import type { Allowance } from "./mesh";

/** Times 1/width, about the lowest frequency in what a projection leaves out. */
const RIPPLE_FREQUENCY = 6;

/** For each span: how fast a level's ripple decays in it, and its whole decay in the increments that follow. */
interface Damping {
  readonly rates: readonly number[];
  readonly afterwards: readonly number[];
}

/**
 * How rough a panel may be. Projection keeps a panel's moments, so its error is a ripple, and the time that is still
 * to pass damps that ripple before it reaches a price. Narrow panels can therefore be rougher, until the last steps.
 */
export class RoughnessBudget {
  private readonly dampings: Damping[] = [];
  private readonly allowed = new Float64Array(LEVEL_COUNT);
  private readonly spread: number;
  private tolerance = 0;
  private span = 0;
  private remaining = 0;

  /** `increments` are in the order that the solver takes them. Where `isDamped` is false, no ripple counts as dying away. */
  constructor(
    private readonly increments: readonly Increment[],
    private readonly isDamped: boolean,
  ) {
    this.spread = Math.min(1, standardDeviation(increments));
  }

  /** `tolerance` is the roughness that may be left at the end, when the time `remaining` in this span is to come. */
  set(tolerance: number, span: number, remaining: number): void {
    this.tolerance = tolerance;
    this.span = span;
    this.remaining = Math.max(0, remaining);
    this.allowed.fill(0);
  }

  readonly allowance: Allowance = (level) =>
    this.allowed[level] || (this.allowed[level] = this.tolerance / this.survival(level));

  private survival(level: number): number {
    if (!this.isDamped || this.span === this.increments.length) return 1;
    const { rates, afterwards } = (this.dampings[level] ??= this.dampingAt(RIPPLE_FREQUENCY / WIDTHS[level]));
    const decay = this.remaining * rates[this.span] + afterwards[this.span];
    // Taking the maximum with the payoff keeps a ripple's positive half, which no longer averages out. That error
    // counts by the share of the price's spread that the panel covers.
    return Math.max(Math.exp(-decay), Math.min(1, WIDTHS[level] / this.spread));
  }

  private dampingAt(frequency: number): Damping {
    const { increments } = this;
    const rates = increments.map(({ process }) => decayRate(process, frequency));
    const afterwards = increments.map(() => 0);
    for (let i = increments.length - 1; i > 0; i--)
      afterwards[i - 1] = afterwards[i] + rates[i] * increments[i].duration;
    return { rates, afterwards };
  }
}

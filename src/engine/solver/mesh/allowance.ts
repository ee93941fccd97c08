import { kernel } from "../../kernel/kernel";
import { DECAY_RATES, LATER_DECAYS, UNIT_LEVEL } from "../../kernel/source/layout";
import { HEAP } from "../../kernel/source/machine";
import { type Increment, standardDeviation } from "../../law/increments";
import { decayRate, type PhaseProcess } from "../../law/phase-process";
import { widthOf } from "./mesh";

/** For each level, the lowest frequency that a projection loses much of. Eight terms hold a wave as long as the panel. */
const FREQUENCIES = Array.from({ length: UNIT_LEVEL }, (_, level) => 6 / widthOf(level));

/** Every solve of a timeline asks for the same. */
const decayRates = new WeakMap<PhaseProcess, number[]>();

function decayRatesOf(process: PhaseProcess): number[] {
  const rates = decayRates.get(process) ?? FREQUENCIES.map((frequency) => decayRate(process, frequency));
  decayRates.set(process, rates);
  return rates;
}

/** Tells the kernel how rough a panel may be: the rougher, the more its ripple is damped before it reaches a price. */
export class RoughnessBudget {
  private readonly spread: number;
  /** For each stretch, and each level narrower than 1: how fast a ripple decays, and its decay later. */
  private readonly dampings: { rates: number[]; later: number[] }[] = [];
  private stretch = -1;

  /** `increments` are the stretches', from the expiry back. Unless `isDamped`, no ripple counts as dying away. */
  constructor(increments: readonly Increment[], isDamped: boolean) {
    this.spread = isDamped ? Math.min(1, standardDeviation(increments)) : 0;
    let later = FREQUENCIES.map(() => 0);
    for (const { process, duration } of [...increments].reverse()) {
      const rates = decayRatesOf(process);
      this.dampings.push({ rates, later });
      later = later.map((decay, level) => decay + rates[level] * duration);
    }
    this.dampings.reverse();
  }

  /** `tolerance` is the roughness that may be left at the end, when the time `remaining` in this stretch is to come. */
  set(tolerance: number, stretch: number, remaining: number, unreadBelow: number): void {
    const isOver = stretch === this.dampings.length;
    if (stretch !== this.stretch && !isOver) {
      const { rates, later } = this.dampings[(this.stretch = stretch)];
      for (let level = 0; level < rates.length; level++) {
        HEAP[DECAY_RATES + level] = rates[level];
        HEAP[LATER_DECAYS + level] = later[level];
      }
    }
    kernel.allow(tolerance, Math.max(0, remaining), isOver ? 0 : this.spread, unreadBelow);
  }
}

import { decayRate } from "../../law/phase-process";
import { type StepLaw, stepLawsOf } from "../../law/step-law";
import type { Peak } from "../payoff";
import type { SteppedStretch } from "../schemes/scheme";
import type { Step } from "../steps/step";

/**
 * A pass at a multiple of the step's rate settles the cost on lengths that much shorter, as in the alternating
 * direction method. Two rising cycles bring the iteration's error down to the step's own.
 */
const PASSES = [1, 4, 16, 1, 4, 16, 64];

/** Steep payoffs take further passes, each at four times the rate. Eight of them double the work. */
const LARGEST_MULTIPLE = 64 * 4 ** 8;

function multiplesFor(
  { process, followsFront }: SteppedStretch,
  { law, rate }: Step,
  peaks: readonly Peak[],
): readonly number[] {
  // With no drift, a step keeps at least the atoms' share of any ripple, so higher multiples than 1/share change nothing.
  const kept = followsFront ? law.up.atom * law.down.atom : 0;
  if (kept > 1 / 4) return kept > 3 / 4 ? [1, 1] : [1, 4, 1];
  // Small jumps concentrate the cost on a steep ramp, whose length is about 1/fall. Passes that do not reach so short a
  // length leave an earlier step's cost there, and the value overshoots. The diffusion is left to peaks.ts.
  const needed = peaks.length > 0 ? decayRate({ ...process, variance: 0 }, 2 * Math.PI * peaks[0].fall) / rate : 0;
  const passes = [...PASSES];
  for (let last = 64; last < Math.min(needed, LARGEST_MULTIPLE);) passes.push((last *= 4));
  return passes;
}

/** One pass of the iteration for a step whose exercise region may be anywhere. */
export interface Pass {
  /** Its rate over the step's. */
  readonly multiple: number;
  readonly law: StepLaw;
}

export function passesFor(stretch: SteppedStretch, step: Step, peaks: readonly Peak[]): Pass[] {
  const multiples = multiplesFor(stretch, step, peaks);
  const lawAt = stepLawsOf(stretch.process);
  const laws = new Map([[1, step.law]]);
  for (const multiple of multiples) if (!laws.has(multiple)) laws.set(multiple, lawAt(multiple * step.rate));
  return multiples.map((multiple) => ({ multiple, law: laws.get(multiple) ?? step.law }));
}

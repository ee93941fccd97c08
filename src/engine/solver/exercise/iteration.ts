import { decayRate } from "../../law/phase-process";
import { stepLaw } from "../../law/step-law";
import { blend, COST, SPARE, WORK } from "../steps/fields";
import { combine } from "../kernel/kernel";
import type { Mesh } from "../mesh/mesh";
import type { Peak } from "../payoff";
import { writePeakMasses } from "./peaks";
import type { Region } from "../region";
import type { SteppedStretch, Step } from "../schemes/scheme";
import type { Stepper } from "../steps/stepper";

/**
 * A pass at a multiple of the step's rate settles the cost on lengths that much shorter, as in the alternating
 * direction method. Two rising cycles bring the iteration's error down to the step's own.
 */
const PASSES = [1, 4, 16, 1, 4, 16, 64];

/** Each further pass is as dear as the others, so there are at most eight. */
const LARGEST_MULTIPLE = 64 * 4 ** 8;

function passesFor(
  { process, followsFront }: SteppedStretch,
  { law, rate }: Step,
  peaks: readonly Peak[],
): readonly number[] {
  // With no drift, a step keeps at least the atoms' share of any ripple, so multiples beyond its reciprocal are idle.
  const kept = followsFront ? law.up.atom * law.down.atom : 0;
  if (kept > 1 / 4) return kept > 3 / 4 ? [1, 1] : [1, 4, 1];
  // Small jumps pile the cost onto a steep ramp, whose length is about 1/fall. Passes that do not reach so short a
  // length leave an earlier step's cost there, and the value overshoots. A diffusion's part is a peak's own mass.
  const needed = peaks.length > 0 ? decayRate({ ...process, variance: 0 }, 2 * Math.PI * peaks[0].fall) / rate : 0;
  const passes = [...PASSES];
  for (let last = 64; last < Math.min(needed, LARGEST_MULTIPLE);) passes.push((last *= 4));
  return passes;
}

/**
 * Solves V = E⁻E⁺(W + cost/rate), V ≥ f, cost ≥ 0, cost·(V − f) = 0 by Douglas-Rachford splitting, starting from
 * the last step's cost.
 */
export function iterate(
  stepper: Stepper,
  mesh: Mesh,
  peaks: readonly Peak[],
  leg: SteppedStretch,
  step: Step,
  shift: number,
): Region {
  const { next, sweeps } = stepper;
  const laws = new Map([[1, step.law]]);
  let region: Region = [];
  for (const multiple of passesFor(leg, step, peaks)) {
    const rate = multiple * step.rate;
    const law = laws.get(multiple) ?? stepLaw(leg.process, rate, laws.get(multiple / 4));
    laws.set(multiple, law);
    stepper.writeSource(step, WORK);
    combine(mesh.count, next, 1 / multiple, WORK, 1 - 1 / multiple, next, 1 / rate, COST);
    const inflows = sweeps.inflows(law, leg.process);
    sweeps.expect(law, next, inflows);
    if (peaks.length > 0 && writePeakMasses(mesh, peaks, law, shift, next, SPARE)) {
      // The masses earn nothing beyond a barrier.
      sweeps.expect(law, SPARE, { lower: inflows.lower?.map(() => 0), upper: inflows.upper?.map(() => 0) });
      blend(mesh, next, 1, next, 1, SPARE);
    }
    stepper.inspect(next);
    blend(mesh, WORK, 1, next, -1 / rate, COST);
    blend(mesh, next, 1, WORK, 0, WORK);
    region = stepper.exercise(next, shift);
    blend(mesh, COST, rate, next, -rate, WORK);
  }
  return region;
}

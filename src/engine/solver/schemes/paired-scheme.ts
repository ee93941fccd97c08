// Steps of two implicit substeps that share one law: Alexander's (1977) L-stable method of second order. It needs no earlier
// values, so a short stretch can be a single step, where the backward formula would spend several on starting.
import { type StepLaw, stepLawsOf } from "../../law/step-law";
import type { Step } from "../steps/step";
import { type Frame, seenFrom } from "./frames";
import type { Dynamics, SteppedStretch } from "./scheme";

type Substep = Omit<Step, "elapsed">;

/** Each substep's length, as a share of the step. Third-order methods overshoot the payoff where the boundary advances. */
const SUBSTEP = 1 - Math.SQRT1_2;

/** In the second substep, the first one's weight in W, and in the explicit jumps of Ascher, Ruuth and Spiteri (1997). */
const FIRST_SUBSTEP = { inSource: 1 / SUBSTEP - 1, inJumps: 1 / (2 * SUBSTEP * SUBSTEP) };

/** The two substeps of a step, but for their times. */
function substepsOf(
  { process, rate: discountRate }: Dynamics,
  length: number,
  lawAt: (rate: number) => StepLaw,
): Substep[] {
  // Taken out exactly, which keeps the substeps' rate above 0.
  const growthRate = Math.max(0, -discountRate);
  const perYear = 1 / (SUBSTEP * length);
  const rate = perYear + discountRate + growthRate;
  const [law, slope, jumps] = [lawAt(rate), [perYear + growthRate, -rate] as const, process.sized];
  const substep = (since: number, inSource: number, inJumps: number): Substep => {
    const [newer, older] = [Math.exp(growthRate * since * length), Math.exp(growthRate * length)];
    const guess = [inJumps * newer, (1 - inJumps) * older, 0];
    return {
      law,
      rate,
      weights: [(inSource * newer * perYear) / rate, ((1 - inSource) * older * perYear) / rate, 0],
      slope,
      jumpTerm: jumps && { jumps, share: jumps.intensity / rate, kept: 1, guess, passes: 1 },
    };
  };
  return [substep(SUBSTEP, 1, 1), substep(1 - SUBSTEP, FIRST_SUBSTEP.inSource, FIRST_SUBSTEP.inJumps)];
}

/** Spelt out, since a spread is slow. */
function endingAt(elapsed: number, { law, rate, weights, slope, jumpTerm }: Substep): Step {
  return { elapsed, law, rate, weights, slope, jumpTerm };
}

function stepsOf(dynamics: Dynamics, lengths: readonly number[]): Step[] {
  const lawAt = stepLawsOf(dynamics.process);
  const steps: Step[] = [];
  let substeps: Substep[] = [];
  for (let k = 0, start = 0; k < lengths.length; start += lengths[k++]) {
    if (k === 0 || lengths[k] !== lengths[k - 1]) substeps = substepsOf(dynamics, lengths[k], lawAt);
    const end = k === lengths.length - 1 ? dynamics.duration : start + lengths[k];
    steps.push(endingAt(start + SUBSTEP * lengths[k], substeps[0]), endingAt(end, substeps[1]));
  }
  return steps;
}

/** For a value that is bounded and continuous. */
export function pairedSteps(dynamics: Dynamics, frame: Frame, lengths: readonly number[]): SteppedStretch {
  const { velocity, process } = seenFrom(frame, dynamics.process);
  return { process, duration: dynamics.duration, velocity, steps: () => stepsOf({ ...dynamics, process }, lengths) };
}

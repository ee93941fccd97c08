// Steps of two implicit stages that share one law: Alexander's (1977) L-stable method of second order. It needs no earlier
// values, so a short stretch can be a single step, where the backward formula would spend several on starting.
import { type StepLaw, stepLawsOf } from "../../law/step-law";
import type { Step } from "../steps/step";
import { type Frame, velocityIn } from "./frames";
import type { Dynamics, SteppedStretch } from "./scheme";

type Stage = Omit<Step, "elapsed">;

/** Each stage's length, as a share of the step. Third-order methods overshoot the payoff where the boundary advances. */
const STAGE = 1 - Math.SQRT1_2;

/** In the second stage, the first one's weight in W, and in the explicit jumps of Ascher, Ruuth and Spiteri (1997). */
const FIRST_STAGE = { inSource: 1 / STAGE - 1, inJumps: 1 / (2 * STAGE * STAGE) };

/** The two stages of a step, but for their times. */
function stagesOf(
  { process, rate: discountRate }: Dynamics,
  length: number,
  lawAt: (rate: number) => StepLaw,
): Stage[] {
  // Taken out exactly, which keeps the stages' rate above 0.
  const growthRate = Math.max(0, -discountRate);
  const perYear = 1 / (STAGE * length);
  const rate = perYear + discountRate + growthRate;
  const [law, slope, jumps] = [lawAt(rate), [perYear + growthRate, -rate] as const, process.sized];
  const stage = (since: number, inSource: number, inJumps: number): Stage => {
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
  return [stage(STAGE, 1, 1), stage(1 - STAGE, FIRST_STAGE.inSource, FIRST_STAGE.inJumps)];
}

/** Spelt out, since a spread is slow. */
function endingAt(elapsed: number, { law, rate, weights, slope, jumpTerm }: Stage): Step {
  return { elapsed, law, rate, weights, slope, jumpTerm };
}

function stepsOf(dynamics: Dynamics, lengths: readonly number[]): Step[] {
  const lawAt = stepLawsOf(dynamics.process);
  const steps: Step[] = [];
  let stages: Stage[] = [];
  for (let k = 0, start = 0; k < lengths.length; start += lengths[k++]) {
    if (k === 0 || lengths[k] !== lengths[k - 1]) stages = stagesOf(dynamics, lengths[k], lawAt);
    const end = k === lengths.length - 1 ? dynamics.duration : start + lengths[k];
    steps.push(endingAt(start + STAGE * lengths[k], stages[0]), endingAt(end, stages[1]));
  }
  return steps;
}

/** For a value that is bounded and has no jump. */
export function stagedSteps(dynamics: Dynamics, frame: Frame, lengths: readonly number[]): SteppedStretch {
  const velocity = velocityIn(frame, dynamics.process);
  const process = velocity === 0 ? dynamics.process : { ...dynamics.process, drift: dynamics.process.drift - velocity };
  return { process, duration: dynamics.duration, velocity, steps: () => stepsOf({ ...dynamics, process }, lengths) };
}

// Jumps of a typical size, which arrive at random times. The sweeps take the rest of the process, and the jumps enter each step's
// W as a source: with J the average over one jump and U an estimate of the step's own result, λ·(J·U − U)/rate.
import { AccuracyError, quoteNumber } from "../../errors";
import { sizedExponent } from "../../law/sized-jumps";
import { exponentAt, type PhaseProcess } from "../../law/phase-process";
import type { Increment } from "../../law/increments";
import { stepLaw } from "../../law/step-law";
import type { PlainStep } from "./step";

/** The steps grow with the jumps that are expected, and this many take several seconds. */
const MOST_JUMPS = 5000;

export function checkJumpCount(increments: readonly Increment[]): void {
  const count = increments.reduce((sum, { process, duration }) => sum + duration * (process.sized?.intensity ?? 0), 0);
  if (count <= MOST_JUMPS) return;
  throw new AccuracyError(
    `The engine follows at most ${MOST_JUMPS} jumps of a typical size in an option's life; these inputs need ` +
      `${quoteNumber(count, 3)}. So many act as a diffusion: use fewer, and add their variance to it.`,
  );
}

/**
 * A third-order step with its source extrapolated amplifies the fastest ripple in time once λ·Δt·|J − 1| passes 20/21.
 * Complex J lowers that to about 0.8.
 */
const STABLE_JUMPS_A_STEP = 0.75;

/** The longest step that the limit scheme can take. */
export function longestStep({ sized }: PhaseProcess): number {
  if (!sized) return Infinity;
  // |J − 1| is at most 2. For a normal jump it peaks near the wave that the mean jump shifts by half a cycle.
  const damped = sized.kind === "normal" ? Math.exp((-sized.variance * (Math.PI / sized.mean) ** 2) / 2) : 1;
  return STABLE_JUMPS_A_STEP / (sized.intensity * (1 + damped));
}

/**
 * The passes leave this share of each step's change. The changes add up to less than a strike however many steps there
 * are, so it also bounds what they cost a price.
 */
const UNSETTLED = 2e-9;

/**
 * `discount` times the expectation at an Exp(`stepRate`) time. With sized jumps, the sweeps stop at that time or at the
 * first jump, and each pass allows one jump more. `grows` says whether the value grows as eˣ.
 */
export function exponentialStep(process: PhaseProcess, stepRate: number, discount: number, grows = false): PlainStep {
  const jumps = process.sized;
  if (!jumps) return { law: stepLaw(process, stepRate), rate: stepRate, weights: [discount, 0, 0] };
  const rate = stepRate + jumps.intensity;
  const share = jumps.intensity / rate;
  // What eˣ sees in the place of the intensity and the rate.
  const tilted = jumps.intensity + sizedExponent(jumps, 1);
  const contraction = Math.max(share, grows ? tilted / (stepRate - exponentAt(process, 1) + tilted) : 0);
  const passes = Math.max(1, Math.ceil(Math.log(UNSETTLED) / Math.log(contraction)));
  return {
    law: stepLaw(process, rate),
    rate,
    weights: [(discount * stepRate) / rate, 0, 0],
    jumpTerm: { jumps, share, kept: 0, guess: [discount, 0, 0], passes },
  };
}

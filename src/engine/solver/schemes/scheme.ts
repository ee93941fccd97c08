import type { Increment } from "../../law/increments";
import { stepCount } from "../../limits";
import { exponentialStep } from "../steps/jump-term";
import type { PlainStep, Step } from "../steps/step";

export type { Step };

/**
 * How a step lets the holder exercise, with W the weighted sum of earlier values:
 * - "atEnd", the paper's: V = max(f, E⁻E⁺W).
 * - "throughout": at any instant. On a half-line this is Carr's V = E⁻max(g, E⁺W). Any other region is found by
 *   iterating on the constraint's cost.
 */
export type ExerciseRule = "atEnd" | "throughout";

/** One stretch, cut into exponential steps. Its process is the one that the mesh sees as it moves. */
export interface SteppedStretch extends Increment {
  /** The mesh's coordinate is x + ∫ velocity dτ, where τ is the time to expiry. */
  readonly velocity: number;
  /** Whether that is the whole drift, to keep a jump or a corner of the value sharp. */
  readonly followsFront?: boolean;
  readonly steps: () => Iterable<Step>;
}

export interface Scheme {
  readonly rule: ExerciseRule;
  /** One for each of the contract's stretches, in their order. */
  readonly stretches: readonly SteppedStretch[];
  /** A log price below which a put is known to be exercised at every step, so that the mesh can stop there. */
  readonly exercisedBelow?: number;
}

/** How the value moves during one stretch. */
export interface Dynamics extends Increment {
  /** The discount rate. */
  readonly rate: number;
  /** Φ(1). */
  readonly growth: number;
}

/** Equal steps under one law. */
export function* equalSteps(duration: number, count: number, step: PlainStep): Iterable<Step> {
  const perYear = count / duration;
  const slope = [perYear, -perYear / step.weights[0]] as const;
  for (let k = 1; k <= count; k++) yield { ...step, elapsed: duration * (k / count), slope };
}

/**
 * Carr's Canadisation: the implicit Euler method, read as a random expiry. Undefined where a rate is so negative that
 * the discount factor of a step has no mean.
 */
export function carrScheme(dynamics: readonly Dynamics[], stepsPerYear: number): Scheme | undefined {
  const stretches = dynamics.flatMap(({ process, duration, rate }): SteppedStretch | [] => {
    const count = stepCount(stepsPerYear, duration);
    const killed = count / duration + rate;
    const steps = (): Iterable<Step> =>
      equalSteps(duration, count, exponentialStep(process, killed, count / duration / killed));
    return killed > 0 ? { process, duration, velocity: 0, steps } : [];
  });
  return stretches.length === dynamics.length ? { rule: "throughout", stretches } : undefined;
}

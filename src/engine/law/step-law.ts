import { AccuracyError } from "../errors";
import { kernel } from "../kernel/kernel";
import { INTENSITIES, MOST_TERMS, POLES, ROOT_MASSES, ROOTS, SEARCH_SIZE, SEARCHES } from "../kernel/source/layout";
import { HEAP } from "../kernel/source/machine";
import type { PhaseProcess, Phases } from "./phase-process";

/** A measure on [0, ∞): an atom at 0, and `masses[j]` spread exponentially at `rates[j]`. */
export interface Mixture {
  readonly atom: number;
  readonly rates: readonly number[];
  readonly masses: readonly number[];
}

/** The law of X at an exponential time. */
export interface StepLaw {
  /** "factors": X is the sum of its supremum and an independent infimum. "halves": each side is part of one density. */
  readonly form: "factors" | "halves";
  readonly up: Mixture;
  readonly down: Mixture;
}

/** ∫ e^(z·y) over the mixture, for z below its slowest rate. */
export function transformAt({ atom, rates, masses }: Mixture, z: number): number {
  let sum = atom;
  for (let j = 0; j < rates.length; j++) sum += (masses[j] * rates[j]) / (rates[j] - z);
  return sum;
}

/** The measure e^Y·P(−Y ∈ ·), which carries a call's value per share just as P carries its value in cash. */
export function shareLaw({ form, up, down }: StepLaw): StepLaw {
  const tilt = ({ atom, rates, masses }: Mixture, by: number): Mixture => ({
    atom,
    rates: rates.map((rate) => rate - by),
    masses: masses.map((mass, j) => (mass * rates[j]) / (rates[j] - by)),
  });
  return { form, up: tilt(down, -1), down: tilt(up, 1) };
}

const [UP, DOWN] = [SEARCHES, SEARCHES + SEARCH_SIZE];

/** Hands the kernel Φ as one side sees it. */
function loadPoles(side: number, own: Phases, other: Phases): void {
  if (own.rates.length >= MOST_TERMS) {
    throw new AccuracyError(
      `These jumps need ${own.rates.length} exponentials a side, and the engine holds ${MOST_TERMS - 1}.`,
    );
  }
  let at = side;
  for (let j = 0; j < own.rates.length; j++, at++) {
    HEAP[at + POLES] = own.rates[j];
    HEAP[at + INTENSITIES] = own.intensities[j];
  }
  for (let j = 0; j < other.rates.length; j++, at++) {
    HEAP[at + POLES] = -other.rates[j];
    HEAP[at + INTENSITIES] = other.intensities[j];
  }
  // The kernel takes poles in twos.
  HEAP[at + POLES] = -1;
  HEAP[at + INTENSITIES] = 0;
  kernel.forgetTrials(side, own.rates.length);
}

function factor(side: number, own: Phases, other: Phases, drift: number, variance: number, level: number): Mixture {
  const atom = kernel.factorise(side, own.rates.length, other.rates.length, drift, variance, level);
  const count = own.rates.length + (atom < 0 ? 1 : 0);
  const rates = new Array<number>(count);
  const masses = new Array<number>(count);
  for (let j = 0; j < count; j++) {
    rates[j] = HEAP[side + ROOTS + j];
    masses[j] = HEAP[side + ROOT_MASSES + j];
  }
  return { atom: Math.max(0, atom), rates, masses };
}

/**
 * The supremum and infimum at an exponential time of any rate. Each search for roots starts where the last ended, in
 * the kernel, so the function serves only until another is made.
 */
export function stepLawsOf({ drift, variance, up, down }: PhaseProcess): (rate: number) => StepLaw {
  loadPoles(UP, up, down);
  loadPoles(DOWN, down, up);
  return (rate) => ({
    form: "factors",
    up: factor(UP, up, down, drift, variance, rate),
    down: factor(DOWN, down, up, -drift, variance, rate),
  });
}

export function stepLaw(process: PhaseProcess, rate: number): StepLaw {
  return stepLawsOf(process)(rate);
}

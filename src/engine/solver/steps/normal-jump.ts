// The average over a normal jump of variance v and mean −v/2. It multiplies e^(zx) by e^(−y), with y = v·(z − z²)/2, and
//
//     e^(−y) = (1/2πi)·∫ e^s/(s + y) ds ≈ Σ weightₖ/(sₖ + y)
//
// by the trapezoidal rule along Talbot's contour. Each term is an exponential density up and one down, with complex
// rates, so the whole average is two sweeps.
import type { Increment } from "../../law/increments";
import { type PhaseProcess, phaseProcess } from "../../law/phase-process";
import { type StepLaw, stepLaw } from "../../law/step-law";
import { Cache } from "../../math/cache";
import { affine, type Complex, complex, divide, expm1, multiply, reciprocal, sqrt } from "../../math/complex";
import type { Contract } from "../contract";
import type { ComplexMixture } from "./expectation";

/** The rule errs by a few times 3.89^(−NODES) for all y ≥ 0: here 1e-10. */
const NODES = 18;

/**
 * The nodes above the real axis, each weighted for its conjugate too. The contour is Weideman's (2006) best of Talbot's
 * form: s(θ) = NODES·(0.5017·θ·cot(0.6407·θ) − 0.6122 + 0.2645·iθ), for θ from −π to π.
 */
const CONTOUR = Array.from({ length: NODES / 2 }, (_, k): { node: Complex; weight: Complex } => {
  const theta = ((2 * k + 1) * Math.PI) / NODES;
  const angle = 0.6407 * theta;
  const node = affine(complex((0.5017 * theta) / Math.tan(angle) - 0.6122, 0.2645 * theta), NODES);
  const tangentOverI = complex(0.2645, -0.5017 * (1 / Math.tan(angle) - angle / Math.sin(angle) ** 2));
  return { node, weight: affine(multiply(affine(expm1(node), 1, 1), tangentOverI), 2) };
});

/** The mean −v/2 takes y off the real axis, which makes the error 3e-9 at this v. A larger jump is taken in parts. */
const LARGEST_VARIANCE = 1;

/** The nodes are from 3 to 29 in size, so a step of the jump's diffusion at this rate has layers about as thin as theirs. */
const LAYER_RATE = 20;

const NO_PHASES = { points: [], masses: [] };

/** The diffusion that makes this jump in a unit of time. */
function jumpProcess(variance: number): PhaseProcess {
  return phaseProcess({ variance, up: NO_PHASES, down: NO_PHASES }, 0);
}

/** With R = √(¼ + 2s/v), 1/(s + y) = (1/(R + ½ − z) + 1/(R − ½ + z))/(v·R). `sign` is 1 for the side of higher prices. */
function sideOf(variance: number, sign: number): NormalSide {
  const [means, masses, onGrowth]: number[][] = [[], [], []];
  for (const { node, weight } of CONTOUR) {
    const root = sqrt(affine(node, 2 / variance, 0.25));
    const rate = affine(root, 1, sign / 2);
    const mean = reciprocal(rate);
    const mass = divide(weight, affine(multiply(root, rate), variance));
    const growth = divide(rate, affine(rate, 1, -sign));
    means.push(mean.re, mean.im);
    masses.push(mass.re, mass.im);
    onGrowth.push(growth.re, growth.im);
  }
  // The two sides' masses add up to exactly 1, so a constant passes unchanged.
  return { total: 1 / 2, means, masses, onGrowth };
}

export interface NormalSide extends ComplexMixture {
  /** What each exponential's average multiplies eˣ by. */
  readonly onGrowth: readonly number[];
}

/** A normal jump, as `parts` equal ones in a row. A jump too small to move any price has none. */
export interface NormalAverage {
  readonly parts: number;
  /** A mesh that holds the average under this law also holds the average over one part. */
  readonly layers: StepLaw;
  /** The average over one part is the sum of those over its sides. */
  readonly up: NormalSide;
  readonly down: NormalSide;
}

const averages = new Cache<NormalAverage>();

export function normalAverage(variance: number): NormalAverage {
  return averages.get(String(variance), () => {
    const parts = variance > Number.EPSILON ** 2 ? Math.ceil(variance / LARGEST_VARIANCE) : 0;
    const part = variance / (parts || 1);
    return { parts, layers: stepLaw(jumpProcess(part), LAYER_RATE), up: sideOf(part, 1), down: sideOf(part, -1) };
  });
}

export function jumpIncrements({ events }: Contract): Increment[] {
  return events.flatMap((event) =>
    event.kind === "jump" ? { process: jumpProcess(event.variance), duration: 1 } : [],
  );
}

/** How far a jump can carry, but for a chance of 1e-15. */
export function jumpReach(variance: number): number {
  return 8 * Math.sqrt(variance) + variance;
}

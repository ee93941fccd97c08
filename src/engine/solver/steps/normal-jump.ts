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
import { affine, type Complex, complex, divide, expm1, multiply, sqrt } from "../../math/complex";
import type { Contract } from "../contract";
import type { Mesh } from "../mesh/mesh";
import { ComplexSweep } from "./complex-sweep";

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

/** With R = √(¼ + 2s/v), 1/(s + y) = (1/(R + ½ − z) + 1/(R − ½ + z))/(v·R). */
function sweepFor(variance: number, direction: number): ComplexSweep {
  const terms = CONTOUR.map(({ node, weight }) => {
    const root = sqrt(affine(node, 2 / variance, 0.25));
    const rate = affine(root, 1, -direction / 2);
    return { rate, mass: divide(weight, affine(multiply(root, rate), variance)) };
  });
  return new ComplexSweep(terms, direction);
}

/** A normal jump, as `parts` equal ones in a row. A jump too small to move any price has none. */
export class NormalAverage {
  readonly parts: number;
  /** A mesh that holds the average under this law also holds the average over one part. */
  readonly layers: StepLaw;
  private readonly down: ComplexSweep;
  private readonly up: ComplexSweep;

  constructor(variance: number) {
    this.parts = variance > Number.EPSILON ** 2 ? Math.ceil(variance / LARGEST_VARIANCE) : 0;
    const part = variance / (this.parts || 1);
    this.layers = stepLaw(jumpProcess(part), LAYER_RATE);
    [this.down, this.up] = [sweepFor(part, 1), sweepFor(part, -1)];
  }

  /** Averages over one part, and returns the effort. `grows` says whether the value grows as eˣ beyond the mesh. */
  apply(mesh: Mesh, source: number, target: number, grows: boolean): number {
    mesh.combine(target, 1, source);
    this.down.addChange(mesh, source, target, false);
    this.up.addChange(mesh, source, target, grows);
    return mesh.count * EFFORT_A_PANEL;
  }
}

/** In the unit of `Sweeps.effort`. These sweeps have no SIMD, so each of their 2·NODES roots counts twice. */
const EFFORT_A_PANEL = 2 * (2 * NODES + 16);

/** An operator takes 2 kB, and a mesh has about 15 widths. */
const averages = new Cache<NormalAverage>(() => 60_000);

export function normalAverage(variance: number): NormalAverage {
  return averages.get(String(variance), () => new NormalAverage(variance));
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

import { kernel } from "../../kernel/kernel";
import {
  MIXTURE_SIZE,
  MIXTURES,
  TERM_AVERAGE,
  TERM_MASS,
  TERM_MEAN,
  TERM_SIZE,
  TERMS,
} from "../../kernel/source/layout";
import type { Mixture } from "../../law/step-law";
import type { Mesh } from "../mesh/mesh";

/** The density Re Σ mass·e^(−y/mean)/mean, and the atom that makes the whole mass `total`. */
export interface ComplexMixture {
  readonly total: number;
  /** Each real part, and then its imaginary part. */
  readonly means: readonly number[];
  readonly masses: readonly number[];
}

/** E⁺ or E⁻: averages a field over one side's mixture. It keeps a mixture's operators until it is given another. */
export class Expectation {
  private mixture: Mixture | ComplexMixture | undefined;
  private count = 0;
  private readonly at: number;
  private readonly direction: number;

  /** Beyond the mesh a field is tailLevel + a multiple of eˣ, or for a `tailLevel` of NaN, a constant. */
  constructor(
    private readonly mesh: Mesh,
    over: "up" | "down",
    private readonly tailLevel: number,
    of: "step" | "jump" = "step",
  ) {
    this.at = MIXTURES + MIXTURE_SIZE * ((over === "up" ? 0 : 1) + (of === "step" ? 0 : 2));
    this.direction = over === "up" ? -1 : 1;
  }

  private term(j: number): number {
    return this.at + TERMS + j * TERM_SIZE;
  }

  private load(mixture: Mixture | ComplexMixture): void {
    const { heap } = this.mesh;
    const { masses } = (this.mixture = mixture);
    const isComplex = "means" in mixture;
    let mass = 0;
    for (let j = 0; j < masses.length; j++) {
      heap[this.term(j) + TERM_MEAN] = isComplex ? mixture.means[j] : 1 / mixture.rates[j];
      mass += heap[this.term(j) + TERM_MASS] = masses[j];
    }
    this.count = masses.length;
    kernel.useMixture(this.at, isComplex ? mixture.total : mixture.atom + mass, isComplex);
  }

  /** `inflow` is each exponential's average over what lies beyond the mesh, where that is not the usual tail. */
  apply(mixture: Mixture | ComplexMixture, source: number, target: number, inflow?: readonly number[]): void {
    if (mixture !== this.mixture) this.load(mixture);
    const { at, direction, count } = this;
    if (inflow) for (let j = 0; j < count; j++) this.mesh.heap[this.term(j) + TERM_AVERAGE] = inflow[j];
    else kernel.startFromTail(at, count, direction, source, this.tailLevel);
    kernel.sweep(at, count, direction, source, target);
  }

  /** Each exponential's average at the end of the last sweep. */
  outflow(): number[] {
    return this.mixture?.masses.map((_, j) => this.mesh.heap[this.term(j) + TERM_AVERAGE]) ?? [];
  }
}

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

/** E⁺ or E⁻: averages a field over one side's mixture. It keeps a mixture's operators until it is given another. */
export class Expectation {
  private mixture: Mixture | undefined;
  private readonly at: number;
  private readonly direction: number;

  /** Beyond the mesh a field is tailLevel + a multiple of eˣ, or for a `tailLevel` of NaN, a constant. */
  constructor(
    private readonly mesh: Mesh,
    over: "up" | "down",
    private readonly tailLevel: number,
  ) {
    this.at = MIXTURES + (over === "up" ? 0 : MIXTURE_SIZE);
    this.direction = over === "up" ? -1 : 1;
  }

  private term(j: number): number {
    return this.at + TERMS + j * TERM_SIZE;
  }

  private load(mixture: Mixture): void {
    const { heap } = this.mesh;
    const { atom, rates, masses } = (this.mixture = mixture);
    let mass = atom;
    for (let j = 0; j < rates.length; j++) {
      heap[this.term(j) + TERM_MEAN] = 1 / rates[j];
      mass += heap[this.term(j) + TERM_MASS] = masses[j];
    }
    kernel.useMixture(this.at, mass);
  }

  /** `inflow` is each exponential's average over what lies beyond the mesh, where that is not the usual tail. */
  apply(mixture: Mixture, source: number, target: number, inflow?: readonly number[]): void {
    if (mixture !== this.mixture) this.load(mixture);
    const { at, direction } = this;
    const count = mixture.rates.length;
    if (inflow) for (let j = 0; j < count; j++) this.mesh.heap[this.term(j) + TERM_AVERAGE] = inflow[j];
    else kernel.startFromTail(at, count, direction, source, this.tailLevel);
    kernel.sweep(at, count, direction, source, target);
  }

  /** Each exponential's average at the end of the last sweep. */
  outflow(): number[] {
    return this.mixture?.rates.map((_, j) => this.mesh.heap[this.term(j) + TERM_AVERAGE]) ?? [];
  }
}

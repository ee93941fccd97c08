import type { Mixture } from "../../law/step-law";
import { sweep } from "../kernel/kernel";
import { HEAP, LEVEL_COUNT, SIDE_BUILT, SIDE_MASSES, SIDE_SIZE, SIDE_STATES, SIDES_START, SLOTS } from "../mesh/memory";
import type { Mesh } from "../mesh/mesh";
import { seriesAt } from "../mesh/panel";

/**
 * Beyond the mesh, a function is level + (edge value − level)·e^(x − edge). Without a level, it stays at its edge value.
 */
export type TailLevel = number | undefined;

/** E⁺ or E⁻: averages a field over one side's mixture. It keeps a mixture's operators until it is given another. */
export class Expectation {
  private mixture: Mixture | undefined;
  private mass = 0;
  private readonly side: number;
  private readonly direction: number;

  constructor(
    private readonly mesh: Mesh,
    over: "up" | "down",
    private readonly tailLevel: TailLevel,
  ) {
    this.side = SIDES_START + (over === "up" ? 0 : SIDE_SIZE);
    this.direction = over === "up" ? -1 : 1;
  }

  private load(mixture: Mixture): void {
    const { rates, masses } = mixture;
    this.mixture = mixture;
    this.mass = mixture.atom;
    for (let j = 0; j < rates.length; j++) {
      HEAP[this.side + j] = 1 / rates[j];
      this.mass += HEAP[this.side + SIDE_MASSES + j] = masses[j];
    }
    HEAP.fill(0, this.side + SIDE_BUILT, this.side + SIDE_BUILT + LEVEL_COUNT);
  }

  /** `inflow` is each exponential's average over what lies beyond the mesh, where that is not the usual tail. */
  apply(mixture: Mixture, source: number, target: number, inflow?: readonly number[]): void {
    if (mixture !== this.mixture) this.load(mixture);
    const { mesh, side, direction } = this;
    const { rates } = mixture;
    const edge = seriesAt(HEAP, SLOTS[direction > 0 ? 0 : mesh.count - 1] + source, -direction);
    const level = this.tailLevel ?? edge;
    for (let j = 0; j < rates.length; j++) {
      HEAP[side + SIDE_STATES + j] =
        edge === level ? edge : level + ((edge - level) * rates[j]) / (rates[j] + direction);
    }
    if (inflow) HEAP.set(inflow, side + SIDE_STATES);
    sweep(side, rates.length, this.mass, mesh.count, direction, source, target);
  }

  /** Each exponential's average at the end of the last sweep. */
  outflow(): number[] {
    return this.mixture?.rates.map((_, j) => HEAP[this.side + SIDE_STATES + j]) ?? [];
  }
}

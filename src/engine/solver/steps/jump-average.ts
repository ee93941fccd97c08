import type { Mixture } from "../../law/step-law";
import type { HumpedJumps, NormalJumps, SizedJumps } from "../../models/types";
import type { Corridor } from "../barriers/corridor";
import type { Mesh } from "../mesh/mesh";
import { Expectation } from "./expectation";
import { JUMPS, SPARE, WORK } from "./fields";
import { jumpReach, type NormalAverage, normalAverage } from "./normal-jump";
import type { Sweeps } from "./sweeps";

/** J·V(x) = E[V(x + Y)], for one jump Y of a typical size. */
export class JumpAverage {
  private readonly up: Expectation;
  private readonly down: Expectation;
  /** The last humped jumps, whose operators serve their whole stretch. */
  private humped: Mixture | undefined;

  /** `grows` says whether values grow as eˣ. */
  constructor(
    private readonly mesh: Mesh,
    private readonly sweeps: Sweeps,
    private readonly corridor: Corridor | undefined,
    private readonly grows: boolean,
  ) {
    this.up = new Expectation(mesh, "up", grows ? 0 : NaN, "jump");
    this.down = new Expectation(mesh, "down", NaN, "jump");
  }

  /** Returns the field that holds the result, which is WORK or JUMPS. */
  over(jumps: SizedJumps, source: number): number {
    return jumps.kind === "normal" ? this.overNormal(jumps, source) : this.overHumped(jumps, source);
  }

  /** Over one part of a normal jump that leaves the mean price alone. */
  spread({ up, down }: NormalAverage, source: number, target: number): void {
    const { mesh, grows } = this;
    const atLeft = mesh.valueAt(source, -Infinity);
    const atRight = mesh.valueAt(source, Infinity);
    const fromLeft = down.onGrowth.map((_, j) => (j % 2 === 0 ? atLeft : 0));
    const fromRight = up.onGrowth.map((factor, j) => atRight * (grows ? factor : j % 2 === 0 ? 1 : 0));
    this.down.apply(down, source, SPARE, fromLeft);
    this.up.apply(up, source, target, fromRight);
    mesh.combine(target, 1, target, 1, SPARE);
    this.sweeps.count(up.masses.length + down.masses.length, 2);
  }

  /** The shift comes before the spread, so that the mesh's error stays in the panels that cause it. */
  private overNormal({ mean, variance }: NormalJumps, source: number): number {
    const normal = normalAverage(variance);
    this.corridor?.widen(source, Math.abs(mean) + jumpReach(variance));
    let [moved, free] = [WORK, JUMPS];
    this.mesh.translate(source, moved, mean + variance / 2, this.grows);
    for (let part = 0; part < normal.parts; part++, [moved, free] = [free, moved]) this.spread(normal, moved, free);
    this.corridor?.narrow();
    return moved;
  }

  private overHumped(jumps: HumpedJumps, source: number): number {
    const { direction, rates, weights } = jumps;
    if (this.humped?.rates !== rates || this.humped.masses !== weights)
      this.humped = { atom: 0, rates, masses: weights };
    (direction > 0 ? this.up : this.down).apply(
      this.humped,
      source,
      WORK,
      this.corridor?.averagesBeyond(direction, rates),
    );
    this.sweeps.count(rates.length, 1);
    return WORK;
  }
}

import type { HumpedJumps, NormalJumps, SizedJumps } from "../../models/types";
import type { Corridor } from "../barriers/corridor";
import type { Mesh } from "../mesh/mesh";
import { JUMPS, WORK } from "./fields";
import { jumpReach, type NormalAverage, normalAverage } from "./normal-jump";
import type { Sweeps } from "./sweeps";

/** J·V(x) = E[V(x + Y)], for one jump Y of a typical size. */
export class JumpAverage {
  /** `grows` says whether values grow as eˣ. */
  constructor(
    private readonly mesh: Mesh,
    private readonly sweeps: Sweeps,
    private readonly corridor: Corridor | undefined,
    private readonly grows: boolean,
  ) {}

  /** Returns the field that holds the result, which is WORK or JUMPS. */
  over(jumps: SizedJumps, source: number): number {
    return jumps.kind === "normal" ? this.overNormal(jumps, source) : this.overHumped(jumps, source);
  }

  /** Over one part of a normal jump that leaves the mean price alone. */
  spread(normal: NormalAverage, source: number, target: number): void {
    this.sweeps.effort += normal.apply(this.mesh, source, target, this.grows);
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

  private overHumped({ direction, rates, weights }: HumpedJumps, source: number): number {
    const inflow = this.corridor?.averagesBeyond(direction, rates);
    this.sweeps.oneWay(direction > 0 ? "up" : "down", { atom: 0, rates, masses: weights }, source, WORK, inflow);
    return WORK;
  }
}

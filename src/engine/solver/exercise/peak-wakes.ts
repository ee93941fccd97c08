import { placeFor, type Stride, Wake } from "../barriers/wake";
import type { Mesh } from "../mesh/mesh";
import type { Peak } from "../payoff";

/** Along a level part of the payoff the value equals the height only to the accuracy of the step. */
const TIE = 1e-5;

/** The drift carries a price up to a payoff's peak, where the holder exercises unless waiting is worth more. */
export class PeakWakes {
  /** In the order in which they pass a point. `edge` is where the last strip that each passed over ended. */
  private readonly wakes: { readonly peak: Peak; readonly wake: Wake; edge?: number }[];

  constructor(
    private readonly mesh: Mesh,
    peaks: readonly Peak[],
    velocity: number,
  ) {
    this.wakes = [...peaks]
      .sort((a, b) => velocity * (b.x - a.x))
      .map((peak) => ({ peak, wake: new Wake(mesh, peak.x) }));
  }

  beginStep(stride: Stride): void {
    const { mesh } = this;
    const { shift, travel, past } = stride;
    const place = placeFor(travel);
    const edgeAt = (y: number): number => Math.min(Math.max(place * Math.round(y / place), mesh.end(-1)), mesh.end(1));
    for (const each of this.wakes) {
      const { x, height } = each.peak;
      const ends = [each.edge ?? edgeAt(x + shift - travel), (each.edge = edgeAt(x + shift))].sort((a, b) => a - b);
      if (mesh.valueAt(past[0].field, x + shift) > height * (1 + TIE)) continue;
      // The second cut can move the first one's index.
      mesh.cutAt(ends[1]);
      each.wake.rewrite(mesh.cutAt(ends[0]), mesh.cutAt(ends[1]), height, stride);
    }
  }

  endStep(timeSlope: number, stride: Stride): void {
    for (const { wake } of this.wakes) wake.follow(timeSlope, stride);
  }
}

import { levelOf, type Mesh, widthOf } from "../mesh/mesh";

/** A barrier is moved inwards to a multiple of this, which changes a value of slope 100 by 4e-7. */
export const FINEST_PLACE = 2 ** -28;

/** What moves on the mesh is placed to this share of a step's travel, far inside that step's own error. */
const SHARE_OF_TRAVEL = 2 ** -10;

/** A step, as the mesh sees it. Its coordinate is x + `shift` at the step's end. */
export interface Stride {
  readonly shift: number;
  readonly travel: number;
  /** The fields of the last values, newest first, and the time from each to the step's end. */
  readonly past: readonly { readonly field: number; readonly age: number }[];
}

/** The unit in which to place something that travels this far. */
export function placeFor(travel: number): number {
  return Math.max(FINEST_PLACE, widthOf(levelOf(SHARE_OF_TRAVEL * Math.abs(travel))));
}

/**
 * On a mesh that moves with the drift, a price x at which the value is known, such as a barrier, passes over the mesh
 * and resets each point's value. A multistep formula that used those points' earlier values would be of first order.
 * So they are rewritten, by extrapolating back from the known value at the present rate of change.
 */
export class Wake {
  /** The known value, and ∂V/∂τ at a fixed point just behind x, after the last step. */
  private value: number | undefined;
  private timeSlope = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly x: number,
  ) {}

  /** Rewrites the past of the panels from `first` up to `end`, which x passes in this step. */
  rewrite(first: number, end: number, value: number, { shift, travel, past }: Stride): void {
    const change = value - (this.value ?? value);
    for (const { field, age } of past) {
      const pastAt = (y: number): number => {
        const stepsAgo = (this.x + shift - y) / travel;
        return value - stepsAgo * change - this.timeSlope * (age - stepsAgo * past[0].age);
      };
      for (let panel = first; panel < end; panel++) this.mesh.fill(panel, field, pastAt);
    }
    this.value = value;
  }

  /** `timeSlope` is the field of ∂V/∂τ after the step. */
  follow(timeSlope: number, { shift, travel }: Stride): void {
    this.timeSlope = this.mesh.valueAt(timeSlope, this.x + shift - travel / 2);
  }
}

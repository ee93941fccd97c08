import type { PhaseProcess } from "../../law/phase-process";
import type { StepLaw } from "../../law/step-law";
import { type Barrier, type Contract, lineAt } from "../contract";
import { levelOf, type Mesh, widthOf } from "../mesh/mesh";
import type { ValueCurve } from "../mesh/value-curve";
import { averagesBeyond, inflowOfCurve, inflowOfEdge, inflowOfLine } from "./overshoot";
import { FINEST_PLACE, placeFor, type Stride, Wake } from "./wake";

/** Panels beyond a barrier are at most this share of a jump's reach, which is about half its standard deviation. */
const SHARE_OF_REACH = 1 / 16;

interface End {
  readonly x: number;
  /** −1 for the lower barrier and 1 for the upper. */
  readonly direction: number;
  /** Where the mesh stops, in its own coordinate. */
  edge: number;
}

interface BarrierEnd extends End, Barrier {
  wake: Wake;
}

function isBarrier(end: End): end is BarrierEnd {
  return "rebate" in end;
}

/** Keeps a mesh between its barriers, or to one side of a reflecting edge, and stands for all that lies beyond. */
export class Corridor {
  readonly lower: BarrierEnd | undefined;
  readonly upper: BarrierEnd | undefined;
  readonly ends: readonly End[];

  /** The mesh's coordinate is x + shift. */
  private shift = 0;
  private isExercisable = false;
  private knockedIn: ValueCurve | undefined;

  /** `knockIns` gives the value of what the contract becomes, after each step and before each drop or jump. */
  constructor(
    private readonly mesh: Mesh,
    private readonly contract: Contract,
    private readonly knockIns?: Iterator<ValueCurve, undefined>,
  ) {
    const { barriers, confinedTo } = contract;
    const endOf = (barrier: Barrier | undefined, direction: number): BarrierEnd | undefined =>
      barrier && {
        ...barrier,
        direction,
        edge: inside(barrier.x, direction, FINEST_PLACE),
        wake: new Wake(mesh, barrier.x),
      };
    [this.lower, this.upper] = [endOf(barriers?.lower, -1), endOf(barriers?.upper, 1)];
    const reflecting = confinedTo && { x: 0, direction: confinedTo === "positive" ? -1 : 1, edge: 0 };
    this.ends = [this.lower, this.upper, reflecting].filter((end) => end !== undefined);
    this.narrow();
  }

  beginStretch(isExercisable: boolean): void {
    this.isExercisable = isExercisable;
    for (const end of this.ends.filter(isBarrier)) end.wake = new Wake(this.mesh, end.x);
  }

  /** Before each step, drop and jump. */
  takeKnockIn(): void {
    this.knockedIn = this.knockIns?.next().value;
  }

  /** The value at x, if that is beyond a barrier. */
  beyondAt(x: number): number | undefined {
    const end = this.ends.find(({ edge, direction }) => direction * (x + this.shift - edge) > 0);
    return end && isBarrier(end) ? this.beyond(end, x) : undefined;
  }

  /** Beyond the barriers, the value is smooth between these. */
  edgesBeyond(): readonly number[] {
    return this.knockedIn?.edges ?? [];
  }

  /** Moves the ends with the barriers. */
  beginStep(stride: Stride): void {
    const { shift, travel, past } = stride;
    this.shift = shift;
    const place = placeFor(Math.min(Math.abs(travel), (this.upper?.x ?? Infinity) - (this.lower?.x ?? -Infinity)));
    for (const end of this.ends) {
      const { x, direction } = end;
      end.edge = inside(x + shift, direction, place);
      if (isBarrier(end)) end.wake.rewrite(...this.mesh.extend(direction, end.edge), this.atBarrier(end), stride);
      else this.fillBeyond(end, end.edge, Infinity, ...past.map(({ field }) => field));
    }
    this.narrow();
  }

  /** `timeSlope` is the field of ∂V/∂τ after the step. */
  endStep(timeSlope: number, stride: Stride): void {
    for (const { wake } of this.ends.filter(isBarrier)) wake.follow(timeSlope, stride);
  }

  /** Adds panels this far beyond the barriers, and fills one field there. */
  widen(field: number, reach: number): void {
    const widest = widthOf(levelOf(Math.max(FINEST_PLACE, SHARE_OF_REACH * reach)));
    for (const end of this.ends) {
      this.fillBeyond(end, inside(end.edge + end.direction * reach, -end.direction, widest), widest, field);
    }
  }

  /** Extends the mesh to `edge`. Beyond a reflecting edge a value stays as it is there. */
  private fillBeyond(end: End, edge: number, widest: number, ...fields: number[]): void {
    const { mesh, shift } = this;
    const atEnd = fields.map((field) => mesh.valueAt(field, mesh.end(end.direction)));
    const [first, last] = mesh.extend(end.direction, edge, widest);
    const cuts = this.edgesBeyond().map((x) => x + shift);
    fields.forEach((field, i) => {
      const valueAt = (y: number): number => (isBarrier(end) ? this.beyond(end, y - shift) : atEnd[i]);
      for (let panel = first; panel < last; panel++) mesh.fill(panel, field, valueAt, cuts);
    });
  }

  narrow(): void {
    for (const { edge, direction } of this.ends) this.mesh.clip(direction, edge);
  }

  /** What the sweep that starts at a barrier brings in. */
  inflow(end: BarrierEnd, law: StepLaw, process: PhaseProcess): number[] {
    const { direction, rebate } = end;
    const side = direction < 0 ? "down" : "up";
    const x = end.edge - this.shift;
    if (this.knockedIn) return inflowOfCurve(law[side], process[side].rates, this.knockedIn, x, direction);
    const inflow = inflowOfLine(law[side], rebate, x, direction);
    const gain = this.atBarrier(end) - this.beyond(end, end.x);
    return gain > 0 ? inflowOfEdge(law[side]).map((share, j) => inflow[j] + gain * share) : inflow;
  }

  /** For each rate, the value's mean an exponential distance beyond the barrier on this side, if there is one. */
  averagesBeyond(direction: number, rates: readonly number[]): number[] | undefined {
    const end = direction < 0 ? this.lower : this.upper;
    if (!end) return undefined;
    const x = end.edge - this.shift;
    if (this.knockedIn) return averagesBeyond(this.knockedIn, x, direction, rates);
    const { constant, slope } = end.rebate;
    return rates.map((rate) => constant + (slope && (slope * Math.exp(x) * rate) / (rate - direction)));
  }

  private beyond({ rebate }: Barrier, x: number): number {
    return this.knockedIn ? this.knockedIn.at(x) : lineAt(rebate, x);
  }

  /** A holder who sees the price creep up to the barrier can exercise at the last instant. */
  private atBarrier(end: Barrier): number {
    return Math.max(this.beyond(end, end.x), this.isExercisable ? this.contract.payoff.at(end.x) : -Infinity);
  }
}

/** The nearest multiple of `unit` that is not beyond x in this direction. */
function inside(x: number, direction: number, unit: number): number {
  return direction * unit * Math.floor((direction * x) / unit) + 0;
}

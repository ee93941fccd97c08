import { ORDER } from "../../kernel/source/layout";
import { type StepLaw, transformAt } from "../../law/step-law";
import { checkpoint } from "../../progress";
import { barrierFloor } from "../barriers/barrier-floor";
import type { Corridor } from "../barriers/corridor";
import { type Contract, type ContractStretch, peaksOf } from "../contract";
import { passesFor } from "../exercise/iteration";
import { writePeakMasses } from "../exercise/peaks";
import type { Mesh } from "../mesh/mesh";
import type { Region } from "../region";
import type { Scheme, SteppedStretch } from "../schemes/scheme";
import { COST, JUMPS, SPARE, WORK } from "./fields";
import { JumpAverage } from "./jump-average";
import type { NormalAverage } from "./normal-jump";
import type { JumpTerm, Step } from "./step";
import { Sweeps } from "./sweeps";

/** A step that is this many times too rough is taken again on the finer mesh, where the earlier values are exact. */
const RETRY_EXCESS = 4;

/** Takes one exponential step on a mesh. It keeps the last three values there, and makes the next beside them. */
export class Stepper {
  /** Fields of the mesh. */
  newest = 0;
  private older = ORDER;
  private oldest = 2 * ORDER;
  private next = 3 * ORDER;

  readonly sweeps: Sweeps;
  private readonly jumpAverage: JumpAverage;

  /** Of the stretch that is under way. */
  private right: ContractStretch["exercise"] = "none";
  private stretch!: SteppedStretch;
  private followsFront = false;

  constructor(
    private readonly mesh: Mesh,
    private readonly contract: Contract,
    private readonly scheme: Scheme,
    private readonly corridor: Corridor | undefined,
  ) {
    this.sweeps = new Sweeps(mesh, contract, scheme, corridor);
    this.jumpAverage = new JumpAverage(mesh, this.sweeps, corridor, contract.payoff.grows);
  }

  begin({ exercise }: ContractStretch, stretch: SteppedStretch): void {
    this.right = exercise;
    this.stretch = stretch;
    this.followsFront = stretch.followsFront ?? false;
    if (this.iterates) this.mesh.combine(COST, 0, this.newest);
  }

  /** The fields of the last values, newest first. */
  get past(): number[] {
    return [this.newest, this.older, this.oldest];
  }

  get iterates(): boolean {
    return this.right === "anywhere" && this.scheme.rule === "throughout";
  }

  /** Writes the step's result to `next`, and returns the exercise region. The mesh's coordinate is x + `shift`. */
  take(step: Step, shift: number): Region {
    for (;;) {
      const region = this.attempt(step, shift);
      if (this.isResolved()) return region;
    }
  }

  /** Whether the attempt just made can stand. If not, the mesh is now finer. */
  private isResolved(): boolean {
    const { excess } = this.sweeps;
    this.sweeps.excess = 0;
    // On a mesh that follows a front the value really jumps: at the front, and a little wherever a wake rewrote it.
    return excess <= RETRY_EXCESS && (this.followsFront || !this.mesh.refineAtJumps(this.next));
  }

  private attempt(step: Step, shift: number): Region {
    if (step.jumpTerm) this.settleJumps(step, step.jumpTerm, shift);
    const region = this.solve(step, shift);
    return this.right !== "none" && this.scheme.rule === "atEnd" ? this.exercise(this.next, shift) : region;
  }

  /** The step, but for any exercise at its very end. */
  private solve(step: Step, shift: number): Region {
    if (this.iterates) return this.iterate(step, shift);
    this.writeSource(step, this.next);
    if (this.right === "halfLine" && this.scheme.rule === "throughout") return this.stepOnHalfLine(step.law, shift);
    this.sweeps.expect(step.law, this.next, this.sweeps.inflows(step.law, this.stretch.process));
    this.sweeps.inspect(this.next);
    return [];
  }

  /** Writes JUMPS for the step's last pass. */
  private settleJumps(step: Step, term: JumpTerm, shift: number): void {
    const { guess } = term;
    this.mesh.combine(this.next, guess[0], this.newest, guess[1], this.older, guess[2], this.oldest);
    this.writeJumps(term);
    for (let pass = 1; pass < term.passes; pass++) {
      checkpoint();
      this.solve(step, shift);
      // Later passes correct this one's errors, so it is not taken again, and only refines the mesh.
      this.isResolved();
      this.writeJumps(term);
    }
  }

  /** From the estimate in `next`. */
  private writeJumps({ jumps, share, kept }: JumpTerm): void {
    const averaged = this.jumpAverage.over(jumps, this.next);
    this.mesh.combine(JUMPS, share, averaged, -share * kept, this.next);
  }

  /** Averages the newest value over one part of a scheduled jump. */
  jump(normal: NormalAverage): void {
    const { newest, next } = this;
    this.followsFront = false;
    do {
      // The jump's own result would hide a layer that the mesh is too coarse for, so the mesh is fitted first.
      this.mesh.combine(next, 1, newest);
      this.sweeps.expect(normal.layers, next);
      this.sweeps.inspect(next);
    } while (!this.isResolved());
    do {
      this.jumpAverage.spread(normal, newest, next);
      this.sweeps.inspect(next);
    } while (!this.isResolved());
    this.accept();
  }

  /** Makes `next` the newest value. */
  accept(): void {
    const free = this.oldest;
    this.oldest = this.older;
    this.older = this.newest;
    this.newest = this.next;
    this.next = free;
  }

  /** A field that holds ∂V/∂τ after the step just taken, until the next call of any method. */
  timeSlope(step: Step): number {
    this.weighValues(step, WORK);
    this.mesh.combine(WORK, step.slope[0], this.next, step.slope[1], WORK);
    return WORK;
  }

  exercise(field: number, shift: number): Region {
    return this.mesh.exercise(field, this.contract.payoff, shift);
  }

  private weighValues({ weights }: Step, target: number): void {
    this.mesh.combine(target, weights[0], this.newest, weights[1], this.older, weights[2], this.oldest);
  }

  /** Writes W. */
  private writeSource(step: Step, target: number): void {
    this.weighValues(step, target);
    if (step.jumpTerm) this.mesh.combine(target, 1, target, 1, JUMPS);
  }

  /** V = E⁻max(g, E⁺W), where g(x) = f(x − log E[e^inf]) is the function that E⁻ turns into the put's payoff. */
  private stepOnHalfLine(law: StepLaw, shift: number): Region {
    const { sweeps, next } = this;
    const { payoff } = this.contract;
    const { process } = this.stretch;
    const lower = this.corridor?.lower;
    const floor = lower ? barrierFloor(payoff, lower.edge - shift, lower.rebate, law.down, process.down.rates) : payoff;
    const floorShift = lower ? shift : shift + Math.log(transformAt(law.down, -1));
    const region = sweeps.expectOnHalfLine(law, next, sweeps.inflows(law, process), floor, floorShift);
    sweeps.inspect(next);
    return region;
  }

  /**
   * Solves V = E⁻E⁺(W + cost/rate), V ≥ f, cost ≥ 0, cost·(V − f) = 0 by Douglas-Rachford splitting, starting from
   * the last step's cost.
   */
  private iterate(step: Step, shift: number): Region {
    const { mesh, next, sweeps, stretch } = this;
    const peaks = peaksOf(this.contract);
    let region: Region = [];
    for (const { multiple, law } of passesFor(stretch, step, peaks)) {
      const rate = multiple * step.rate;
      this.writeSource(step, WORK);
      mesh.combine(next, 1 / multiple, WORK, 1 - 1 / multiple, next, 1 / rate, COST);
      const inflows = sweeps.inflows(law, stretch.process);
      sweeps.expect(law, next, inflows);
      if (peaks.length > 0 && writePeakMasses(mesh, peaks, law, shift, next, SPARE)) {
        // The masses earn nothing beyond a barrier.
        sweeps.expect(law, SPARE, { lower: inflows.lower?.map(() => 0), upper: inflows.upper?.map(() => 0) });
        mesh.combine(next, 1, next, 1, SPARE);
      }
      sweeps.inspect(next);
      mesh.combine(WORK, 1, next, -1 / rate, COST);
      mesh.combine(next, 1, WORK);
      region = this.exercise(next, shift);
      mesh.combine(COST, rate, next, -rate, WORK);
    }
    return region;
  }
}

import { type StepLaw, transformAt } from "../../law/step-law";
import { checkpoint } from "../../progress";
import { barrierFloor } from "../barriers/barrier-floor";
import { type Contract, peaksOf, type ContractStretch } from "../contract";
import type { Corridor } from "../barriers/corridor";
import { exercise } from "../exercise/exercise";
import { blend, COST, JUMPS, WORK } from "./fields";
import { iterate } from "../exercise/iteration";
import { JumpAverage } from "./jump-average";
import type { JumpTerm } from "./jump-term";
import { combine } from "../kernel/kernel";
import { ORDER } from "../mesh/memory";
import type { Allowance, Mesh } from "../mesh/mesh";
import type { NormalAverage } from "./normal-jump";
import type { Region } from "../region";
import type { SteppedStretch, Scheme, Step } from "../schemes/scheme";
import { Sweeps } from "./sweeps";

/** A step that is this many times too rough is taken again on the finer mesh, where the earlier values are exact. */
const RETRY_EXCESS = 4;

/** Takes one exponential step on a mesh. It keeps the last three values there, and makes the next beside them. */
export class Stepper {
  /** Fields of the mesh. */
  newest = 0;
  private older = ORDER;
  private oldest = 2 * ORDER;
  next = 3 * ORDER;

  readonly sweeps: Sweeps;
  private readonly jumpAverage: JumpAverage;

  /** The worst ratio of roughness to allowance in this attempt at a step. */
  private excess = 0;

  /** Of the wait that is under way. */
  private right: ContractStretch["exercise"] = "none";
  private leg!: SteppedStretch;
  private followsFront = false;

  constructor(
    private readonly mesh: Mesh,
    private readonly contract: Contract,
    private readonly scheme: Scheme,
    private readonly allowance: Allowance,
    private readonly corridor: Corridor | undefined,
  ) {
    this.sweeps = new Sweeps(mesh, contract, scheme, corridor);
    this.jumpAverage = new JumpAverage(mesh, this.sweeps, corridor, contract.payoff.grows);
  }

  begin(wait: ContractStretch, leg: SteppedStretch): void {
    this.right = wait.exercise;
    this.leg = leg;
    this.followsFront = leg.followsFront ?? false;
    if (this.iterates) blend(this.mesh, COST, 0, this.newest, 0, this.newest);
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
    const { excess } = this;
    this.excess = 0;
    // On a mesh that follows a front the value does jump, there and a little at every step of a wake.
    return excess <= RETRY_EXCESS && (this.followsFront || !this.mesh.refineAtJumps(this.next, this.allowance));
  }

  private attempt(step: Step, shift: number): Region {
    if (step.jumpTerm) this.settleJumps(step, step.jumpTerm, shift);
    const region = this.solve(step, shift);
    return this.right !== "none" && this.scheme.rule === "atEnd" ? this.exercise(this.next, shift) : region;
  }

  /** The step, but for any exercise at its very end. */
  private solve(step: Step, shift: number): Region {
    if (this.iterates) return iterate(this, this.mesh, peaksOf(this.contract), this.leg, step, shift);
    this.writeSource(step, this.next);
    if (this.right === "halfLine" && this.scheme.rule === "throughout") return this.stepOnHalfLine(step.law, shift);
    this.sweeps.expect(step.law, this.next, this.sweeps.inflows(step.law, this.leg.process));
    this.inspect(this.next);
    return [];
  }

  /** Writes JUMPS for the step's last pass. */
  private settleJumps(step: Step, term: JumpTerm, shift: number): void {
    const { guess } = term;
    combine(this.mesh.count, this.next, guess[0], this.newest, guess[1], this.older, guess[2], this.oldest);
    this.writeJumps(term);
    for (let pass = 1; pass < term.passes; pass++) {
      checkpoint();
      this.solve(step, shift);
      // Later passes forget this one's errors, so it need only refine the mesh.
      this.isResolved();
      this.writeJumps(term);
    }
  }

  /** From the estimate in `next`. */
  private writeJumps({ jumps, share, kept }: JumpTerm): void {
    const averaged = this.jumpAverage.over(jumps, this.next);
    blend(this.mesh, JUMPS, share, averaged, -share * kept, this.next);
  }

  /** Averages the newest value over one part of a scheduled jump. */
  jump(normal: NormalAverage): void {
    const { newest, next } = this;
    this.followsFront = false;
    do {
      // The jump's own result would hide a layer that the mesh is too coarse for, so the mesh is fitted first.
      blend(this.mesh, next, 1, newest, 0, newest);
      this.sweeps.expect(normal.layers, next);
      this.inspect(next);
    } while (!this.isResolved());
    do {
      this.jumpAverage.spread(normal, newest, next);
      this.inspect(next);
    } while (!this.isResolved());
    this.accept();
  }

  /** Refines where a sweep's result is rough. This comes before exercise, whose own splits would hide the roughness. */
  inspect(field: number): void {
    this.excess = Math.max(this.excess, this.mesh.refine(field, this.allowance));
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
    blend(this.mesh, WORK, step.slope[0], this.next, step.slope[1], WORK);
    return WORK;
  }

  exercise(field: number, shift: number): Region {
    return exercise(this.mesh, field, this.contract.payoff, shift, this.allowance);
  }

  private weighValues({ weights }: Step, target: number): void {
    combine(this.mesh.count, target, weights[0], this.newest, weights[1], this.older, weights[2], this.oldest);
  }

  /** Writes W. */
  writeSource(step: Step, target: number): void {
    this.weighValues(step, target);
    if (step.jumpTerm) blend(this.mesh, target, 1, target, 1, JUMPS);
  }

  /** V = E⁻max(g, E⁺W), where g(x) = f(x − log E[e^inf]) is the function that E⁻ turns into the put's payoff. */
  private stepOnHalfLine(law: StepLaw, shift: number): Region {
    const { mesh, sweeps } = this;
    const { process } = this.leg;
    const lower = this.corridor?.lower;
    const floor =
      lower && barrierFloor(this.contract.payoff, lower.edge - shift, lower.rebate, law.down, process.down.rates);
    const region = sweeps.expectOnHalfLine(
      law,
      this.next,
      sweeps.inflows(law, process),
      () => this.inspect(WORK),
      () =>
        floor
          ? exercise(mesh, WORK, floor, shift, this.allowance)
          : this.exercise(WORK, shift + Math.log(transformAt(law.down, -1))),
    );
    this.inspect(this.next);
    return region;
  }
}

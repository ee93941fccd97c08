import { AccuracyError } from "../errors";
import type { StepLaw } from "../law/step-law";
import { sumOver } from "../math/sum";
import { checkpoint } from "../progress";
import { Corridor } from "./barriers/corridor";
import { type Contract, type ContractEvent, type ContractStretch, type NormalJump, peaksOf } from "./contract";
import { RoughnessBudget } from "./mesh/allowance";
import { domainOf } from "./mesh/domain";
import { levelOf, Mesh } from "./mesh/mesh";
import { makeRoomForLayers, sharpenPeaks } from "./mesh/mesh-fitting";
import { ValueCurve } from "./mesh/value-curve";
import type { Region } from "./region";
import type { Scheme, SteppedStretch } from "./schemes/scheme";
import { INSTANT, type MarchOptions, type Moment, type Solution, type StretchHistory } from "./solution";
import { takeDrop } from "./steps/drop";
import { fieldCountFor } from "./steps/fields";
import { checkJumpCount } from "./steps/jump-term";
import { MovingSteps } from "./steps/moving-steps";
import { jumpReach, normalAverage } from "./steps/normal-jump";
import { Stepper } from "./steps/stepper";

/** As a share of the time to expiry. No boundary is reported from a shorter step, so none needs a tighter tolerance. */
const SHORTEST_STEP = 1e-4;
/** About a hundred roundings of 1. No panel can be made smoother. */
const ROUNDING = 2e-14;
/** A panel's ripple is hardly felt this far away in x. */
const UNFELT = 1.5;

/** The backward induction that every contract and scheme shares. */
class March {
  private readonly stepper: Stepper;
  private readonly budget: RoughnessBudget;
  private readonly duration: number;
  /** The place of the last stretch that takes steps. */
  private readonly lastStepped: number;
  private readonly corridor: Corridor | undefined;

  /** The place, among the scheme's stretches, of the one that is under way or comes next. */
  private index = 0;
  private timeToExpiry = 0;
  /** The mesh's coordinate is x + shift. */
  private shift = 0;
  private region: Region = [];
  private timeSlope: ValueCurve | undefined;
  private readonly history: StretchHistory[] = [];
  /** Those of the last stretch in the history. */
  private moments: Moment[] | undefined;
  private readonly values: ValueCurve[] = [];

  constructor(
    private readonly mesh: Mesh,
    private readonly contract: Contract,
    private readonly scheme: Scheme,
    private readonly options: MarchOptions,
    knockInto: Solution | undefined,
  ) {
    this.duration = sumOver(scheme.stretches, ({ duration }) => duration);
    this.lastStepped = scheme.stretches.map(({ duration }) => duration >= INSTANT).lastIndexOf(true);
    // A boundary is read at every step, and a reflecting edge passes its error on undamped, so neither counts on damping.
    this.budget = new RoughnessBudget(scheme.stretches, options.wants !== "history" && !contract.confinedTo);
    this.corridor =
      (contract.barriers ?? contract.confinedTo) && new Corridor(mesh, contract, knockInto?.values.values());
    this.stepper = new Stepper(mesh, contract, scheme, this.corridor);
    this.stepper.sweeps.effort = knockInto?.effort ?? 0;
  }

  run(): Solution {
    const { payoff, events } = this.contract;
    this.allowFor(0, 0);
    this.mesh.projectPayoff(this.stepper.newest, payoff);
    events.forEach((event, index) => this.apply(event, events[index - 1]));
    const { region, timeSlope, history, values, stepper } = this;
    const { effort } = stepper.sweeps;
    const velocity = this.scheme.stretches.at(-1)?.velocity ?? 0;
    return { value: this.curve(stepper.newest), region, timeSlope, velocity, history, values, effort };
  }

  private apply(event: ContractEvent, previous: ContractEvent | undefined): void {
    switch (event.kind) {
      case "stretch":
        return this.cross(event, previous);
      case "exercise":
        return this.record(this.stepper.exercise(this.stepper.newest, this.shift));
      case "drop":
        this.meetShock();
        return takeDrop(this.mesh, this.stepper.newest, this.shift, event, this.contract, this.corridor);
      case "jump":
        this.meetShock();
        return this.jump(event);
      default:
        return event satisfies never;
    }
  }

  private curve(field: number): ValueCurve {
    return new ValueCurve(this.mesh, field, this.shift, this.contract.payoff.grows);
  }

  private keepValue(): void {
    if (this.options.wants === "values") this.values.push(this.curve(this.stepper.newest));
  }

  /** Sets the panels' tolerance for a step of this length, which ends this far into the stretch. */
  private allowFor(step: number, elapsed: number): void {
    const { tolerance, toleranceAYear = Infinity } = this.options;
    const allowed = Math.min(tolerance, toleranceAYear * Math.max(step, SHORTEST_STEP * this.duration));
    this.budget.set(
      Math.max(ROUNDING, allowed),
      this.index,
      (this.scheme.stretches[this.index]?.duration ?? 0) - elapsed,
      (this.contract.readFrom ?? -Infinity) - UNFELT + this.shift,
    );
  }

  private record(regionOnMesh: Region): void {
    const { shift } = this;
    this.region = shift === 0 ? regionOnMesh : regionOnMesh.map((edge) => edge - shift);
  }

  private keepMoment(): void {
    this.moments?.push({ timeToExpiry: this.timeToExpiry, region: this.region });
  }

  /** Before a drop or a jump. */
  private meetShock(): void {
    this.region = [];
    this.keepValue();
    this.corridor?.takeKnockIn();
  }

  private jump({ variance }: NormalJump): void {
    const { stepper, corridor } = this;
    const normal = normalAverage(variance);
    this.prepareFor(normal.layers);
    // A jump hits a barrier, or sets a new extreme, only where it lands.
    corridor?.widen(stepper.newest, jumpReach(variance));
    for (let part = 0; part < normal.parts; part++) stepper.jump(normal);
    corridor?.narrow();
  }

  private cross(stretch: ContractStretch, previous: ContractEvent | undefined): void {
    const { stepper } = this;
    const stepped = this.scheme.stretches[this.index];
    if (this.options.wants === "history") {
      const start = {
        timeToExpiry: this.timeToExpiry,
        region: this.region,
        previous,
        value: this.curve(stepper.newest),
      };
      this.history.push({ stretch, start, moments: (this.moments = []) });
    }
    if (stepped.duration < INSTANT) {
      this.timeToExpiry += stepped.duration;
      this.shift += stepped.velocity * stepped.duration;
      this.allowFor(0, stepped.duration);
      this.record(stretch.exercise === "none" ? [] : stepper.exercise(stepper.newest, this.shift));
      this.keepMoment();
    } else {
      stepper.begin(stretch, stepped);
      this.corridor?.beginStretch(stretch.exercise !== "none");
      this.takeSteps(stepped);
    }
    this.index++;
    this.allowFor(0, 0);
  }

  private takeSteps(stretch: SteppedStretch): void {
    const { mesh, stepper, corridor, timeToExpiry: start, shift: startShift } = this;
    const { tolerance, mostEffort = Infinity } = this.options;
    const { duration, velocity, followsFront } = stretch;
    const peaks = stepper.iterates ? peaksOf(this.contract) : [];
    const isPassed = velocity !== 0 && (corridor || followsFront);
    const moving = isPassed ? new MovingSteps(stepper, mesh, stretch, corridor, peaks) : undefined;
    let count = 0;
    for (const step of stretch.steps()) {
      checkpoint();
      if (stepper.sweeps.effort > mostEffort) throw new AccuracyError("These inputs need more work than is allowed.");
      this.allowFor(start + step.elapsed - this.timeToExpiry, step.elapsed);
      if (count++ === 0) this.prepareFor(step.law);
      else if (count % 2 === 0) mesh.coarsen(stepper.newest);
      this.timeToExpiry = start + step.elapsed;
      this.shift = startShift + velocity * step.elapsed;
      corridor?.takeKnockIn();
      if (peaks.length > 0 && !followsFront) sharpenPeaks(mesh, peaks, this.shift, tolerance);
      this.record((moving ?? stepper).take(step, this.shift));
      const isLast = step.elapsed === duration && this.index === this.lastStepped;
      if (isLast) this.timeSlope = this.curve(stepper.timeSlope(step));
      stepper.accept();
      this.keepMoment();
      this.keepValue();
    }
  }

  private prepareFor(law: StepLaw): void {
    const ends = this.corridor?.ends.map(({ edge }) => edge) ?? [];
    const kinks = this.timeToExpiry < INSTANT ? [...this.contract.payoff.breaks, ...ends] : ends;
    makeRoomForLayers(this.mesh, kinks, law);
  }
}

export function march(contract: Contract, scheme: Scheme, options: MarchOptions): Solution {
  checkJumpCount(scheme.stretches);
  const becomes = contract.barriers?.knockInto;
  const knockInto = becomes && march(becomes, scheme, { ...options, wants: "values" });
  const [from, to] = domainOf(contract, scheme, options);
  const fieldCount = fieldCountFor(contract, scheme);
  const extent = { from, to, finestLevel: levelOf(Math.min(1, -from || 1, to || 1)), fieldCount };
  return Mesh.use(extent, (mesh) => new March(mesh, contract, scheme, options, knockInto).run());
}

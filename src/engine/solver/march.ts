import { AccuracyError } from "../errors";
import type { StepLaw } from "../law/step-law";
import { sumOver } from "../math/sum";
import { checkpoint } from "../progress";
import { RoughnessBudget } from "./mesh/allowance";
import {
  type Contract,
  type ContractEvent,
  type Drop,
  type NormalJump,
  peaksOf,
  type ContractStretch,
} from "./contract";
import { Corridor } from "./barriers/corridor";
import { ValueCurve } from "./mesh/value-curve";
import { domainOf } from "./mesh/domain";
import { fieldCountFor } from "./steps/fields";
import { checkJumpCount } from "./steps/jump-term";
import { LEVELS, WIDTHS } from "./mesh/memory";
import { LEFTS, levelOf, Mesh } from "./mesh/mesh";
import { makeRoomForLayers, project, sharpenPeaks } from "./mesh/mesh-fitting";
import { MovingSteps } from "./steps/moving-steps";
import { jumpReach, normalAverage } from "./steps/normal-jump";
import { addPart } from "./mesh/panel";
import type { Region } from "./region";
import type { SteppedStretch, Scheme } from "./schemes/scheme";
import { INSTANT, type MarchOptions, type Moment, type StretchHistory, type Solution } from "./solution";
import { Stepper } from "./steps/stepper";

/** As a share of the duration. No boundary is reported from a shorter step. */
const SHORTEST_STEP = 1e-4;
const ROUNDING = 2e-14;

/** The backward induction that every contract and scheme shares. */
class March {
  private readonly stepper: Stepper;
  private readonly budget: RoughnessBudget;
  private readonly duration: number;
  private readonly corridor: Corridor | undefined;

  /** The place, among the scheme's legs, of the one that is under way or comes next. */
  private leg = 0;
  private timeToExpiry = 0;
  /** The mesh's coordinate is x + shift. */
  private shift = 0;
  private region: Region = [];
  private timeSlope: ValueCurve | undefined;
  private readonly history: StretchHistory[] = [];
  private readonly values: ValueCurve[] = [];

  constructor(
    private readonly mesh: Mesh,
    private readonly contract: Contract,
    private readonly scheme: Scheme,
    private readonly options: MarchOptions,
    knockInto: Solution | undefined,
  ) {
    this.duration = sumOver(scheme.stretches, ({ duration }) => duration);
    // A reflecting edge hands its own value on to all that lies beyond, ripple and all.
    this.budget = new RoughnessBudget(scheme.stretches, options.wants !== "history" && !contract.confinedTo);
    this.corridor =
      (contract.barriers ?? contract.confinedTo) && new Corridor(mesh, contract, knockInto?.values.values());
    this.stepper = new Stepper(mesh, contract, scheme, this.budget.allowance, this.corridor);
    this.stepper.sweeps.effort = knockInto?.effort ?? 0;
  }

  run(): Solution {
    const { payoff, events } = this.contract;
    this.allowFor(0, 0);
    this.project((panel, series) => payoff.project(panel, 0, series));
    events.forEach((event, index) => this.apply(event, events[index - 1]));
    const { region, timeSlope, history, values, stepper } = this;
    const { effort } = stepper.sweeps;
    const velocity = this.scheme.stretches.at(-1)?.velocity ?? 0;
    return { value: this.curve(stepper.newest), region, timeSlope, velocity, history, values, effort };
  }

  private apply(event: ContractEvent, previous: ContractEvent | undefined): void {
    switch (event.kind) {
      case "stretch":
        return this.wait(event, this.scheme.stretches[this.leg], previous);
      case "exercise":
        return this.record(this.stepper.exercise(this.stepper.newest, this.shift));
      case "drop":
        return this.drop(event);
      case "jump":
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

  /** Sets the panels' tolerance for a step of this length, which ends this far into the leg. */
  private allowFor(step: number, elapsed: number): void {
    const { tolerance, toleranceAYear = Infinity } = this.options;
    const allowed = Math.min(tolerance, toleranceAYear * Math.max(step, SHORTEST_STEP * this.duration));
    this.budget.set(Math.max(ROUNDING, allowed), this.leg, (this.scheme.stretches[this.leg]?.duration ?? 0) - elapsed);
  }

  private record(regionOnMesh: Region): void {
    const { shift } = this;
    this.region = shift === 0 ? regionOnMesh : regionOnMesh.map((edge) => edge - shift);
  }

  private get moment(): Moment {
    return { timeToExpiry: this.timeToExpiry, region: this.region };
  }

  /** Makes a function the newest value. */
  private project(seriesOn: (panel: number, series: Float64Array) => void): void {
    project(this.mesh, this.stepper.newest, this.budget.allowance, seriesOn);
  }

  private drop({ before }: Drop): void {
    const after = this.curve(this.stepper.newest);
    this.keepValue();
    this.corridor?.takeKnockIn();
    const afterAt = (x: number): number => this.corridor?.beyondAt(x) ?? after.at(x);
    this.region = [];
    this.project((panel, series) => {
      const half = WIDTHS[LEVELS[panel]] / 2;
      const centre = LEFTS[panel] + half - this.shift;
      addPart(series.fill(0), -1, 1, (xi) => before(afterAt, centre + half * xi));
    });
  }

  private jump({ variance }: NormalJump): void {
    const { stepper, corridor } = this;
    const normal = normalAverage(variance);
    this.region = [];
    this.keepValue();
    corridor?.takeKnockIn();
    this.prepareFor(normal.layers);
    // A jump hits a barrier, or sets a new extreme, only where it lands.
    corridor?.widen(stepper.newest, jumpReach(variance));
    for (let part = 0; part < normal.parts; part++) stepper.jump(normal);
    corridor?.narrow();
  }

  private wait(wait: ContractStretch, leg: SteppedStretch, previous: ContractEvent | undefined): void {
    const { mesh, stepper, corridor, timeToExpiry: start, shift: startShift } = this;
    const { wants, mostEffort = Infinity } = this.options;
    const moments: Moment[] = [];
    if (wants === "history") {
      this.history.push({
        stretch: wait,
        start: { ...this.moment, previous, value: this.curve(stepper.newest) },
        moments,
      });
    }
    const advance = (elapsed: number): void => {
      this.allowFor(start + elapsed - this.timeToExpiry, elapsed);
      this.timeToExpiry = start + elapsed;
      this.shift = startShift + leg.velocity * elapsed;
    };
    const finish = (regionOnMesh: Region): void => {
      this.record(regionOnMesh);
      if (wants === "history") moments.push(this.moment);
    };

    if (leg.duration < INSTANT) {
      advance(leg.duration);
      finish(wait.exercise === "none" ? [] : stepper.exercise(stepper.newest, this.shift));
    } else {
      stepper.begin(wait, leg);
      corridor?.beginWait(wait.exercise !== "none");
      const peaks = stepper.iterates ? peaksOf(this.contract) : [];
      const moving =
        leg.velocity !== 0 && (corridor || leg.followsFront)
          ? new MovingSteps(stepper, mesh, leg, corridor, peaks)
          : undefined;
      let count = 0;
      for (const step of leg.steps()) {
        checkpoint();
        if (stepper.sweeps.effort > mostEffort) throw new AccuracyError("These inputs need more work than is allowed.");
        advance(step.elapsed);
        if (count++ === 0) this.prepareFor(step.law, start);
        else if (count % 2 === 0) mesh.coarsen(stepper.newest, this.budget.allowance);
        corridor?.takeKnockIn();
        if (!leg.followsFront) sharpenPeaks(mesh, peaks, this.shift, this.options.tolerance);
        finish((moving ?? stepper).take(step, this.shift));
        if (wants === "timeSlope" && step.elapsed === leg.duration)
          this.timeSlope = this.curve(stepper.timeSlope(step));
        stepper.accept();
        this.keepValue();
      }
    }
    this.leg++;
    this.allowFor(0, 0);
  }

  private prepareFor(law: StepLaw, timeToExpiry = this.timeToExpiry): void {
    const ends = this.corridor?.ends.map(({ edge }) => edge) ?? [];
    const kinks = timeToExpiry < INSTANT ? [...this.contract.payoff.breaks, ...ends] : ends;
    makeRoomForLayers(this.mesh, kinks, law, this.budget.allowance);
  }
}

export function march(contract: Contract, scheme: Scheme, options: MarchOptions): Solution {
  checkJumpCount(scheme.stretches);
  const becomes = contract.barriers?.knockInto;
  const knockInto = becomes && march(becomes, scheme, { ...options, wants: "values" });
  const [from, to] = domainOf(contract, scheme);
  const fieldCount = fieldCountFor(contract, scheme);
  const layout = { from, to, finestLevel: levelOf(Math.min(1, -from || 1, to || 1)), fieldCount };
  return Mesh.use(layout, (mesh) => new March(mesh, contract, scheme, options, knockInto).run());
}

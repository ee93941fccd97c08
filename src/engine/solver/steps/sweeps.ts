import type { PhaseProcess } from "../../law/phase-process";
import type { StepLaw } from "../../law/step-law";
import type { Contract } from "../contract";
import type { Corridor } from "../barriers/corridor";
import { Expectation } from "./expectation";
import { COST, WORK } from "./fields";
import type { Mesh } from "../mesh/mesh";
import type { Region } from "../region";
import type { Floor } from "../payoff";
import type { Scheme } from "../schemes/scheme";
import { UpperInflow } from "./upper-inflow";

/** For each barrier, the inflow that gives its rebate if the sweep that starts there is the last of the step. */
export interface Inflows {
  readonly lower?: readonly number[];
  readonly upper?: readonly number[];
}

const NO_INFLOWS: Inflows = { lower: undefined, upper: undefined };

/** After a Newton step that moves E⁺W this little at the exercise boundary, the error left is about its square. */
const SETTLED = 1e-6;
const MOST_CORRECTIONS = 8;

/** The averages that steps are made of. */
export class Sweeps {
  /** Panels times roots, summed over the sweeps so far: a measure of work that needs no clock. */
  effort = 0;
  /** The worst ratio of roughness to allowance in a result, since this was last set to 0. */
  excess = 0;

  private readonly up: Expectation;
  private readonly down: Expectation;

  constructor(
    private readonly mesh: Mesh,
    private readonly contract: Contract,
    scheme: Scheme,
    private readonly corridor: Corridor | undefined,
  ) {
    this.up = new Expectation(mesh, "up", contract.payoff.grows ? 0 : NaN);
    this.down = new Expectation(mesh, "down", scheme.exercisedBelow === undefined ? NaN : 1);
  }

  inflows(law: StepLaw, process: PhaseProcess): Inflows {
    const { corridor } = this;
    return corridor
      ? {
          lower: corridor.lower && corridor.inflow(corridor.lower, law, process),
          upper: corridor.upper && corridor.inflow(corridor.upper, law, process),
        }
      : NO_INFLOWS;
  }

  /** Replaces a field by its expectation over the whole step, or up to a barrier for which an inflow is given. */
  expect(law: StepLaw, field: number, inflows: Inflows = NO_INFLOWS): void {
    const { lower, upper } = inflows;
    this.countStep(law);
    if (law.form === "halves") {
      this.up.apply(law.up, field, WORK);
      this.down.apply(law.down, field, field);
      this.mesh.combine(field, 1, field, 1, WORK);
    } else if (this.contract.confinedTo === "negative" || (upper && !lower)) {
      // The sweep that starts at a barrier or a reflecting edge comes last. A constant tail is the reflection.
      this.down.apply(law.down, field, WORK);
      this.up.apply(law.up, WORK, field, upper);
    } else {
      this.up.apply(law.up, field, WORK, this.upperInflow(law, field, inflows)?.values);
      this.down.apply(law.down, WORK, field, lower);
    }
  }

  /**
   * Replaces W by E⁻max(g, E⁺W), where g is `floor` at the mesh's coordinate less `shift`. With an upper barrier, the
   * boundary and the inflow of E⁺ depend on each other.
   */
  expectOnHalfLine(law: StepLaw, field: number, inflows: Inflows, floor: Floor, shift: number): Region {
    const { mesh } = this;
    const upper = this.upperInflow(law, field, inflows);
    for (let pass = 0, change = Infinity; ; pass++) {
      this.countStep(law);
      this.up.apply(law.up, field, WORK, upper?.values);
      this.inspect(WORK);
      if (upper) mesh.combine(COST, 1, WORK);
      const region = mesh.exercise(WORK, floor, shift);
      if (upper && region.length > 0 && change > SETTLED && pass < MOST_CORRECTIONS) {
        mesh.combine(COST, 1, WORK, -1, COST);
        this.down.apply(law.down, COST, COST, inflows.lower && zeros(law.down.rates));
        change = upper.correct(this.down.outflow(), Math.max(0, mesh.end(1) - region[region.length - 1]));
        continue;
      }
      this.down.apply(law.down, WORK, field, inflows.lower);
      return region;
    }
  }

  /** Refines where a sweep's result is rough. This comes before exercise, whose own splits would hide the roughness. */
  inspect(field: number): void {
    this.excess = Math.max(this.excess, this.mesh.refine(field));
  }

  private upperInflow(law: StepLaw, source: number, { lower, upper }: Inflows): UpperInflow | undefined {
    if (!upper) return undefined;
    const { mesh } = this;
    this.countStep(law);
    this.up.apply(law.up, source, WORK, zeros(upper));
    this.down.apply(law.down, WORK, WORK, lower);
    return new UpperInflow(law, upper, this.down.outflow(), lower ? mesh.end(1) - mesh.end(-1) : Infinity);
  }

  /** Adds to the effort. A sweep's own work on a panel is about that of eight roots. */
  count(roots: number, sweeps: number): void {
    this.effort += this.mesh.count * (roots + 8 * sweeps);
  }

  private countStep({ up, down }: StepLaw): void {
    this.count(up.rates.length + down.rates.length, 2);
  }
}

function zeros(like: readonly number[]): number[] {
  return like.map(() => 0);
}

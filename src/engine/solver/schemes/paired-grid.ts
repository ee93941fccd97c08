// Where a timeline's paired steps go. A stretch is cut in two where the holder stops waiting, so that no step holds the
// boundary's leap. Each part then errs as the square of its steps, which is what extrapolation needs.
import { sumOver } from "../../math/sum";
import { type Contract, stretchesOf } from "../contract";
import type { MarchOptions } from "../solution";
import { longestStep } from "../steps/jump-term";
import type { Dynamics } from "./scheme";

/** The steps at grade 1 of a part that lasts the whole time. From 4 to 7, the work that meets a tolerance hardly changes. */
const WHOLE_STEPS = 5.5;

/** The boundary moves fastest from a kink, and nothing smooths the last part's error. Those parts take this many times the steps. */
const HARDEST = 1.6;

/** A step leaves up to a fifth of a kink's ripples, and the last part's are what the Greeks are read from. */
const FEWEST_LAST = 3;

/** From a kink the boundary moves as the root of its age, so the steps are even in that. */
function growingLengths(duration: number, count: number, age: number): number[] {
  const [from, step] = [Math.sqrt(age), (Math.sqrt(age + duration) - Math.sqrt(age)) / count];
  return new Array<number>(count).fill(step).map((_, k) => step * (2 * from + (2 * k + 1) * step));
}

/** Explicit jumps limit a step. It is rounded to a power of 2^¼, so that bumped inputs take the same steps. */
function stableCount({ process }: Dynamics, duration: number): number {
  return Math.ceil(duration / 2 ** (Math.floor(4 * Math.log2(2 * longestStep(process))) / 4));
}

/** The lengths of each stretch's steps. Their number is in exact proportion to `grade`. */
export function pairedGrids(
  contract: Contract,
  dynamics: readonly Dynamics[],
  grade: number,
  wants?: MarchOptions["wants"],
): number[][] {
  const whole = sumOver(stretchesOf(contract), ({ duration }) => duration);
  const grids: number[][] = [];
  /** The time since the last kink. */
  let age = 0;
  for (const event of contract.events) {
    if (event.kind === "exercise") age = 0;
    if (event.kind !== "stretch") continue;
    const { time, duration, waiting } = event;
    const partOf = (length: number, horizon: number, isExercising: boolean): number[] => {
      if (!(length > 0)) return [];
      // The time from now smooths a part's error, so a part that ends now has `near` = 1. A price counts that error against the whole time, and its slopes do not.
      const near = length / horizon;
      const size = Math.cbrt((near * length) / (wants === "timeSlope" ? horizon : whole));
      const [isKinked, isLast] = [age < length / 2, near > 0.8];
      const [isSmooth, grows] = [!isKinked && !isExercising, isKinked && isExercising];
      // A smooth part's error falls much faster with its length.
      const weight = isSmooth ? near : grows || isLast ? HARDEST : 1;
      const fewest = !isSmooth && isLast ? FEWEST_LAST : 1;
      const stable = stableCount(dynamics[grids.length], grows ? 2 * length : length);
      const count = grade * Math.max(Math.round(WHOLE_STEPS * size * weight), fewest, stable);
      // Equal steps share one law.
      const lengths = grows ? growingLengths(length, count, age) : new Array<number>(count).fill(length / count);
      age += length;
      return lengths;
    };
    const rest = duration - waiting;
    grids.push(partOf(waiting, time + duration, false).concat(partOf(rest, time + rest, true)));
  }
  return grids;
}

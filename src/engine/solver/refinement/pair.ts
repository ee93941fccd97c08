import { keepsToHalfLine } from "../contract";
import type { ValueCurve } from "../mesh/value-curve";
import { travelIn } from "../schemes/frames";
import { type Plan, priceScale, type LimitProblem } from "./problem";
import type { Solution } from "../solution";

/** The last two solves in one frame, and what their gap says of the finer one's error. */
export interface Pair {
  readonly plan: Plan;
  readonly fine: Solution;
  readonly coarse: ValueCurve;
  readonly coarseSteps: number;
  readonly gap: number;
  readonly errorOverGap: number;
}

/**
 * The power of the step that the error is taken to fall as. It is 3 where all is smooth, and less where the boundary
 * moves fast across the mesh or is found by iteration. `npm run bench -- constants` prints the powers seen, and these
 * lie below the usual one of each kind. ERROR_MARGINS covers the rest.
 */
export const ORDERS = { halfLine: 2.3, leavingBoundary: 1.6, iterated: 1.3 };

/** Three solves may show a lower power, down to this. A gap that falls faster than FASTEST is two errors cancelling. */
const SLOWEST = 0.8;
export const FASTEST = 3.3;

/**
 * What the reported estimate multiplies the error in time and the panels' tolerance by. They are the least round
 * figures with which it covers 99.5% of the random options of `npm run bench -- accuracy`.
 */
export const ERROR_MARGINS = { time: 1.75, panels: 6 };

export function kindOf({ contract, dynamics }: LimitProblem, { frame }: Plan): keyof typeof ORDERS {
  return !keepsToHalfLine(contract) ? "iterated" : travelIn(frame, dynamics) < 0 ? "leavingBoundary" : "halfLine";
}

export function worstError({ gap, errorOverGap }: Pair): number {
  return gap * errorOverGap;
}

export function widestGap({ importance }: LimitProblem, fine: ValueCurve, coarse: ValueCurve): number {
  const { edges } = fine;
  let widest = 0;
  for (let i = 0; i < 2 * edges.length - 1; i++) {
    const x = (edges[i >> 1] + edges[(i + 1) >> 1]) / 2;
    const value = fine.at(x);
    widest = Math.max(widest, (importance(x) * Math.abs(value - coarse.at(x))) / Math.max(1, Math.abs(value)));
  }
  return widest;
}

/** The gap that would follow an earlier pair's, at these steps, if the error fell as this power of the step. */
function nextGap({ gap, plan, coarseSteps }: Pair, steps: number, power: number): number {
  return (gap * (1 - (plan.steps / steps) ** power)) / ((plan.steps / coarseSteps) ** power - 1);
}

/** `earlier` is the pair whose finer solve is this one's coarser, if there is one. */
export function pairOf(problem: LimitProblem, solves: Omit<Pair, "gap" | "errorOverGap">, earlier?: Pair): Pair {
  const { plan, fine, coarse, coarseSteps } = solves;
  const gap = Math.max(widestGap(problem, fine.value, coarse), earlier ? nextGap(earlier, plan.steps, FASTEST) : 0);
  let power = ORDERS[kindOf(problem, plan)];
  while (earlier && power > SLOWEST && nextGap(earlier, plan.steps, power) < gap) power -= 0.2;
  return { plan, fine, coarse, coarseSteps, gap, errorOverGap: 1 / ((plan.steps / coarseSteps) ** power - 1) };
}

/** The estimated error of the finer solve at any x. `target` is what `worstError` was meant to reach. */
export function errorCurve(
  problem: LimitProblem,
  pair: Pair,
  panelTolerance: number,
  target: number,
): (x: number) => number {
  const { fine, coarse, errorOverGap } = pair;
  const worst = worstError(pair);
  const reach = 0.02 * priceScale(problem);
  const panelError = ERROR_MARGINS.panels * panelTolerance;
  return (x) => {
    const value = fine.value.at(x);
    const size = Math.max(1, Math.abs(value));
    // Where the whole curve's estimate is good enough it serves, since the gap at one point can be 0 by chance.
    const importance = problem.importance(x);
    if (importance >= 0.2 && worst * size <= 2 * target * importance) {
      return ((ERROR_MARGINS.time * worst + panelError) * size) / importance;
    }
    let gap = Math.abs(value - coarse.at(x));
    for (const offset of [-2, -1, 1, 2]) {
      gap = Math.max(gap, Math.abs(fine.value.at(x + offset * reach) - coarse.at(x + offset * reach)));
    }
    return errorOverGap * gap + panelError * Math.min(1, importance);
  };
}

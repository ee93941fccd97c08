import fc from "fast-check";
import { optionClaim } from "../../src/engine/contracts/option-claim";
import { AccuracyError, unless } from "../../src/engine/errors";
import { timelineOf } from "../../src/engine/market/timeline";
import { MODELS } from "../../src/engine/models/registry";
import { limitProblem } from "../../src/engine/pricing/schemes";
import { candidateFrames } from "../../src/engine/solver/schemes/frames";
import { ORDERS } from "../../src/engine/solver/refinement/controller";
import { solvePlan } from "../../src/engine/solver/refinement/extrapolation";
import { kindOf, widestGap } from "../../src/engine/solver/refinement/limit";
import { priceScale, solveWith, steadyFrames } from "../../src/engine/solver/refinement/problem";
import { anyOption, anyOptionWithDates, needsSolve, TIMELINE_MODELS } from "./random";
import { integralLevels } from "./integral-levels";
import type { Section, Table } from "../support/section";
import { showFigure } from "../support/timing";

const DRAWS_A_MODEL = 30;

/** Smaller gaps than this are the panels', and say nothing of the steps or the phases. */
const NOISE = 2e-8;

function quantiles(values: number[], shares: readonly number[]): string[] {
  values.sort((a, b) => a - b);
  return shares.map((share) =>
    values.length > 0 ? showFigure(values[Math.max(0, Math.ceil(share * values.length) - 1)]) : "",
  );
}

/** The power that the gap between extrapolated solves falls as, with each option's kind. */
function pairedOrders(): [string, number][] {
  const options = TIMELINE_MODELS.flatMap((name) =>
    fc.sample(anyOptionWithDates(name).filter(needsSolve), { seed: 2, numRuns: 3 * DRAWS_A_MODEL }),
  );
  return options.flatMap(({ market, option }): [string, number][] => {
    const problem = limitProblem(optionClaim(timelineOf(market, option.expiry), option), 1e-7);
    if (!problem.paired) return [];
    const plans = [2, 4, 8].map((steps) => ({ steps, frame: steadyFrames(problem)[0], paired: true }));
    const fineness = { tolerance: 3e-9 * priceScale(problem) };
    const [coarse, middle, fine] = plans.map((plan) => solvePlan(problem, plan, fineness).value);
    const gaps = [widestGap(problem, middle, coarse), widestGap(problem, fine, middle)];
    return gaps[1] > NOISE ? [[kindOf(problem, plans[2]), Math.log2(gaps[0] / gaps[1])]] : [];
  });
}

function meshTables(): Table[] {
  const orders = new Map(Object.keys(ORDERS).map((kind) => [kind, [] as number[]]));
  const phaseRatios: number[] = [];
  const options = MODELS.flatMap((spec) =>
    fc.sample(anyOption(spec).filter(needsSolve), { seed: 2, numRuns: DRAWS_A_MODEL }),
  );
  for (const { market, option } of options) {
    unless(AccuracyError, () => {
      const claim = optionClaim(timelineOf(market, option.expiry), option);
      const [problem, finer] = [1e-7, 1e-10].map((tolerance) => limitProblem(claim, tolerance));
      // Normal jumps have steps of their own.
      if (problem.dynamics[0].process.sized) return;
      const [frame] = candidateFrames(claim.contract, problem.dynamics);
      const fineness = { tolerance: 3e-9 * priceScale(problem) };
      const [coarse, middle, fine] = [24, 48, 96].map((steps) => solveWith(problem, { steps, frame }, fineness).value);
      const gaps = [widestGap(problem, middle, coarse), widestGap(problem, fine, middle)];
      if (gaps[1] > NOISE) orders.get(kindOf(problem, { steps: 96, frame }))?.push(Math.log2(gaps[0] / gaps[1]));
      // The bare drift changes with the phases, and so would the error in time.
      if (problem.phaseError < NOISE || frame === "drift") return;
      const exact = solveWith(finer, { steps: 48, frame }, fineness).value;
      phaseRatios.push(widestGap(problem, exact, middle) / problem.phaseError);
    });
  }
  for (const [kind, order] of pairedOrders()) orders.get(kind)?.push(order);
  return [
    {
      caption:
        "The power of the step that the gap between solves of 24, 48 and 96 steps falls as, over seeded random options. " +
        "The last two kinds are paired steps of grades 2, 4 and 8, each extrapolated.",
      header: ["Kind", "Options", "10th percentile", "Median", "The estimate counts on"],
      rows: Object.entries(ORDERS).map(([kind, order]) => {
        const seen = orders.get(kind) ?? [];
        return [`\`${kind}\``, `${seen.length}`, ...quantiles(seen, [0.1, 0.5]), `${order}`];
      }),
    },
    {
      caption: "What the phases move those options by, over what is estimated for them with `KINK_WEIGHT`.",
      header: ["Options", "Median", "90th percentile", "Worst"],
      rows: [[`${phaseRatios.length}`, ...quantiles(phaseRatios, [0.5, 0.9, 1])]],
    },
  ];
}

export const constants: Section = {
  name: "constants",
  title: "The measurements behind the engine's constants",
  run: async () => [...meshTables(), integralLevels()],
};

import fc from "fast-check";
import { logMoneyness } from "../../src/engine/contracts/option-claim";
import type { OptionType, VanillaOption } from "../../src/engine/contracts/types";
import { AccuracyError, unless } from "../../src/engine/errors";
import { timelineOf } from "../../src/engine/market/timeline";
import type { Market } from "../../src/engine/market/types";
import { MODELS } from "../../src/engine/models/registry";
import type { ModelSpec } from "../../src/engine/models/types";
import { isEuropean } from "../../src/engine/pricing/methods/choice";
import { optionValuation } from "../../src/engine/pricing/option-valuation";
import { limitProblem } from "../../src/engine/pricing/schemes";
import { terminalLaw } from "../../src/engine/pricing/european/time-value";
import { vanillaPrice } from "../../src/engine/pricing/vanilla";
import { priceScale, solveWith } from "../../src/engine/solver/refinement/problem";
import { anyExpiry, anyMarket, anyTimeline, anyType, between } from "../../test/engine/arbitraries";
import { changingMarket } from "../../test/engine/markets";
import type { Section, Table } from "../support/section";
import { showError } from "../support/timing";

const DRAWS = 100;
const SPOTS = Array.from({ length: 201 }, (_, i) => Math.exp(Math.sinh((i - 100) / 20) / Math.sinh(5)));

/** The finer solve's own panels are no better than this, so a smaller error cannot be seen. */
const FINER_TOLERANCE = 2e-9;

interface Drawn {
  readonly market: Market;
  readonly option: VanillaOption;
}

function optionsIn(market: fc.Arbitrary<unknown>, expiry: fc.Arbitrary<number>): fc.Arbitrary<Drawn> {
  return fc.record({ market, type: anyType, expiry }).map(({ market, type, expiry }) => ({
    market: market as Market,
    option: { type: type as OptionType, strike: 1, expiry, stepsPerYear: 0 },
  }));
}

export function anyOption(spec: ModelSpec): fc.Arbitrary<Drawn> {
  return optionsIn(anyMarket(spec), anyExpiry);
}

export const TIMELINE_MODELS = ["BlackScholes", "Kou", "CGMY"];

export function anyOptionWithDates(model: string): fc.Arbitrary<Drawn> {
  return optionsIn(anyTimeline(model, { cash: true }).map(changingMarket), between(0.05, 2));
}

/** Europeans, and options with no randomness, have exact prices. */
export function needsSolve({ market, option }: Drawn): boolean {
  const timeline = timelineOf(market, option.expiry);
  const { variance, jumps } = terminalLaw(timeline);
  return !isEuropean(timeline, option.type) && (variance > 0 || jumps.length > 0);
}

/** The worst error over a ladder of spots, and the largest estimate on it, against a far finer solve. */
function ladderError({ market, option }: Drawn): { error: number; estimate: number } {
  const prices = SPOTS.map((spot) => vanillaPrice(market, option, spot));
  const { claim, plan = { steps: 0, frame: "fixed" } } = optionValuation(timelineOf(market, option.expiry), option);
  const problem = limitProblem(claim, 1e-10);
  // Paired steps are held to the backward formula, which shares none of their errors.
  const finer = { frame: plan.frame, steps: problem.paired ? 1000 : Math.max(300, 3 * plan.steps) };
  const { value } = solveWith(problem, finer, { tolerance: FINER_TOLERANCE * priceScale(problem) });
  let [error, estimate] = [0, 0];
  SPOTS.forEach((spot, i) => {
    const intrinsic = option.type === "put" ? 1 - spot : spot - 1;
    const expected = Math.max(intrinsic, (option.type === "put" ? 1 : spot) * value.at(logMoneyness(option, spot)));
    error = Math.max(error, Math.abs(prices[i].value - expected) / Math.max(1, expected));
    estimate = Math.max(estimate, prices[i].error / Math.max(1, expected));
  });
  return { error, estimate };
}

function overRandomOptions(): Table {
  const timelines = TIMELINE_MODELS.map((name) => [`${name}, on timelines`, anyOptionWithDates(name)] as const);
  const groups = [...MODELS.map((spec) => [spec.name, anyOption(spec)] as const), ...timelines].map(
    ([name, options]) => {
      const drawn = fc.sample(options.filter(needsSolve), { seed: 1, numRuns: DRAWS });
      return {
        name,
        count: DRAWS,
        results: drawn.flatMap((one) => unless(AccuracyError, () => ladderError(one)) ?? []),
      };
    },
  );
  const all = { name: "All", count: DRAWS * groups.length, results: groups.flatMap(({ results }) => results) };
  const rows = [...groups, all].map(({ name, count, results }) => {
    const errors = results.map(({ error }) => error).sort((a, b) => a - b);
    const covered = results.filter(({ error, estimate }) => error <= Math.max(estimate, FINER_TOLERANCE)).length;
    const quantiles = [0.5, 0.95, 1].map((share) => showError(errors[Math.ceil(share * errors.length) - 1]));
    return [name, ...quantiles, `${covered} of ${results.length}`, `${count - results.length}`];
  });
  return {
    caption:
      `${DRAWS} seeded puts and calls a row, drawn as the property tests draw them. Each error is the worst of ${SPOTS.length} ` +
      "spots from K/e to e·K, against the general solver with at least three times the steps and far finer panels and " +
      `phases. That cannot see an error below ${showError(FINER_TOLERANCE)}.`,
    header: ["Model", "Median error / K", "95th percentile", "Worst", "Within the estimate", "Refused"],
    rows,
  };
}

export const random: Section = {
  name: "random",
  title: "Random options",
  run: () => Promise.resolve([overRandomOptions()]),
};

import fc from "fast-check";
import type { DiffusionPut } from "../../src/engine/diffusion/boundary";
import { difficultyOf, isMeasured, LEVELS, solveAtLevel, type SolvedPut } from "../../src/engine/diffusion/put";
import { blackPrice } from "../../src/engine/pricing/european/black-scholes";
import { between, logBetween } from "../../test/engine/arbitraries";
import type { Table } from "../support/section";
import { showError } from "../support/timing";

const DRAWS = 3000;
const FINEST = { nodes: 32, equation: 64, premium: 128, error: 1e-14 };
/** Above the boundary, in units of the time value's own depth. */
const HEIGHTS = [0, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 1, 1.5, 2, 3, 4];

const anyPut = fc
  .record({
    rate: logBetween(1e-7, 2),
    ratio: fc.oneof(fc.constant(0), between(-3, 1), between(0.8, 1.3), logBetween(1, 1000)),
    spread: logBetween(1e-3, 3),
  })
  .map(({ rate, ratio, spread }): DiffusionPut => ({ rate, dividendYield: ratio * rate, spread }))
  .filter(isMeasured);

function priceAt({ rate, dividendYield, spread }: DiffusionPut, { boundary, premium }: SolvedPut, x: number): number {
  const european = blackPrice("put", Math.exp(x - dividendYield), Math.exp(-rate), spread);
  return Math.max(-Math.expm1(x), x > boundary.now ? european + premium(x) : 0);
}

export function integralLevels(): Table {
  const ratios = LEVELS.map((): number[] => []);
  for (const put of fc.sample(anyPut, { seed: 1, numRuns: DRAWS })) {
    const finest = solveAtLevel(put, FINEST);
    if (!finest) continue;
    const depth = Math.min(put.spread, put.spread ** 2 / Math.max(0, put.rate - put.dividendYield));
    const places = HEIGHTS.map((height) => finest.boundary.now + height * depth);
    LEVELS.forEach((level, i) => {
      const solved = solveAtLevel(put, level);
      // Errors below 1e-13 are the normal table's and rounding's.
      const gaps =
        solved && places.map((x) => Math.max(0, Math.abs(priceAt(put, solved, x) - priceAt(put, finest, x)) - 1e-13));
      if (gaps) ratios[i].push(Math.max(...gaps) / difficultyOf(put));
    });
  }
  return {
    caption: `The integral equation's error over its difficulty, for ${DRAWS} seeded puts against ${FINEST.nodes} nodes.`,
    header: ["Nodes", "Solved", "Median", "Worst", "The engine counts on"],
    rows: LEVELS.map(({ nodes, error }, i) => {
      const sorted = ratios[i].sort((a, b) => a - b);
      return [
        `${nodes}`,
        `${sorted.length}`,
        ...[sorted[sorted.length >> 1], sorted[sorted.length - 1], error].map(showError),
      ];
    }),
  };
}

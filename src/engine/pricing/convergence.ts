import { intrinsicValue, optionClaim } from "../contracts/option-claim";
import type { VanillaOption } from "../contracts/types";
import { InputError } from "../errors";
import { timelineOf } from "../market/timeline";
import type { Market } from "../market/types";
import { keepsToHalfLine } from "../solver/contract";
import { march } from "../solver/march";
import { carrScheme } from "../solver/schemes/scheme";
import type { Estimate } from "./estimate";
import { solvedPrice } from "./option-valuation";
import { limitProblem } from "./schemes";
import { GRID_TOLERANCES } from "./valuation";
import { bermudanPrice, vanillaPrice } from "./vanilla";

export interface ConvergenceRow {
  readonly stepsPerYear: number;
  readonly paper: number;
  /** Undefined where the region has two edges, which Carr's recursion cannot take. */
  readonly carr: number | undefined;
  readonly fixedGrid: number;
}

const STEP_COUNTS = [1, 2, 4, 8, 16, 32, 64, 128, 256];

function carrPrices(market: Market, put: VanillaOption, spot: number): (number | undefined)[] {
  const claim = optionClaim(timelineOf(market, put.expiry), put);
  const { contract, dynamics } = limitProblem(claim, GRID_TOLERANCES.phases / 100);
  return STEP_COUNTS.map((steps) => {
    const scheme = keepsToHalfLine(contract) ? carrScheme(dynamics, steps / put.expiry) : undefined;
    const solution = scheme && march(contract, scheme, { tolerance: GRID_TOLERANCES.panels });
    if (!solution) return undefined;
    return Math.max(solvedPrice({ claim, solution, errorAt: () => 0 }, put, spot).value, intrinsicValue(put, spot));
  });
}

/** The put by the paper's recursion, by Carr's, and with exercise on a fixed grid, each with the same number of steps. */
export function convergence(
  market: Market,
  strike: number,
  expiry: number,
  spot: number,
): { rows: ConvergenceRow[]; limit: Estimate } {
  if (expiry === 0) throw new InputError("T must be above 0, or there is no grid to refine; got 0.");
  if (market.style === "european") {
    throw new InputError("This table compares ways to exercise early, so it cannot take style=european. Remove style.");
  }
  const put: VanillaOption = { type: "put", strike, expiry, stepsPerYear: 0 };
  const limit = vanillaPrice(market, put, spot);
  const carr = carrPrices(market, put, spot);
  const rows = STEP_COUNTS.map((steps, row) => {
    const stepsPerYear = steps / expiry;
    const windows = Array.from({ length: steps + 1 }, (_, k) => ({
      from: expiry * (k / steps),
      to: expiry * (k / steps),
    }));
    return {
      stepsPerYear,
      paper: vanillaPrice(market, { ...put, stepsPerYear }, spot).value,
      carr: carr[row],
      fixedGrid: bermudanPrice(market, { ...put, windows }, spot).value,
    };
  });
  return { rows, limit };
}

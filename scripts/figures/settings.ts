import type { VanillaOption } from "../../src/engine/contracts/types";
import type { Market } from "../../src/engine/market/types";
import { constantMarket } from "../../src/engine/market/market";
import { beta } from "../../src/engine/models/meromorphic/beta";
import { createModel } from "../../src/engine/models/registry";
import type { ParameterValues, Truncation } from "../../src/engine/models/types";

export const STRIKE = 10_000;
export const RATE = 0.05;

/** One curve of a figure, with the paper's truncation and without. */
export interface Setting {
  readonly label: string;
  readonly truncated: Market;
  readonly whole: Market;
  readonly option: VanillaOption;
}

function setting(label: string, values: ParameterValues, truncation: Truncation, stepsPerYear: number): Setting {
  const market = (cut?: Truncation): Market =>
    constantMarket({ model: createModel(beta, values, cut), rate: RATE, dividendYield: 0 });
  return {
    label,
    truncated: market(truncation),
    whole: market(),
    option: { type: "put", strike: STRIKE, expiry: 0.2, stepsPerYear },
  };
}

function jumps(c: number, alpha1: number, alpha2: number, spacing: number, lambda: number): ParameterValues {
  return { c1: c, c2: c, alpha1, alpha2, beta1: spacing, beta2: spacing, lambda1: lambda, lambda2: lambda };
}

/** Figures 1 and 2. */
export const BY_LAMBDA = [0.95, 1.8, 2.1].map((lambda) =>
  setting(`λ = ${lambda}`, jumps(100, 10, 100, 0.5, lambda), { down: 31, up: 61 }, 100),
);

/** Figures 3 and 4. */
export const BY_SIGMA = [0, 1, 2, 6].map((sigma) =>
  setting(`σ = ${sigma}`, { sigma, ...jumps(1.5, 56, 56.4, 2, 2.8) }, { down: 1, up: 1 }, 500),
);

/** Figure 5. The last is its base. */
export const BY_STEPS = [50, 200, 800].map((n) =>
  setting(`n = ${n}`, { sigma: 1, ...jumps(1, 1, 1, 80, 2.3) }, { down: 1, up: 1 }, n),
);

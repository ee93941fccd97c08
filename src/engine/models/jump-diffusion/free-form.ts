import { exponentialJumps } from "./hyper-exp";
import { diffusion, type JumpSide, NOT_NEGATIVE, scalars, twoSided } from "../parts";
import type { ModelSpec, ParameterSpec, ParameterValues, Rung } from "../types";

/**
 * Neighbours differ by about half where markets put their jumps, so that two of them stand in for any rate between to
 * under 1e-4 of the spot. Faster jumps than the last are a diffusion at any listed expiry.
 */
const RATES = [2, 3, 5, 7, 10, 15, 20, 30, 50, 100, 200, 500];

const UP = RATES.map((rate): Rung => ({ name: `up${rate}`, rate }));
/** Up jumps of rate 1 would have no finite mean. */
const DOWN = [1, ...RATES].map((rate): Rung => ({ name: `down${rate}`, rate: -rate }));
const DIFFUSION = diffusion(0.15);

const TYPICAL: Readonly<Record<string, number>> = { up20: 0.002, down5: 0.01, down20: 0.01 };

function parameterOf({ name, rate }: Rung): ParameterSpec {
  return {
    name,
    meaning: `Variance a year of ${rate > 0 ? "up" : "down"} jumps whose mean log size is 1/${Math.abs(rate)}`,
    range: NOT_NEGATIVE,
    typical: TYPICAL[name] ?? 0,
    whenOmitted: 0,
    search: [0, 1],
  };
}

/** λ jumps a year of mean size 1/a carry the variance 2λ/a². */
function jumpsOf(rungs: readonly Rung[], values: ParameterValues): JumpSide {
  return exponentialJumps(
    rungs.map(({ name, rate }) => (scalars(values)[name] * rate * rate) / 2),
    rungs.map(({ rate }) => Math.abs(rate)),
  );
}

export const freeForm: ModelSpec = {
  name: "FreeForm",
  aliases: [],
  summary: "A diffusion with exponential jumps at a fixed ladder of sizes, for fitting a whole chain.",
  parameters: [DIFFUSION, ...UP.map(parameterOf), ...DOWN.map(parameterOf)],
  ladder: [...DOWN, { name: DIFFUSION.name, rate: Infinity }, ...[...UP].reverse()],
  process: (values) => twoSided(scalars(values).sigma, jumpsOf(UP, values), jumpsOf(DOWN, values)),
};

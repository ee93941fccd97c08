import { InputError } from "../../errors";
import { complex } from "../../math/complex";
import { diffusion, type JumpSide, NOT_NEGATIVE, POSITIVE, twoSided, UP_RATE } from "../parts";
import type { ModelSpec, ParameterValues } from "../types";

/** The density Σ λ·η·e^(−ηx), with equal rates merged and idle ones dropped. */
export function exponentialJumps(intensities: readonly number[], decays: readonly number[]): JumpSide {
  const intensityAt = new Map<number, number>();
  decays.forEach((decay, i) => {
    if (intensities[i] > 0) intensityAt.set(decay, (intensityAt.get(decay) ?? 0) + intensities[i]);
  });
  const phases = [...intensityAt].sort(([a], [b]) => a - b);
  return {
    spectrum: {
      kind: "finite",
      rates: phases.map(([rate]) => rate),
      weights: phases.map(([rate, intensity]) => rate * intensity),
    },
    // Σ λ·z/(η − z), written out: a European sums it over every phase of every period at hundreds of points.
    exponent: (z) => {
      let re = 0;
      let im = 0;
      for (let j = 0; j < phases.length; j++) {
        const gap = phases[j][0] - z.re;
        const share = phases[j][1] / (gap * gap + z.im * z.im);
        re += share * (z.re * gap - z.im * z.im);
        im += share * z.im * phases[j][0];
      }
      return complex(re, im);
    },
  };
}

function lists(values: ParameterValues, side: number): [readonly number[], readonly number[]] {
  return [values[`lambda${side}`] as readonly number[], values[`eta${side}`] as readonly number[]];
}

export const hyperExp: ModelSpec = {
  name: "HyperExp",
  aliases: ["Hyperexponential", "Hyper-exponential", "HEJD"],
  summary: "A diffusion with several kinds of exponential jump each way.",
  parameters: [
    diffusion(0.1),
    {
      name: "lambda1",
      meaning: "Up jumps a year, for each kind",
      range: NOT_NEGATIVE,
      typical: [0.5, 4],
      search: [0, 200],
    },
    {
      name: "eta1",
      meaning: "1 / mean log size, for each kind of up jump",
      range: UP_RATE,
      typical: [12, 60],
      search: [1.5, 500],
    },
    {
      name: "lambda2",
      meaning: "Down jumps a year, for each kind",
      range: NOT_NEGATIVE,
      typical: [0.3, 4],
      search: [0, 200],
    },
    {
      name: "eta2",
      meaning: "1 / mean log size, for each kind of down jump",
      range: POSITIVE,
      typical: [5, 25],
      search: [0.5, 500],
    },
  ],
  conditions: "lambda1 and eta1 are equally long, and so are lambda2 and eta2.",
  check: (values) => {
    for (const side of [1, 2]) {
      const [intensities, decays] = lists(values, side);
      if (intensities.length === decays.length) continue;
      throw new InputError(
        `lambda${side} and eta${side} must be equally long; got ${intensities.length} and ${decays.length} values.`,
      );
    }
  },
  process: (values) =>
    twoSided(values.sigma as number, exponentialJumps(...lists(values, 1)), exponentialJumps(...lists(values, 2))),
};

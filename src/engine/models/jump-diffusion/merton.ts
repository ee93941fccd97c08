import { affine, expm1, multiply } from "../../math/complex";
import { diffusion, NO_JUMPS, NOT_NEGATIVE, scalars, twoSided } from "../parts";
import type { ModelSpec } from "../types";

/** Beyond this, jumps that multiply the price by 150 are usual, and a percentage has lost its sign. */
const LARGEST_LOG_SIZE = 5;

const AS_A_FRACTION = "as it is a fraction (0.1 is 10%)";

export const merton: ModelSpec = {
  name: "Merton",
  aliases: ["Merton jump diffusion", "Merton jump-diffusion", "MJD"],
  summary: "A diffusion with jumps that are normal in the log price.",
  parameters: [
    diffusion(0.15),
    { name: "lambda", meaning: "Jumps a year", range: NOT_NEGATIVE, typical: 1, search: [0.001, 50] },
    {
      name: "jumpMean",
      meaning: "Mean of a jump in log price (−0.1 is a fall of about 10%)",
      range: { atLeast: -LARGEST_LOG_SIZE, atMost: LARGEST_LOG_SIZE, otherwise: AS_A_FRACTION },
      typical: -0.1,
      search: [-1.5, 0.5],
    },
    {
      name: "jumpVol",
      meaning: "Standard deviation of a jump in log price",
      range: { atLeast: 0, atMost: 2, otherwise: AS_A_FRACTION },
      typical: 0.1,
      search: [0.005, 1],
    },
  ],
  process: (values) => {
    const { sigma, lambda: intensity, jumpMean: mean, jumpVol } = scalars(values);
    const variance = jumpVol * jumpVol;
    const process = twoSided(sigma, NO_JUMPS, NO_JUMPS);
    if (intensity === 0 || (mean === 0 && variance === 0)) return process;
    return {
      ...process,
      sized: { kind: "normal", intensity, mean, variance },
      // λ·(e^(μz + δ²z²/2) − 1)
      jumpExponent: (z) => affine(expm1(multiply(z, affine(z, variance / 2, mean))), intensity),
    };
  },
};

import { exponentialJumps } from "./hyper-exp";
import { diffusion, NOT_NEGATIVE, POSITIVE, scalars, twoSided, UP_RATE } from "../parts";
import type { ModelSpec } from "../types";

export const kou: ModelSpec = {
  name: "Kou",
  aliases: ["Double exponential", "DEJD"],
  summary: "A diffusion with exponential jumps up and down.",
  parameters: [
    diffusion(0.15),
    { name: "lambda", meaning: "Jumps a year", range: NOT_NEGATIVE, typical: 3, search: [0.001, 200] },
    { name: "p", meaning: "Chance that a jump is up", range: { atLeast: 0, atMost: 1 }, typical: 0.2, search: [0, 1] },
    { name: "eta1", meaning: "1 / mean log size of an up jump", range: UP_RATE, typical: 25, search: [1.5, 300] },
    { name: "eta2", meaning: "1 / mean log size of a down jump", range: POSITIVE, typical: 10, search: [0.5, 300] },
  ],
  process: (values) => {
    const { sigma, lambda, p, eta1, eta2 } = scalars(values);
    return twoSided(sigma, exponentialJumps([lambda * p], [eta1]), exponentialJumps([lambda * (1 - p)], [eta2]));
  },
};

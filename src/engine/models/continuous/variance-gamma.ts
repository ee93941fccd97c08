import { InputError, quoteNumber } from "../../errors";
import { temperedStableJumps } from "./kobol";
import { NOT_NEGATIVE, POSITIVE, scalars, twoSided } from "../parts";
import type { ModelSpec } from "../types";

export const varianceGamma: ModelSpec = {
  name: "VG",
  aliases: ["Variance Gamma"],
  summary: "Variance gamma: a Brownian motion with drift, run on a gamma clock. It moves by jumps alone.",
  parameters: [
    {
      name: "sigma",
      isVolatility: true,
      meaning: "Volatility on the gamma clock, a year (0.2 is 20%)",
      range: NOT_NEGATIVE,
      typical: 0.18,
      search: [0.005, 3],
    },
    {
      name: "nu",
      meaning: "Variance of the clock, in years; more gives fatter tails",
      range: POSITIVE,
      typical: 0.2,
      search: [0.0005, 5],
    },
    {
      name: "theta",
      meaning: "Drift on the gamma clock, a year; negative gives a down skew",
      range: {},
      typical: -0.14,
      search: [-5, 5],
    },
  ],
  conditions: "nu × (theta + sigma²/2) is below 1.",
  check: (values) => {
    const { sigma, nu, theta } = scalars(values);
    const load = nu * (theta + (sigma * sigma) / 2);
    if (load < 1) return;
    throw new InputError(
      `nu × (theta + sigma²/2) must be below 1, or there is no martingale drift; got ${quoteNumber(load)} from ` +
        `sigma = ${quoteNumber(sigma)}, nu = ${quoteNumber(nu)} and theta = ${quoteNumber(theta)}.`,
    );
  },
  process: (values) => {
    const { sigma, nu, theta } = scalars(values);
    // 1 − θνz − σ²νz²/2 = (1 − up·z)(1 + down·z). The smaller scale comes from the product, which does not cancel.
    const product = (sigma * sigma * nu) / 2;
    const larger = Math.sqrt(((theta * nu) / 2) ** 2 + product) + Math.abs(theta * nu) / 2;
    const smaller = product === 0 ? 0 : product / larger;
    const [up, down] = theta > 0 ? [larger, smaller] : [smaller, larger];
    return twoSided(0, temperedStableJumps(1 / nu, 1 / up, 0), temperedStableJumps(1 / nu, 1 / down, 0));
  },
};

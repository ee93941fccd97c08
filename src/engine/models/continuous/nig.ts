import { InputError, quoteNumber } from "../../errors";
import { affine, divide, multiply, sqrt } from "../../math/complex";
import { diffusion, POSITIVE, requireMartingale, scalars } from "../parts";
import type { ModelSpec, Spectrum } from "../types";

export const nig: ModelSpec = {
  name: "NIG",
  aliases: ["Normal Inverse Gaussian"],
  summary: "Normal inverse Gaussian: a Brownian motion with drift, run on an inverse Gaussian clock.",
  parameters: [
    diffusion(0),
    {
      name: "alpha",
      meaning: "Steepness of the tails; less gives fatter tails",
      range: POSITIVE,
      typical: 15,
      search: [1, 500],
    },
    { name: "beta", meaning: "Asymmetry; negative gives a down skew", range: {}, typical: -5, search: [-400, 400] },
    {
      name: "delta",
      meaning: "Scale, a year; the variance is about delta / alpha",
      range: POSITIVE,
      typical: 0.5,
      search: [0.005, 50],
    },
  ],
  conditions: "alpha − beta is above 1, and alpha + beta is above 0.",
  check: (values) => {
    const { alpha, beta } = scalars(values);
    requireMartingale("alpha − beta", alpha - beta);
    if (alpha + beta > 0) return;
    throw new InputError(`alpha + beta must be above 0, or down jumps do not decay; got ${quoteNumber(alpha + beta)}.`);
  },
  process: (values) => {
    const { sigma, alpha, beta, delta } = scalars(values);
    const side = (start: number): Spectrum => ({
      kind: "density",
      start,
      startPower: 0.5,
      density: (excess) => (delta / Math.PI) * Math.sqrt(excess * (excess + 2 * alpha)),
    });
    const atZero = Math.sqrt((alpha - beta) * (alpha + beta));
    return {
      variance: sigma * sigma,
      up: side(alpha - beta),
      down: side(alpha + beta),
      // δ(√(α²−β²) − √(α²−(β+z)²)), with the difference of roots turned into a quotient.
      jumpExponent: (z) => {
        const root = multiply(sqrt(affine(z, -1, alpha - beta)), sqrt(affine(z, 1, alpha + beta)));
        return divide(multiply(affine(z, delta), affine(z, 1, 2 * beta)), affine(root, 1, atZero));
      },
    };
  },
};

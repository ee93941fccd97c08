import { InputError, quoteNumber } from "../../errors";
import { affine, type Complex, complex, log1p } from "../../math/complex";
import { diffusion, POSITIVE, requireMartingale, scalars } from "../parts";
import type { ModelSpec, Spectrum } from "../types";

/** From here on e^(−2y) is below rounding, and cosh y would soon overflow. */
const FAR_FROM_AXIS = 20;

/** log(cos(b + h)/cos b), where the real part of b + h lies within ±π/2. It keeps its digits for small h. */
function logCosineRatio(b: number, { re: x, im: y }: Complex): Complex {
  if (Math.abs(y) > FAR_FROM_AXIS) return complex(Math.abs(y) - Math.log(2 * Math.cos(b)), -Math.sign(y) * (b + x));
  const onAxis = (-2 * Math.sin(b + x / 2) * Math.sin(x / 2)) / Math.cos(b);
  const real = onAxis + (1 + onAxis) * 2 * Math.sinh(y / 2) ** 2;
  return log1p(complex(real, (-Math.sin(b + x) * Math.sinh(y)) / Math.cos(b)));
}

export const meixner: ModelSpec = {
  name: "Meixner",
  aliases: [],
  summary: "Jumps of infinite variation, whose law at any time has a density in closed form.",
  parameters: [
    diffusion(0),
    {
      name: "alpha",
      meaning: "Scale of the jumps; more gives fatter tails",
      range: POSITIVE,
      typical: 0.4,
      search: [0.005, 3],
    },
    {
      name: "beta",
      meaning: "Asymmetry, between −π and π; negative gives a down skew",
      range: {},
      typical: -1.5,
      search: [-3.1, 3.1],
    },
    {
      name: "delta",
      meaning: "Activity, a year; the variance is alpha²·delta / (1 + cos beta)",
      range: POSITIVE,
      typical: 0.35,
      search: [0.005, 500],
    },
  ],
  conditions: "beta is above −π, and alpha + beta is below π.",
  check: (values) => {
    const { alpha, beta } = scalars(values);
    requireMartingale("(π − beta) / alpha", (Math.PI - beta) / alpha);
    if (beta > -Math.PI) return;
    throw new InputError(`beta must be above −π, or down jumps do not decay; got ${quoteNumber(beta)}.`);
  },
  process: (values) => {
    const { sigma, alpha, beta, delta } = scalars(values);
    // The density δ·e^(βx/α)/(x·sinh(πx/α)) is (2δ/x)·Σ e^(−((2k + 1)π − β)·x/α), and each term is one step of m.
    const side = (skew: number): Spectrum => {
      return { kind: "staircase", start: (Math.PI - skew) / alpha, width: (2 * Math.PI) / alpha, rise: 2 * delta };
    };
    return {
      variance: sigma * sigma,
      up: side(beta),
      down: side(-beta),
      jumpExponent: (z) => affine(logCosineRatio(beta / 2, affine(z, alpha / 2)), -2 * delta),
    };
  },
};

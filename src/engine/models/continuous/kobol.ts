import { affine, expm1Over, log1p, multiply } from "../../math/complex";
import { gamma } from "../../math/gamma";
import { diffusion, type JumpSide, NO_JUMPS, NOT_NEGATIVE, POSITIVE, scalars, twoSided, UP_RATE } from "../parts";
import type { ModelSpec, ParameterSpec, Range } from "../types";

/** At −1 and below, the density is no longer a mixture of exponentials with a density of rates. */
export const STABLE_INDEX: Range = { above: -1, below: 2 };

/**
 * The density C·e^(−ηx)/x^(1+Y), whose exponent is C·Γ(−Y)·((η − z)^Y − η^Y). Each of the two forms below is smooth
 * through one pole of Γ(−Y); the second drops a linear term to be so.
 */
export function temperedStableJumps(intensity: number, decay: number, index: number): JumpSide {
  if (intensity === 0 || decay === Infinity) return NO_JUMPS;
  const densityScale = intensity / gamma(1 + index);
  const scale = intensity * decay ** index * (index < 0.5 ? -gamma(1 - index) : gamma(2 - index) / index);
  return {
    spectrum: { kind: "density", start: decay, startPower: index, density: (excess) => densityScale * excess ** index },
    exponent: (z) => {
      const logarithm = log1p(affine(z, -1 / decay));
      if (index < 0.5) return affine(expm1Over(logarithm, index), scale);
      return multiply(affine(z, -scale / decay, scale), expm1Over(logarithm, index - 1));
    },
  };
}

function sideParameters(index: number, way: string, decay: Range, typical: readonly number[]): ParameterSpec[] {
  return [
    {
      name: `C${index}`,
      meaning: `Intensity of ${way} jumps`,
      range: NOT_NEGATIVE,
      typical: typical[0],
      search: [0.0001, 200],
    },
    {
      name: `eta${index}`,
      meaning: `Decay rate of large ${way} jumps`,
      range: decay,
      typical: typical[1],
      search: [(decay.above ?? 0) + 0.5, 300],
    },
    {
      name: `Y${index}`,
      meaning: `Power of small ${way} jumps: infinitely many from 0, infinite variation from 1`,
      range: STABLE_INDEX,
      typical: typical[2],
      search: [-0.9, 1.9],
    },
  ];
}

export const kobol: ModelSpec = {
  name: "KoBoL",
  aliases: ["Generalised tempered stable", "Generalized tempered stable", "Tempered stable", "GTS"],
  summary: "Tempered stable jumps, each side with its own intensity, decay and power.",
  parameters: [
    diffusion(0),
    ...sideParameters(1, "up", UP_RATE, [0.5, 20, 0.6]),
    ...sideParameters(2, "down", POSITIVE, [0.06, 4, 1.3]),
  ],
  process: (values) => {
    const { sigma, C1, eta1, Y1, C2, eta2, Y2 } = scalars(values);
    return twoSided(sigma, temperedStableJumps(C1, eta1, Y1), temperedStableJumps(C2, eta2, Y2));
  },
};

import { affine, type Complex, complex, multiply } from "../../math/complex";
import { gamma, gammaQuotient, gammaRatio } from "../../math/gamma";
import {
  diffusion,
  type JumpSide,
  NO_JUMPS,
  NOT_NEGATIVE,
  POSITIVE,
  requireMartingale,
  scalars,
  twoSided,
} from "../parts";
import type { ModelSpec, ParameterSpec, Spectrum } from "../types";

export interface BetaJumps {
  readonly c: number;
  readonly alpha: number;
  readonly beta: number;
  readonly lambda: number;
}

/** c·e^(−αβx)/(1 − e^(−βx))^λ, by the binomial series. */
export function betaSpectrum({ c, alpha, beta, lambda }: BetaJumps): Extract<Spectrum, { kind: "series" }> {
  const ratio = gammaRatio(lambda - 1);
  const scale = c / gamma(lambda);
  return { kind: "series", rate: (j) => beta * (alpha + j), weight: (j) => (j === 0 ? c : scale * ratio(j + 1)) };
}

/** (c/β)·(B(α − z/β, 1 − λ) − B(α, 1 − λ)) for λ < 2, with its linear term as it stands. */
export function betaExponent({ c, alpha, beta, lambda }: BetaJumps): (z: Complex) => Complex {
  const quotient = gammaQuotient(1 - lambda);
  const scale = (c / beta) * gamma(2 - lambda);
  const atZero = quotient(complex(alpha)).re;
  return (z) => affine(quotient(affine(z, -1 / beta, alpha)), scale, -scale * atZero);
}

/** The same for λ > 1, less the linear term that has a pole at λ = 2. */
function compensatedExponent({ c, alpha, beta, lambda }: BetaJumps): (z: Complex) => Complex {
  const quotient = gammaQuotient(2 - lambda);
  const scale = ((c / beta) * gamma(3 - lambda)) / (1 - lambda);
  const shape = (x: Complex): Complex => multiply(affine(x, 1, 1 - lambda), quotient(x));
  const atZero = shape(complex(alpha)).re;
  return (z) => affine(shape(affine(z, -1 / beta, alpha)), scale, -scale * atZero);
}

function side(jumps: BetaJumps): JumpSide {
  if (jumps.c === 0) return NO_JUMPS;
  return { spectrum: betaSpectrum(jumps), exponent: (jumps.lambda < 1.5 ? betaExponent : compensatedExponent)(jumps) };
}

function sideParameters(index: number, way: string, c: number, alpha: number, beta: number): ParameterSpec[] {
  return [
    { name: `c${index}`, meaning: `Intensity of ${way} jumps`, range: NOT_NEGATIVE, typical: c, search: [0.001, 500] },
    {
      name: `alpha${index}`,
      meaning: `Large ${way} jumps decay at the rate alpha${index} × beta${index}`,
      range: POSITIVE,
      typical: alpha,
      search: [1.1, 100],
    },
    {
      name: `beta${index}`,
      meaning: `1 / log size below which ${way} jumps follow a power law`,
      range: POSITIVE,
      typical: beta,
      search: [1, 100],
    },
    {
      name: `lambda${index}`,
      meaning: `Power of small ${way} jumps: infinitely many from 1, infinite variation from 2`,
      range: { above: 0, below: 3 },
      typical: 1.5,
      search: [0.05, 2.9],
    },
  ];
}

export const beta: ModelSpec = {
  name: "Beta",
  aliases: ["Beta class", "Beta family"],
  summary: "Kuznetsov's beta class, with any activity of small jumps. The paper's figures use it.",
  parameters: [diffusion(0), ...sideParameters(1, "up", 8, 4, 5), ...sideParameters(2, "down", 9, 2, 4)],
  truncatable: true,
  conditions: "alpha1 × beta1 is above 1.",
  check: (values) => {
    const { c1, alpha1, beta1 } = scalars(values);
    if (c1 > 0) requireMartingale("alpha1 × beta1", alpha1 * beta1);
  },
  process: (values) => {
    const { sigma, c1, alpha1, beta1, lambda1, c2, alpha2, beta2, lambda2 } = scalars(values);
    return twoSided(
      sigma,
      side({ c: c1, alpha: alpha1, beta: beta1, lambda: lambda1 }),
      side({ c: c2, alpha: alpha2, beta: beta2, lambda: lambda2 }),
    );
  },
};

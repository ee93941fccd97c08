import { add, affine, type Complex, complex, coth, divide, modulus, multiply, sqrt } from "../../math/complex";
import { gammaQuotient } from "../../math/gamma";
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
import type { ModelSpec, ParameterSpec } from "../types";

const minusDigamma = gammaQuotient(0);

/** 1 + 2s·Σ 1/(j² + s) over j ≥ 1, which is π√s·coth(π√s). */
function evenSum(s: Complex): Complex {
  if (modulus(s) < 1e-10) return affine(s, Math.PI ** 2 / 3, 1);
  const angle = affine(sqrt(s), Math.PI);
  return multiply(angle, coth(angle));
}

/** 2·Σ j/(j² + s) over j ≥ 1, less its divergent constant: −ψ(1 + i√s) − ψ(1 − i√s). */
function oddSum(s: Complex): Complex {
  const { re, im } = sqrt(s);
  return add(minusDigamma(complex(1 - im, re)), minusDigamma(complex(1 + im, -re)));
}

/** 2·Σ j^(2χ−1)/(j² + s), up to terms constant or linear in s. Each further j² brings out a factor −s. */
function thetaSum(chi: number, s: Complex): Complex {
  if (chi === 0.5) return divide(evenSum(s), s);
  if (chi === 1) return oddSum(s);
  if (chi === 1.5) return affine(evenSum(s), -1);
  return multiply(s, chi === 2 ? affine(oddSum(s), -1) : evenSum(s));
}

function side(chi: number, c: number, alpha: number, beta: number): JumpSide {
  if (c === 0) return NO_JUMPS;
  const first = chi === 0.5 ? 0 : 1;
  const atZero = thetaSum(chi, complex(alpha / beta)).re;
  return {
    spectrum: {
      kind: "series",
      rate: (j) => alpha + beta * (j + first) ** 2,
      weight: (j) => (j + first === 0 ? c * beta : 2 * c * beta * (j + first) ** (2 * chi - 1)),
    },
    exponent: (z) => affine(thetaSum(chi, affine(z, -1 / beta, alpha / beta)), c, -c * atZero),
  };
}

function sideParameters(index: number, way: string, c: number, alpha: number, beta: number): ParameterSpec[] {
  return [
    { name: `c${index}`, meaning: `Intensity of ${way} jumps`, range: NOT_NEGATIVE, typical: c, search: [0.0001, 100] },
    {
      name: `alpha${index}`,
      meaning: `Added to every decay rate of ${way} jumps`,
      range: POSITIVE,
      typical: alpha,
      search: [1.1, 200],
    },
    {
      name: `beta${index}`,
      meaning: `Spacing of the ${way} jumps' decay rates, alpha${index} + beta${index} × j²`,
      range: POSITIVE,
      typical: beta,
      search: [0.1, 200],
    },
  ];
}

export const theta: ModelSpec = {
  name: "Theta",
  aliases: ["Theta class", "Theta family"],
  summary: "Kuznetsov's theta class, whose small jumps follow a power law with a half-integer or whole power.",
  parameters: [
    diffusion(0),
    {
      name: "chi",
      meaning: "Power of small jumps: infinitely many from 1, infinite variation from 2",
      range: { oneOf: [0.5, 1, 1.5, 2, 2.5] },
      typical: 1.5,
    },
    ...sideParameters(1, "up", 1, 12, 6),
    ...sideParameters(2, "down", 2, 4, 3),
  ],
  truncatable: true,
  conditions: "alpha1 + beta1 is above 1; where chi is 0.5, alpha1 itself is.",
  check: (values) => {
    const { chi, c1, alpha1, beta1 } = scalars(values);
    if (c1 === 0) return;
    if (chi === 0.5) requireMartingale("With chi = 0.5, alpha1", alpha1);
    else requireMartingale("alpha1 + beta1", alpha1 + beta1);
  },
  process: (values) => {
    const { sigma, chi, c1, alpha1, beta1, c2, alpha2, beta2 } = scalars(values);
    return twoSided(sigma, side(chi, c1, alpha1, beta1), side(chi, c2, alpha2, beta2));
  },
};

import { InputError, quoteNumber } from "../../errors";
import { affine, type Complex, complex, multiply, subtract } from "../../math/complex";
import { betaExponent, type BetaJumps, betaSpectrum } from "./beta";
import { diffusion, NO_JUMPS, NOT_NEGATIVE, POSITIVE, requireMartingale, scalars } from "../parts";
import type { ModelSpec, ParameterSpec, ParameterValues, Spectrum } from "../types";

/** A subordinator of the Beta class. Its Laplace exponent is Φ(z) = drift·z + rest(z). */
interface Ladder {
  readonly jumps: BetaJumps;
  readonly drift: number;
  readonly rest: (z: Complex) => Complex;
}

function ladder(values: ParameterValues, index: number): Ladder {
  const [kappa, drift, c, alpha, beta, gamma] = ["kappa", "delta", "c", "alpha", "beta", "gamma"].map(
    (name) => scalars(values)[`${name}${index}`],
  );
  const jumps = { c, alpha: 1 - alpha + gamma, beta, lambda: 1 + gamma };
  const exponent = c === 0 ? NO_JUMPS.exponent : betaExponent(jumps);
  return { jumps, drift, rest: (z) => affine(exponent(affine(z, -1)), -1, kappa) };
}

/** The residues of −Φ₁(−z)·Φ₂(z): one ladder's own atoms, each times the other's exponent there. */
function spectrum(own: Ladder, other: Ladder): Spectrum {
  const otherExponent = (u: number): number => other.drift * u + other.rest(complex(u)).re;
  if (own.jumps.c === 0 || otherExponent(1) === 0) return NO_JUMPS.spectrum;
  const { rate, weight } = betaSpectrum(own.jumps);
  return { kind: "series", rate, weight: (j) => weight(j) * otherExponent(rate(j)) };
}

function ladderParameters(index: number, way: string, typical: readonly number[]): ParameterSpec[] {
  const [kappa, delta, c, alpha, beta, gamma] = typical;
  return [
    { name: `kappa${index}`, meaning: `Killing rate of the ${way} ladder`, range: NOT_NEGATIVE, typical: kappa },
    {
      name: `delta${index}`,
      meaning: `Drift of the ${way} ladder`,
      range: NOT_NEGATIVE,
      typical: delta,
      search: [0, 2],
    },
    {
      name: `c${index}`,
      meaning: `Intensity of the ${way} ladder's jumps`,
      range: NOT_NEGATIVE,
      typical: c,
      search: [0.001, 100],
    },
    {
      name: `alpha${index}`,
      meaning: `Large ${way} jumps decay at the rate beta${index} × (1 − alpha${index} + gamma${index})`,
      range: { below: 2 },
      typical: alpha,
      search: [-30, 0.45],
    },
    {
      name: `beta${index}`,
      meaning: `1 / log size below which ${way} jumps follow a power law`,
      range: POSITIVE,
      typical: beta,
      search: [2, 100],
    },
    {
      name: `gamma${index}`,
      meaning: `Power of the ${way} ladder's small jumps`,
      range: { above: -1, below: 1 },
      typical: gamma,
      search: [0.02, 0.95],
    },
  ];
}

export const hypergeometric: ModelSpec = {
  name: "Hypergeometric",
  aliases: ["General hypergeometric"],
  summary: "The general hypergeometric class, built from an ascending and a descending ladder of the beta class.",
  parameters: [
    diffusion(0.1),
    ...ladderParameters(1, "up", [0, 0.02, 2, -1, 8, 0.4]),
    ...ladderParameters(2, "down", [0.3, 0.05, 2.5, 0.2, 5, 0.6]),
  ],
  truncatable: true,
  conditions: "kappa1 or kappa2 is 0; beta1 × (1 − alpha1 + gamma1) is above 1; 1 − alpha2 + gamma2 is above 0.",
  check: (values) => {
    const { kappa1, c1, alpha1, beta1, gamma1, kappa2, c2, alpha2, gamma2 } = scalars(values);
    if (kappa1 > 0 && kappa2 > 0) {
      throw new InputError(
        `kappa1 × kappa2 must be 0, or the process is killed; got ${quoteNumber(kappa1)} × ${quoteNumber(kappa2)}.`,
      );
    }
    if (c1 > 0) requireMartingale("beta1 × (1 − alpha1 + gamma1)", beta1 * (1 - alpha1 + gamma1));
    if (c2 > 0 && !(1 - alpha2 + gamma2 > 0)) {
      throw new InputError(
        `1 − alpha2 + gamma2 must be above 0, or down jumps do not decay; got ${quoteNumber(1 - alpha2 + gamma2)}.`,
      );
    }
  },
  process: (values) => {
    const [up, down] = [ladder(values, 1), ladder(values, 2)];
    return {
      variance: scalars(values).sigma ** 2 + 2 * up.drift * down.drift,
      up: spectrum(up, down),
      down: spectrum(down, up),
      // −Φ₁(−z)·Φ₂(z), without the δ₁δ₂z² that went into the variance.
      jumpExponent: (z) => {
        const [upRest, downRest] = [up.rest(affine(z, -1)), down.rest(z)];
        const cross = subtract(affine(downRest, up.drift), affine(upRest, down.drift));
        return subtract(multiply(z, cross), multiply(upRest, downRest));
      },
    };
  },
};

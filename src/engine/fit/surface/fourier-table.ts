import { complex } from "../../math/complex";
import { gaussLegendre } from "../../math/legendre";
import { sphericalBessel } from "../../math/oscillatory";
import { diffusionModel } from "../../models/registry";
import type { Model } from "../../models/types";

/**
 * Panels [0, ½], [½, 1], [1, 2], … with eight Gauss nodes each. The integrand's singularities lie on the imaginary axis,
 * three half-widths or more from a panel's centre, so it is interpolated to (3 + √8)⁻⁸, under 1e-6 of its size.
 */
const NODES_A_PANEL = 8;
/** They reach u = 65,536: six standard deviations of a volatility of 7% over one minute. */
const PANELS = 18;
const RULE = gaussLegendre(NODES_A_PANEL);

const EDGES = Array.from({ length: PANELS + 1 }, (_, panel) => (panel === 0 ? 0 : 2 ** (panel - 2)));

/** The same for every expiry, so that a period's exponent is found once for all of them. */
export const FREQUENCIES = Float64Array.from({ length: PANELS * NODES_A_PANEL }, (_, node) => {
  const panel = Math.floor(node / NODES_A_PANEL);
  return EDGES[panel] + ((EDGES[panel + 1] - EDGES[panel]) * (1 + RULE.nodes[node % NODES_A_PANEL])) / 2;
});

/** A complex value at each frequency, as pairs of real and imaginary part. */
export type Sampled = Float64Array;
export const SAMPLED_LENGTH = 2 * FREQUENCIES.length;

export function addScaled(sum: Sampled, term: Sampled, factor: number): Sampled {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * term[i];
  return sum;
}

/** Φ(½ + iu) over `length` years, with the drift that makes the price a martingale. */
export function sampledExponent({ process: { variance, jumpExponent } }: Model, length: number): Sampled {
  const exponent = new Float64Array(SAMPLED_LENGTH);
  const compensator = jumpExponent(complex(1)).re;
  FREQUENCIES.forEach((u, node) => {
    const { re, im } = jumpExponent(complex(0.5, u));
    exponent[2 * node] = length * (re - (compensator + variance * (u * u + 0.25)) / 2);
    exponent[2 * node + 1] = length * (im - compensator * u);
  });
  return exponent;
}

/** Of a variance of 1, from a diffusion or from a normal jump. */
export const DIFFUSION_EXPONENT = sampledExponent(diffusionModel(1), 1);

/** Beyond u, an amplitude below this·u adds less than this share of √(share·cash) to a price. */
const NEGLIGIBLE_TAIL = 1e-9;

/** e^(Ψ(u) + iu·shift)/(u² + ¼), as far as it matters. Ψ is the log price's exponent at ½ + iu. */
export function amplitudeOf(exponent: Sampled, shift: number): Sampled {
  const amplitude = new Float64Array(SAMPLED_LENGTH);
  for (let node = 0; node < FREQUENCIES.length; node++) {
    const u = FREQUENCIES[node];
    const size = Math.exp(exponent[2 * node]) / (u * u + 0.25);
    if (node % NODES_A_PANEL === 0 && node > 0 && size * u < NEGLIGIBLE_TAIL) return amplitude.subarray(0, 2 * node);
    const phase = exponent[2 * node + 1] + u * shift;
    amplitude[2 * node] = size * Math.cos(phase);
    amplitude[2 * node + 1] = size * Math.sin(phase);
  }
  return amplitude;
}

/**
 * For each k, the row whose product with a sampled amplitude A is (1/π)·∫ Re[e^(iku)·A(u)] du. It is Filon's rule, which
 * integrates A's polynomial on each panel exactly, by ∫ Pₙ(ξ)·e^(iωξ) dξ = 2·iⁿ·jₙ(ω).
 */
export function fourierTable(logMoneyness: readonly number[]): Float64Array {
  const table = new Float64Array(logMoneyness.length * SAMPLED_LENGTH);
  let at = 0;
  for (const k of logMoneyness) {
    for (let panel = 0; panel < PANELS; panel++) {
      const half = (EDGES[panel + 1] - EDGES[panel]) / 2;
      const bessel = sphericalBessel(k * half);
      const cos = ((2 * half) / Math.PI) * Math.cos(k * (EDGES[panel] + half));
      const sin = ((2 * half) / Math.PI) * Math.sin(k * (EDGES[panel] + half));
      for (let node = 0; node < NODES_A_PANEL; node++) {
        let re = 0;
        let im = 0;
        for (let n = 0; n < NODES_A_PANEL; n += 2) {
          const sign = n & 2 ? -1 : 1;
          re += sign * bessel[n] * RULE.toCoefficients[n * NODES_A_PANEL + node];
          im += sign * bessel[n + 1] * RULE.toCoefficients[(n + 1) * NODES_A_PANEL + node];
        }
        table[at++] = re * cos - im * sin;
        table[at++] = -(re * sin + im * cos);
      }
    }
  }
  return table;
}

/** The table is the slow thing to read, so each pass over it serves this many products. */
const PRODUCTS_A_PASS = 4;
const products = new Float64Array(PRODUCTS_A_PASS * SAMPLED_LENGTH);

/** For each factor in turn, every row of the table times amplitude·factor. Most of a search's time is spent here. */
export function integrateProducts(table: Float64Array, amplitude: Sampled, factors: readonly Sampled[]): Float64Array {
  const rows = table.length / SAMPLED_LENGTH;
  const { length } = amplitude;
  const integrals = new Float64Array((factors.length + PRODUCTS_A_PASS) * rows);
  for (let first = 0; first < factors.length; first += PRODUCTS_A_PASS) {
    for (let lane = 0; lane < PRODUCTS_A_PASS && first + lane < factors.length; lane++) {
      const factor = factors[first + lane];
      for (let i = 0; i < length; i += 2) {
        products[PRODUCTS_A_PASS * i + lane] = amplitude[i] * factor[i] - amplitude[i + 1] * factor[i + 1];
        products[PRODUCTS_A_PASS * (i + 1) + lane] = amplitude[i] * factor[i + 1] + amplitude[i + 1] * factor[i];
      }
    }
    for (let row = 0; row < rows; row++) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let i = 0, at = row * SAMPLED_LENGTH; i < PRODUCTS_A_PASS * length; i += PRODUCTS_A_PASS) {
        const weight = table[at++];
        a += weight * products[i];
        b += weight * products[i + 1];
        c += weight * products[i + 2];
        d += weight * products[i + 3];
      }
      integrals[first * rows + row] = a;
      integrals[(first + 1) * rows + row] = b;
      integrals[(first + 2) * rows + row] = c;
      integrals[(first + 3) * rows + row] = d;
    }
  }
  return integrals;
}

import { gaussLegendre, legendreValues } from "../math/legendre";
import * as layout from "./source/layout";
import { HEAP } from "./source/machine";

const { LEVEL_COUNT, ORDER, SAMPLE_COUNT, UNIT_LEVEL } = layout;

export const GAUSS = gaussLegendre(ORDER);

/** The series of e^(x − right edge) on a panel of this width, from ratios of modified Bessel functions. */
function writeExponential(at: number, width: number): void {
  // The continued fraction settles within a few times √width terms.
  for (let n = 24 + Math.ceil(5 * Math.sqrt(width)), ratio = 0; n > 0; n--) {
    ratio = 1 / ((4 * n + 2) / width + ratio);
    if (n < ORDER) HEAP[at + n] = (ratio * (2 * n + 1)) / (2 * n - 1);
  }
  HEAP[at] = -Math.expm1(-width) / width;
  for (let n = 1; n < ORDER; n++) HEAP[at + n] *= HEAP[at + n - 1];
}

/** By columns, the matrix that takes a series to its right half, and the one that projects that half back. */
function writeHalves(): void {
  const values = new Float64Array(ORDER);
  GAUSS.nodes.forEach((node, i) => {
    legendreValues((1 + node) / 2, values);
    for (let n = 0; n < ORDER; n++) {
      for (let m = 0; m <= n; m++) {
        const part = GAUSS.toCoefficients[m * ORDER + i] * values[n];
        HEAP[layout.TO_HALF + n * ORDER + m] += part;
        HEAP[layout.FROM_HALF + m * ORDER + n] += (part * (n + 0.5)) / (2 * m + 1);
      }
    }
  });
}

/** Column n holds the coefficients of Pₙ in powers of ξ, from n·Pₙ = (2n − 1)·ξ·Pₙ₋₁ − (n − 1)·Pₙ₋₂. */
function writePowers(): void {
  const entry = (n: number, power: number): number =>
    n < 0 || power < 0 ? 0 : HEAP[layout.TO_POWERS + n * ORDER + power];
  HEAP[layout.TO_POWERS] = 1;
  for (let n = 1; n < ORDER; n++) {
    for (let power = 0; power <= n; power++) {
      HEAP[layout.TO_POWERS + n * ORDER + power] =
        ((2 * n - 1) * entry(n - 1, power - 1) - (n - 1) * entry(n - 2, power)) / n;
    }
  }
}

/** Fills the kernel's tables, once. */
export function writeTables(): void {
  for (let level = 0; level < LEVEL_COUNT; level++) {
    const width = 2 ** (level - UNIT_LEVEL);
    HEAP[layout.WIDTHS + level] = width;
    HEAP[layout.INVERSE_WIDTHS + level] = 1 / width;
    HEAP[layout.FALLS + level] = Math.exp(-width);
    writeExponential(layout.EXPONENTIALS + level * ORDER, width);
  }
  // Constants of the sweep, which the engines load from memory more quickly than they build them from the code.
  for (let n = 0; n < ORDER; n++) {
    HEAP[layout.NORMS + n] = (n % 2 === 0 ? -1 : 1) * (2 * n + 1);
    for (let row = 0, at = layout.RATIOS + 2 * n; row < ORDER; row++, at += 2 * ORDER) {
      HEAP.fill((2 * row - 1) / (2 * n + 1), at, at + 2);
    }
  }
  HEAP.set(GAUSS.nodes, layout.GAUSS_NODES);
  HEAP.set(GAUSS.weights, layout.GAUSS_WEIGHTS);
  writeHalves();
  writePowers();
  // Where exercise looks for a change of sign: from right to left, and closer near the ends, as a polynomial's turns are.
  for (let i = 0; i < SAMPLE_COUNT; i++) HEAP[layout.SAMPLES + i] = Math.cos((Math.PI * i) / (SAMPLE_COUNT - 1));
}

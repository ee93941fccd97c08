import { gaussLegendre, legendreValues } from "../../math/legendre";
import { HEAP, ORDER, WIDTHS } from "./memory";

/** Legendre series on one panel, in the panel's own coordinate ξ from −1 to 1. */

const GAUSS = gaussLegendre(ORDER);

/** The series at `at` in `coefficients`, by Clenshaw's recurrence. */
export function seriesAt(coefficients: Float64Array, at: number, xi: number): number {
  const b7 = coefficients[at + 7];
  const b6 = coefficients[at + 6] + (13 / 7) * xi * b7;
  const b5 = coefficients[at + 5] + (11 / 6) * xi * b6 - (6 / 7) * b7;
  const b4 = coefficients[at + 4] + (9 / 5) * xi * b5 - (5 / 6) * b6;
  const b3 = coefficients[at + 3] + (7 / 4) * xi * b4 - (4 / 5) * b5;
  const b2 = coefficients[at + 2] + (5 / 3) * xi * b3 - (3 / 4) * b4;
  const b1 = coefficients[at + 1] + (3 / 2) * xi * b2 - (2 / 3) * b3;
  return coefficients[at] + xi * b1 - b2 / 2;
}

/** How far the series is from having converged: absolute up to a value of 1, and relative beyond. */
export function roughness(coefficients: Float64Array, at: number): number {
  const tail = Math.abs(coefficients[at + 7]) + 0.25 * Math.abs(coefficients[at + 6]);
  const size = Math.abs(coefficients[at]);
  return size > 1 ? tail / size : tail;
}

/** Adds to `coefficients` the projection of the function that is `f` from `from` to `to` and 0 elsewhere. */
export function addPart(coefficients: Float64Array, from: number, to: number, f: (xi: number) => number): void {
  const half = (to - from) / 2;
  for (let i = 0; i < ORDER; i++) {
    const xi = from + half * (1 + GAUSS.nodes[i]);
    const weighted = half * GAUSS.weights[i] * f(xi);
    const p2 = 1.5 * xi * xi - 0.5;
    const p3 = (5 / 3) * xi * p2 - (2 / 3) * xi;
    const p4 = (7 / 4) * xi * p3 - (3 / 4) * p2;
    const p5 = (9 / 5) * xi * p4 - (4 / 5) * p3;
    const p6 = (11 / 6) * xi * p5 - (5 / 6) * p4;
    coefficients[0] += 0.5 * weighted;
    coefficients[1] += 1.5 * weighted * xi;
    coefficients[2] += 2.5 * weighted * p2;
    coefficients[3] += 3.5 * weighted * p3;
    coefficients[4] += 4.5 * weighted * p4;
    coefficients[5] += 5.5 * weighted * p5;
    coefficients[6] += 6.5 * weighted * p6;
    coefficients[7] += 7.5 * weighted * ((13 / 7) * xi * p6 - (6 / 7) * p5);
  }
}

/** Row l is the series of e^(x − right edge) on a panel of level l, from ratios of modified Bessel functions. */
export const EXPONENTIALS = new Float64Array(WIDTHS.length * ORDER);
WIDTHS.forEach((width, level) => {
  const ratios = new Float64Array(ORDER);
  let ratio = 0;
  for (let n = 24 + Math.ceil(5 * Math.sqrt(width)); n > 0; n--) {
    ratio = 1 / ((4 * n + 2) / width + ratio);
    if (n < ORDER) ratios[n] = ratio;
  }
  let bessel = -Math.expm1(-width) / width;
  for (let n = 0; n < ORDER; bessel *= ratios[++n] ?? 0) EXPONENTIALS[level * ORDER + n] = (2 * n + 1) * bessel;
});

/** Entry (m, n) is the coefficient of Pₘ in Pₙ's right half. In its left half the sign is (−1)^(m+n). */
const TO_HALF = new Float64Array(ORDER * ORDER);
/** Entry (n, m) projects the right half's Pₘ back onto Pₙ. */
const FROM_HALF = new Float64Array(ORDER * ORDER);
for (let i = 0, values = new Float64Array(ORDER); i < ORDER; i++) {
  legendreValues((1 + GAUSS.nodes[i]) / 2, values);
  for (let m = 0; m < ORDER; m++) {
    for (let n = m; n < ORDER; n++) {
      TO_HALF[m * ORDER + n] += GAUSS.toCoefficients[m * ORDER + i] * values[n];
      FROM_HALF[n * ORDER + m] = (TO_HALF[m * ORDER + n] * (n + 0.5)) / (2 * m + 1);
    }
  }
}

/** Rewrites the series at `left` as its left half, and writes its right half at `right`. */
export function splitSeries(left: number, right: number): void {
  const heap = HEAP;
  for (let m = 0; m < ORDER; m++) {
    let alike = 0;
    let unlike = 0;
    for (let n = m; n < ORDER; n += 2) alike += TO_HALF[m * ORDER + n] * heap[left + n];
    for (let n = m + 1; n < ORDER; n += 2) unlike += TO_HALF[m * ORDER + n] * heap[left + n];
    heap[left + m] = alike - unlike;
    heap[right + m] = alike + unlike;
  }
}

/** Coefficient `n` of the projection of two neighbouring series onto their union. */
export function mergedCoefficient(left: number, right: number, n: number): number {
  const heap = HEAP;
  let sum = 0;
  for (let m = n; m >= 0; m -= 2) sum += FROM_HALF[n * ORDER + m] * (heap[right + m] + heap[left + m]);
  for (let m = n - 1; m >= 0; m -= 2) sum += FROM_HALF[n * ORDER + m] * (heap[right + m] - heap[left + m]);
  return sum;
}

/** Writes that whole projection at `left`. */
export function mergeSeries(left: number, right: number): void {
  for (let n = ORDER - 1; n >= 0; n--) HEAP[left + n] = mergedCoefficient(left, right, n);
}

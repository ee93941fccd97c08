// Legendre series on one panel, in the panel's own coordinate ξ from −1 to 1. A series is named by its offset.
import { FROM_HALF, TO_HALF, TO_POWERS, SCRATCH, GAUSS_NODES, GAUSS_WEIGHTS, NODE_VALUES, ORDER } from "./layout";
import {
  abs,
  add,
  both,
  exp,
  get,
  getLanes,
  high,
  highs,
  Int,
  Lanes,
  lanes,
  low,
  lows,
  mul,
  setLanes,
  sub,
} from "./machine";

export function scale(factor: number, a: Lanes): Lanes {
  return mul(both(factor), a);
}

/** sum + a·b. */
export function mulAdd(sum: Lanes, a: Lanes, b: Lanes): Lanes {
  return add(sum, mul(a, b));
}

export function total(a: Lanes): number {
  return low(a) + high(a);
}

export function exps(x: Lanes): Lanes {
  return lanes(exp(low(x)), exp(high(x)));
}

export function fill(at: Int, count: Int, value: number): void {
  for (let n = 0; n < count; n += 2) setLanes(at, n, both(value));
}

export function copySeries(target: Int, source: Int): void {
  setLanes(target, 0, getLanes(source, 0));
  setLanes(target, 2, getLanes(source, 2));
  setLanes(target, 4, getLanes(source, 4));
  setLanes(target, 6, getLanes(source, 6));
}

/** The sums of the even terms and of the odd ones. The series is their sum at ξ = 1, and their difference at −1. */
export function paritySums(at: Int): Lanes {
  return add(add(getLanes(at, 0), getLanes(at, 2)), add(getLanes(at, 4), getLanes(at, 6)));
}

/** How far the series is from having converged: absolute up to a value of 1, and relative beyond. */
export function roughness(at: Int): number {
  // The last term alone can vanish by symmetry. Terms fall about fourfold each, so the one before counts a quarter.
  const tail = abs(get(at, 7)) + 0.25 * abs(get(at, 6));
  const size = abs(get(at, 0));
  return size > 1 ? tail / size : tail;
}

/** Gauss nodes i and i + 1 between two values of ξ. */
export function gaussNodes(i: Int, from: number, to: number): Lanes {
  return mulAdd(both((from + to) / 2), both((to - from) / 2), getLanes(GAUSS_NODES, i));
}

/** Pₙ from Pₙ₋₁ and Pₙ₋₂, or the same multiple of each. */
function legendre(n: number, xi: Lanes, last: Lanes, beforeLast: Lanes): Lanes {
  return sub(mul(scale((2 * n - 1) / n, xi), last), scale((n - 1) / n, beforeLast));
}

/** Adds to coefficients n and n + 1 two nodes' parts of ∫ f·Pₙ and ∫ f·Pₙ₊₁. */
function addTerms(at: Int, n: Int, even: Lanes, odd: Lanes): void {
  setLanes(at, n, mulAdd(getLanes(at, n), lanes(0.5 + n, 1.5 + n), add(lows(even, odd), highs(even, odd))));
}

/** Adds the projection of the function that has NODE_VALUES at the Gauss nodes of [from, to], and is 0 elsewhere. */
export function addPart(at: Int, from: number, to: number): void {
  for (let i = 0; i < ORDER; i += 2) {
    const xi = gaussNodes(i, from, to);
    const p0 = scale((to - from) / 2, mul(getLanes(GAUSS_WEIGHTS, i), getLanes(NODE_VALUES, i)));
    const p1 = mul(xi, p0);
    const p2 = legendre(2, xi, p1, p0);
    const p3 = legendre(3, xi, p2, p1);
    const p4 = legendre(4, xi, p3, p2);
    const p5 = legendre(5, xi, p4, p3);
    const p6 = legendre(6, xi, p5, p4);
    addTerms(at, 0, p0, p1);
    addTerms(at, 2, p2, p3);
    addTerms(at, 4, p4, p5);
    addTerms(at, 6, p6, legendre(7, xi, p6, p5));
  }
}

/** (1, −1) times a pair of coefficients: what the mirror image makes of them. */
function mirrored(a: Lanes): Lanes {
  return mul(a, lanes(1, -1));
}

/** Entries n and n + 1 of a matrix's column, times that coefficient. */
function term(matrix: Int, n: Int, column: Int, at: Int): Lanes {
  return scale(get(at, column), getLanes(matrix, column * ORDER + n));
}

/** The sum of every other term from `column` on. */
function termsFrom(matrix: Int, n: Int, column: Int, at: Int): Lanes {
  let sum = term(matrix, n, column, at);
  if (column + 2 < ORDER) sum = add(sum, term(matrix, n, column + 2, at));
  if (column + 4 < ORDER) sum = add(sum, term(matrix, n, column + 4, at));
  if (column + 6 < ORDER) sum = add(sum, term(matrix, n, column + 6, at));
  return sum;
}

function writePowerTerms(n: Int, target: Int, at: Int): void {
  setLanes(target, n, add(termsFrom(TO_POWERS, n, n, at), termsFrom(TO_POWERS, n, n + 1, at)));
}

/** Rewrites a series in powers of ξ, which are several times quicker to evaluate. The target may be the series. */
export function writePowers(target: Int, at: Int): void {
  writePowerTerms(0, target, at);
  writePowerTerms(2, target, at);
  writePowerTerms(4, target, at);
  writePowerTerms(6, target, at);
}

/** Horner's rule in ξ², for the even and the odd powers at once. */
export function powersAt(at: Int, xi: number): number {
  const square = both(xi * xi);
  const upper = mulAdd(getLanes(at, 4), square, getLanes(at, 6));
  const sums = mulAdd(getLanes(at, 0), square, mulAdd(getLanes(at, 2), square, upper));
  return low(sums) + xi * high(sums);
}

export function powersAtBoth(at: Int, xi: Lanes): Lanes {
  return lanes(powersAt(at, low(xi)), powersAt(at, high(xi)));
}

export function seriesAt(at: Int, xi: number): number {
  writePowers(SCRATCH, at);
  return powersAt(SCRATCH, xi);
}

function splitTerms(n: Int, left: Int, right: Int): void {
  const even = termsFrom(TO_HALF, n, n, left);
  const odd = termsFrom(TO_HALF, n, n + 1, left);
  setLanes(right, n, add(even, odd));
  setLanes(left, n, mirrored(sub(even, odd)));
}

/** Rewrites a series as its left half, and writes its right half at `right`. Pₙ has a part only in lower terms. */
export function splitSeries(left: Int, right: Int): void {
  splitTerms(0, left, right);
  splitTerms(2, left, right);
  splitTerms(4, left, right);
  splitTerms(6, left, right);
}

/** What coefficients m and m + 1 of two halves give to coefficients n and n + 1 of their union. */
function fromHalves(n: Int, m: Int, left: Int, right: Int): Lanes {
  // In the left half, a term's sign changes with n + m.
  const even = add(both(get(right, m)), mirrored(both(get(left, m))));
  const odd = sub(both(get(right, m + 1)), mirrored(both(get(left, m + 1))));
  return mulAdd(mul(even, getLanes(FROM_HALF, m * ORDER + n)), odd, getLanes(FROM_HALF, (m + 1) * ORDER + n));
}

/** Coefficients n and n + 1 of the projection of two neighbouring series onto their union. */
export function joinedTerms(n: Int, left: Int, right: Int): Lanes {
  let sum = fromHalves(n, 0, left, right);
  if (n >= 2) sum = add(sum, fromHalves(n, 2, left, right));
  if (n >= 4) sum = add(sum, fromHalves(n, 4, left, right));
  if (n >= 6) sum = add(sum, fromHalves(n, 6, left, right));
  return sum;
}

/** Writes that whole projection in place of the left series. */
export function joinSeries(left: Int, right: Int): void {
  setLanes(left, 6, joinedTerms(6, left, right));
  setLanes(left, 4, joinedTerms(4, left, right));
  setLanes(left, 2, joinedTerms(2, left, right));
  setLanes(left, 0, joinedTerms(0, left, right));
}

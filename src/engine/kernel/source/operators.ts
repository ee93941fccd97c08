// What a sweep does on a panel of each width. docs/contributing/sweep.md derives the formulas.
import {
  CROSSING,
  INVERSE_WIDTHS,
  IS_COMPLEX,
  MATRIX_SIZE,
  OPERATORS,
  ORDER,
  RATIOS,
  SCRATCH,
  TERM_MASS,
  TERM_MEAN,
  TERM_SIZE,
  TERMS,
  WEIGHTS_SIZE,
} from "./layout";
import { add, both, div, get, getLanes, highs, Int, Lanes, lows, mul, setLanes, sub } from "./machine";
import { fill, mulAdd, scale } from "./series";

export function operatorAt(mixture: Int, termCount: Int, level: Int): Int {
  return mixture + OPERATORS + level * (MATRIX_SIZE + termCount * WEIGHTS_SIZE);
}

/** Stores two neighbouring entries of two operators. The first operator's are in the low lanes. */
function storeApart(first: Int, second: Int, n: Int, entry: Lanes, next: Lanes): void {
  setLanes(first, n, lows(entry, next));
  setLanes(second, n, highs(entry, next));
}

/** Γ's entry in a row and a column. It is symmetric, and SCRATCH holds the upper half. */
function gamma(row: Int, column: Int): Lanes {
  return getLanes(SCRATCH, 2 * (row < column ? row * ORDER + column : column * ORDER + row));
}

/** Γ commutes with Q, which gives each entry from the two rows above it. Entries of odd row + column carry `sign`. */
function writeGamma(row: Int, column: Int, sign: Lanes): void {
  if (column < row) return;
  const after = column === ORDER - 1 ? mul(sign, gamma(row - 1, column)) : gamma(row - 1, column + 1);
  const change = mul(getLanes(RATIOS, 2 * (row * ORDER + column)), sub(after, gamma(row - 1, column - 1)));
  const entry = row === 1 ? sub(change, mul(sign, gamma(0, column))) : add(change, gamma(row - 2, column));
  setLanes(SCRATCH, 2 * (row * ORDER + column), entry);
}

function storeRow(first: Int, second: Int, row: Int, sign: Lanes): void {
  if (row > 0) {
    writeGamma(row, 1, sign);
    writeGamma(row, 2, sign);
    writeGamma(row, 3, sign);
    writeGamma(row, 4, sign);
    writeGamma(row, 5, sign);
    writeGamma(row, 6, sign);
    writeGamma(row, 7, sign);
  }
  storeApart(first, second, row * ORDER, gamma(row, 0), gamma(row, 1));
  storeApart(first, second, row * ORDER + 2, gamma(row, 2), gamma(row, 3));
  storeApart(first, second, row * ORDER + 4, gamma(row, 4), gamma(row, 5));
  storeApart(first, second, row * ORDER + 6, gamma(row, 6), gamma(row, 7));
}

/** Stores weights n and n + 1 of a term, and adds them to Γ's first row. */
function storeWeights(first: Int, second: Int, n: Int, share: Lanes, weight: Lanes, next: Lanes): void {
  storeApart(first, second, n, weight, next);
  setLanes(SCRATCH, 2 * n, mulAdd(gamma(0, n), share, weight));
  setLanes(SCRATCH, 2 * n + 2, mulAdd(gamma(0, n + 1), share, next));
}

function storeTerm(term: Int, first: Int, second: Int, overHalfWidth: Lanes, sign: Lanes): void {
  const one = both(1);
  const overZ = scale(get(term, TERM_MEAN), overHalfWidth);
  // tₙ = tₙ₊₂ + (2n + 3)·tₙ₊₁/z, from t₇ = t₈ = 1.
  const twice = add(overZ, overZ);
  const k0 = add(twice, overZ);
  const k1 = add(k0, twice);
  const k2 = add(k1, twice);
  const k3 = add(k2, twice);
  const k4 = add(k3, twice);
  const k5 = add(k4, twice);
  const t6 = add(one, add(k5, twice));
  const t5 = mulAdd(one, k5, t6);
  const t4 = mulAdd(t6, k4, t5);
  const t3 = mulAdd(t5, k3, t4);
  const t2 = mulAdd(t4, k2, t3);
  const t1 = mulAdd(t3, k1, t2);
  const t0 = mulAdd(t2, k0, t1);
  const even = div(add(one, one), mulAdd(add(t0, t1), overZ, t0));
  const odd = mul(sign, even);
  const share = scale(get(term, TERM_MASS) / 2, overZ);
  storeWeights(first, second, 0, share, mul(even, t0), mul(odd, t1));
  storeWeights(first, second, 2, share, mul(even, t2), mul(odd, t3));
  storeWeights(first, second, 4, share, mul(even, t4), mul(odd, t5));
  storeWeights(first, second, 6, share, mul(even, t6), odd);
  storeApart(first, second, CROSSING, sub(one, mul(even, t0)), share);
}

/** The real and imaginary parts of tₙ, after Γ. */
const ROW = SCRATCH + 2 * MATRIX_SIZE;

function re(n: Int): Lanes {
  return getLanes(ROW + 4 * n, 0);
}

function im(n: Int): Lanes {
  return getLanes(ROW + 4 * n, 2);
}

function realProduct(aRe: Lanes, aIm: Lanes, bRe: Lanes, bIm: Lanes): Lanes {
  return sub(mul(aRe, bRe), mul(aIm, bIm));
}

function imaginaryProduct(aRe: Lanes, aIm: Lanes, bRe: Lanes, bIm: Lanes): Lanes {
  return add(mul(aRe, bIm), mul(aIm, bRe));
}

function setRow(n: Int, real: Lanes, imaginary: Lanes): void {
  setLanes(ROW + 4 * n, 0, real);
  setLanes(ROW + 4 * n, 2, imaginary);
}

/** The same in complex arithmetic. A jump's operators serve a whole solve, so this need not be written out. */
function storeComplexTerm(term: Int, first: Int, second: Int, overHalfWidth: Lanes, sign: Lanes): void {
  const zRe = scale(get(term, TERM_MEAN), overHalfWidth);
  const zIm = scale(get(term + TERM_SIZE, TERM_MEAN), overHalfWidth);
  setRow(ORDER, both(1), both(0));
  setRow(ORDER - 1, both(1), both(0));
  for (let n = ORDER - 2; n >= 0; n--) {
    const k = both(2 * n + 3);
    const real = mulAdd(re(n + 2), k, realProduct(zRe, zIm, re(n + 1), im(n + 1)));
    setRow(n, real, mulAdd(im(n + 2), k, imaginaryProduct(zRe, zIm, re(n + 1), im(n + 1))));
  }
  const sumRe = add(add(re(0), re(1)), realProduct(zRe, zIm, re(0), im(0)));
  const sumIm = add(add(im(0), im(1)), imaginaryProduct(zRe, zIm, re(0), im(0)));
  const norm = div(both(2), mulAdd(mul(sumRe, sumRe), sumIm, sumIm));
  for (let n = 0; n < ORDER; n++) {
    const byRe = mul(n % 2 === 0 ? norm : mul(sign, norm), sumRe);
    const byIm = mul(n % 2 === 0 ? norm : mul(sign, norm), scale(-1, sumIm));
    setRow(n, realProduct(byRe, byIm, re(n), im(n)), imaginaryProduct(byRe, byIm, re(n), im(n)));
  }
  const massRe = both(get(term, TERM_MASS) / 2);
  const massIm = both(get(term + TERM_SIZE, TERM_MASS) / 2);
  const shareRe = realProduct(massRe, massIm, zRe, zIm);
  const shareIm = imaginaryProduct(massRe, massIm, zRe, zIm);
  for (let n = 0; n < ORDER; n += 2) {
    storeWeights(first, second, n, shareRe, re(n), re(n + 1));
    storeWeights(first + WEIGHTS_SIZE, second + WEIGHTS_SIZE, n, scale(-1, shareIm), im(n), im(n + 1));
  }
  storeApart(first, second, CROSSING, sub(both(1), re(0)), shareRe);
  storeApart(first + WEIGHTS_SIZE, second + WEIGHTS_SIZE, CROSSING, scale(-1, im(0)), shareIm);
}

/**
 * The operators of a level and the next, one in each lane. The upwind Galerkin solution of D′ = root·(V − D) on a
 * panel is D = V + G·(D_in − V), where G = (1 + zQ)⁻¹, z = root·width/2 and Q integrates a Legendre series. Q is
 * tridiagonal, so G's first row t obeys a three-term recurrence. Γ is Σ mass·G with row i divided by (−1)ⁱ(2i + 1).
 * A sweep from the right sees each series in a mirror, which changes the sign of its odd terms.
 */
export function buildOperators(mixture: Int, termCount: Int, level: Int, direction: Int): void {
  const first = operatorAt(mixture, termCount, level);
  const second = operatorAt(mixture, termCount, level + 1);
  const overHalfWidth = scale(2, getLanes(level, INVERSE_WIDTHS));
  const sign = both(direction);
  fill(SCRATCH, 2 * ORDER, 0);
  if (get(mixture, IS_COMPLEX) === 0) {
    for (let j = 0, at = MATRIX_SIZE; j < termCount; j++, at += WEIGHTS_SIZE) {
      storeTerm(mixture + TERMS + j * TERM_SIZE, first + at, second + at, overHalfWidth, sign);
    }
  } else {
    for (let j = 0, at = MATRIX_SIZE; j < termCount; j += 2, at += 2 * WEIGHTS_SIZE) {
      storeComplexTerm(mixture + TERMS + j * TERM_SIZE, first + at, second + at, overHalfWidth, sign);
    }
  }
  // Written out, so that every offset is a constant.
  storeRow(first, second, 0, sign);
  storeRow(first, second, 1, sign);
  storeRow(first, second, 2, sign);
  storeRow(first, second, 3, sign);
  storeRow(first, second, 4, sign);
  storeRow(first, second, 5, sign);
  storeRow(first, second, 6, sign);
  storeRow(first, second, 7, sign);
}

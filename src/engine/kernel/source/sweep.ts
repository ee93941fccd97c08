// The average of a field over a mixture of exponentials. docs/contributing/sweep.md derives the formulas.
import {
  IS_BUILT,
  MATRIX_SIZE,
  OPERATORS,
  ORDER,
  SCRATCH,
  TERM_AVERAGE,
  TERM_MASS,
  TERM_MEAN,
  TERM_SIZE,
  TERMS,
  TOTAL_MASS,
  WEIGHTS_SIZE,
  WIDTHS,
  LEVEL_COUNT,
} from "./layout";
import {
  add,
  both,
  div,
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
  set,
  setLanes,
  sub,
} from "./machine";
import { levelOf, panelCount, slotOf } from "./panels";
import { fill, mulAdd, paritySums, scale, total } from "./series";

/** After a term's ORDER weights: the share of its inflow that crosses the panel, and the weight of that inflow. */
const CROSSING = ORDER;
const INFLOW_WEIGHT = ORDER + 1;

function operatorAt(mixture: Int, termCount: Int, level: Int): Int {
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

/** Γ commutes with Q, which gives each entry from the two rows above it. */
function writeGamma(row: Int, column: Int): void {
  if (column < row) return;
  const twoAbove = row === 1 ? scale(-1, gamma(0, column)) : gamma(row - 2, column);
  const difference = sub(gamma(row - 1, column === ORDER - 1 ? column : column + 1), gamma(row - 1, column - 1));
  setLanes(SCRATCH, 2 * (row * ORDER + column), mulAdd(twoAbove, both((row - 0.5) / (column + 0.5)), difference));
}

function storeRow(first: Int, second: Int, row: Int): void {
  if (row > 0) {
    writeGamma(row, 1);
    writeGamma(row, 2);
    writeGamma(row, 3);
    writeGamma(row, 4);
    writeGamma(row, 5);
    writeGamma(row, 6);
    writeGamma(row, 7);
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

/**
 * The operators of a level and the next, one in each lane. The upwind Galerkin solution of D′ = root·(V − D) on a
 * panel is D = V + G·(D_in − V), where G = (1 + zQ)⁻¹, z = root·width/2 and Q integrates a Legendre series. Q is
 * tridiagonal, so G's first row t obeys a three-term recurrence. Γ is Σ mass·G with row i divided by (−1)ⁱ(2i + 1).
 */
function buildOperators(mixture: Int, termCount: Int, level: Int): void {
  const first = operatorAt(mixture, termCount, level);
  const second = operatorAt(mixture, termCount, level + 1);
  const overHalfWidth = div(both(2), getLanes(level, WIDTHS));
  const one = both(1);
  fill(SCRATCH, 2 * ORDER, 0);
  for (let j = 0; j < termCount; j++) {
    const term = mixture + TERMS + j * TERM_SIZE;
    const overZ = scale(get(term, TERM_MEAN), overHalfWidth);
    const t6 = add(one, scale(15, overZ));
    const t5 = mulAdd(one, scale(13, overZ), t6);
    const t4 = mulAdd(t6, scale(11, overZ), t5);
    const t3 = mulAdd(t5, scale(9, overZ), t4);
    const t2 = mulAdd(t4, scale(7, overZ), t3);
    const t1 = mulAdd(t3, scale(5, overZ), t2);
    const t0 = mulAdd(t2, scale(3, overZ), t1);
    const t7 = div(both(2), mulAdd(add(t0, t1), overZ, t0));
    const share = scale(get(term, TERM_MASS) / 2, overZ);
    const at = MATRIX_SIZE + j * WEIGHTS_SIZE;
    storeWeights(first + at, second + at, 0, share, mul(t7, t0), mul(t7, t1));
    storeWeights(first + at, second + at, 2, share, mul(t7, t2), mul(t7, t3));
    storeWeights(first + at, second + at, 4, share, mul(t7, t4), mul(t7, t5));
    storeWeights(first + at, second + at, 6, share, mul(t7, t6), t7);
    storeApart(first + at, second + at, CROSSING, sub(one, mul(t7, t0)), share);
  }
  // Written out, so that every offset and ratio is a constant.
  storeRow(first, second, 0);
  storeRow(first, second, 1);
  storeRow(first, second, 2);
  storeRow(first, second, 3);
  storeRow(first, second, 4);
  storeRow(first, second, 5);
  storeRow(first, second, 6);
  storeRow(first, second, 7);
}

/** After a mixture's terms are written. */
export function useMixture(mixture: Int, mass: number): void {
  set(mixture, TOTAL_MASS, mass);
  fill(mixture + IS_BUILT, LEVEL_COUNT / 2, 0);
}

/**
 * Starts each term from its average over the tail beyond the mesh, where the field is taken to be
 * level + (its value at the end − level)·e^(x − end). For a level of NaN, it keeps its value at the end.
 */
export function startFromTail(mixture: Int, termCount: Int, direction: Int, field: Int, level: number): void {
  const sums = paritySums(slotOf(direction > 0 ? 0 : panelCount() - 1) + field);
  const atEnd = low(sums) - high(sums) * direction;
  for (let term = mixture + TERMS; term < mixture + TERMS + termCount * TERM_SIZE; term += TERM_SIZE) {
    set(term, TERM_AVERAGE, isNaN(level) ? atEnd : level + (atEnd - level) / (1 + get(term, TERM_MEAN) * direction));
  }
}

/** Entries n and n + 1 of what Γ makes of the two coefficients from `column` on. */
function columns(operator: Int, n: Int, column: Int, v: Lanes): Lanes {
  const first = mul(lows(v, v), getLanes(operator, column * ORDER + n));
  return mulAdd(first, highs(v, v), getLanes(operator, (column + 1) * ORDER + n));
}

function gammaTimes(operator: Int, n: Int, v0: Lanes, v2: Lanes, v4: Lanes, v6: Lanes): Lanes {
  const first = add(columns(operator, n, 0, v0), columns(operator, n, 2, v2));
  return add(first, add(columns(operator, n, 4, v4), columns(operator, n, 6, v6)));
}

/**
 * Writes to `target` the average of `source` over a mixture. Direction 1 runs left to right and averages over lower
 * prices; −1 is its mirror image. Each term's average must hold its inflow.
 */
export function sweep(mixture: Int, termCount: Int, direction: Int, source: Int, target: Int): void {
  const count = panelCount();
  for (let panel = 0; panel < count; panel++) {
    const pair = levelOf(panel) >> 1;
    if (get(mixture + pair, IS_BUILT) !== 0) continue;
    buildOperators(mixture, termCount, 2 * pair);
    set(mixture + pair, IS_BUILT, 1);
  }
  const mirror = lanes(1, direction);
  const mass = both(get(mixture, TOTAL_MASS));
  for (let panel = direction > 0 ? 0 : count - 1; panel >= 0 && panel < count; panel += direction) {
    const operator = operatorAt(mixture, termCount, levelOf(panel));
    const from = slotOf(panel) + source;
    const v0 = mul(mirror, getLanes(from, 0));
    const v2 = mul(mirror, getLanes(from, 2));
    const v4 = mul(mirror, getLanes(from, 4));
    const v6 = mul(mirror, getLanes(from, 6));
    let s0 = gammaTimes(operator, 0, v0, v2, v4, v6);
    let s2 = gammaTimes(operator, 2, v0, v2, v4, v6);
    let s4 = gammaTimes(operator, 4, v0, v2, v4, v6);
    let s6 = gammaTimes(operator, 6, v0, v2, v4, v6);
    let weights = operator + MATRIX_SIZE;
    for (let term = mixture + TERMS; term < mixture + TERMS + termCount * TERM_SIZE; term += TERM_SIZE) {
      const inflow = get(term, TERM_AVERAGE);
      const share = both(get(weights, INFLOW_WEIGHT) * inflow);
      const t0 = getLanes(weights, 0);
      const t2 = getLanes(weights, 2);
      const t4 = getLanes(weights, 4);
      const t6 = getLanes(weights, 6);
      const gathered = add(mulAdd(mul(t0, v0), t2, v2), mulAdd(mul(t4, v4), t6, v6));
      set(term, TERM_AVERAGE, get(weights, CROSSING) * inflow + total(gathered));
      s0 = sub(s0, mul(share, t0));
      s2 = sub(s2, mul(share, t2));
      s4 = sub(s4, mul(share, t4));
      s6 = sub(s6, mul(share, t6));
      weights += WEIGHTS_SIZE;
    }
    const to = slotOf(panel) + target;
    setLanes(to, 0, mul(mirror, mulAdd(mul(mass, v0), lanes(-1, 3), s0)));
    setLanes(to, 2, mul(mirror, mulAdd(mul(mass, v2), lanes(-5, 7), s2)));
    setLanes(to, 4, mul(mirror, mulAdd(mul(mass, v4), lanes(-9, 11), s4)));
    setLanes(to, 6, mul(mirror, mulAdd(mul(mass, v6), lanes(-13, 15), s6)));
  }
}

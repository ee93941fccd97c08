import {
  HEAP,
  LEVELS,
  MATRIX_SIZE,
  ORDER,
  ROOT_SIZE,
  SIDE_BUILT,
  SIDE_MASSES,
  SIDE_OPERATORS,
  SIDE_STATES,
  SLOTS,
  WIDTHS,
} from "../mesh/memory";

// The hot loops in plain TypeScript. scripts/kernel/ has their twins in WebAssembly: both round in the same order.

/**
 * The upwind Galerkin solution of D′ = root·(V − D) on one panel is D = V + G·(D_in − V), where G = (1 + zQ)⁻¹,
 * z = root·width/2 and Q integrates a Legendre series. Q is tridiagonal, so G's first row τ obeys a three-term
 * recurrence. Γ, which is Σ mass·G with row i divided by (−1)ⁱ(2i + 1), is symmetric, and because it commutes with Q
 * its first row gives the rest.
 */
function buildOperator(side: number, rootCount: number, halfWidth: number, at: number): void {
  const heap = HEAP;
  for (let i = 0; i < ORDER; i++) heap[at + i] = 0;
  for (let j = 0, root = at + MATRIX_SIZE; j < rootCount; j++, root += ROOT_SIZE) {
    const inverse = heap[side + j] / halfWidth;
    const t6 = 1 + 15 * inverse;
    const t5 = 1 + 13 * inverse * t6;
    const t4 = t6 + 11 * inverse * t5;
    const t3 = t5 + 9 * inverse * t4;
    const t2 = t4 + 7 * inverse * t3;
    const t1 = t3 + 5 * inverse * t2;
    const t0 = t2 + 3 * inverse * t1;
    const scale = 2 / (t0 + t1 + inverse * t0);
    const share = 0.5 * inverse * heap[side + SIDE_MASSES + j];
    heap[at] += share * (heap[root] = scale * t0);
    heap[at + 1] += share * (heap[root + 1] = scale * t1);
    heap[at + 2] += share * (heap[root + 2] = scale * t2);
    heap[at + 3] += share * (heap[root + 3] = scale * t3);
    heap[at + 4] += share * (heap[root + 4] = scale * t4);
    heap[at + 5] += share * (heap[root + 5] = scale * t5);
    heap[at + 6] += share * (heap[root + 6] = scale * t6);
    heap[at + 7] += share * (heap[root + 7] = scale);
    heap[root + 8] = 1 - scale * t0;
    heap[root + 9] = share;
  }
  for (let row = 1; row < ORDER; row++) {
    const above = at + (row - 1) * ORDER;
    for (let i = 0; i < row; i++) heap[above + ORDER + i] = heap[at + i * ORDER + row];
    for (let i = row; i < ORDER; i++) {
      const twoAbove = row === 1 ? -heap[at + i] : heap[above - ORDER + i];
      const difference = heap[above + Math.min(i + 1, ORDER - 1)] - heap[above + i - 1];
      heap[above + ORDER + i] = twoAbove + ((2 * row - 1) / (2 * i + 1)) * difference;
    }
  }
}

/**
 * Writes to `target` the convolution of `source` with one side's mixture, whose total mass is `mass`. Direction 1
 * runs left to right and averages over lower prices; −1 is its mirror image. The roots' states hold the inflow.
 */
export function sweep(
  side: number,
  rootCount: number,
  mass: number,
  panelCount: number,
  direction: number,
  source: number,
  target: number,
): void {
  const heap = HEAP;
  const operatorSize = MATRIX_SIZE + rootCount * ROOT_SIZE;
  const states = side + SIDE_STATES;
  for (let done = 0, panel = direction > 0 ? 0 : panelCount - 1; done < panelCount; done++, panel += direction) {
    const level = LEVELS[panel];
    const at = side + SIDE_OPERATORS + level * operatorSize;
    if (heap[side + SIDE_BUILT + level] === 0) {
      buildOperator(side, rootCount, WIDTHS[level] / 2, at);
      heap[side + SIDE_BUILT + level] = 1;
    }
    const from = SLOTS[panel] + source;
    const v0 = heap[from];
    const v1 = heap[from + 1] * direction;
    const v2 = heap[from + 2];
    const v3 = heap[from + 3] * direction;
    const v4 = heap[from + 4];
    const v5 = heap[from + 5] * direction;
    const v6 = heap[from + 6];
    const v7 = heap[from + 7] * direction;
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    let s4 = 0;
    let s5 = 0;
    let s6 = 0;
    let s7 = 0;
    for (let i = 0, row = at; i < ORDER; i++, row += ORDER) {
      const v = i & 1 ? heap[from + i] * direction : heap[from + i];
      s0 -= v * heap[row];
      s1 -= v * heap[row + 1];
      s2 -= v * heap[row + 2];
      s3 -= v * heap[row + 3];
      s4 -= v * heap[row + 4];
      s5 -= v * heap[row + 5];
      s6 -= v * heap[row + 6];
      s7 -= v * heap[row + 7];
    }
    for (let j = 0, root = at + MATRIX_SIZE; j < rootCount; j++, root += ROOT_SIZE) {
      const a0 = heap[root];
      const a1 = heap[root + 1];
      const a2 = heap[root + 2];
      const a3 = heap[root + 3];
      const a4 = heap[root + 4];
      const a5 = heap[root + 5];
      const a6 = heap[root + 6];
      const a7 = heap[root + 7];
      const inflow = heap[states + j];
      const even = a0 * v0 + a2 * v2 + (a4 * v4 + a6 * v6);
      const odd = a1 * v1 + a3 * v3 + (a5 * v5 + a7 * v7);
      heap[states + j] = heap[root + 8] * inflow + (even + odd);
      const share = heap[root + 9] * inflow;
      s0 += share * a0;
      s1 += share * a1;
      s2 += share * a2;
      s3 += share * a3;
      s4 += share * a4;
      s5 += share * a5;
      s6 += share * a6;
      s7 += share * a7;
    }
    const to = SLOTS[panel] + target;
    heap[to] = mass * v0 + s0;
    heap[to + 1] = (mass * v1 - 3 * s1) * direction;
    heap[to + 2] = mass * v2 + 5 * s2;
    heap[to + 3] = (mass * v3 - 7 * s3) * direction;
    heap[to + 4] = mass * v4 + 9 * s4;
    heap[to + 5] = (mass * v5 - 11 * s5) * direction;
    heap[to + 6] = mass * v6 + 13 * s6;
    heap[to + 7] = (mass * v7 - 15 * s7) * direction;
  }
}

/** target = a·first + b·second + c·third on every panel. The target may be one of the three. */
export function combine(
  panelCount: number,
  target: number,
  a: number,
  first: number,
  b: number,
  second: number,
  c: number,
  third: number,
): void {
  const heap = HEAP;
  for (let panel = 0; panel < panelCount; panel++) {
    for (let at = SLOTS[panel], end = at + ORDER; at < end; at++) {
      heap[at + target] = a * heap[at + first] + b * heap[at + second] + c * heap[at + third];
    }
  }
}

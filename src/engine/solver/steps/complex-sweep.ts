// The sweep of docs/contributing/sweep.md, for exponentials whose rates come in complex conjugate pairs.
import { MATRIX_SIZE, ORDER } from "../../kernel/source/layout";
import { add, affine, type Complex, complex, multiply, reciprocal } from "../../math/complex";
import type { Mesh } from "../mesh/mesh";

/** The density Re[mass·rate·e^(−rate·y)], for y > 0. */
export interface ComplexExponential {
  readonly rate: Complex;
  readonly mass: Complex;
}

/** An exponential's part of an operator: the real and imaginary parts of its row τ, and then those of its share. */
const TERM_SIZE = 2 * ORDER + 2;

/** τ is G's first row, times 2·rate·halfWidth. `inverse` is 1/(rate·halfWidth). */
function firstRow(inverse: Complex): Complex[] {
  const row = new Array<Complex>(ORDER + 1).fill(complex(1));
  for (let n = ORDER - 2; n >= 0; n--) row[n] = add(row[n + 2], affine(multiply(inverse, row[n + 1]), 2 * n + 3));
  const scale = affine(reciprocal(add(add(row[0], row[1]), multiply(inverse, row[0]))), 2);
  return row.slice(0, ORDER).map((entry) => multiply(scale, entry));
}

/** The matrix Γ of all the exponentials together, and then each one's own part. */
function operatorFor(terms: readonly ComplexExponential[], halfWidth: number): Float64Array {
  const operator = new Float64Array(MATRIX_SIZE + terms.length * TERM_SIZE);
  terms.forEach(({ rate, mass }, j) => {
    const inverse = reciprocal(affine(rate, halfWidth));
    const [row, share] = [firstRow(inverse), affine(multiply(inverse, mass), 0.5)];
    row.forEach((entry, n) => (operator[n] += multiply(share, entry).re));
    operator.set(
      [...row.map(({ re }) => re), ...row.map(({ im }) => im), share.re, share.im],
      MATRIX_SIZE + j * TERM_SIZE,
    );
  });
  // Γ is symmetric and commutes with integration, so its first row gives the rest.
  for (let row = 1; row < ORDER; row++) {
    const above = (row - 1) * ORDER;
    for (let i = 0; i < row; i++) operator[above + ORDER + i] = operator[i * ORDER + row];
    for (let i = row; i < ORDER; i++) {
      const twoAbove = row === 1 ? -operator[i] : operator[above - ORDER + i];
      const difference = operator[above + Math.min(i + 1, ORDER - 1)] - operator[above + i - 1];
      operator[above + ORDER + i] = twoAbove + ((2 * row - 1) / (2 * i + 1)) * difference;
    }
  }
  return operator;
}

export class ComplexSweep {
  /** By level, built when first needed. */
  private readonly operators: (Float64Array | undefined)[] = [];
  /** Each exponential's running average, less the mean of the last panel, as a real and an imaginary part. */
  private readonly states: Float64Array;

  /** A `direction` of 1 runs from left to right, and averages over lower prices; −1 is its mirror image. */
  constructor(
    private readonly terms: readonly ComplexExponential[],
    private readonly direction: number,
  ) {
    this.states = new Float64Array(2 * terms.length);
  }

  /**
   * Adds to `target` the integral of V(x − direction·y) − V(x) against the density, where V is `source`. Beyond the
   * mesh V is constant, or if it `grows`, a multiple of eˣ.
   */
  addChange(mesh: Mesh, source: number, target: number, grows: boolean): void {
    const { terms, direction, states, operators } = this;
    const { count, heap } = mesh;
    const first = direction > 0 ? 0 : count - 1;
    let lastMean = mesh.valueAt(source, mesh.end(-direction));
    states.fill(0);
    if (grows) {
      terms.forEach(({ rate }, j) => {
        const { re, im } = affine(reciprocal(affine(rate, 1, direction)), -direction * lastMean);
        states.set([re, im], 2 * j);
      });
    }
    for (let done = 0, panel = first; done < count; done++, panel += direction) {
      const operator = (operators[mesh.level(panel)] ??= operatorFor(terms, mesh.width(panel) / 2));
      const from = mesh.series(panel, source);
      // A constant has no change, so the panel's mean is taken out of V and of the states.
      const drop = lastMean - heap[from];
      lastMean = heap[from];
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
      for (let i = 1, row = ORDER; i < ORDER; i++, row += ORDER) {
        const v = i & 1 ? heap[from + i] * direction : heap[from + i];
        s0 -= v * operator[row];
        s1 -= v * operator[row + 1];
        s2 -= v * operator[row + 2];
        s3 -= v * operator[row + 3];
        s4 -= v * operator[row + 4];
        s5 -= v * operator[row + 5];
        s6 -= v * operator[row + 6];
        s7 -= v * operator[row + 7];
      }
      for (let j = 0, at = MATRIX_SIZE; j < states.length; j += 2, at += TERM_SIZE) {
        const re = states[j] + drop;
        const im = states[j + 1];
        const shareRe = operator[at + 2 * ORDER];
        const shareIm = operator[at + 2 * ORDER + 1];
        // The real part of τ, then its imaginary part.
        for (let part = 0, row = at; part < 2; part++, row += ORDER) {
          const a0 = operator[row];
          const a1 = operator[row + 1];
          const a2 = operator[row + 2];
          const a3 = operator[row + 3];
          const a4 = operator[row + 4];
          const a5 = operator[row + 5];
          const a6 = operator[row + 6];
          const a7 = operator[row + 7];
          const other = operator[at + ORDER - part * ORDER];
          const carried = part === 0 ? re - a0 * re + other * im : im - other * im - a0 * re;
          states[j + part] = carried + (a1 * v1 + a2 * v2 + (a3 * v3 + a4 * v4) + (a5 * v5 + a6 * v6 + a7 * v7));
          const share = part === 0 ? shareRe * re - shareIm * im : -(shareRe * im + shareIm * re);
          s0 += share * a0;
          s1 += share * a1;
          s2 += share * a2;
          s3 += share * a3;
          s4 += share * a4;
          s5 += share * a5;
          s6 += share * a6;
          s7 += share * a7;
        }
      }
      const to = mesh.series(panel, target);
      heap[to] += s0;
      heap[to + 1] -= 3 * s1 * direction;
      heap[to + 2] += 5 * s2;
      heap[to + 3] -= 7 * s3 * direction;
      heap[to + 4] += 9 * s4;
      heap[to + 5] -= 11 * s5 * direction;
      heap[to + 6] += 13 * s6;
      heap[to + 7] -= 15 * s7 * direction;
    }
  }
}

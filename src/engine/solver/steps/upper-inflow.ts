import { type StepLaw, transformAt } from "../../law/step-law";

/** Gaussian elimination in place. The matrix is a positive diagonal less a contraction, so it needs no pivoting. */
function solveLinear(rows: number[][], values: number[]): number[] {
  const size = values.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = 0; row < size; row++) {
      const ratio = rows[row][pivot] / rows[pivot][pivot];
      if (row === pivot || ratio === 0) continue;
      for (let column = pivot; column < size; column++) rows[row][column] -= ratio * rows[pivot][column];
      values[row] -= ratio * values[pivot];
    }
  }
  return values.map((value, row) => value / rows[row][row]);
}

/** e^(−37) is below rounding. */
const OUT_OF_REACH = 37;

/**
 * V = E⁻E⁺W meets a lower barrier or an exercise boundary exactly, as E⁻ comes last. This finds the inflow s with
 * which E⁺ must start for V to meet an upper barrier as well. With roots β and masses m up, and γ and n down,
 *
 *     φ⁻(−βⱼ)·sⱼ + Σₖ βⱼ·nₖ/((βⱼ + γₖ)·φ⁺(−γₖ)) · (tₖ − Σᵢ γₖ·mᵢ/(βᵢ + γₖ)·e^(−(βᵢ + γₖ)·width)·sᵢ) = aloneⱼ
 *
 * where `alone` is the inflow that would serve if E⁺ came last, and t is what E⁻ brings to the barrier when s = 0.
 */
export class UpperInflow {
  /** The s found so far. */
  values: number[];
  private readonly diagonal: readonly number[];
  /** nₖ/φ⁺(−γₖ). */
  private readonly downWeights: readonly number[];

  /** `width` is the distance to the lower barrier, or Infinity. */
  constructor(
    private readonly law: StepLaw,
    private readonly alone: readonly number[],
    private readonly arriving: readonly number[],
    private readonly width: number,
  ) {
    const { up, down } = law;
    this.values = up.rates.map(() => 0);
    this.diagonal = up.rates.map((root) => transformAt(down, -root));
    this.downWeights = down.rates.map((root, k) => down.masses[k] / transformAt(up, -root));
    this.correct([], width);
  }

  /**
   * Newton's step, given what exercise adds to t, and the distance to the exercise boundary. The boundary is optimal,
   * so to first order it acts as a fixed barrier. Returns how much E⁺W changes there.
   */
  correct(byExercise: readonly number[], distance: number): number {
    const { up, down } = this.law;
    const { values, diagonal } = this;
    const size = values.length;
    const rows = diagonal.map((entry, j) => values.map((_, i) => (i === j ? entry : 0)));
    const residuals = this.alone.map((inflow, j) => inflow - diagonal[j] * values[j]);
    down.rates.forEach((root, k) => {
      let arriving = this.arriving[k] + (byExercise[k] ?? 0);
      this.echoes(root, this.width).forEach((echo, i) => (arriving -= echo * values[i]));
      const echoes = this.echoes(root, distance);
      for (let j = 0; j < size; j++) {
        const weight = (up.rates[j] * this.downWeights[k]) / (up.rates[j] + root);
        residuals[j] -= weight * arriving;
        for (let i = 0; i < echoes.length; i++) rows[j][i] -= weight * echoes[i];
      }
    });
    const changes = solveLinear(rows, residuals);
    this.values = values.map((value, j) => value + changes[j]);
    return changes.reduce(
      (sum, change, j) => sum + up.masses[j] * Math.abs(change) * Math.exp(-up.rates[j] * distance),
      0,
    );
  }

  /** What a barrier this far below sends back on one down root, for each up root that reaches it. */
  private echoes(downRoot: number, distance: number): number[] {
    const { rates, masses } = this.law.up;
    const echoes: number[] = [];
    for (let i = 0; (rates[i] + downRoot) * distance < OUT_OF_REACH; i++) {
      echoes.push(((downRoot * masses[i]) / (rates[i] + downRoot)) * Math.exp(-(rates[i] + downRoot) * distance));
    }
    return echoes;
  }
}

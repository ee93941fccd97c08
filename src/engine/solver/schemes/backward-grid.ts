// The times and weights of the backward formula in √τ, for a stretch that lasts 1.
import { Cache } from "../../math/cache";
import { sumOver } from "../../math/sum";

/**
 * The share of a stretch that has passed after the share s of its steps. Steps are short at first, where the value moves
 * as √τ. With exercise they are short at the end too, since prices that the boundary passed in the last few
 * steps have an error of lower order than the rest.
 */
function grading(s: number, exercisable: boolean): number {
  return exercisable ? s * s * s * (4 - 3 * s) : s * s;
}

/** The steepest that `grading` gets: no step is longer than this many times the mean. */
export const LONGEST_STEP = 2;

/** The weights of ∂/∂τ, at roots[0], of the polynomial in √τ through the first `count` values. */
function derivative(roots: readonly number[], count: number): number[] {
  const weights = [0, 0, 0, 0];
  for (let j = 1; j < count; j++) {
    weights[j] = 1 / (2 * roots[0] * (roots[j] - roots[0]));
    for (let i = 1; i < count; i++) if (i !== j) weights[j] *= (roots[0] - roots[i]) / (roots[j] - roots[i]);
    weights[0] -= weights[j];
  }
  return weights;
}

/** The weights at roots[0] of the polynomial in √τ through the `count` values before it. */
function extrapolation(roots: readonly number[], count: number): number[] {
  const weight = (j: number): number => {
    let product = j <= count ? 1 : 0;
    for (let i = 1; i <= count && j <= count; i++)
      if (i !== j) product *= (roots[0] - roots[i]) / (roots[j] - roots[i]);
    return product;
  };
  return [weight(1), weight(2), weight(3)];
}

/** One step. Its lists run from the newest value to the oldest. */
interface GridStep {
  readonly end: number;
  /** Each order's derivative, from the step's own value on. The first two steps have too few values for them. */
  readonly third: readonly number[];
  readonly second: readonly number[];
  /** Of the three values before: how long ago each was, and its weight in their extrapolation to this step's end. */
  readonly ago: readonly number[];
  readonly guess: readonly number[];
}

/** Steps in a row that share one law. Its rate is the mean of theirs, so the errors that this adds cancel. */
interface Run {
  readonly steps: readonly GridStep[];
  readonly meanLength: number;
  readonly leading: { readonly third: number; readonly second: number };
}

/** A run's steps differ by at most a fifth, which halves the laws of 48 steps. More steps differ by less, to keep the order. */
function widestRatio(count: number): number {
  return 1 + 0.2 * Math.min(1, 48 / count);
}

function stepAt(k: number, count: number, exercisable: boolean): GridStep {
  const [end, ...earlier] = [0, 1, 2, 3].map((j) => grading(Math.max(0, k - j) / count, exercisable));
  const roots = [end, ...earlier].map(Math.sqrt);
  const second = k === 1 ? [1 / end, -1 / end, 0, 0] : derivative(roots, 3);
  const [third, guess] = [k < 3 ? second : derivative(roots, 4), extrapolation(roots, Math.min(k, 3))];
  return { end, third, second, ago: earlier.map((time) => end - time), guess };
}

function runFrom(steps: readonly GridStep[]): Run {
  const mean = (read: (step: GridStep) => number): number => sumOver(steps, read) / steps.length;
  const leading = { third: mean(({ third }) => third[0]), second: mean(({ second }) => second[0]) };
  return { steps, meanLength: mean(({ ago }) => ago[0]), leading };
}

const grids = new Cache<Run[]>((runs) => 500 * sumOver(runs, ({ steps }) => steps.length));

export function runsOf(count: number, exercisable: boolean, sharesLaws: boolean): Run[] {
  return grids.get(`${count} ${exercisable} ${sharesLaws}`, () => {
    const runs: GridStep[][] = [];
    for (let k = 1; k <= count; k++) {
      const [step, last] = [stepAt(k, count, exercisable), runs.at(-1) ?? []];
      const lengths = [...last, step].map(({ ago }) => ago[0]);
      const joins = sharesLaws && k > 3 && Math.max(...lengths) < widestRatio(count) * Math.min(...lengths);
      if (joins) last.push(step);
      else runs.push([step]);
    }
    return runs.map(runFrom);
  });
}

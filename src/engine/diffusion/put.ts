import { tabledDistribution } from "../math/normal-table";
import { type Boundary, type DiffusionPut, solveBoundary } from "./boundary";
import { type Collocation, collocationOf, type Sizes } from "./collocation";

export interface SolvedPut {
  readonly boundary: Boundary;
  /** What the put is worth beyond the European, at a log price above the boundary. */
  readonly premium: (x: number) => number;
  /** Five numbers for each point of its quadrature: −d₋ = offset − slope·x, the spread, and the two weights. */
  readonly terms: readonly number[];
  readonly error: number;
}

export interface Level extends Sizes {
  /** A price's error over `difficultyOf`: twice the worst that `npm run bench -- constants` finds. */
  readonly error: number;
}

export const LEVELS: readonly Level[] = [
  { nodes: 6, equation: 6, premium: 16, error: 2.2e-5 },
  { nodes: 8, equation: 8, premium: 24, error: 6e-6 },
  { nodes: 12, equation: 12, premium: 32, error: 8e-7 },
  { nodes: 16, equation: 16, premium: 48, error: 2e-7 },
  { nodes: 24, equation: 32, premium: 64, error: 3e-8 },
];

/** The range over which the levels were measured. Beyond it the boundary is all but flat, or the integrands too sharp. */
export function isMeasured({ rate, dividendYield, spread }: DiffusionPut): boolean {
  return (
    rate > 1e-9 &&
    spread > 1e-4 &&
    spread <= 3 &&
    Math.abs(rate - dividendYield) <= 2 * spread &&
    Math.max(rate, Math.abs(dividendYield)) <= 2
  );
}

/**
 * The premium grows with the rates, and its integrands sharpen as drift or spread grows. Tiny rates put the boundary
 * many spreads down, where it is harder to follow, so they count as 0.3% more.
 */
export function difficultyOf({ rate, dividendYield, spread }: DiffusionPut): number {
  return (
    (Math.max(rate, Math.abs(dividendYield)) + 0.003) * (1 + spread * spread + ((rate - dividendYield) / spread) ** 2)
  );
}

const collocations = new Map<Sizes, Collocation>();

/** The premium is what exercise earns while the price is below the boundary: ∫ r·e^(−rt)·Φ(−d₋) − q·S·e^(−qt)·Φ(−d₊) dt. */
export function solveAtLevel(put: DiffusionPut, level: Level, nearby?: SolvedPut): SolvedPut | undefined {
  const collocation = collocations.get(level) ?? collocationOf(level);
  collocations.set(level, collocation);
  // Newton's next step would be about the square of the last.
  const boundary = solveBoundary(put, collocation, Math.sqrt(level.error) / 3, nearby?.boundary);
  if (!boundary) return undefined;

  const { rate, dividendYield, spread } = put;
  const { times, weights } = collocation.premium;
  const terms: number[] = [];
  for (let point = 0; point < times.length; point++) {
    const [time, weight, move] = [times[point], weights[point], spread * Math.sqrt(times[point])];
    terms.push((boundary.later[point] - (rate - dividendYield) * time) / move + move / 2, 1 / move, move);
    terms.push(weight * rate * Math.exp(-rate * time), weight * dividendYield * Math.exp(-dividendYield * time));
  }
  const premium = (x: number): number => {
    let interest = 0;
    let forgone = 0;
    for (let i = 0; i < terms.length; i += 5) {
      const below = terms[i] - terms[i + 1] * x;
      interest += terms[i + 3] * tabledDistribution(below);
      if (dividendYield !== 0) forgone += terms[i + 4] * tabledDistribution(below - terms[i + 2]);
    }
    return forgone === 0 ? interest : interest - Math.exp(x) * forgone;
  };
  return { boundary, premium, terms, error: level.error * difficultyOf(put) };
}

/** The cheapest level that meets the target. Undefined where none is known to. */
export function levelFor(put: DiffusionPut, target: number): Level | undefined {
  return isMeasured(put) ? LEVELS.find(({ error }) => error * difficultyOf(put) <= target) : undefined;
}

import { ORDER } from "../../kernel/source/layout";
import { type Mixture, type StepLaw, transformAt } from "../../law/step-law";
import { legendreValues } from "../../math/legendre";
import type { Mesh } from "../mesh/mesh";
import type { Peak } from "../payoff";

// Where a payoff's slope falls, a diffusion is stopped at that one price, and the cost of the constraint V ≥ f is a
// point mass. Iteration would take for ever to sharpen it, so each step solves for these masses directly.

/** Gauss-Seidel passes. Peaks that are several steps' reach apart need one or two. */
const MOST_PASSES = 100;

/** The density of sup + inf at `distance` ≥ 0 towards the side of `along`. */
function density(along: Mixture, against: Mixture, distance: number): number {
  let sum = 0;
  along.rates.forEach((rate, j) => {
    sum += along.masses[j] * rate * transformAt(against, -rate) * Math.exp(-rate * distance);
  });
  return sum;
}

/** The least masses whose expectations make up the shortfalls, by projected Gauss-Seidel. */
function solveMasses(peaks: readonly Peak[], shortfalls: readonly number[], { up, down }: StepLaw): number[] {
  const effects = peaks.map(({ x }) =>
    peaks.map((source) => (source.x >= x ? density(up, down, source.x - x) : density(down, up, x - source.x))),
  );
  const masses = peaks.map(() => 0);
  for (let pass = 0, change = 1; pass < MOST_PASSES && change > 1e-14; pass++) {
    change = 0;
    for (let i = 0; i < masses.length; i++) {
      const left = effects[i].reduce((rest, effect, j) => rest - effect * masses[j], shortfalls[i]);
      const mass = Math.max(0, masses[i] + left / effects[i][i]);
      change += Math.abs(mass - masses[i]) * effects[i][i];
      masses[i] = mass;
    }
  }
  return masses;
}

const legendre = new Float64Array(ORDER);

/**
 * Writes to `target` the point masses whose expectation under `law` lifts `value` to the payoff at its peaks. Returns
 * false if none is needed. The mesh's coordinate is x + `shift`.
 */
export function writePeakMasses(
  mesh: Mesh,
  peaks: readonly Peak[],
  law: StepLaw,
  shift: number,
  value: number,
  target: number,
): boolean {
  if (law.up.atom > 0 || law.down.atom > 0) return false;
  const shortfalls = peaks.map(({ x, height }) => height - mesh.valueAt(value, x + shift));
  if (!shortfalls.some((shortfall) => shortfall > 0)) return false;
  mesh.combine(target, 0, value);
  solveMasses(peaks, shortfalls, law).forEach((mass, i) => {
    const panel = mesh.locate(peaks[i].x + shift);
    const at = mesh.series(panel, target);
    legendreValues(mesh.placeIn(panel, peaks[i].x + shift), legendre);
    for (let n = 0; n < ORDER; n++) mesh.heap[at + n] += (mass * (2 * n + 1) * legendre[n]) / mesh.width(panel);
  });
  return true;
}

/** The median time of `work`. Each repeat gets its own number, from 1, to make its input new with. */
export async function medianMilliseconds(work: (repeat: number) => unknown, repeats: number): Promise<number> {
  const times: number[] = [];
  for (let repeat = 1; repeat <= repeats; repeat++) {
    const start = performance.now();
    await work(repeat);
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[repeats >> 1];
}

/** Moves a value in its last digits: the same work to the engine, but new to its caches. */
export function nudge(value: number, repeat: number): number {
  return value * (1 + repeat * 1e-13);
}

let nudges = 0;

/** A nudge that no earlier call has used. */
export function fresh(value: number): number {
  return nudge(value, ++nudges);
}

/** A shared machine has slow spells, which the best of a few rounds leaves out. QuantLib is timed the same way. */
const ROUNDS = 5;

/**
 * Each work's median time once the compiler has optimised it, as it has after the first cells of a sheet. The works
 * take turns, so that times which are to be compared meet the same spells.
 */
export async function timeInTurns(works: readonly (() => unknown)[], repeats: number): Promise<number[]> {
  const best = works.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, work] of works.entries()) best[i] = Math.min(best[i], await medianMilliseconds(work, repeats));
  }
  return best;
}

export async function warmMilliseconds(work: () => unknown, repeats: number): Promise<number> {
  return (await timeInTurns([work], repeats))[0];
}

export function showTime(milliseconds: number): string {
  if (milliseconds < 0.1) return `${showFigure(1000 * milliseconds)} µs`;
  return milliseconds < 999.5 ? `${showFigure(milliseconds)} ms` : `${showFigure(milliseconds / 1000)} s`;
}

export function showFigure(value: number): string {
  return String(Number(value.toPrecision(3)));
}

export function showError(error: number): string {
  return error === 0 ? "0" : error.toExponential(1);
}

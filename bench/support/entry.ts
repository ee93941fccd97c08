import { createRequire } from "node:module";
import { arch, cpus, loadavg } from "node:os";
import { join } from "node:path";
import { nodeFolder } from "../../scripts/paths";
import type { Levyput } from "./section";

/** The built package, so that the figures are those of what ships. */
export function loadEntry(): Levyput {
  return createRequire(__filename)(join(nodeFolder, "index.js")) as Levyput;
}

export function describeMachine(): string {
  const cores = cpus();
  return `${cores[0]?.model.trim()} (${arch()}, ${cores.length} cores, load ${loadavg()[0].toFixed(1)}), Node ${process.version}`;
}

/** The numbers of a result. An error in any cell stops the benchmark: a refusal is no fair way to be fast. */
export function numbersOf(result: unknown): number[] {
  return [result].flat(2).map((cell) => {
    if (typeof cell === "number") return cell;
    throw new Error(`Expected a number, got ${JSON.stringify(cell)}.`);
  });
}

export function column<Item>(items: readonly Item[]): Item[][] {
  return items.map((item) => [item]);
}

export function evenlySpaced(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => from + ((to - from) * index) / (count - 1));
}

export function worstGap(values: readonly number[], expected: readonly number[]): number {
  return values.reduce((worst, value, index) => Math.max(worst, Math.abs(value - expected[index])), 0);
}

/** One of the statistics to the right of LEVYFIT's parameters. */
export function statistic(fit: readonly (readonly unknown[])[], label: string): unknown {
  return fit.find((row) => row[2] === label)?.[3];
}

import { MODELS } from "./registry";
import type { LevyProcess } from "./types";

/** Whether the jumps are exponential at rates that can be counted off, as the paper's roots need. */
export function isMeromorphic({ up, down, sized }: LevyProcess): boolean {
  return !sized && [up, down].every(({ kind }) => kind === "finite" || kind === "series");
}

/** Their names, for a message. */
export function meromorphicModels(): string {
  const names = MODELS.filter(({ parameters, process }) =>
    isMeromorphic(process(Object.fromEntries(parameters.map(({ name, typical }) => [name, typical])))),
  ).map(({ name }) => name);
  return `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}

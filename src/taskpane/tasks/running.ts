// The pane's own slow jobs. They share the cells' progress bar, and its one Cancel.
import type { Progress } from "../../engine/progress";
import { onCancelCells } from "../../functions/background/cells";
import type { RunOptions } from "../../functions/background/runner";

export interface RunningJob {
  readonly name: string;
  readonly progress: Progress;
}

const running = new Map<AbortController, RunningJob>();
const listeners: ((jobs: readonly RunningJob[]) => void)[] = [];

export function watchJobs(listener: (jobs: readonly RunningJob[]) => void): void {
  listeners.push(listener);
}

function announce(): void {
  for (const listener of listeners) listener([...running.values()]);
}

/** Runs a task that may take seconds. `signal` stops it, and so does Cancel. */
export async function runSlow<Output>(
  name: string,
  run: (options: RunOptions) => Promise<Output>,
  signal?: AbortSignal,
): Promise<Output> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const stopListening = onCancelCells(abort);
  signal?.addEventListener("abort", abort);
  function onProgress(progress: Progress): void {
    running.set(controller, { name, progress });
    announce();
  }
  try {
    return await run({ long: true, signal: controller.signal, onProgress });
  } finally {
    stopListening();
    if (running.delete(controller)) announce();
  }
}

import { faultOf } from "../../cells/faults";
import type { Result } from "../../cells/types";
import type { Progress } from "../../engine/progress";
import { CATALOG, type FunctionName } from "../catalog";
import { CancelledError, cancelledMessage } from "./errors";
import { RecentResults } from "./recent-results";
import { createRunner, type Runner } from "./runner";
import type { Tasks } from "./tasks";
import type { WorkerHandle } from "./worker-link";
import { WORKSHEET_TASKS, type WorksheetCall, type WorksheetTasks } from "./worksheet-tasks";

/** A slow call that a cell is waiting for. */
export interface RunningCell {
  readonly id: number;
  readonly name: string;
  readonly progress: Progress;
}

type Listener = (running: readonly RunningCell[]) => void;

const running = new Map<number, RunningCell>();
const listeners = new Set<Listener>();
const cancellers = new Set<() => void>();
const recent = new RecentResults();
let runner: Runner<WorksheetTasks> | undefined;
let lastId = 0;

/** Starts the page's one runner, for the cells and for `tasks`. The worker must serve both. */
export function startBackground<Own extends Tasks>(
  tasks: Own,
  startWorker: () => WorkerHandle,
): Runner<Own & WorksheetTasks> {
  const shared = createRunner({ ...tasks, ...WORKSHEET_TASKS }, startWorker);
  runner = shared as Runner<WorksheetTasks>;
  return shared;
}

/** Tells `listener` of the slow calls in cells, now and whenever they change. Returns the way to stop. */
export function watchCells(listener: Listener): () => void {
  listeners.add(listener);
  listener([...running.values()]);
  return () => void listeners.delete(listener);
}

/** Stops the call of every cell, running or waiting. Each cell then says that it was cancelled. */
export function cancelCells(): void {
  [...cancellers].forEach((cancel) => cancel());
}

/** Has `cancelCells` call `cancel`. Returns the way to stop. */
export function onCancelCells(cancel: () => void): () => void {
  cancellers.add(cancel);
  return () => void cancellers.delete(cancel);
}

function announce(): void {
  // Deferred, so that a listener that throws cannot cost a cell its result.
  for (const listener of listeners) queueMicrotask(() => listener([...running.values()]));
}

function noWorker(): never {
  throw new Error("The page did not start a worker.");
}

/** Calculates a cell in the background. It never rejects: any failure is a fault for the cell to show. */
export async function calculateCell(
  call: WorksheetCall & { name: FunctionName },
  size: number,
  controller: AbortController,
): Promise<Result> {
  const id = ++lastId;
  const { name } = call;
  const onProgress = (progress: Progress): void => {
    running.set(id, { id, name, progress });
    announce();
  };
  const long = CATALOG[name].slow;
  const run = (): Promise<Result> => {
    runner ??= createRunner(WORKSHEET_TASKS, noWorker);
    return runner.run("evaluate", call, { signal: controller.signal, onProgress, long, size });
  };
  try {
    return await (long ? recent.get(call, size, run) : run());
  } catch (error) {
    if (error instanceof CancelledError) return { code: "#N/A", message: cancelledMessage(name) };
    return faultOf(error) ?? { code: "#VALUE!", message: `${name} failed: ${String(error)}` };
  } finally {
    if (running.delete(id)) announce();
  }
}

export interface Progress {
  /** The share of the work that is done, from 0 to 1. */
  readonly fraction: number;
  readonly note: string;
}

/** Hears from long loops. It may throw to abandon the work: no cache keeps a half-made result. */
export type Watcher = (progress: Progress | undefined) => void;

let watcher: Watcher | undefined;

/** Runs `work` under a watcher. The engine is synchronous, so one ambient watcher is enough. */
export function watch<Result>(next: Watcher, work: () => Result): Result {
  const previous = watcher;
  watcher = next;
  try {
    return work();
  } finally {
    watcher = previous;
  }
}

/** Long loops call this every few milliseconds, with their progress where they know it. */
export function checkpoint(progress?: Progress): void {
  watcher?.(progress);
}

/** Runs a stage of a job that is expected to take this share of the time that is left. The work's own progress fills it. */
export type NextStage = <Result>(share: number, note: string | undefined, work: () => Result) => Result;

/** For a job that does not know how many stages it will take. A stage with no note passes on its work's. */
export function inStages(): NextStage {
  let done = 0;
  return (share, note, work) => {
    const [from, outer] = [done, watcher];
    done += share * (1 - done);
    let reached = 0;
    const report: Watcher = (inner) => {
      reached = Math.max(reached, inner?.fraction ?? 0);
      outer?.(inner && { fraction: from + (done - from) * reached, note: note ?? inner.note });
    };
    if (note) report({ fraction: 0, note });
    return watch(report, work);
  };
}

import type { Progress, Watcher } from "../../engine/progress";

const QUIET_MILLISECONDS = 500;
const TERMINAL_INTERVAL_MILLISECONDS = 200;
const LOG_INTERVAL_MILLISECONDS = 5_000;
const CLEAR_LINE = "\r\x1b[K";

export interface ProgressStream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** Shows a slow call's progress: one line rewritten on a terminal, and an occasional line in a log. */
export function showProgress(
  name: string,
  stream: ProgressStream,
  clock: () => number = Date.now,
): { watcher: Watcher; finish: () => void } {
  let due = clock() + QUIET_MILLISECONDS;
  let shown = false;
  return {
    watcher(progress: Progress | undefined): void {
      if (!progress || clock() < due) return;
      const line = `${name} ${Math.floor(100 * progress.fraction)}% ${progress.note}`;
      stream.write(stream.isTTY ? CLEAR_LINE + line : `${line}\n`);
      due = clock() + (stream.isTTY ? TERMINAL_INTERVAL_MILLISECONDS : LOG_INTERVAL_MILLISECONDS);
      shown = true;
    },
    finish(): void {
      if (shown && stream.isTTY) stream.write(CLEAR_LINE);
    },
  };
}

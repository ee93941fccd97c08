import { listWords } from "../../cells/text";
import { cancelCells, watchCells } from "../../functions/background/cells";
import { watchJobs, type RunningJob } from "../tasks/running";
import { element, fill } from "../ui/dom";
import { countOf } from "../ui/format";
import { progressBar } from "../ui/progress-bar";

/** One bar for the slow formulas in the sheet and the pane's own slow jobs. Its Cancel stops them all. */
export function runningView(): HTMLElement {
  const view = element("div");
  const bar = progressBar("Calculating", cancelCells);
  const running: Record<"cells" | "jobs", readonly RunningJob[]> = { cells: [], jobs: [] };

  function draw(changes: Partial<typeof running>): void {
    const { cells, jobs } = Object.assign(running, changes);
    const all = [...cells, ...jobs];
    if (all.length === 0) return fill(view);
    if (!bar.element.isConnected) fill(view, bar.element);
    const names = listWords([...new Set(all.map(({ name }) => name))], "and");
    const detail = all.length === 1 ? all[0].progress.note : cells.length > 1 && countOf(cells.length, "cell");
    const fraction = all.reduce((sum, { progress }) => sum + progress.fraction, 0) / all.length;
    bar.show({ fraction, note: [names, detail].filter(Boolean).join(" · ") });
  }

  watchCells((cells) => draw({ cells }));
  watchJobs((jobs) => draw({ jobs }));
  return view;
}

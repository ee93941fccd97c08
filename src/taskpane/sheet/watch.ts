import { messageOf } from "../ui/notices";
import { BusyError, type Workbook } from "../workbook/workbook";

/** Excel raises no change event when a formula's value moves, as a linked spot does, so the pane looks for itself. */
const LOOK_EVERY_MILLISECONDS = 1000;

/** A pane that is closed still runs, to serve the cells. A browser does not count its frame as hidden, but gives it no width. */
function isOnShow(workbook: Workbook): boolean {
  return !document.hidden && window.innerWidth > 0 && !workbook.isPaneClosed?.();
}

/** Calls `look` again and again while the pane is on show. It says whether it looked; `report` then hears what is wrong, if anything. */
export function keepLooking(
  workbook: Workbook,
  look: () => Promise<boolean>,
  report: (problem: string | undefined) => void,
): void {
  async function again(): Promise<void> {
    try {
      if (isOnShow(workbook) && (await look())) report(undefined);
    } catch (error) {
      if (!(error instanceof BusyError)) report(messageOf(error));
    }
    window.setTimeout(again, LOOK_EVERY_MILLISECONDS);
  }
  void again();
}

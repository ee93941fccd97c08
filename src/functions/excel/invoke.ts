import { isFault } from "../../cells/faults";
import type { Argument, Result } from "../../cells/types";
import { calculateCell, onCancelCells } from "../background/cells";
import { yieldToPage } from "../background/yield-to-page";
import { CATALOG, type FunctionName } from "../catalog";
import { cellCount, fromExcel } from "./arguments";
import { recordOutcome } from "./cell-errors";
import { toExcel } from "./results";
import { announceTableRanges } from "./table-ranges";

export interface Invocation extends CustomFunctions.CancelableInvocation {
  /** The playground makes one call at a time, so it must hear of the pane's Cancel, or it would go on to the next. */
  readonly onPaneCancel?: () => void;
}

const CALLS_A_TURN = 1000;

let calls = 0;
let turn = Promise.resolve();

/** office.js makes a whole burst of calls without a pause, so each does little until its turn comes. */
function waitForTurn(): Promise<void> {
  if (++calls % CALLS_A_TURN === 0) turn = turn.then(yieldToPage);
  return turn;
}

function readArguments(name: FunctionName, ranges: readonly unknown[]): Argument[] {
  return Object.entries(CATALOG[name].args).flatMap(([label, spec], index) => {
    const given = spec.repeating ? ((ranges[index] ?? []) as unknown[]) : [ranges[index]];
    return given.map((range) => fromExcel(range, label, spec));
  });
}

function firstMessage(result: Result): string | undefined {
  if (!Array.isArray(result)) return undefined;
  const row = result.findIndex((cells) => cells.some(isFault));
  return row < 0 ? undefined : `Row ${row + 1}: ${result[row].find(isFault)?.message}`;
}

/** Calls a worksheet function for Excel. `ranges` holds its arguments in order, a repeating one as a list. */
export async function invoke(
  name: FunctionName,
  ranges: readonly unknown[],
  invocation: Invocation,
): Promise<unknown[][]> {
  // Excel previews a formula's value while it is being typed. Its typings call the flag a string, and its docs a boolean.
  const isPreview = String(invocation.isInValuePreview) === "true";
  if (isPreview && CATALOG[name].slow) {
    return toExcel({
      code: "#N/A",
      message: `${name} takes too long for a preview. Enter the formula to calculate it.`,
    });
  }
  let cancelledBy: "host" | "pane" | undefined;
  let controller: AbortController | undefined = undefined;
  const cancel = (by: "host" | "pane"): void => {
    cancelledBy = by;
    controller?.abort();
  };
  invocation.onCanceled = () => cancel("host");
  const finish = onCancelCells(() => {
    invocation.onPaneCancel?.();
    cancel("pane");
  });
  const address = isPreview ? undefined : invocation.address;
  const record = (message: string | undefined): void => {
    if (address && cancelledBy !== "host") recordOutcome(address, name, message);
  };

  await waitForTurn();
  controller = new AbortController();
  if (cancelledBy) controller.abort();
  if (address) announceTableRanges(address, name, invocation.parameterAddresses);
  try {
    const args = readArguments(name, ranges);
    const size = args.reduce((sum: number, argument) => sum + cellCount(argument), 0);
    const result = await calculateCell({ name, args }, size, controller);
    const rows = await toExcel(result);
    record(firstMessage(result));
    return rows;
  } catch (error) {
    record((error as CustomFunctions.Error).message);
    throw error;
  } finally {
    finish();
  }
}

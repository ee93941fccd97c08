import { FormulaCalculationTriggerService, SetFormulaCalculationStopMutation } from "@univerjs/preset-sheets-core";
import type { FUniver, Injector } from "@univerjs/presets";
import type { Invocation } from "../../functions/excel/invoke";
import { showNotice } from "../notice";

/** What Univer, privately, has yet to calculate. It starts a moment after an edit. */
interface Backlog {
  readonly _waitingCommandQueue: readonly unknown[];
  readonly _hasPendingCalculation: boolean;
  readonly _executionInProgress: boolean;
}

const POLL_MILLISECONDS = 20;

/**
 * The state of the sheet's recalculation. Cancelling does not stop Univer, which would leave the old numbers standing.
 * It runs to its end, with #N/A for each call of the add-in that is left.
 */
export class Recalculation {
  isCancelled = false;
  private readonly calls = new Set<Invocation>();
  private readonly backlog: Backlog;

  constructor(
    private readonly api: FUniver,
    injector: Injector,
  ) {
    this.backlog = injector.get(FormulaCalculationTriggerService) as unknown as Backlog;
    api.getFormula().calculationStart(() => (this.isCancelled = false));
    api.addEvent(api.Event.BeforeCommandExecute, (event) => {
      if (event.id !== SetFormulaCalculationStopMutation.id) return;
      // A local stop is Univer's own, after an edit, and it starts again. The other is the formula bar's ✕.
      if (event.options?.onlyLocal) return this.abandonCalls();
      event.cancel = true;
      this.cancel();
      this.abandonCalls();
    });
  }

  /** Makes one call of the add-in, which a cancel can then reach. */
  async call<Result>(cell: Invocation, run: (invocation: Invocation) => Promise<Result>): Promise<Result> {
    const invocation = { ...cell, onPaneCancel: () => this.cancel() };
    this.calls.add(invocation);
    return run(invocation).finally(() => this.calls.delete(invocation));
  }

  /** Whether the results are current, or become so within `milliseconds`. An edit just made counts. */
  async settles(milliseconds: number): Promise<boolean> {
    for (const end = performance.now() + milliseconds; performance.now() < end;) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      const { _waitingCommandQueue: edits, _hasPendingCalculation, _executionInProgress } = this.backlog;
      if (edits.length === 0 && !_hasPendingCalculation && !_executionInProgress) return true;
    }
    return false;
  }

  private abandonCalls(): void {
    this.calls.forEach((invocation) => invocation.onCanceled?.());
  }

  private cancel(): void {
    if (!this.backlog._executionInProgress) return;
    this.isCancelled = true;
    showNotice("calculation", "The calculation was cancelled. The cells that it had not finished show #N/A.", {
      "Calculate again": () => this.api.getFormula().executeCalculation(),
      Dismiss: () => {},
    });
  }
}

import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { BooleanNumber, InterceptorEffectEnum, type FUniver, type Injector } from "@univerjs/presets";
import { isCalculated } from "../sheet/calculated";
import type { Recalculation } from "./recalculation";

/** A quicker recalculation would only make the sheet flicker. */
const PATIENCE_MILLISECONDS = 250;
/** Struck through, as Excel shows a stale value. The grey can be read on both themes. */
const STALE = { st: { s: BooleanNumber.TRUE }, cl: { rgb: "#8a8a8a" } };
const CALCULATING = "Calculating. The results that are struck through may be out of date.";

/**
 * Univer shows the old results until a recalculation is done, so they are struck through meanwhile. All of them are:
 * it does not know which depend on a spill, or on an edit made since it began, until it gets there.
 */
export function markStaleResults(api: FUniver, injector: Injector, recalculation: Recalculation): void {
  let isStale = false;

  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    // After the spills and the number formats have given the cell its value.
    priority: 1,
    effect: InterceptorEffectEnum.Style,
    handler(cell, { workbook, worksheet, row, col }, next) {
      if (!isStale || !cell || !isCalculated(worksheet, row, col)) return next(cell);
      return next({ ...cell, s: { ...workbook.getStyles().getStyleByCell(cell), ...STALE } });
    },
  });

  function show(stale: boolean): void {
    isStale = stale;
    document.getElementById("calculating")!.textContent = stale ? CALCULATING : "";
    const sheet = api.getActiveWorkbook()!.getActiveSheet();
    sheet.getSkeleton()?.resetCache();
    sheet.refreshCanvas();
  }

  api.getFormula().calculationStart(async () => {
    if (isStale || (await recalculation.settles(PATIENCE_MILLISECONDS))) return;
    show(true);
    await recalculation.settles(Infinity);
    show(false);
  });
}

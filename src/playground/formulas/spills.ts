import {
  IFormulaCurrentConfigService,
  IFormulaRuntimeService,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
  type ArrayValueObject,
} from "@univerjs/preset-sheets-core";
import type { FUniver, Injector } from "@univerjs/presets";

const EXCEL_SIZE = { rowCount: 1_048_576, columnCount: 16_384 };

/** A sheet here starts small. Formulas are told that it has Excel's size, and it grows to hold what they spill. */
export function growSheetsForSpills(api: FUniver, injector: Injector): void {
  const [config, runtime] = [injector.get(IFormulaCurrentConfigService), injector.get(IFormulaRuntimeService)];
  const sizeOf = config.getSheetRowColumnCount.bind(config);
  config.getSheetRowColumnCount = () => EXCEL_SIZE;

  function makeRoom(result: ArrayValueObject): void {
    const { currentRow: row, currentColumn: column, currentSubUnitId: subUnitId, currentUnitId: unitId } = runtime;
    const { startRow, endRow, startColumn, endColumn } = result.getRangePosition();
    const [height, width] = [endRow - startRow + 1, endColumn - startColumn + 1];
    const [rowCount, columnCount] = [row + height, column + width];
    const size = sizeOf(unitId, subUnitId);
    // A whole column is as long as its sheet, which would grow at every recalculation. Below row 1 it gives #SPILL!.
    const isWhole = result.isReferenceObject() && (height === size.rowCount || width === size.columnCount);
    if (isWhole || rowCount > EXCEL_SIZE.rowCount || columnCount > EXCEL_SIZE.columnCount) return;
    runtime.setCurrent(row, column, rowCount, columnCount, subUnitId, unitId);
    // Mutations, not commands, so that growing is no step to undo.
    if (rowCount > size.rowCount) {
      api.syncExecuteCommand(SetWorksheetRowCountMutation.id, { unitId, subUnitId, rowCount });
    }
    if (columnCount > size.columnCount) {
      api.syncExecuteCommand(SetWorksheetColumnCountMutation.id, { unitId, subUnitId, columnCount });
    }
  }

  const setResult = runtime.setRuntimeData.bind(runtime);
  runtime.setRuntimeData = (result) => {
    if (result.isReferenceObject() || result.isArray()) makeRoom(result as ArrayValueObject);
    setResult(result);
  };
}

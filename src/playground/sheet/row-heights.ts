import { FormulaDataModel, SetWorksheetRowAutoHeightMutation } from "@univerjs/preset-sheets-core";
import { ObjectMatrix, WrapStrategy, type FUniver, type Injector, type IRange } from "@univerjs/presets";

/** Univer fits a row to its wrapped text when it is written, and a spilled table's headings arrive later. */
export function fitSpilledHeadings(api: FUniver, injector: Injector): void {
  function fit(): void {
    const sheet = api.getActiveWorkbook()!.getActiveSheet();
    const [model, unitId, subUnitId] = [sheet.getSheet(), sheet.getSheet().getUnitId(), sheet.getSheetId()];
    const spills = injector.get(FormulaDataModel).getArrayFormulaRange()[unitId]?.[subUnitId];
    const rows: IRange[] = [];
    new ObjectMatrix(spills ?? {}).forValue((row, column) => {
      if (model.getComposedCellStyle(row, column).tb !== WrapStrategy.WRAP) return;
      rows.push({ startRow: row, endRow: row, startColumn: 0, endColumn: sheet.getMaxColumns() - 1 });
    });
    const rowsAutoHeightInfo = (sheet.getSkeleton()?.calculateAutoHeightInRange(rows) ?? []).filter(
      ({ row, autoHeight }) => autoHeight !== model.getRowHeight(row),
    );
    if (rowsAutoHeightInfo.length === 0) return;
    // As a local mutation, it is neither a step to undo nor a change to keep.
    const change = { unitId, subUnitId, rowsAutoHeightInfo };
    api.syncExecuteCommand(SetWorksheetRowAutoHeightMutation.id, change, { onlyLocal: true });
  }
  api.getFormula().calculationResultApplied(fit);
  api.addEvent(api.Event.ActiveSheetChanged, () => setTimeout(fit));
}

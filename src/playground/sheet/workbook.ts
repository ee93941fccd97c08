import type { FRange, FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import { areaAt, extentOf } from "../../taskpane/workbook/address";
import { WorkbookError } from "../../taskpane/workbook/workbook";
import type { Area, Patch, Place, Reading, Value, Workbook } from "../../taskpane/workbook/workbook";
import { writePatches } from "./patches";

export const SHEET_SIZE = { rowCount: 2000, columnCount: 40 };
const ROWS_ABOVE_SELECTION = 5;

function areaOf(range: FRange): Area {
  const place = { sheet: range.getSheetName(), row: range.getRow(), column: range.getColumn() };
  return { ...place, rows: range.getHeight(), columns: range.getWidth() };
}

function valuesOf(range: FRange): Value[][] {
  return range.getValues().map((cells) => cells.map((cell): Value => cell ?? ""));
}

function read(range: FRange): Reading {
  const values = valuesOf(range);
  const [stored, formulas] = [range.getRawValues(), range.getFormulas()];
  // A spilled value shows in its cell without being stored there.
  const calculated = values.map((cells, row) =>
    cells.map((value, column) => formulas[row][column] !== "" || (value !== "" && (stored[row][column] ?? "") === "")),
  );
  return { values, calculated };
}

/** A Univer workbook, as the pane sees it. */
export function univerWorkbook(book: FWorkbook): Omit<Workbook, "loadSettings" | "saveSettings"> {
  function sheetNamed(name: string): FWorksheet {
    const sheet = book.getSheetByName(name);
    if (!sheet) throw new WorkbookError("That sheet has been renamed or deleted. Select the cells again.");
    return sheet;
  }

  /** Unlike Excel's, a sheet here is small until something needs more of it. */
  function rangeOf({ sheet: name, row, column, rows, columns }: Area): FRange {
    const sheet = sheetNamed(name);
    if (sheet.getMaxRows() < row + rows) sheet.setRowCount(row + rows);
    if (sheet.getMaxColumns() < column + columns) sheet.setColumnCount(column + columns);
    return sheet.getRange(row, column, rows, columns);
  }

  function dataAt(area: Area): Area {
    if (area.rows * area.columns === 1) return areaOf(rangeOf(area).getDataRegion());
    const sheet = sheetNamed(area.sheet);
    const rows = Math.min(area.rows, sheet.getLastRow() + 1 - area.row);
    const columns = Math.min(area.columns, sheet.getLastColumn() + 1 - area.column);
    return { ...area, rows: Math.max(1, rows), columns: Math.max(1, columns) };
  }

  async function write(origin: Place, patches: readonly Patch[]): Promise<void> {
    if (book.isCellEditing()) await book.endEditingAsync(true);
    const range = rangeOf({ ...areaAt(origin), ...extentOf(patches) });
    writePatches(sheetNamed(origin.sheet), range, patches);
  }

  return {
    selection: async () => areaOf(book.getActiveRange() ?? book.getActiveSheet().getRange(0, 0)),
    dataAt: async (area) => dataAt(area),
    values: async (area) => valuesOf(rangeOf(area)),
    read: async (area) => read(rangeOf(area)),
    write,
    async select(area) {
      sheetNamed(area.sheet)
        .activate()
        .scrollToCell(Math.max(0, area.row - ROWS_ABOVE_SELECTION), 0);
      rangeOf(area).activate();
    },
    sheetNames: async () => book.getSheets().map((sheet) => sheet.getSheetName()),
    addSheet: async (name) => void book.create(name, SHEET_SIZE.rowCount, SHEET_SIZE.columnCount).activate(),
    isDark: () => undefined,
  };
}

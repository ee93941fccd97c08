import { utils, write, type CellObject, type WorkSheet } from "@e965/xlsx";
import {
  ERROR_TYPE_SET,
  FormulaDataModel,
  IFunctionService,
  LexerTreeBuilder,
  type ErrorType,
  type FWorkbook,
  type FWorksheet,
} from "@univerjs/preset-sheets-core";
import { CellValueType, numfmt, ObjectMatrix, type Injector, type IRange } from "@univerjs/presets";
import { unparse } from "papaparse";
import { LIKE_A_FORMULA } from "../../cells/files/csv";
import { formatDate } from "../../cells/dates";
import { XLSX_ERRORS } from "../../cells/files/xlsx";
import { BridgedFunction } from "../formulas/functions";
import { spellOutSingles, withPrefixes } from "../formulas/spelling";
import { PIXELS_A_CHARACTER } from "./read";

/** A file of values opens anywhere, with or without the add-in. */
type Contents = "formulas" | "values";

function spillsOf(sheet: FWorksheet, injector: Injector): ObjectMatrix<IRange> {
  const ranges = injector.get(FormulaDataModel).getArrayFormulaRange();
  return new ObjectMatrix(ranges[sheet.getSheet().getUnitId()]?.[sheet.getSheetId()] ?? {});
}

function valueAt(sheet: FWorksheet, row: number, column: number, injector: Injector): CellObject | undefined {
  const model = sheet.getSheet();
  const stored = model.getCellRaw(row, column);
  const spilled = injector.get(FormulaDataModel).getArrayFormulaCellData()[model.getUnitId()]?.[model.getSheetId()];
  const text = stored?.p?.body?.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n");
  const { v: value, t: type } = text
    ? { v: text, t: null }
    : (stored?.v ?? "") !== ""
      ? stored!
      : (spilled?.[row]?.[column] ?? {});
  if (value === undefined || value === null) return undefined;
  if (type === CellValueType.BOOLEAN) return { t: "b", v: Boolean(value) };
  const format = model.getComposedCellStyle(row, column).n?.pattern;
  if (typeof value === "number") return { t: "n", v: value, z: format };
  if (!ERROR_TYPE_SET.has(value as ErrorType)) return { t: "s", v: value, z: format };
  const code = Object.keys(XLSX_ERRORS).find((key) => XLSX_ERRORS[Number(key)] === value);
  return code === undefined ? { t: "s", v: value } : { t: "e", v: Number(code), w: String(value), z: format };
}

/** Each filled cell's value, spilled ones too. A row or a cell that is empty is a hole. */
function cellsOf(sheet: FWorksheet, injector: Injector): CellObject[][] {
  const rows: CellObject[][] = [];
  const visit = (row: number, column: number): void => {
    const cell = valueAt(sheet, row, column, injector);
    if (cell) (rows[row] ??= [])[column] = cell;
  };
  sheet.getSheet().getCellMatrix().forValue(visit);
  spillsOf(sheet, injector).forValue((_row, _column, { startRow, endRow, startColumn, endColumn }) => {
    for (let row = startRow; row <= endRow; row++) {
      for (let column = startColumn; column <= endColumn; column++) visit(row, column);
    }
  });
  return rows;
}

const widthOf = (rows: CellObject[][]): number => rows.reduce((widest, row) => Math.max(widest, row.length), 1);

function rangeText({ startRow, startColumn, endRow, endColumn }: IRange): string {
  return utils.encode_range({ r: startRow, c: startColumn }, { r: endRow, c: endColumn });
}

/** Univer knows which of Excel's own functions take a prefix. */
function storedFormula(typed: string, injector: Injector): string {
  const functions = injector.get(IFunctionService);
  const hasFunction = (name: unknown): boolean => functions.hasExecutor(String(name));
  const formula = spellOutSingles(typed);
  const prefixed = injector.get(LexerTreeBuilder).getNewFormulaWithPrefix(formula, hasFunction) ?? formula;
  return withPrefixes(prefixed.slice(1), (name) => functions.getExecutor(name) instanceof BridgedFunction);
}

/**
 * Each is marked as a dynamic array, even if it fills one cell. Without the mark, a spreadsheet reads a range in
 * SUM(A1:A9*B1:B9) as the one cell in the formula's own row.
 */
function addFormulas(rows: CellObject[][], sheet: FWorksheet, injector: Injector): void {
  const spills = spillsOf(sheet, injector);
  sheet
    .getSheet()
    .getCellMatrix()
    .forValue((row, column, stored) => {
      if (!stored?.f && !stored?.si) return;
      const cell = ((rows[row] ??= [])[column] ??= { t: "n" });
      const range = sheet.getRange(row, column);
      const spill = cell.v === "#SPILL!" ? undefined : spills.getValue(row, column);
      const formula = storedFormula(range.getFormula(), injector);
      Object.assign(cell, { f: formula, F: rangeText(spill ?? range.getRange()), D: true });
    });
}

function worksheetOf(sheet: FWorksheet, injector: Injector, contents: Contents): WorkSheet {
  const rows = cellsOf(sheet, injector);
  if (contents === "formulas") addFormulas(rows, sheet, injector);
  const columns = widthOf(rows);
  return {
    "!data": Array.from({ length: Math.max(1, rows.length) }, (_, row) => rows[row] ?? []),
    "!ref": utils.encode_range({ r: 0, c: 0 }, { r: Math.max(0, rows.length - 1), c: columns - 1 }),
    "!cols": Array.from({ length: columns }, (_, at) => ({ width: sheet.getColumnWidth(at) / PIXELS_A_CHARACTER })),
    "!merges": sheet
      .getSheet()
      .getMergeData()
      .map((merge) => utils.decode_range(rangeText(merge))),
  };
}

export function asXlsx(book: FWorkbook, injector: Injector, contents: Contents): ArrayBuffer {
  const file = utils.book_new();
  const sheets = book.getSheets();
  for (const sheet of sheets)
    utils.book_append_sheet(file, worksheetOf(sheet, injector, contents), sheet.getSheetName());
  const Names = (contents === "formulas" ? book.getDefinedNames() : []).map((name) => {
    const owner = sheets.findIndex((sheet) => sheet.getSheetId() === name.getLocalSheetId());
    const Ref = storedFormula(name.getFormulaOrRefString().replace(/^=?/, "="), injector);
    return { Name: name.getName(), Ref, Sheet: owner < 0 ? undefined : owner };
  });
  file.Workbook = { Names, Sheets: sheets.map((sheet) => ({ Hidden: sheet.isSheetHidden() ? 1 : 0 })) };
  return write(file, { type: "array", bookType: "xlsx", compression: true }) as ArrayBuffer;
}

function fieldOf({ t: type, v: value, w: error, z: format }: CellObject): unknown {
  if (type === "b") return value ? "TRUE" : "FALSE";
  const isDate = type === "n" && typeof format === "string" && /^date/.test(numfmt.getFormatInfo(format).type);
  return isDate ? formatDate(value as number) : (error ?? value);
}

/** Every digit of each number. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function asCsv(sheet: FWorksheet, injector: Injector): string {
  const cells = cellsOf(sheet, injector);
  const length = widthOf(cells);
  const rows = Array.from(cells, (row = []) => Array.from({ length }, (_, at) => (row[at] ? fieldOf(row[at]) : "")));
  // Without the byte-order mark, Excel reads a CSV file in the computer's own code page.
  return `\ufeff${unparse(rows, { escapeFormulae: LIKE_A_FORMULA })}`;
}

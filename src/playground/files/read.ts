import { SSF, type Range, type WorkBook } from "@e965/xlsx";
import { BooleanNumber, CellValueType, type ICellData, type IWorksheetData } from "@univerjs/presets";
import { readCsv } from "../../cells/files/csv";
import { CELL_LIMITS, checkLimit } from "../../cells/limits";
import type { Cell } from "../../cells/types";
import { filledCells, readXlsx, type XlsxCell } from "../../cells/files/xlsx";
import { SHEET_SIZE } from "../sheet/workbook";
import { typedFormula } from "../formulas/spelling";

export type Sheet = Partial<IWorksheetData> & { name: string };

export interface OpenedFile {
  readonly sheets: Sheet[];
  readonly hasFormulas: boolean;
  /** Defined names, each with the id of its sheet if it has one. */
  readonly names: { name: string; formula: string; sheetId?: string }[];
}

type PlacedCell = readonly [row: number, column: number, cell: ICellData];

/** Text is marked as such, so that nothing in it is taken for a formula or a date. */
function cellOf(value: Cell): ICellData {
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  return { v: value, t: typeof value === "number" ? CellValueType.NUMBER : CellValueType.STRING };
}

function sheetOf(name: string, cells: readonly PlacedCell[]): Sheet {
  const sheet = { name, ...SHEET_SIZE, cellData: {} as Record<number, Record<number, ICellData>> };
  for (const [row, column, cell] of cells) {
    (sheet.cellData[row] ??= {})[column] = cell;
    sheet.rowCount = Math.max(sheet.rowCount, row + 1);
    sheet.columnCount = Math.max(sheet.columnCount, column + 1);
  }
  return sheet;
}

/** The results of an array formula are stored too, and would block its spill. */
function placeCell({ row, column, value, stored }: XlsxCell): PlacedCell {
  const cell = stored.f ? { f: typedFormula(stored.f) } : stored.F ? {} : cellOf(value);
  // Excel shows this one in the order of the reader's country.
  const pattern = stored.z === SSF.get_table()[14] ? "yyyy-mm-dd" : String(stored.z ?? "General");
  return [row, column, pattern === "General" ? cell : { ...cell, s: { n: { pattern } } }];
}

function mergeOf({ s: start, e: end }: Range): IWorksheetData["mergeData"][number] {
  return { startRow: start.r, startColumn: start.c, endRow: end.r, endColumn: end.c };
}

function readWorkbook(book: WorkBook, file: string): OpenedFile {
  const cells = book.SheetNames.map((name) => filledCells(book, book.Sheets[name]));
  const count = cells.reduce((sum, { length }) => sum + length, 0);
  checkLimit(count, CELL_LIMITS.rangeCells, (shown) => `${file} has ${shown} cells`);
  const sheets = book.SheetNames.map((name, index): Sheet => {
    const { "!cols": columns = [], "!merges": merges = [] } = book.Sheets[name];
    const widths = columns.map(({ width }) => ({ w: width && Math.round(width * PIXELS_A_CHARACTER) }));
    return {
      ...sheetOf(name, cells[index].map(placeCell)),
      id: `sheet-${index}`,
      hidden: book.Workbook?.Sheets?.[index]?.Hidden ? BooleanNumber.TRUE : BooleanNumber.FALSE,
      columnData: { ...widths },
      mergeData: merges.map(mergeOf),
    };
  });
  const names = (book.Workbook?.Names ?? [])
    .filter(({ Name }) => !Name.startsWith("_xl"))
    .map(({ Name, Ref, Sheet }) => ({ name: Name, formula: typedFormula(Ref), sheetId: sheets[Sheet ?? -1]?.id }));
  return { sheets, names, hasFormulas: cells.some((sheet) => sheet.some(({ stored }) => stored.f)) };
}

/** A file gives a column's width in digits of 11-point Calibri. */
export const PIXELS_A_CHARACTER = 7;

export async function readFile(file: File): Promise<OpenedFile> {
  checkLimit(file.size, CELL_LIMITS.fileBytes, (count) => `${file.name} has ${count} bytes`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (/\.xls[xm]$/i.test(file.name)) return readWorkbook(readXlsx(bytes, file.name), file.name);
  const cells = readCsv(bytes, file.name).flatMap((values, row) =>
    values.flatMap((value, column): PlacedCell[] => (value === "" ? [] : [[row, column, cellOf(value)]])),
  );
  return { sheets: [sheetOf(file.name.replace(/\.\w+$/, ""), cells)], names: [], hasFormulas: false };
}

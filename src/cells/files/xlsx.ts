// Only the command and the playground import this, so the add-in carries no reader of workbooks.
import { read, type CellObject, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { unzipSync } from "fflate";
import { InputError } from "../../engine/errors";
import { CELL_LIMITS, checkLimit } from "../limits";
import { showsDate } from "../number-formats";

/** A cell takes about 50 bytes of XML, so this holds twice the largest range. */
export const MOST_UNPACKED_BYTES = 100 * CELL_LIMITS.rangeCells;
/** From 0 January 1900 to 1 January 1904, counting Excel's 29 February 1900. */
const DAYS_TO_1904 = 1462;
export const XLSX_ERRORS: Readonly<Record<number, string>> = {
  0x00: "#NULL!",
  0x07: "#DIV/0!",
  0x0f: "#VALUE!",
  0x17: "#REF!",
  0x1d: "#NAME?",
  0x24: "#NUM!",
  0x2a: "#N/A",
};

export interface XlsxCell {
  readonly row: number;
  readonly column: number;
  /** A date counts from 1900, and an error is its text. Undefined for a formula that was saved without its result. */
  readonly value: string | number | boolean | undefined;
  readonly isError: boolean;
  readonly stored: CellObject;
}

function checkArchive(bytes: Uint8Array, name: string): void {
  checkLimit(bytes.length, CELL_LIMITS.fileBytes, (count) => `${name} has ${count} bytes`);
  let unpacked = 0;
  // The filter sees each part's size, and unpacks none.
  unzipSync(bytes, { filter: ({ originalSize }) => ((unpacked += originalSize), false) });
  checkLimit(unpacked, MOST_UNPACKED_BYTES, (count) => `${name} unpacks to ${count} bytes`, "Save the sheet alone.");
}

export function readXlsx(bytes: Uint8Array, name: string): WorkBook {
  try {
    checkArchive(bytes, name);
    // The library leaves out a sheet that it cannot parse.
    const book = read(bytes, { type: "array", dense: true, cellNF: true, cellStyles: true, cellHTML: false });
    if (book.SheetNames.length > 0 && book.SheetNames.every((sheet) => book.Sheets[sheet])) return book;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw new InputError(
    `${name} cannot be read as an .xlsx workbook: it is damaged, has a password, or is in another format. ` +
      "Save it again as .xlsx or CSV.",
  );
}

function valueOf(cell: CellObject, { Workbook: properties }: WorkBook): XlsxCell["value"] {
  if (cell.t === "z") return undefined;
  if (cell.t === "e") return XLSX_ERRORS[cell.v as number] ?? "#VALUE!";
  if (typeof cell.v !== "number") return cell.v as XlsxCell["value"];
  // A program that cannot calculate saves 0 for each formula, and asks Excel to calculate on opening.
  const { fullCalcOnLoad } = (properties as { CalcPr?: { fullCalcOnLoad?: string } } | undefined)?.CalcPr ?? {};
  if (cell.f && cell.v === 0 && (fullCalcOnLoad === "1" || fullCalcOnLoad === "true")) return undefined;
  return properties?.WBProps?.date1904 && showsDate(String(cell.z ?? "")) ? cell.v + DAYS_TO_1904 : cell.v;
}

/** The cells of a sheet that hold a value or a formula, row by row. */
export function filledCells(book: WorkBook, sheet: WorkSheet): XlsxCell[] {
  const cells: XlsxCell[] = [];
  sheet["!data"]?.forEach((line: CellObject[], row: number) =>
    line.forEach((stored, column) => {
      const value = valueOf(stored, book);
      if (stored.f || (value ?? "") !== "") cells.push({ row, column, value, isError: stored.t === "e", stored });
    }),
  );
  return cells;
}

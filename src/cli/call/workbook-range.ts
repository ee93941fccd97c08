import { utils, type Range, type WorkBook } from "@e965/xlsx";
import { CELL_LIMITS, checkLimit } from "../../cells/limits";
import type { Cell } from "../../cells/types";
import { filledCells, readXlsx, type XlsxCell } from "../../cells/files/xlsx";
import { InputError } from "../../engine/errors";
import { printable } from "./output";

/** B2, A1:F200, A:F or 1:200. */
const ADDRESS =
  /^(?:([A-Z]{1,3})([1-9]\d*)(?::([A-Z]{1,3})([1-9]\d*))?|([A-Z]{1,3}):([A-Z]{1,3})|([1-9]\d*):([1-9]\d*))$/;

const sameName = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();

function rangeAt(address: string): Range | undefined {
  const parts = ADDRESS.exec(address.replaceAll("$", "").toUpperCase());
  if (!parts) return undefined;
  const span = (ends: (string | undefined)[], index: (end: string) => number): number[] => {
    const given = ends.filter((end) => end !== undefined).map(index);
    return given.length > 0 ? [Math.min(...given), Math.max(...given)] : [0, Infinity];
  };
  const [left, right] = span([parts[1], parts[3], parts[5], parts[6]], utils.decode_col);
  const [top, bottom] = span([parts[2], parts[4], parts[7], parts[8]], utils.decode_row);
  return { s: { r: top, c: left }, e: { r: bottom, c: right } };
}

function sheetNamed(book: WorkBook, text: string): string | undefined {
  const name = /^'.*'$/.test(text) ? text.slice(1, -1).replaceAll("''", "'") : text;
  return book.SheetNames.find((sheet) => sameName(sheet, name));
}

function firstSheet(book: WorkBook, file: string): string {
  const shown = book.SheetNames.filter(
    (name, index) => !book.Workbook?.Sheets?.[index]?.Hidden && filledCells(book, book.Sheets[name]).length > 0,
  );
  if (shown.length === 0) throw new InputError(`${file} is empty.`);
  if (shown.length > 1) {
    console.error(printable(`levyput: reading the sheet "${shown[0]}". For another, write @${file}#${shown[1]}`));
  }
  return shown[0];
}

/** `place` is a sheet, a range, Sheet!range or a defined name. */
function locate(book: WorkBook, file: string, place: string): { sheet: string; range?: Range } {
  const whole = place === "" ? firstSheet(book, file) : sheetNamed(book, place);
  if (whole !== undefined) return { sheet: whole };
  const defined = book.Workbook?.Names?.filter(({ Name }) => sameName(Name, place)) ?? [];
  const reference = defined.length === 1 ? defined[0].Ref : place;
  const [, sheetText, address] = /^(?:(.*)[!#])?(.*)$/s.exec(reference)!;
  const range = rangeAt(address);
  const sheet = sheetText === undefined ? range && firstSheet(book, file) : sheetNamed(book, sheetText);
  if (sheet === undefined) {
    const sheets = book.SheetNames.map((name) => `"${name}"`).join(", ");
    throw new InputError(`${file} has no sheet "${sheetText ?? place}". Its sheets are ${sheets}.`);
  }
  if (!range) throw new InputError(`"${address}" is not a range of ${file}. Write one as A1:F200, A:F or B2.`);
  return { sheet, range };
}

function extent(cells: readonly XlsxCell[]): Range {
  const range = { s: { r: Infinity, c: Infinity }, e: { r: 0, c: 0 } };
  for (const { row, column } of cells) {
    range.s = { r: Math.min(range.s.r, row), c: Math.min(range.s.c, column) };
    range.e = { r: Math.max(range.e.r, row), c: Math.max(range.e.c, column) };
  }
  return range;
}

/** The values in a range of a workbook, as Excel would hand them to a function. */
export function readWorkbookRange(bytes: Uint8Array, file: string, place: string): Cell[][] {
  const book = readXlsx(bytes, file);
  const { sheet, range } = locate(book, file, place);
  const cells = filledCells(book, book.Sheets[sheet]).filter(
    ({ row, column }) => !range || (row >= range.s.r && row <= range.e.r && column >= range.s.c && column <= range.e.c),
  );
  const name = place === "" ? file : `${file}#${place}`;
  if (cells.length === 0) throw new InputError(`${name} is empty.`);

  // Whole columns and rows end with their data.
  const used = extent(cells);
  const { s: start, e: end } = range ?? used;
  const rows = (Number.isFinite(end.r) ? end.r : used.e.r) - start.r + 1;
  const columns = (Number.isFinite(end.c) ? end.c : used.e.c) - start.c + 1;
  checkLimit(rows * columns, CELL_LIMITS.rangeCells, (count) => `${name} has ${count} cells`, "Name a smaller range.");

  const grid = Array.from({ length: rows }, () => new Array<Cell>(columns).fill(""));
  for (const { row, column, value } of cells) {
    if (value === undefined) {
      throw new InputError(
        `${sheet}!${utils.encode_cell({ r: row, c: column })} of ${file} is a formula that was saved without its ` +
          "result. Open the workbook in a spreadsheet and save it again.",
      );
    }
    grid[row - start.r][column - start.c] = value;
  }
  return grid;
}

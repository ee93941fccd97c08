import { utils, type Range, type WorkBook } from "@e965/xlsx";
import { CELL_LIMITS, checkLimit } from "../../cells/limits";
import type { Cell } from "../../cells/types";
import { filledCells, readXlsx, type XlsxCell } from "../../cells/files/xlsx";
import { InputError } from "../../engine/errors";
import { isLongTable, tableGoesOn } from "../../functions/long-tables";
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

/** `place` is a sheet, a range, Sheet!range, a spill such as A1#, or a defined name. */
function locate(book: WorkBook, file: string, place: string, mayBeSheet = true): { sheet: string; range?: Range } {
  const whole = !mayBeSheet ? undefined : place === "" ? firstSheet(book, file) : sheetNamed(book, place);
  if (whole !== undefined) return { sheet: whole };
  if (place.endsWith("#")) return locateSpill(book, file, place.slice(0, -1));
  const defined = book.Workbook?.Names?.filter(({ Name }) => sameName(Name, place)) ?? [];
  const reference = defined.length === 1 ? defined[0].Ref : place;
  const anchor = /^(?:_xlfn\.)?ANCHORARRAY\((.*)\)$/s.exec(reference)?.[1];
  if (anchor !== undefined) return locateSpill(book, file, anchor);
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

/** All that the formula in the cell `anchor` spills, as A1# does in a formula. */
function locateSpill(book: WorkBook, file: string, anchor: string): { sheet: string; range: Range } {
  const { sheet, range } = locate(book, file, anchor, false);
  const isCell = range !== undefined && range.s.r === range.e.r && range.s.c === range.e.c;
  const stored = isCell ? book.Sheets[sheet]["!data"]?.[range.s.r]?.[range.s.c] : undefined;
  if (!range || !stored?.f) {
    throw new InputError(`${anchor}# is what a formula spills, but ${anchor} of ${file} is no cell with a formula.`);
  }
  return { sheet, range: stored.F ? utils.decode_range(stored.F) : range };
}

/** The result of a range that ends in the middle of a table would look like any other. */
function warnIfCutShort(cells: readonly XlsxCell[], { s: start, e: end }: Range, name: string): void {
  const rows: Cell[][] = [];
  for (const { row, column, value } of cells) {
    if (row >= end.r && column >= start.c && column <= end.c) (rows[row - end.r] ??= [])[column] = value;
  }
  if (!rows[0] || !rows[1] || !tableGoesOn(rows[0], rows[1])) return;
  let below = 1;
  while (rows[below + 1]) below++;
  console.error(
    printable(`levyput: ${name} ends at row ${end.r + 1}, but its table goes on to row ${end.r + below + 1}.`),
  );
}

function extent(cells: readonly XlsxCell[]): Range {
  const range = { s: { r: Infinity, c: Infinity }, e: { r: 0, c: 0 } };
  for (const { row, column } of cells) {
    range.s = { r: Math.min(range.s.r, row), c: Math.min(range.s.c, column) };
    range.e = { r: Math.max(range.e.r, row), c: Math.max(range.e.c, column) };
  }
  return range;
}

/** The values in a range of a workbook, as Excel would hand them to a function as its `argument`. */
export function readWorkbookRange(bytes: Uint8Array, file: string, place: string, argument = ""): Cell[][] {
  const book = readXlsx(bytes, file);
  const { sheet, range } = locate(book, file, place);
  const filled = filledCells(book, book.Sheets[sheet]);
  const cells = filled.filter(
    ({ row, column }) => !range || (row >= range.s.r && row <= range.e.r && column >= range.s.c && column <= range.e.c),
  );
  const name = place === "" ? file : `${file}#${place}`;
  if (cells.length === 0) throw new InputError(`${name} is empty.`);
  if (range && isLongTable(argument)) warnIfCutShort(filled, range, name);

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

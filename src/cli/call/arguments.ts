import { readFileSync, statSync } from "node:fs";
import { readCsv } from "../../cells/files/csv";
import { CELL_LIMITS, checkLimit } from "../../cells/limits";
import type { Argument, Cell } from "../../cells/types";
import { InputError } from "../../engine/errors";
import { reasonFor } from "../errors";

const STANDARD_INPUT = 0;
/** A shell may expand "!", so "#" also ends the file's name. */
const WORKBOOK = /^@(.*?\.xls[xm])(?:[#!](.*))?$/is;

function readBytes(file: string): Buffer {
  try {
    if (file === "-") return readFileSync(STANDARD_INPUT);
    checkLimit(statSync(file).size, CELL_LIMITS.fileBytes, (bytes) => `${file} has ${bytes} bytes`);
    return readFileSync(file);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`Cannot read "${file}": ${reasonFor(error)}.`);
  }
}

/** A plain decimal is a number, as in a cell. The cells layer reads the rest: 5%, 0,05, a date. */
function readCell(word: string): Cell {
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(word) && Number.isFinite(Number(word)) ? Number(word) : word;
}

/** Excel's array constant: commas between the cells of a row, semicolons between rows, text in optional quotes. */
function readArray(word: string): Cell[][] {
  const cell = /\s*(?:"((?:[^"]|"")*)"\s*|([^,;"{}]*))([,;]|\}$)/y;
  const rows: Cell[][] = [[]];
  for (cell.lastIndex = 1; ;) {
    const match = cell.exec(word);
    if (!match) throw new InputError(`Cannot read ${word} as an array. Write one as {90;100;110} or {0.5,2;1,2}.`);
    const [, quoted, bare, separator] = match;
    rows[rows.length - 1].push(quoted?.replaceAll('""', '"') ?? readCell(bare.trim()));
    if (separator === ";") rows.push([]);
    if (separator === "}") break;
  }
  if (rows.some((row) => row.length !== rows[0].length)) {
    throw new InputError(
      `The rows of ${word} differ in length. Within braces a comma separates cells: write 0.5, not 0,5.`,
    );
  }
  return rows;
}

/** One word of the command line as a worksheet function's argument. */
export function readArgument(word: string): Argument {
  if (word === "" || word === "-") return null;
  if (word.startsWith("{")) return readArray(word);
  if (word.startsWith("@")) return readCsv(readBytes(word.slice(1)), word === "@-" ? "standard input" : word.slice(1));
  return readCell(word);
}

/** As `readArgument`, and also a range of a workbook. Its reader is slow to load, so only such a word loads it. */
export async function loadArgument(word: string, name: string | undefined): Promise<Argument> {
  const [, file, place = ""] = WORKBOOK.exec(word) ?? [];
  if (file === undefined) return readArgument(word);
  const { readWorkbookRange } = await import(/* webpackChunkName: "workbook" */ "./workbook-range");
  return readWorkbookRange(readBytes(file), file, place, name);
}

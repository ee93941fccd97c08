import Papa from "papaparse";
import { InputError } from "../../engine/errors";
import { CELL_LIMITS, checkLimit } from "../limits";
import { type DecimalMark, decimalMark, dependsOnMark, isNumeric, parseNumber } from "../numbers";
import { quoteCell } from "../text";
import type { Cell } from "../types";
import { readJson, startsAsJson } from "./json";

/** The comma comes last, and so loses ties: it also stands inside the numbers of a file that uses another. */
const DELIMITERS = ["\t", ";", "|", ","];
const PREVIEW_ROWS = 200;

/** Text that a spreadsheet would take for a formula. Whatever writes a CSV file must escape it. */
export const LIKE_A_FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/** A CSV or JSON file as the rectangle of cells that a spreadsheet would show. Dates and percentages stay text. */
export function readCsv(bytes: Uint8Array, name: string): Cell[][] {
  checkLimit(bytes.length, CELL_LIMITS.fileBytes, (count) => `${name} has ${count} bytes`);
  return readCsvText(decode(bytes, name), name);
}

export function readCsvText(content: string, name: string): Cell[][] {
  if (startsAsJson(content)) return readJson(content, name);
  // A file edited on two systems mixes its line ends, and the parser settles on one.
  const whole = content.replace(/\r\n?/g, "\n");
  const declared = /^"?sep=(.)"?\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared && DELIMITERS.includes(declared[1]) ? declared[1] : chooseDelimiter(text);

  const { data: rows, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  if (errors.length > 0) {
    throw new InputError(`${name} has a stray or unclosed quotation mark in row ${(errors[0].row ?? 0) + 1}.`);
  }
  while (rows.length > 0 && rows[rows.length - 1].every((field) => field.trim() === "")) rows.pop();
  if (rows.length === 0) throw new InputError(`${name} is empty.`);
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  checkLimit(rows.length * width, CELL_LIMITS.rangeCells, (count) => `${name} has ${count} cells`);

  const mark = decimalMark(rows.flat());
  if (delimiter === ",") checkCommas(rows, name);
  if (delimiter === ";" && !mark) checkPoints(rows, name);
  return rows.map((row) => Array.from({ length: width }, (_, column) => toCell(row[column] ?? "", mark)));
}

function decode(bytes: Uint8Array, name: string): string {
  const [first, second] = bytes;
  let text: string;
  // Without a byte-order mark, UTF-16 shows itself by the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    text = new TextDecoder("utf-16le").decode(bytes);
  else if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    text = new TextDecoder("utf-16be").decode(bytes);
  else {
    try {
      text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    } catch {
      // Node 20 decodes this code page as Latin-1, and so loses € and the dashes, unless it streams.
      text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
    }
  }
  if (text.includes("\0")) throw new InputError(`${name} is not a text file. Save it as CSV.`);
  return text;
}

/** The delimiter that yields the most numbers. Counting fields instead is misled by titles and decimal commas. */
function chooseDelimiter(text: string): string {
  let [best, mostNumbers] = [",", -1];
  for (const delimiter of DELIMITERS) {
    const rows = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: PREVIEW_ROWS }).data;
    const split = rows.filter((row) => row.length > 1);
    const numbers = split.flat().filter(isNumeric).length;
    if (split.length > 0 && numbers > mostNumbers) [best, mostNumbers] = [delimiter, numbers];
  }
  return best;
}

/** One column with decimal commas (95, then 97,5) looks like two with some cells missing. */
function checkCommas(rows: readonly string[][], name: string): void {
  const numeric = rows.filter((row) => row.some(isNumeric));
  if (!numeric.every((row) => row.length <= 2 && row.every((field) => /^-?\d+$/.test(field)))) return;
  const pair = numeric.find((row) => row.length === 2);
  if (!pair || numeric.every((row) => row.length === 2)) return;
  throw new InputError(
    `Row ${rows.indexOf(pair) + 1} of ${name} is ${quoteCell(pair.join(","))}, which could be one number or two. ` +
      "Use decimal points, or give every row both its cells.",
  );
}

/** Semicolons suggest a country in which 1.250 is a thousand and more. */
function checkPoints(rows: readonly string[][], name: string): void {
  rows.forEach((row, index) => {
    const field = row.find((text) => text.includes(".") && dependsOnMark(text));
    if (field === undefined) return;
    throw new InputError(
      `Row ${index + 1} of ${name} has ${quoteCell(field)}, which could mean ${parseNumber(field, ".")} or ` +
        `${parseNumber(field, ",")}. Save the file without thousands separators, or with commas between its cells.`,
    );
  });
}

function toCell(field: string, mark: DecimalMark | undefined): Cell {
  return (field.includes("%") ? undefined : parseNumber(field, mark)) ?? field.trim();
}

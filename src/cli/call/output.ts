import { unparse } from "papaparse";
import { LIKE_A_FORMULA } from "../../cells/files/csv";
import { isFault } from "../../cells/faults";
import type { Result, ResultCell } from "../../cells/types";

export function rowsOf(result: Result): ResultCell[][] {
  return Array.isArray(result) ? result : [[result]];
}

function textOf(cell: ResultCell, showNumber: (value: number) => string = String): string {
  if (isFault(cell)) return cell.code;
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return typeof cell === "number" ? showNumber(cell) : cell;
}

/** Text from a file must not move the terminal's cursor. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** Lays out a column: numbers line up on their decimal points, and text follows them to the right. */
function alignColumn(cells: ResultCell[], showNumber: (value: number) => string): string[] {
  const texts = cells.map((cell) => printable(textOf(cell, showNumber)));
  const tails = texts.map((text, row) => (typeof cells[row] === "number" ? text.replace(/^-?\d+/, "").length : -1));
  const tail = tails.reduce((longest, length) => Math.max(longest, length));
  const padded = texts.map((text, row) => (tails[row] < 0 ? text : text + " ".repeat(tail - tails[row])));
  const width = padded.reduce((widest, text) => Math.max(widest, text.length), 0);
  return padded.map((text) => (tail < 0 ? text.padEnd(width) : text.padStart(width)));
}

export function alignTable(rows: ResultCell[][], showNumber: (value: number) => string): string {
  const columns = rows[0].map((_, column) =>
    alignColumn(
      rows.map((row) => row[column]),
      showNumber,
    ),
  );
  return rows
    .map((_, row) =>
      columns
        .map((column) => column[row])
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/** A lone value in full; a table aligned, to ten significant digits. */
export function asText(result: Result): string {
  return Array.isArray(result) ? alignTable(result, (value) => String(Number(value.toPrecision(10)))) : textOf(result);
}

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function asCsv(result: Result): string {
  const rows = rowsOf(result).map((row) => row.map((cell) => (typeof cell === "number" ? cell : textOf(cell))));
  return unparse(rows, { newline: "\n", escapeFormulae: LIKE_A_FORMULA });
}

export function asJson(result: Result): string {
  return JSON.stringify(result);
}

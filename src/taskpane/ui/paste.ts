import { readCsvText } from "../../cells/files/csv";
import { isDate } from "../../cells/dates";
import { isNumeric } from "../../cells/numbers";
import { isSession, withoutSession } from "../../cells/params/event-times";
import { labelKey } from "../../cells/text";
import type { Texts } from "../state/inputs";

export interface Column {
  readonly name: string;
  readonly title: string;
  /** What a blank stands for. */
  readonly placeholder?: string;
}

/** Whether pasted text is more than one cell. */
export function isTable(text: string): boolean {
  return /[\t\n\r]/.test(text.trim());
}

/** A spreadsheet puts tabs between cells, and then a comma is part of a number or a date. */
function cellsOf(text: string): string[][] {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== "");
  const isColumn = lines.every((line) => !/[,;]/.test(line) || isNumeric(line) || isDate(withoutSession(line)));
  if (text.includes("\t") || isColumn) return lines.map((line) => line.split("\t").map((cell) => cell.trim()));
  return readCsvText(lines.join("\n"), "The pasted text").map((cells) => cells.map((cell) => String(cell ?? "")));
}

/** A calendar of earnings may give AMC or BMO in a column after the date. */
function withSessionsJoined(cells: readonly string[]): string[] {
  return cells.flatMap((cell, at) =>
    at > 0 && isSession(cell) ? [] : isSession(cells[at + 1]) ? `${cell} ${cells[at + 1]}` : cell,
  );
}

/**
 * `rows` with a table pasted at one of their cells, as in a spreadsheet. A header row is passed over; where it names
 * our columns, they may come in any order.
 */
export function withPaste(
  rows: readonly Texts[],
  columns: readonly Column[],
  at: { readonly row: number; readonly column: number },
  text: string,
): Texts[] {
  const lines = cellsOf(text).map(withSessionsJoined);
  const header = lines[0].every((cell) => !/^[^a-z]*\d|\d{4}/i.test(cell)) ? lines.shift()! : [];
  const named = header.map((cell) =>
    columns.find(({ name, title }) => [name, title].map(labelKey).includes(labelKey(cell))),
  );
  const targets = named.length > 0 && named.every(Boolean) ? named : columns.slice(at.column);
  const pasted = [...rows];
  lines.forEach((cells, offset) => {
    const texts = cells.flatMap((cell, index) => (targets[index] ? [[targets[index].name, cell]] : []));
    pasted[at.row + offset] = { ...pasted[at.row + offset], ...Object.fromEntries(texts) };
  });
  return pasted;
}

// Univer shows an error's code alone, so its message goes under the sheet while the cell is selected.
import type { FUniver } from "@univerjs/presets";

export interface FormulaCell {
  readonly sheetId: string;
  readonly row: number;
  readonly column: number;
}

/** By the formula's cell: the messages of its last result, each at its offset from that cell. */
const messages = new Map<string, FormulaCell & { texts: (string | undefined)[][] }>();

export function setMessages(cell: FormulaCell, texts: (string | undefined)[][]): void {
  const key = `${cell.sheetId} ${cell.row} ${cell.column}`;
  messages.delete(key);
  if (texts.some((row) => row.some(Boolean))) messages.set(key, { ...cell, texts });
}

function messageAt(sheetId: string, row: number, column: number): string | undefined {
  return [...messages.values()]
    .map((spill) => (spill.sheetId === sheetId ? spill.texts[row - spill.row]?.[column - spill.column] : undefined))
    .filter(Boolean)
    .at(-1);
}

export function showCellMessages(api: FUniver): void {
  const line = document.getElementById("cell-message")!;
  const update = (): void => {
    const cell = api.getActiveWorkbook()?.getActiveCell();
    const message = cell && messageAt(cell.getSheetId(), cell.getRow(), cell.getColumn());
    line.textContent = message && String(cell.getValue()).startsWith("#") ? `${cell.getA1Notation()}: ${message}` : "";
  };
  api.addEvent(api.Event.SelectionChanged, update);
  api.addEvent(api.Event.ActiveSheetChanged, update);
  api.getFormula().calculationResultApplied(update);
}

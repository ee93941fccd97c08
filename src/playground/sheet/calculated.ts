import type { Worksheet } from "@univerjs/presets";

/** For a cell that shows something: whether a formula gives it. A spilled value is shown without being stored. */
export function isCalculated(sheet: Worksheet, row: number, column: number): boolean {
  const stored = sheet.getCellRaw(row, column);
  return Boolean(stored?.f || stored?.si) || ((stored?.v ?? "") === "" && !stored?.p);
}

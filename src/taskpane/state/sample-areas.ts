import type { Area } from "../workbook/workbook";

export const SAMPLE_SHEET = "Sample";

/** Where the sample's sheet has its tables. The positions have a heading above them. */
export const SAMPLE_AREAS = {
  positions: { row: 3, column: 0, rows: 7, columns: 5 },
  chain: { row: 22, column: 0, rows: 38, columns: 6 },
  block: { row: 23, column: 7, rows: 46, columns: 5 },
} as const;

/** Whether cells are the sample's own. A larger table that was pasted over them is not. */
export function isSampleArea({ sheet, row, column, rows, columns }: Area): boolean {
  const liesIn = (outer: Omit<Area, "sheet">): boolean =>
    row >= outer.row &&
    column >= outer.column &&
    row + rows <= outer.row + outer.rows &&
    column + columns <= outer.column + outer.columns;
  return sheet.replace(/ \d+$/, "") === SAMPLE_SHEET && Object.values(SAMPLE_AREAS).some(liesIn);
}

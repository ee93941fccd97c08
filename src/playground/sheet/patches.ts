import type { FRange, FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, HorizontalAlign, WrapStrategy, type ICellData, type IStyleData } from "@univerjs/presets";
import { sizeOf } from "../../taskpane/workbook/address";
import type { Content, Look, Patch } from "../../taskpane/workbook/workbook";

function toCellData(content: Content): ICellData {
  if (content === null) return {};
  const cleared = { v: null, t: null, f: null, si: null, p: null };
  if (typeof content === "object") return { ...cleared, f: content.formula };
  if (content === "") return cleared;
  if (typeof content === "string") return { ...cleared, v: content, t: CellValueType.STRING };
  return { ...cleared, v: content, t: typeof content === "number" ? CellValueType.NUMBER : CellValueType.BOOLEAN };
}

function toStyle({ bold, fontSize, color, fill, align, wrap, numberFormat }: Look): IStyleData {
  return {
    ...(bold !== undefined && { bl: bold ? 1 : 0 }),
    ...(fontSize && { fs: fontSize }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(align && { ht: align === "left" ? HorizontalAlign.LEFT : HorizontalAlign.RIGHT }),
    ...(wrap && { tb: WrapStrategy.WRAP }),
    ...(numberFormat && { n: numberFormat === "General" ? null : { pattern: numberFormat } }),
  };
}

/** Univer undoes a command at a time, so values and looks go in one. `range` starts at the place of writing. */
export function writePatches(sheet: FWorksheet, range: FRange, patches: readonly Patch[]): void {
  const cells: Record<number, Record<number, ICellData>> = {};
  for (const patch of patches) {
    const [top, left] = [range.getRow() + patch.row, range.getColumn() + patch.column];
    const { rows, columns } = sizeOf(patch);
    for (let column = left; column < left + columns; column++) {
      const width = "look" in patch ? (patch.look.leastWidth ?? 0) : 0;
      if (sheet.getColumnWidth(column) < width) sheet.setColumnWidth(column, width);
      for (let row = top; row < top + rows; row++) {
        const cell = ((cells[row] ??= {})[column] ??= {});
        if ("cells" in patch) Object.assign(cell, toCellData(patch.cells[row - top][column - left]));
        else cell.s = { ...(cell.s as IStyleData), ...toStyle(patch.look) };
      }
    }
  }
  range.setValues(cells);
}

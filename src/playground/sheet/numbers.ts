import { FontCache, SetWorksheetColWidthMutation, SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  isDefaultFormat,
  type FUniver,
  type ICellData,
  type IStyleData,
  type Worksheet,
} from "@univerjs/presets";
import { isCalculated } from "./calculated";
import { generalText } from "./general-format";

/** Univer's default padding, on both sides together. */
const PADDING_PIXELS = 4;

interface CellText {
  readonly cellData?: ICellData;
  readonly fontString: string;
  displayText?: string;
}

/** The step, private to Univer, that shortens a number for its column. */
interface NumberDisplay {
  _applyNumberDisplay(this: SpreadsheetSkeleton, row: number, column: number, text: CellText, style: IStyleData): void;
}

/** Widens a column a moment later, since Univer is in the middle of drawing. It is no step to undo. */
function widen(api: FUniver, sheet: Worksheet, column: number, width: number): void {
  setTimeout(() => {
    if (sheet.getColumnWidth(column) >= width) return;
    const ranges = [{ startRow: 0, endRow: sheet.getRowCount() - 1, startColumn: column, endColumn: column }];
    const change = { unitId: sheet.getUnitId(), subUnitId: sheet.getSheetId(), ranges, colWidth: width };
    api.syncExecuteCommand(SetWorksheetColWidthMutation.id, change, { onlyLocal: true });
  });
}

/**
 * Univer draws a General number that is too long for its column as 8.41E+00, where Excel drops decimals. A result that
 * still does not fit would be ######, so its column is widened.
 */
export function drawNumbersAsExcel(api: FUniver): void {
  const skeleton = SpreadsheetSkeleton.prototype as unknown as NumberDisplay;
  const applyDisplay = skeleton._applyNumberDisplay;
  skeleton._applyNumberDisplay = function (row, column, text, style) {
    const { v: value, t: type } = text.cellData ?? {};
    const inFull = text.displayText ?? String(value);
    applyDisplay.call(this, row, column, text, style);
    const cell = this.getCellWithCoordByIndex(row, column, false);
    const { startX, endX } = cell.isMergedMainCell ? cell.mergeInfo : cell;
    const widthOf = (shown: string): number => FontCache.getMeasureText(shown, text.fontString).width + PADDING_PIXELS;
    if (typeof value === "number" && type !== CellValueType.BOOLEAN && isDefaultFormat(style.n?.pattern)) {
      text.displayText = generalText(value, (shown) => widthOf(shown) <= endX - startX) ?? text.displayText;
    }
    if (/^#+$/.test(text.displayText ?? "") && isCalculated(this.worksheet, row, column)) {
      widen(api, this.worksheet, column, Math.ceil(widthOf(inFull)) + PADDING_PIXELS);
    }
  };
}

import { FontCache, SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import { CellValueType, isDefaultFormat, type ICellData, type IStyleData } from "@univerjs/presets";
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

/** Univer draws any number that is too long for its column as 8.41E+00, where Excel drops decimals. */
export function drawNumbersAsExcel(): void {
  const skeleton = SpreadsheetSkeleton.prototype as unknown as NumberDisplay;
  const applyDisplay = skeleton._applyNumberDisplay;
  skeleton._applyNumberDisplay = function (row, column, text, style) {
    applyDisplay.call(this, row, column, text, style);
    const { v: value, t: type } = text.cellData ?? {};
    if (typeof value !== "number" || type === CellValueType.BOOLEAN || !isDefaultFormat(style.n?.pattern)) return;
    const cell = this.getCellWithCoordByIndex(row, column, false);
    const { startX, endX } = cell.isMergedMainCell ? cell.mergeInfo : cell;
    const fits = (shown: string): boolean =>
      FontCache.getMeasureText(shown, text.fontString).width <= endX - startX - PADDING_PIXELS;
    text.displayText = generalText(value, fits) ?? text.displayText;
  };
}

import { BEFORE_CELL_EDIT, ISheetClipboardService, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import { numfmt, type ICellData, type Injector, type ObjectMatrix } from "@univerjs/presets";
import { dayOrder, formatDate, parseDate, type DayOrder } from "../../cells/dates";

/** 3/5/2027 or 03.05.27, perhaps with a time. */
const YEAR_LAST = /^\s*\d{1,2}([-/.])\d{1,2}\1\d\d/;

/** The step, private to Univer, through which all that is pasted from outside passes before it is read. */
interface ExternalPaste {
  _pasteExternalData(pasted: { cellMatrix: ObjectMatrix<ICellData> }, ...rest: unknown[]): unknown;
}

function browserOrder(): DayOrder {
  const parts = new Intl.DateTimeFormat(navigator.language).formatToParts().map(({ type }) => type);
  return parts.indexOf("month") < parts.indexOf("day") ? "monthFirst" : "dayFirst";
}

/** Univer reads each date alone, so that 15/01/2027 and 05/01/2027 in one column would come out in two orders. */
function settleOrder(matrix: ObjectMatrix<ICellData>): void {
  const cells: ICellData[] = [];
  matrix.forValue((_row, _column, cell) => void (YEAR_LAST.test(String(cell?.v)) && cells.push(cell)));
  const texts = cells.map((cell) => String(cell.v));
  // No country puts the month first with dots.
  const order = dayOrder(texts) ?? (texts.every((text) => /^\s*\d+\./.test(text)) ? "dayFirst" : undefined);
  if (order === undefined || order === browserOrder()) return;
  for (const cell of cells) {
    const serial = parseDate(cell.v as string, order);
    if (serial !== undefined) Object.assign(cell, { v: formatDate(serial), p: undefined });
  }
}

/** Day and month come in the browser's order, unless what is pasted shows another. */
export function readDatesInOrder(injector: Injector): void {
  numfmt.getLocale("en")!.preferMDY = browserOrder() === "monthFirst";

  const clipboard = injector.get(ISheetClipboardService) as unknown as ExternalPaste;
  const paste = clipboard._pasteExternalData.bind(clipboard);
  clipboard._pasteExternalData = (pasted, ...rest) => {
    settleOrder(pasted.cellMatrix);
    return paste(pasted, ...rest);
  };

  // The editor would show a date in its cell's order, and read it back in the browser's.
  injector.get(SheetInterceptorService).writeCellInterceptor.intercept(BEFORE_CELL_EDIT, {
    // After the number formats, at 0, and before the last resort, at −1.
    priority: -0.5,
    handler(shown, { worksheet, row, col }, next) {
      const serial = worksheet.getCellRaw(row, col)?.v;
      const isDate = typeof serial === "number" && YEAR_LAST.test(String(shown?.v));
      return next(isDate ? { ...shown, v: formatDate(serial) } : shown);
    },
  });
}

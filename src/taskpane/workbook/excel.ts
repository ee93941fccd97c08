import { addChart } from "./excel-chart";
import { inPlainWords } from "./excel-errors";
import { calendar, read, values } from "./excel-read";
import { rangeOf, run } from "./excel-run";
import { write } from "./excel-write";
import type { Area, Workbook } from "./workbook";

const SETTINGS_KEY = "levyput";

function areaOf(range: Excel.Range, sheet: string): Area {
  return { sheet, row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}

function selection(): Promise<Area> {
  return run(async (context) => {
    const range = context.workbook.getSelectedRange();
    const sheet = context.workbook.worksheets.getActiveWorksheet();
    range.load("rowIndex,columnIndex,rowCount,columnCount");
    sheet.load("name");
    await context.sync();
    return areaOf(range, sheet.name);
  });
}

function dataAt(area: Area): Promise<Area> {
  return run(async (context) => {
    const range = rangeOf(context, area);
    const data = area.rows * area.columns === 1 ? range.getSurroundingRegion() : range.getUsedRangeOrNullObject(true);
    data.load("rowIndex,columnIndex,rowCount,columnCount");
    await context.sync();
    return data.isNullObject ? { ...area, rows: 1, columns: 1 } : areaOf(data, area.sheet);
  });
}

function select(area: Area): Promise<void> {
  return run(async (context) => {
    context.workbook.worksheets.getItem(area.sheet).activate();
    rangeOf(context, area).select();
    await context.sync();
  });
}

function sheetNames(): Promise<string[]> {
  return run(async (context) => {
    const sheets = context.workbook.worksheets;
    sheets.load("items/name");
    await context.sync();
    return sheets.items.map((sheet) => sheet.name);
  });
}

function addSheet(name: string): Promise<void> {
  return run(async (context) => {
    context.workbook.worksheets.add(name).activate();
    await context.sync();
  });
}

function saveSettings(text: string): Promise<void> {
  const { settings } = Office.context.document;
  settings.set(SETTINGS_KEY, text);
  return new Promise((resolve, reject) =>
    settings.saveAsync(({ error }) => (error ? reject(inPlainWords(error)) : resolve())),
  );
}

function themeBackground(): string | undefined {
  try {
    return Office.context.officeTheme?.bodyBackgroundColor;
  } catch {
    // The getter throws where Excel has no themes to report.
    return undefined;
  }
}

function isDark(): boolean | undefined {
  // Older versions give the theme's colours but not `isDarkTheme`, so judge by the background.
  const channels = themeBackground()
    ?.match(/[0-9a-f]{2}/gi)
    ?.slice(-3);
  return channels ? channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) < 3 * 128 : undefined;
}

let isClosed = false;

/** Call it once Office is ready. A host that reports nothing leaves the pane counted as open. */
export async function watchPane(): Promise<void> {
  try {
    await Office.addin.onVisibilityModeChanged(({ visibilityMode }) => (isClosed = visibilityMode === "Hidden"));
  } catch {
    isClosed = false;
  }
}

/** Excel, once Office.onReady has fired. */
export const excelWorkbook: Workbook = {
  selection,
  dataAt,
  values,
  read,
  write,
  select,
  calendar,
  sheetNames,
  addSheet,
  addChart,
  loadSettings: () => Office.context.document.settings.get(SETTINGS_KEY),
  saveSettings,
  isDark,
  isPaneClosed: () => isClosed,
};

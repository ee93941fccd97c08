import { SCOPE_WORKBOOK_VALUE_DEFINED_NAME, type FWorkbook } from "@univerjs/preset-sheets-core";
import type { FUniver, Injector, IWorkbookData } from "@univerjs/presets";
import type { Recalculation } from "../formulas/recalculation";
import { offerFile, showNotice } from "../notice";
import type { Keeper } from "../storage/keeper";
import { SHEET_SIZE } from "../sheet/workbook";
import { readFile, type OpenedFile, type Sheet } from "./read";
import { asCsv, asXlsx } from "./write";

/** Excel allows 31 characters; this leaves room for " (2)". */
const LONGEST_SHEET_NAME = 26;
const DOWNLOAD_PATIENCE_MILLISECONDS = 1000;

export function emptyWorkbook(): Partial<IWorkbookData> {
  return { sheetOrder: ["first"], sheets: { first: { id: "first", name: "Sheet1", ...SHEET_SIZE, cellData: {} } } };
}

function workbookOf({ sheets, names }: OpenedFile): Partial<IWorkbookData> {
  const defined = names.map(({ name, formula, sheetId = SCOPE_WORKBOOK_VALUE_DEFINED_NAME }, id) => [
    id,
    { id: String(id), name, formulaOrRefString: formula, localSheetId: sheetId },
  ]);
  return {
    sheetOrder: sheets.map(({ id }) => id!),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
    resources: [{ name: "SHEET_DEFINED_NAME_PLUGIN", data: JSON.stringify(Object.fromEntries(defined)) }],
  };
}

function addSheets(book: FWorkbook, sheets: readonly Sheet[]): void {
  const added = sheets.map((sheet) => {
    const taken = book.getSheets().map((other) => other.getSheetName().toLowerCase());
    const stem =
      sheet.name
        .replace(/[:\\/?*[\]']/g, " ")
        .slice(0, LONGEST_SHEET_NAME)
        .trim() || "Sheet";
    let name = stem;
    for (let copy = 2; taken.includes(name.toLowerCase()); copy++) name = `${stem} (${copy})`;
    return book.create(name, sheet.rowCount!, sheet.columnCount!, { sheet: { ...sheet, id: undefined } });
  });
  added.find((sheet) => !sheet.isSheetHidden())?.activate();
}

/** The banner's New, Open and Download. */
export function connectFileButtons(
  api: FUniver,
  injector: Injector,
  keeper: Keeper,
  recalculation: Recalculation,
): void {
  const book = api.getActiveWorkbook()!;
  const picker = document.getElementById("file") as HTMLInputElement;

  /** During a recalculation, a file would pair new inputs with old prices. */
  async function download(name: string, contents: () => BlobPart): Promise<void> {
    if (await recalculation.settles(DOWNLOAD_PATIENCE_MILLISECONDS)) offerFile(name, contents());
    else showNotice("file", "The sheet is still calculating. Download it when that is done.");
  }

  function askToReplace(question: string, workbook: Partial<IWorkbookData>): void {
    showNotice("file", `${question} To keep this one, download it first.`, {
      "Replace the workbook": () => keeper.replace({ workbook }),
      Cancel: () => {},
    });
    document.querySelector<HTMLElement>("#file-notice button:last-child")!.focus();
  }

  async function open(): Promise<void> {
    const [file] = picker.files!;
    picker.value = "";
    if (!file) return;
    const opened = await readFile(file);
    // Formulas name their sheets, which could not keep those names beside ours.
    if (opened.hasFormulas)
      askToReplace(`${file.name} has formulas, so it opens in place of this workbook.`, workbookOf(opened));
    else addSheets(book, opened.sheets);
  }

  function on(id: string, event: string, act: () => unknown): void {
    document.getElementById(id)!.addEventListener(event, async () => {
      try {
        if (book.isCellEditing()) await book.endEditingAsync(true);
        await act();
      } catch (error) {
        showNotice("file", (error as Error).message);
      }
    });
  }

  on("new", "click", () => askToReplace("Start again with an empty workbook?", emptyWorkbook()));
  on("open", "click", () => picker.click());
  on("file", "change", open);
  on("download-xlsx", "click", () => download("levyput.xlsx", () => asXlsx(book, injector, "formulas")));
  on("download-values", "click", () => download("levyput-values.xlsx", () => asXlsx(book, injector, "values")));
  on("download-csv", "click", () => {
    const sheet = book.getActiveSheet();
    return download(`${sheet.getSheetName()}.csv`, () => asCsv(sheet, injector));
  });
}

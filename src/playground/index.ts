import {
  CalculationMode,
  IDescriptionService,
  IFunctionService,
  IShortcutService,
  UniverSheetsCorePreset,
  type FWorkbook,
} from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { CommandType, createUniver, LocaleType, type FUniver, type IWorkbookData } from "@univerjs/presets";
import "@univerjs/preset-sheets-core/lib/index.css";
import type { PaneHost } from "../taskpane/workbook/workbook";
import { showCellMessages } from "./formulas/cell-messages";
import { readDatesInOrder } from "./sheet/dates";
import { superviseFormulas } from "./formulas/evaluation";
import { connectFileButtons, emptyWorkbook } from "./files/menu";
import { BridgedFunction, customFunctions, describe, type FunctionMetadata } from "./formulas/functions";
import { Recalculation } from "./formulas/recalculation";
import { supportSpillReferences } from "./formulas/references";
import { recalculateSpillReaders } from "./formulas/spill-readers";
import { markStaleResults } from "./formulas/stale";
import { cycleFocus, enterAsTyped } from "./keyboard";
import { drawNumbersAsExcel } from "./sheet/numbers";
import "./playground.css";
import { fitSpilledHeadings } from "./sheet/row-heights";
import { growSheetsForSpills } from "./formulas/spills";
import { Keeper } from "./storage/keeper";
import { univerWorkbook } from "./sheet/workbook";

declare global {
  interface Window {
    /** The pane's page calls this where, in Excel, it loads office.js. */
    adoptPane(pane: Window): void;
    /** For scripts, tests and the browser's console. */
    univerAPI: FUniver;
  }
}

function startUniver(): ReturnType<typeof createUniver> {
  const darkScheme = matchMedia("(prefers-color-scheme: dark)");
  const formula = { initialFormulaComputing: CalculationMode.FORCED };
  const started = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    darkMode: darkScheme.matches,
    presets: [UniverSheetsCorePreset({ container: "sheet", ribbonType: "simple", formula })],
  });
  darkScheme.addEventListener("change", () => started.univerAPI.toggleDarkMode(darkScheme.matches));
  return started;
}

function openWorkbook(api: FUniver, keeper: Keeper, workbook = emptyWorkbook()): FWorkbook {
  // A workbook has a locale of its own, and Univer's default reads 3/5/2027 as 3 May.
  const create = (data: Partial<IWorkbookData>): FWorkbook => api.createWorkbook({ ...data, locale: LocaleType.EN_US });
  try {
    return create(workbook);
  } catch {
    keeper.block("damaged");
    return create(emptyWorkbook());
  }
}

async function start(): Promise<void> {
  const { functions } = (await (await fetch("addin/functions.json")).json()) as { functions: FunctionMetadata[] };
  const keeper = new Keeper();
  const saved = await keeper.load();
  const frame = document.querySelector("iframe")!;
  const focusSheet = (): void =>
    document.querySelector<HTMLElement>("#__editor___INTERNAL_EDITOR__DOCS_NORMAL")?.focus();
  const listenForF6 = cycleFocus(frame, focusSheet);

  const { univer, univerAPI: api } = startUniver();
  const book = openWorkbook(api, keeper, saved?.workbook);

  // The facade's registerAsyncFunction would turn blank cells into 0, so go to the services behind it.
  const injector = univer.__getInjector();
  const recalculation = new Recalculation(api, injector);
  const bridged = functions.map((metadata) => new BridgedFunction(metadata, book, recalculation));
  injector.get(IFunctionService).registerExecutors(...bridged);
  injector.get(IDescriptionService).registerDescriptions(functions.map(describe));
  superviseFormulas(injector);
  growSheetsForSpills(api, injector);
  recalculateSpillReaders(injector);
  supportSpillReferences(injector);
  markStaleResults(api, injector, recalculation);
  drawNumbersAsExcel(api);
  fitSpilledHeadings(api, injector);
  showCellMessages(api);
  enterAsTyped(injector.get(IShortcutService));
  connectFileButtons(api, injector, keeper, recalculation);

  let settings = saved?.settings;
  keeper.watch(() => ({ workbook: book.save(), settings, showing: book.getActiveSheet().getSheetId() }));
  // Results, and the state of Univer's own editors, are mutations too.
  api.addEvent(api.Event.CommandExecuted, ({ type, params, options }) => {
    const isEdit = type === CommandType.MUTATION && params?.unitId === book.getId() && !options?.onlyLocal;
    if (isEdit) keeper.noteChange();
  });
  const saveSettings = async (text: string): Promise<void> => {
    if (text !== settings) keeper.noteChange();
    settings = text;
  };

  const workbook = { ...univerWorkbook(book), loadSettings: () => settings ?? null, saveSettings };
  const levyputHost: PaneHost = { workbook, openSample: saved === undefined };
  window.univerAPI = api;
  window.adoptPane = (pane) => listenForF6(Object.assign(pane, { CustomFunctions: customFunctions, levyputHost }));
  const rendered = api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => {
    if (stage < api.Enum.LifecycleStages.Rendered) return;
    rendered.dispose();
    readDatesInOrder(injector);
    book.getSheetBySheetId(saved?.showing ?? "")?.activate();
    frame.src = "addin/taskpane.html";
  });
}

void start();

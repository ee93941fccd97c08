import { readDraftParams } from "../../cells/params/read";
import { MODELS } from "../../engine/models/registry";
import type { Area, Value } from "../workbook/workbook";
import { MOST_ROWS, TERM_NAMES, type Inputs, type Texts } from "./inputs";
import { isSampleArea } from "./sample-areas";
import { NO_TICKER, SAMPLE_TICKER, UNNAMED, type LastFit, type Rows, type Underlying } from "./underlying";

/** Workbooks hold this format. Read docs/contributing/saved-settings.md before you change it. */
const VERSION = 3;

export const VIEWS = { price: "Price", calibrate: "Calibrate", book: "Book" } as const;
export const DISPLAYS = { boundary: "Boundary", value: "Value", smile: "Smile", greeks: "Greeks" } as const;
export const STICKINESSES = ["0", "0.5", "1", "1.5", "2", "2.5", "3"];
export const MOST_PINS = 3;

export type Display = keyof typeof DISPLAYS;

/** The table of positions that the Book view follows. */
export interface Account {
  /** What the user selected. */
  readonly area: Area;
  /** The ticker of its rows, if they name none. */
  readonly ticker: string;
}

/** The current ticker's fields, and then what all tickers share. */
export interface Settings extends Underlying {
  readonly others: readonly Underlying[];
  readonly view: keyof typeof VIEWS;
  readonly display: Display;
  readonly account: Account | null;
  readonly stickiness: string;
}

export const DEFAULT_SETTINGS: Settings = {
  ...UNNAMED,
  others: [],
  view: "price",
  display: "boundary",
  account: null,
  stickiness: "1",
};

export function underlyingIn({ ticker, inputs, pins, link, linkedCells, fit, kept, multiplier }: Settings): Underlying {
  return { ticker, inputs, pins, link, linkedCells, fit, kept, multiplier };
}

export interface Restored {
  readonly settings: Settings;
  readonly notice?: string;
  /** False where saving would destroy what a later release wrote. */
  readonly maySave: boolean;
}

function demand(condition: boolean): asserts condition {
  if (!condition) throw new Error("The settings are damaged.");
}

function recordOf(value: unknown): Record<string, unknown> {
  demand(typeof value === "object" && value !== null && !Array.isArray(value));
  return value as Record<string, unknown>;
}

function listOf(value: unknown, most = Infinity): unknown[] {
  demand(Array.isArray(value) && value.length <= most);
  return value;
}

function oneOf<Word extends string>(value: unknown, words: readonly Word[]): Word {
  demand(words.includes(value as Word));
  return value as Word;
}

function textOf(value: unknown): string {
  demand(typeof value === "string");
  return value;
}

function unlessNull<Read>(value: unknown, read: (value: unknown) => Read): Read | null {
  return value === null ? null : read(value);
}

function textsOf<Name extends string>(value: unknown, names: readonly Name[]): Record<Name, string> {
  const record = recordOf(value);
  demand(names.every((name) => typeof record[name] === "string"));
  return Object.fromEntries(names.map((name) => [name, record[name]])) as Record<Name, string>;
}

function allTextsOf(value: unknown): Texts {
  return textsOf(value, Object.keys(recordOf(value)));
}

function inputsOf(value: unknown): Inputs {
  const { model, parameters, type, terms, dividends, events, curve, periods } = recordOf(value);
  const modelNames = MODELS.map(({ name }) => name);
  const tableOf = (rows: unknown): Texts[] => listOf(rows, MOST_ROWS).map(allTextsOf);
  return {
    model: oneOf(model, modelNames),
    parameters: allTextsOf(parameters),
    type: oneOf(type, ["put", "call"]),
    terms: textsOf(terms, TERM_NAMES),
    dividends: tableOf(dividends),
    events: tableOf(events),
    curve: tableOf(curve),
    periods: tableOf(periods),
  };
}

function areaOf(value: unknown): Area {
  const { sheet, row, column, rows, columns } = recordOf(value);
  const countOf = (count: unknown, least: number): number => {
    demand(typeof count === "number" && Number.isInteger(count) && count >= least);
    return count;
  };
  return {
    sheet: textOf(sheet),
    row: countOf(row, 0),
    column: countOf(column, 0),
    rows: countOf(rows, 1),
    columns: countOf(columns, 1),
  };
}

/** Cells that read as `params`. */
function blockOf(value: unknown): Value[][] {
  const block = listOf(value).map((cells) => listOf(cells)) as Value[][];
  demand(block.flat().every((cell) => ["string", "number", "boolean"].includes(typeof cell)));
  readDraftParams(block);
  return block;
}

function rowsOf(value: unknown): Rows {
  return blockOf(value) as Rows;
}

function fitOf(value: unknown): LastFit {
  const { source, verdict, summary, doubts, given, fitted } = recordOf(value);
  return {
    source: textOf(source),
    verdict: oneOf(verdict, ["good", "fair", "poor"]),
    summary: textOf(summary),
    doubts: listOf(doubts).map(textOf),
    given: rowsOf(given),
    fitted: rowsOf(fitted),
  };
}

function underlyingOf(value: unknown): Underlying {
  const { ticker, inputs, pins, link, linkedCells, fit, kept, multiplier } = recordOf(value);
  return {
    ticker: textOf(ticker),
    inputs: inputsOf(inputs),
    pins: listOf(pins, MOST_PINS).map(inputsOf),
    link: unlessNull(link, areaOf),
    linkedCells: unlessNull(linkedCells, blockOf),
    fit: unlessNull(fit, fitOf),
    kept: unlessNull(kept, rowsOf),
    multiplier: textOf(multiplier),
  };
}

function accountOf(value: unknown): Account {
  const { area, ticker } = recordOf(value);
  return { area: areaOf(area), ticker: textOf(ticker) };
}

/** Format 1 had no link, and of the market only r, q and dividends. */
function fromVersion1(stored: Record<string, unknown>): Record<string, unknown> {
  const widened = (value: unknown): unknown => {
    const inputs = recordOf(value);
    const terms = { ...recordOf(inputs.terms), close: "", style: "american", tolerance: "" };
    return { ...inputs, terms, events: [], curve: [], periods: [] };
  };
  return {
    ...stored,
    version: 2,
    inputs: widened(stored.inputs),
    pins: listOf(stored.pins, MOST_PINS).map(widened),
    link: null,
  };
}

/** Format 2 had no clock, and one market. That is the sample's if its block is, and else has no ticker. */
function fromVersion2({ view, display, inputs, pins, link }: Record<string, unknown>): Record<string, unknown> {
  const ticker = link !== null && isSampleArea(areaOf(link)) ? SAMPLE_TICKER : NO_TICKER;
  const widened = (value: unknown): unknown => {
    const old = recordOf(value);
    return { ...old, terms: { ...recordOf(old.terms), weekend: "", holidays: "" } };
  };
  return {
    ...DEFAULT_SETTINGS,
    version: 3,
    ticker,
    view,
    display,
    link,
    inputs: widened(inputs),
    pins: listOf(pins).map(widened),
  };
}

/** Never throws: whatever the workbook holds, the pane opens. */
export function restoreSettings(load: () => unknown): Restored {
  try {
    const stored = load();
    if (stored === undefined || stored === null) return { settings: DEFAULT_SETTINGS, maySave: true };
    demand(typeof stored === "string");
    let record = recordOf(JSON.parse(stored));
    if (record.version === 1) record = fromVersion1(record);
    if (record.version === 2) record = fromVersion2(record);
    const { version, others, view, display, account, stickiness } = record;
    if (typeof version === "number" && version > VERSION) {
      const notice =
        "A newer levyput saved this workbook's pane settings. The pane shows its defaults, and leaves those settings as they are.";
      return { settings: DEFAULT_SETTINGS, notice, maySave: false };
    }
    demand(version === VERSION);
    const settings = {
      ...underlyingOf(record),
      others: listOf(others).map(underlyingOf),
      view: oneOf(view, Object.keys(VIEWS) as Settings["view"][]),
      display: oneOf(display, Object.keys(DISPLAYS) as Display[]),
      account: unlessNull(account, accountOf),
      stickiness: oneOf(stickiness, STICKINESSES),
    };
    return { settings, maySave: true };
  } catch {
    const notice = "The pane's saved settings are damaged, so it shows its defaults. No cell or formula is affected.";
    return { settings: DEFAULT_SETTINGS, notice, maySave: true };
  }
}

export function settingsText(settings: Settings): string {
  return JSON.stringify({ version: VERSION, ...settings });
}

/** A cell's place. Rows and columns count from 0. */
export interface Place {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
}

export interface Size {
  readonly rows: number;
  readonly columns: number;
}

export type Area = Place & Size;

/** A blank cell is "". */
export type Value = string | number | boolean;

/** Only `{ formula }` calculates. A string stays text, whatever it starts with. Null leaves the cell as it is. */
export type Content = Value | { readonly formula: string } | null;

export interface Reading {
  readonly values: Value[][];
  /** Whether each cell holds a formula, or a value that spills from one. */
  readonly calculated: boolean[][];
}

export interface Look {
  readonly bold?: boolean;
  readonly fontSize?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "left" | "right";
  /** Wraps the text, and makes its row high enough. */
  readonly wrap?: boolean;
  readonly numberFormat?: string;
  /** In pixels. A column that is wider already stays so. */
  readonly leastWidth?: number;
}

/** Cells to fill, or an area to format, at an offset from the place of writing. */
export type Patch = { readonly row: number; readonly column: number } & (
  { readonly cells: readonly (readonly Content[])[] } | (Size & { readonly look: Look })
);

/** A scatter chart of a table with one header row: the first column against each of the others. */
export interface SheetChart {
  readonly table: Area;
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly seriesNames: readonly string[];
  readonly joined: boolean;
}

export interface Calendar {
  /** How far this workbook's date serials fall short of the usual ones: 0, or 1462 in the 1904 date system. */
  daysShort(): Promise<number>;
  numberFormats(area: Area): Promise<string[][]>;
}

/** All that the pane asks of a spreadsheet. A refusal is a WorkbookError. */
export interface Workbook {
  selection(): Promise<Area>;
  /** The table around one cell, or the used part of a larger area. */
  dataAt(area: Area): Promise<Area>;
  /** For an area of any size. */
  values(area: Area): Promise<Value[][]>;
  /** For an area that is about to be written. */
  read(area: Area): Promise<Reading>;
  /** One undo takes back all of the patches' cells. */
  write(origin: Place, patches: readonly Patch[]): Promise<void>;
  /** Shows the area's sheet, and selects the area. */
  select(area: Area): Promise<void>;
  sheetNames(): Promise<string[]>;
  /** Adds an empty sheet and shows it. */
  addSheet(name: string): Promise<void>;
  /** Absent where the host has no charts. */
  addChart?(chart: SheetChart): Promise<void>;
  /** Absent where dates always count from 1900. */
  readonly calendar?: Calendar;
  loadSettings(): unknown;
  saveSettings(text: string): Promise<void>;
  /** Undefined where the host does not say. */
  isDark(): boolean | undefined;
  /** Absent where the pane cannot be closed. */
  isPaneClosed?(): boolean;
}

/** A host other than Excel puts this on the pane's window, as `levyputHost`, before the pane starts. */
export interface PaneHost {
  readonly workbook: Workbook;
  readonly openSample: boolean;
}

/** Something that the spreadsheet cannot do just now. The message is in plain words. */
export class WorkbookError extends Error {
  override name = "WorkbookError";
}

/** The spreadsheet refuses every request while a cell is being edited. */
export class BusyError extends WorkbookError {}

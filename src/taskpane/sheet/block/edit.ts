import { transpose } from "../../../cells/grid";
import { commonLabel, isLabel } from "../../../cells/params/labels";
import { locateEntries, readDraftParams } from "../../../cells/params/read";
import { paramsBlock, paramsEntries, paramsRows, paramsText, type Written } from "../../../cells/params/write";
import { InputError } from "../../../engine/errors";
import { changedLabels, isDateOf, RATE_LABELS } from "../../state/entries";
import { isOfTheDay } from "../../state/last-fit";
import { unlessRefused } from "../../tasks/unless-refused";
import type { Value } from "../../workbook/workbook";
import { HEADER, padded, widthOfRows, type Grid } from "./cells";

export interface BlockEdit {
  readonly cells: Grid;
  /** The labels have moved, so the cells' number formats no longer suit them. */
  readonly rearranged: boolean;
  /** Titles, notes or a layout of the user's own are lost. */
  readonly losesLayout: boolean;
}

/** A fit's notes open with its verdict or with these words, which tell them from the user's own. */
const OF_THE_FIT = "Of the fit: ";

function isFitNote(note: Value): boolean {
  return /^(?:Good|Fair|Poor) fit: /.test(String(note)) || String(note).startsWith(OF_THE_FIT);
}

/** For a block that reads down: the same, with the rows of a fit's notes cleared. */
function withoutFitNotes(block: Grid): Grid {
  const isNote = (cells: Value[], at: number): boolean => commonLabel(cells[at]) === "note" && isFitNote(cells[at + 1]);
  return block.map((cells) => cells.map((cell, at) => (isNote(cells, at) || isNote(cells, at - 1) ? "" : cell)));
}

/** `draft` with its notes marked as a fit's. */
export function withMarkedNotes<Draft extends Written>(draft: Draft): Draft {
  return { ...draft, notes: draft.notes?.map((note) => (isFitNote(note) ? note : OF_THE_FIT + note)) };
}

/** Desktop Excel hands a formula 0 for a blank, so the block must mean the same either way. */
function readsAs(grid: Grid, wanted: Written): boolean {
  const withZeros = grid.map((cells) => cells.map((cell) => (cell === "" ? 0 : cell)));
  const isWanted = (seen: Grid): boolean => changedLabels(readDraftParams(seen), wanted).length === 0;
  return [grid, withZeros].every((seen) => unlessRefused(() => isWanted(seen)));
}

/** A label's values along its row, or as one text where there is too little room. */
function cellsFor(wanted: Written): (label: string, room: number) => Value[] {
  const [along, asText] = [paramsBlock(wanted), paramsRows(wanted)].map(
    (rows) => new Map(rows.map(([label, ...cells]) => [label, cells.filter((cell) => cell !== "")])),
  );
  return (label, room) => ((along.get(label)?.length ?? 0) <= room ? along : asText).get(label) ?? [];
}

/** For a block that reads down: new values beside its own labels, and new labels in its spare rows. */
function editedDown(block: Grid, wanted: Written): Grid | undefined {
  const located = locateEntries(block).filter(({ cells }) => cells.length > 0);
  const changed = changedLabels(readDraftParams(block), wanted);
  const edited = changed.every(isOfTheDay) ? block.map((cells) => [...cells]) : withoutFitNotes(block);
  const lastRow = Math.max(...located.map(({ cells }) => cells[0].row));
  const valueColumn = located.at(-1)?.cells[0].column ?? 0;
  const labelColumn = block[lastRow]?.slice(0, valueColumn).findIndex(isLabel) ?? -1;
  const spareRows = edited.filter((cells, row) => row > lastRow && cells.every((cell) => cell === ""));

  const contentsOf = cellsFor(wanted);
  // A flat rate means the same under any tenor, but it needs one.
  const lacksTenor = changed.includes("rates") && !located.some(({ label }) => label === "tenors");
  for (const label of new Set(lacksTenor ? [...RATE_LABELS, ...changed] : changed)) {
    const places = located.find((entry) => entry.label === label)?.cells;
    if (places) {
      // A model's own list stays in its cells while it fits.
      const list = wanted.periods ? undefined : wanted.values[label];
      const isInCells = typeof block[places[0].row][places[0].column] === "number";
      const staysInCells = typeof list === "object" && isInCells && list.length <= places.length;
      const contents = staysInCells ? list : contentsOf(label, places.length);
      places.forEach(({ row, column }, index) => (edited[row][column] = contents[index] ?? ""));
      continue;
    }
    const spare = spareRows.shift();
    if (!spare || labelColumn < 0) return undefined;
    spare[labelColumn] = label;
    contentsOf(label, spare.length - valueColumn).forEach((item, index) => (spare[valueColumn + index] = item));
  }
  return edited;
}

function editedInPlace(block: Grid, wanted: Written): Grid | undefined {
  const rows = locateEntries(block).flatMap(({ cells }) => cells[0]?.row ?? []);
  if (rows.length < 2 || new Set(rows).size > 1) return editedDown(block, wanted);
  const turned = editedDown(transpose(block), wanted);
  return turned && transpose(turned);
}

/** The plain layouts, best first: down under a header, down, across, the same with lists as text, and one text. */
function freshLayouts(wanted: Written, rows: number, columns: number): Grid[] {
  // Beside blank cells, a bare number could be the first period's and not every period's.
  const isBracketed = wanted.periods !== undefined && columns > 2;
  const byPeriod = ["q", ...wanted.spec.parameters.map(({ name }) => name)];
  const listsAsText = paramsRows(wanted).map(([label, value]) =>
    isBracketed && typeof value === "number" && byPeriod.includes(label.split("[")[0])
      ? [label, `[${value}]`]
      : [label, value],
  );
  const layouts = [paramsBlock(wanted), listsAsText].flatMap((down) => [[HEADER, ...down], down, transpose(down)]);
  if (rows === 1 || columns === 1) layouts.push([[paramsText(wanted)]]);
  return layouts
    .filter((layout) => layout.length <= rows && widthOfRows(layout) <= columns)
    .map((layout) => padded(layout, rows, columns));
}

/** Whether a block holds nothing but labels and values, under our header or none. */
function isPlain(block: Grid): boolean {
  const values = new Set(
    locateEntries(block)
      .flatMap(({ label, cells }) => (label === "note" ? cells.slice(0, 1) : cells))
      .map(({ row, column }) => `${row} ${column}`),
  );
  return block.every((cells, row) =>
    cells.every(
      (cell, column) => cell === "" || values.has(`${row} ${column}`) || isLabel(cell) || HEADER.includes(String(cell)),
    ),
  );
}

/** Whether the block's dates are cells, texts, or both, which are four years apart in a 1904 workbook. */
export function dateForms(block: Grid): Set<"cell" | "text"> {
  const dates = paramsEntries(readDraftParams(block)).filter(([label, value]) =>
    [value].flat().some((one) => isDateOf(label, one)),
  );
  const dated = locateEntries(block).filter(({ label }) => dates.some(([other]) => other === label));
  return new Set(
    dated.flatMap(({ cells }) => {
      const values = cells.map(({ row, column }) => block[row][column]).filter((value) => value !== "");
      return values.length === 0 ? "text" : values.map((value) => (typeof value === "number" ? "cell" : "text"));
    }),
  );
}

/**
 * The block's cells with `wanted` in them, confirmed by reading them back as a formula would. The notes of `wanted`
 * are a fit's. They replace the last fit's, which also go when the market that it was made in changes.
 */
export function editBlock(block: Grid, wanted: Written): BlockEdit {
  const inPlace = wanted.notes?.length ? undefined : unlessRefused(() => editedInPlace(block, wanted));
  if (inPlace && readsAs(inPlace, wanted)) return { cells: inPlace, rearranged: false, losesLayout: false };

  const [rows, columns] = [block.length, block[0].length];
  const bare = paramsRows({ ...wanted, notes: [] }).length;
  const own = unlessRefused(() => readDraftParams(block).notes?.filter((note) => !isFitNote(note))) ?? [];
  // The user's notes may take the header's row, and the fit's take what is left under it.
  const room = rows * columns === 1 ? own.length : Math.max(Math.min(own.length, rows - bare), rows - bare - 1, 0);
  const notes = [...own, ...(wanted.notes ?? [])].slice(0, room);
  const cells = freshLayouts({ ...wanted, notes }, rows, columns).find((layout) => readsAs(layout, wanted));
  if (!cells) {
    throw new InputError(
      `These settings of ${wanted.spec.name} need ${bare} rows, and the block has ${rows}. ` +
        "Insert a new block, and point your formulas at it.",
    );
  }
  return { cells, rearranged: true, losesLayout: room < own.length || (rows * columns > 1 && !isPlain(block)) };
}

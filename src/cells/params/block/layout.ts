// Where the labels and the values of a block lie.
import { type Grid, isBlankOrZero, transpose } from "../../grid";
import { labelKey } from "../../text";
import type { Cell } from "../../types";
import { commonLabel, findModel, isLabel, looksLikeValue } from "../labels";

/** A block turned so that it reads down, with the column of its labels. */
export interface Layout {
  readonly rows: Grid;
  readonly across: boolean;
  readonly labelColumn: number;
  readonly score: number;
}

/** The columns from `first` up to `end` hold values; those beyond hold notes. */
export interface ValueColumns {
  readonly first: number;
  readonly end: number;
}

const VALUE_HEADER = /^(?:values?|defaults?|defaultvalue|fitted|fittedvalue|input)\d*$/;

/** The line of cells with the most labels that `counts`. One with a value after it counts double, and down wins a tie. */
export function findLayout(grid: Grid, counts: (label: Cell) => boolean): Layout | undefined {
  let best: Layout | undefined;
  for (const across of [false, true]) {
    const rows = across ? transpose(grid) : grid;
    for (let labelColumn = 0; labelColumn < rows[0].length - 1; labelColumn++) {
      let score = 0;
      for (const { [labelColumn]: label, [labelColumn + 1]: value } of rows) {
        if (counts(label) && commonLabel(label) !== "note")
          score += looksLikeValue(value, label) || findModel(value) ? 2 : 1;
      }
      if (score > (best?.score ?? 0)) best = { rows, across, labelColumn, score };
    }
  }
  return best;
}

/** A header row says where the values are. Without one they start in the next column that is in use. */
export function findValueColumns({ rows, labelColumn }: Layout, top: number): ValueColumns {
  const width = rows[0].length;
  for (const header of rows.slice(0, top)) {
    const first = header.findIndex((cell, column) => column > labelColumn && isValueHeader(cell));
    if (first < 0) continue;
    const end = header.findIndex((cell, column) => column > first && !isBlankOrZero(cell) && !isValueHeader(cell));
    return { first, end: end < 0 ? width : end };
  }
  const labelled = rows.filter((cells) => isLabel(cells[labelColumn]));
  const first = rows[0].findIndex(
    (_, column) =>
      column > labelColumn && labelled.some((cells) => !isBlankOrZero(cells[column]) && cells[column] !== "="),
  );
  return { first: first < 0 ? labelColumn + 1 : first, end: width };
}

export function isValueHeader(cell: Cell): boolean {
  return typeof cell === "string" && VALUE_HEADER.test(labelKey(cell));
}

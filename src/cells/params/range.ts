import { InputError } from "../../engine/errors";
import type { Grid } from "../grid";
import { quoteCell } from "../text";
import { blockReadings } from "./block/entries";
import { canServe, type Purpose, withoutStrays } from "./block/side-cells";
import { textEntries } from "./text";
import type { Entry } from "./types";

const EXAMPLE = '"Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10"';

/** The labels and values of a block, or of one cell of text. */
export function entriesOf(grid: Grid, purpose: Purpose): Entry[] {
  if (grid.length > 1 || grid[0].length > 1) {
    const readings = blockReadings(grid).map((entries) => withoutStrays(entries, purpose));
    return (readings.length > 1 ? readings.find((entries) => canServe(entries, purpose)) : undefined) ?? readings[0];
  }
  const [[cell]] = grid;
  if (cell === null) throw new InputError(`params is missing or blank; it needs a model, such as ${EXAMPLE}.`);
  if (typeof cell === "string") return textEntries(cell);
  throw new InputError(
    `params must be a block of labels and values, or a text such as ${EXAMPLE}; got ${quoteCell(cell)}.`,
  );
}

import { InputError } from "../../engine/errors";
import type { ModelSpec } from "../../engine/models/types";
import { isDate } from "../dates";
import { type Grid, toGrid } from "../grid";
import { CELL_LIMITS, checkLimit } from "../limits";
import { isNumeric } from "../numbers";
import { listWords } from "../text";
import type { Argument, Cell } from "../types";
import { commonLabel, findModel } from "./labels";
import { entriesOf } from "./range";
import { resolve } from "./resolve";
import type { DraftParams, Entry } from "./types";
import { isList } from "./values";

/** LEVYMODEL's values: first any in the order of the model's labels, then any label-value pairs, blocks or texts. */
export function readModelValues(spec: ModelSpec, values: readonly Argument[]): DraftParams {
  const grids = values.map((value) => toGrid(value, "values", CELL_LIMITS.paramsCells));
  const cellCount = grids.reduce((count, grid) => count + grid.length * grid[0].length, 0);
  checkLimit(cellCount, CELL_LIMITS.paramsCells, (count) => `values has ${count} cells`);

  const firstLabelled = grids.findIndex((grid) => grid.flat().some(isWord));
  const unlabelled = firstLabelled < 0 ? grids : grids.slice(0, firstLabelled);
  const entries = [{ label: "model", cells: [spec.name] }, ...inOrder(spec, unlabelled)];
  for (let index = unlabelled.length; index < grids.length; index++) {
    const [first, ...others] = grids[index].flat();
    const isPair = others.length === 0 && !String(first).includes("=") && index + 1 < grids.length;
    if (isPair) entries.push({ label: String(first ?? ""), cells: grids[++index].flat() });
    else entries.push(...entriesOf(grids[index], "fit"));
  }
  const namesThisModel = ({ label, cells }: Entry): boolean =>
    commonLabel(label) === "model" && findModel(cells[0]) === spec;
  return resolve(entries.filter((entry, index) => index === 0 || !namesThisModel(entry)));
}

/** Values for every label, or for just the required ones. A list takes a whole argument. */
function inOrder(spec: ModelSpec, grids: readonly Grid[]): Entry[] {
  if (grids.length === 0) return [];
  const hasLists = spec.parameters.some(isList) && grids.length > 1;
  const values = hasLists ? grids.map((grid) => grid.flat()) : grids.flat(2).map((cell) => [cell]);
  const withoutVolatility = spec.parameters.filter(
    ({ isVolatility, whenOmitted }) => !isVolatility || whenOmitted === undefined,
  );
  const parameters = [spec.parameters, withoutVolatility].find(({ length }) => length === values.length);
  if (parameters) return parameters.map(({ name }, index) => ({ label: name, cells: values[index] }));
  const names = spec.parameters.map(({ name }) => name);
  throw new InputError(
    `${spec.name} takes values for ${listWords(names, "and")}, in that order; got ${values.length}.`,
  );
}

function isWord(cell: Cell): boolean {
  return typeof cell === "string" && /^\s*\p{L}/u.test(cell) && !isNumeric(cell) && !isDate(cell);
}

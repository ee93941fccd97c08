import { InputError } from "../../engine/errors";
import { checkParameter } from "../../engine/models/registry";
import type { ParameterSpec, ParameterValue } from "../../engine/models/types";
import { isBlank, isBlankOrZero } from "../grid";
import { type DecimalMark, readNumber, readVolatility } from "../numbers";
import { quoteCell, tidyText } from "../text";
import type { Cell } from "../types";
import { splitList } from "./lists";

export function isList(parameter: ParameterSpec): boolean {
  return typeof parameter.typical !== "number";
}

/** A parameter's value from its cells, within its range. `mark` is the decimal mark of the values around it. */
export function readParameterValue(
  cells: readonly Cell[],
  parameter: ParameterSpec,
  mark?: DecimalMark,
): ParameterValue {
  const value = isList(parameter) ? readList(cells, parameter.name, mark) : readScalar(cells, parameter, mark);
  checkParameter(parameter, value);
  return value;
}

/** The cell of a label that takes one value. Zeros after it are padding. */
export function onlyCell(cells: readonly Cell[], name: string): Cell {
  const extra = cells.slice(1).find((cell) => !isBlankOrZero(cell));
  if (extra === undefined) return cells[0] ?? null;
  throw new InputError(`${name} takes one value; got ${quoteCell(cells[0])} and then ${quoteCell(extra)}.`);
}

/**
 * The decimal mark to read a parameter with. Decimal commas around it settle that "3,125" is 3.125. Nothing settles
 * that a mark groups thousands, since a parameter is seldom that large.
 */
export function markForDecimals(cell: Cell, mark: DecimalMark | undefined): DecimalMark | undefined {
  return mark === "," && String(cell).includes(",") ? mark : undefined;
}

function readScalar(
  cells: readonly Cell[],
  { name, range, isVolatility }: ParameterSpec,
  mark: DecimalMark | undefined,
): number {
  const cell = onlyCell(cells, name);
  // Only χ is written as a fraction. Elsewhere 3/2 is as likely a date.
  const half = range.oneOf && typeof cell === "string" ? /^(?:(\d?) ?½|(\d)\/2)$/.exec(tidyText(cell)) : null;
  if (half) return half[2] ? Number(half[2]) / 2 : Number(half[1]) + 0.5;
  return (isVolatility ? readVolatility : readNumber)(cell, name, markForDecimals(cell, mark));
}

function readList(cells: readonly Cell[], name: string, mark: DecimalMark | undefined): number[] {
  const filled = cells.filter((cell) => !isBlank(cell));
  return filled
    .flatMap((cell): Cell[] => (typeof cell === "string" ? splitList(cell, name, mark, filled.length > 1) : [cell]))
    .map((item) => readNumber(item, name, markForDecimals(item, mark)));
}

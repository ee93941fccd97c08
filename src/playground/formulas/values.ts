// Between Univer's values and the cells that Excel exchanges with an add-in.
import {
  ArrayValueObject,
  BooleanValueObject,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
  type ErrorType,
} from "@univerjs/preset-sheets-core";

export type Cells = unknown[][];

/** Stands for CustomFunctions.Error. */
export class CellError extends Error {
  constructor(
    readonly code: ErrorType,
    message?: string,
  ) {
    super(message);
  }
}

function toCell(value: BaseValueObject | null | undefined | void): unknown {
  if (value?.isError()) return new CellError(value.getValue() as ErrorType);
  return !value || value.isNull() ? null : value.getValue();
}

/** A matrix, as Excel sends every argument, or null for an omitted one. */
export function toCells(value: BaseValueObject | undefined): Cells | null {
  if (!(value instanceof ArrayValueObject)) return !value || value.isNull() ? null : [[toCell(value)]];
  return Array.from({ length: value.getRowCount() }, (_, row) =>
    Array.from({ length: value.getColumnCount() }, (_, column) => toCell(value.get(row, column))),
  );
}

function toValueObject(cell: unknown): BaseValueObject {
  if (cell instanceof CellError) return ErrorValueObject.create(cell.code);
  if (typeof cell === "number") return NumberValueObject.create(cell);
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  return StringValueObject.create(String(cell));
}

export function toValue(cells: Cells): BaseValueObject {
  if (cells.length === 1 && cells[0].length === 1) return toValueObject(cells[0][0]);
  return ArrayValueObject.create({
    calculateValueList: cells.map((row) => row.map(toValueObject)),
    rowCount: cells.length,
    columnCount: cells[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

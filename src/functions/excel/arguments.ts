import { isBlankOrZero } from "../../cells/grid";
import type { Argument, Cell } from "../../cells/types";
import type { ArgumentSpec } from "../definition";

/** A data type, such as a formatted number or a stock, or an error in either of the forms that office.js gives it. */
interface RichCell {
  readonly code?: CustomFunctions.ErrorCode;
  readonly type?: string;
  readonly basicType?: string;
  readonly basicValue?: Cell;
}

/** An add-in can be given any error, but may return only these. */
const RETURNABLE_ERRORS: readonly string[] = ["#DIV/0!", "#N/A", "#NULL!", "#NUM!", "#VALUE!"];
/** No table that a function reads has this many rows in use, so one that does was given as whole columns. */
const WHOLE_COLUMN_ROWS = 100_000;

function isRich(cell: unknown): cell is RichCell {
  return typeof cell === "object" && cell !== null;
}

function errorCodeOf(cell: unknown): CustomFunctions.ErrorCode | undefined {
  if (!isRich(cell)) return undefined;
  const isError = cell.type === "Error" || cell.basicType === "Error" || cell.basicValue === undefined;
  return cell.code ?? (isError ? ((cell.basicValue ?? "#VALUE!") as CustomFunctions.ErrorCode) : undefined);
}

export function cellCount(argument: unknown): number {
  return Array.isArray(argument) ? argument.length * (argument[0]?.length ?? 1) : 1;
}

function withoutEmptyEnd(rows: unknown[][]): unknown[][] {
  let count = rows.length;
  while (count > 1 && rows[count - 1].every((cell) => isBlankOrZero(cell as Cell))) count--;
  return rows.slice(0, count);
}

/** Plain values for data types. An error is passed on, as Excel's own functions do, or turned into its text. */
export function fromExcel(range: unknown, name: string, { cellByCell, table }: ArgumentSpec): Argument {
  if (!Array.isArray(range)) return range as Cell;
  const rows: unknown[][] = table && range.length >= WHOLE_COLUMN_ROWS ? withoutEmptyEnd(range) : range;
  if (!rows.some((row) => row.some(isRich))) return rows as Cell[][];
  const failed = rows.find((row) => row.some(errorCodeOf))?.find(errorCodeOf) as RichCell | undefined;
  if (!failed || (cellByCell && cellCount(rows) > 1)) {
    return rows.map((row) =>
      row.map((cell) => (isRich(cell) ? (errorCodeOf(cell) ?? cell.basicValue) : (cell as Cell))),
    );
  }
  const code = errorCodeOf(failed)!;
  const holds = failed.type?.endsWith("Entity")
    ? "holds a record, such as a stock. Refer to one of its fields, as in A1.Price"
    : `shows ${code}`;
  const returned = RETURNABLE_ERRORS.includes(code) ? code : CustomFunctions.ErrorCode.invalidValue;
  throw new CustomFunctions.Error(returned, `${name} refers to a cell that ${holds}.`);
}

// The pane counts dates from 1900 throughout. A workbook may count from 1904, so dates are moved on the way in and out.
import { showsDate } from "../../cells/number-formats";
import { locateEntries } from "../../cells/params/read";
import { isDateOf } from "../state/entries";
import type { Area, Value, Workbook } from "../workbook/workbook";

export const WARNING_OF_1904 =
  "A formula cannot see that, so a date cell is four years off beside a date in text or in an option symbol. " +
  "Keep every date in a date cell, as the pane does, or turn off “Use 1904 date system” in Excel's options.";

export async function daysShort({ calendar }: Workbook): Promise<number> {
  return (await calendar?.daysShort()) ?? 0;
}

/** A block with its date cells moved by so many days. Its labels say which they are, whatever their format. */
export function shiftBlock(block: Value[][], days: number): Value[][] {
  if (days === 0) return block;
  const shifted = block.map((cells) => [...cells]);
  for (const { label, cells } of locateEntries(block)) {
    for (const { row, column } of cells) {
      const value = block[row][column];
      if (isDateOf(label, value)) shifted[row][column] = value + days;
    }
  }
  return shifted;
}

/** Whether a table has date cells that count from 1904. */
export async function hasShiftedDates(workbook: Workbook, area: Area): Promise<boolean> {
  return (await daysShort(workbook)) !== 0 && (await workbook.calendar!.numberFormats(area)).flat().some(showsDate);
}

/** A table of quotes or positions, whose date cells are known by their format. */
export async function tableValues(workbook: Workbook, area: Area): Promise<Value[][]> {
  const [values, days] = await Promise.all([workbook.values(area), daysShort(workbook)]);
  if (days === 0) return values;
  const formats = await workbook.calendar!.numberFormats(area);
  return values.map((cells, row) =>
    cells.map((value, column) => (typeof value === "number" && showsDate(formats[row][column]) ? value + days : value)),
  );
}

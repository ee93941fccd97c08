import { locateEntries } from "../../../cells/params/read";
import { paramsBlock, type Written } from "../../../cells/params/write";
import { isDateOf } from "../../state/entries";
import type { Look, Patch, Value } from "../../workbook/workbook";
import { dateLook, LOOKS, numberLook, styled, widthOf } from "../looks";

export const HEADER = ["Parameter", "Value"];

/** A new block has spare rows, so that its formulas still cover it with another model, a date or dividends in it. */
const [LEAST_ROWS, LEAST_SPARE_ROWS] = [20, 4];
const PERCENT_LABELS = ["q", "rates", "moves", "proportional"];
/** A number of more characters than this was calculated and not typed, and is shown rounded. */
const LONGEST_TYPED_NUMBER = 8;

export type Grid = Value[][];

export function padded(grid: Grid, rows: number, columns: number): Grid {
  return Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, at) => grid[row]?.[at] ?? ""));
}

export function widthOfRows(rows: Grid): number {
  return Math.max(...rows.map((cells) => cells.length));
}

export function newBlock(draft: Written): Grid {
  const rows = [HEADER, ...paramsBlock(draft)];
  return padded(rows, Math.max(LEAST_ROWS, rows.length + LEAST_SPARE_ROWS), widthOfRows(rows));
}

function valueLook(label: string, values: readonly Value[]): Look {
  const numbers = values.filter((value) => typeof value === "number");
  if (label === "note") return { ...LOOKS.general, ...LOOKS.note, align: "left" };
  if (numbers.length === 0) return { ...LOOKS.general, leastWidth: widthOf(Math.min(14, String(values[0]).length)) };
  if (numbers.every((number) => isDateOf(label, number))) return dateLook(numbers);
  if (PERCENT_LABELS.includes(label)) return LOOKS.percent;
  if (label === "close") return { numberFormat: "hh:mm" };
  return numbers.some((number) => String(number).length > LONGEST_TYPED_NUMBER) ? numberLook(numbers) : LOOKS.general;
}

/** The number formats of a block's values. Over an `old` block, a cell that still holds its kind keeps its format. */
export function valueLooks(block: Grid, old?: Grid): Patch[] {
  return locateEntries(block).flatMap(({ label, cells }) => {
    const isNew = ({ row, column }: (typeof cells)[number]): boolean => {
      const [before, after] = [old?.[row][column], block[row][column]];
      return after !== "" && (typeof before !== typeof after || isDateOf(label, before) !== isDateOf(label, after));
    };
    const fresh = cells.filter(isNew);
    if (fresh.length === 0) return [];
    const [first, last] = [fresh[0], fresh.at(-1)!];
    const values = cells.map(({ row, column }) => block[row][column]);
    const size = [last.row - first.row + 1, last.column - first.column + 1] as const;
    return [styled(first.row, first.column, ...size, valueLook(label, values))];
  });
}

/** The shading covers the spare rows too, to show where the block ends. */
export function blockPatches(cells: Grid): Patch[] {
  const [rows, columns] = [cells.length, cells[0].length];
  const leastWidth = widthOf(Math.max(...cells.map(([label]) => String(label).length)));
  return [
    styled(0, 0, rows, 1, LOOKS.general, LOOKS.label, { leastWidth }),
    styled(0, 1, rows, columns - 1, LOOKS.general, LOOKS.input),
    styled(0, 0, 1, columns, LOOKS.header),
    ...valueLooks(cells),
    { row: 0, column: 0, cells },
  ];
}

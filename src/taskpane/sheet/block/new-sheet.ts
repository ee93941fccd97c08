import type { Written } from "../../../cells/params/write";
import { daysShort, shiftBlock } from "../dates";
import type { Cells } from "../selection";
import { addSheet, type Sheet } from "../sheet";
import { blockPatches, newBlock } from "./cells";

/** Writes a block at the top of a new sheet, which is named for the ticker and `job`. It does not link it. */
export async function blockOnNewSheet(
  { workbook, block, placement }: Sheet,
  job: string,
  draft: Written,
): Promise<Cells> {
  const values = newBlock(draft);
  const sheet = await addSheet(workbook, job, block.ticker);
  const area = { sheet, row: 0, column: 0, rows: values.length, columns: values[0].length };
  await workbook.write(area, blockPatches(shiftBlock(values, -(await daysShort(workbook)))));
  placement.keep(area);
  return { area, values };
}

import { isFault } from "../../../cells/faults";
import type { DraftParams } from "../../../cells/params/read";
import { isSerial } from "../../../cells/times";
import type { ResultCell } from "../../../cells/types";
import { describeArea } from "../../workbook/address";
import type { Patch, Value } from "../../workbook/workbook";
import { withMarkedNotes } from "./edit";
import { blockOnNewSheet } from "./new-sheet";
import { daysShort } from "../dates";
import { LOOKS, styled, tableLooks } from "../looks";
import { addSheet, type Sheet } from "../sheet";

/** LEVYMARK's two tables, and where their quotes were. */
export interface Marks {
  readonly source: string;
  readonly markTable: ResultCell[][];
  readonly expiryTable: ResultCell[][];
}

/** A table as values, with its dates counted as the workbook counts them. */
function tablePatches(table: ResultCell[][], row: number, column: number, days: number): Patch[] {
  const expiry = table[0].findIndex((heading) => String(heading).startsWith("Expiry"));
  const cells = table.map((line) =>
    line.map((cell, at): Value => {
      if (isFault(cell)) return cell.message;
      return at === expiry && typeof cell === "number" && isSerial(cell) ? cell - days : cell;
    }),
  );
  return [...tableLooks(table, row, column), { row, column, cells }];
}

/** Values and not a formula: Excel on the web refuses a very large chain as an argument. */
function markPatches({ source, markTable, expiryTable }: Marks, days: number): Patch[] {
  const words = [[`Marks of ${source}`], ["Values, as at the fit. LEVYMARK gives the same tables live."]];
  return [
    styled(0, 0, 1, 1, LOOKS.title),
    styled(1, 0, 1, 1, LOOKS.note),
    { row: 0, column: 0, cells: words },
    ...tablePatches(expiryTable, 3, 0, days),
    ...tablePatches(markTable, expiryTable.length + 4, 0, days),
  ];
}

/** A fit goes to the linked block, or to a new sheet whose block becomes the linked one. Its marks get a sheet too. */
export async function writeFit(
  sheet: Sheet,
  fitted: DraftParams,
  marks: Marks | undefined,
  toLinked: boolean,
): Promise<string | undefined> {
  const { workbook, block } = sheet;
  const draft = withMarkedNotes(fitted);
  let report: string | undefined;
  if (toLinked) {
    report = await block.writeBack(draft);
  } else {
    const { area } = block.attach(await blockOnNewSheet(sheet, "Fit", draft));
    report = `The ${draft.spec.name} block is in ${describeArea(area)}.`;
  }
  if (!report || !marks) return report;
  const name = await addSheet(workbook, "Marks", block.ticker);
  await workbook.write({ sheet: name, row: 0, column: 0 }, markPatches(marks, await daysShort(workbook)));
  return `${report} The marks are on the sheet “${name}”.`;
}

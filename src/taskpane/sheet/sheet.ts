import type { PaneRunner } from "../tasks";
import type { Workbook } from "../workbook/workbook";
import type { LinkedBlock } from "./block/linked-block";
import type { Placement } from "./placement";

/** What a command that reads or writes cells works with. */
export interface Sheet {
  readonly workbook: Workbook;
  readonly runner: PaneRunner;
  readonly block: LinkedBlock;
  readonly placement: Placement;
}

/** Adds a sheet of this name, or with a number after it if that is taken, and gives the name that it has. */
export async function addSheet(workbook: Workbook, wanted: string): Promise<string> {
  const taken = (await workbook.sheetNames()).map((name) => name.toLowerCase());
  let name = wanted;
  for (let copy = 2; taken.includes(name.toLowerCase()); copy++) name = `${wanted} ${copy}`;
  await workbook.addSheet(name);
  return name;
}

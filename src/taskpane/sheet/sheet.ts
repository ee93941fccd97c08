import { NO_TICKER, SAMPLE_TICKER } from "../state/underlying";
import type { PaneRunner } from "../tasks";
import type { Workbook } from "../workbook/workbook";
import type { LinkedBlock } from "./block/linked-block";
import type { Placement } from "./placement";

/** What a command that reads or writes cells works with. */
export interface Sheet {
  readonly workbook: Workbook;
  readonly runner: PaneRunner;
  /** The block of the ticker that is current when this is read. */
  readonly block: LinkedBlock;
  readonly placement: Placement;
}

/** Of the 31 characters that Excel allows in a sheet's name, a copy's number may take four. */
const LONGEST_NAME = 27;

/** Adds a sheet named for its ticker and its job, with a number after that if it is taken, and gives its name. */
export async function addSheet(workbook: Workbook, job: string, ticker = NO_TICKER): Promise<string> {
  const words = ticker === SAMPLE_TICKER ? job : `${ticker.replace(/[\\/?*[\]:']/g, "")} ${job}`;
  const wanted = words.slice(-LONGEST_NAME).trim();
  const taken = (await workbook.sheetNames()).map((name) => name.toLowerCase());
  let name = wanted;
  for (let copy = 2; taken.includes(name.toLowerCase()); copy++) name = `${wanted} ${copy}`;
  await workbook.addSheet(name);
  return name;
}

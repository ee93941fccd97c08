import { InputError } from "../../../engine/errors";
import { changedLabels, withLabels } from "../../state/entries";
import { withDraft } from "../../state/from-draft";
import type { Store } from "../../state/store";
import { unlessRefused } from "../../tasks/unless-refused";
import { messageOf } from "../../ui/notices";
import { describeArea } from "../../workbook/address";
import { BusyError, type Area } from "../../workbook/workbook";
import type { Sheet } from "../sheet";
import { keepLooking } from "../watch";
import type { LinkedBlock } from "./linked-block";

/** Settings of format 2 hold only the block's place. The form keeps what was typed, and the bar shows any difference. */
async function readFirst(block: LinkedBlock, area: Area): Promise<void> {
  try {
    block.attach(await block.read(area));
  } catch (error) {
    if (error instanceof BusyError) throw error;
    block.release();
    throw new InputError(`${describeArea(area)} is no longer linked. ${messageOf(error)}`);
  }
}

/** Takes the block's edits into the form. The form's own edits of other labels stay, to be written back. */
async function catchUp(store: Store, { block, workbook }: Sheet, isIdle: () => boolean): Promise<void> {
  const seen = block.link;
  if (!seen) return readFirst(block, block.area!);
  const isSeen = (values: unknown): boolean => JSON.stringify(values) === JSON.stringify(seen.values);
  // One request settles the usual case, where `current` takes three.
  if (isSeen(await workbook.values(seen.area).catch(() => undefined))) return;
  const values = await block.current();
  if (store.settings.ticker !== block.ticker || block.link !== seen || !isIdle() || isSeen(values)) return;
  const { draft } = block.attach({ area: seen.area, values });
  const changed = changedLabels(seen.draft, draft);
  if (changed.length === 0) return;
  const own = store.checked.draft;
  const canMerge = own?.spec === draft.spec && !changed.includes("until");
  const merged = (canMerge && unlessRefused(() => withLabels(own, draft, changed))) || draft;
  store.update({ inputs: withDraft(store.inputs, merged) }, "sheet");
}

/** Keeps the form in step with the linked block. `report` hears after each look what is wrong with the block, if anything. */
export function followBlock(
  store: Store,
  sheet: Sheet,
  isIdle: () => boolean,
  report: (problem: string | undefined) => void,
): void {
  async function look(): Promise<boolean> {
    if (!store.settings.link || !isIdle()) return false;
    await catchUp(store, sheet, isIdle);
    return true;
  }
  keepLooking(sheet.workbook, look, report);
}

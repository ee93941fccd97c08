import { changedLabels, withLabels } from "../../state/entries";
import { withDraft } from "../../state/from-draft";
import type { Store } from "../../state/store";
import { unlessRefused } from "../../tasks/unless-refused";
import type { LinkedBlock } from "./linked-block";
import { keepLooking } from "../watch";

/** Takes the block's edits into the form. The form's own edits of other labels stay, to be written back. */
async function catchUp(store: Store, block: LinkedBlock, isIdle: () => boolean): Promise<void> {
  const seen = block.link!;
  const values = await block.current();
  if (block.link !== seen || !isIdle() || JSON.stringify(values) === JSON.stringify(seen.values)) return;
  const { draft } = block.attach({ area: seen.area, values });
  const changed = changedLabels(seen.draft, draft);
  if (changed.length === 0) return;
  const own = store.checked.draft;
  const canMerge = own?.spec === draft.spec && !changed.includes("until");
  store.update({
    inputs: withDraft(store.inputs, (canMerge && unlessRefused(() => withLabels(own, draft, changed))) || draft),
  });
}

/** Keeps the form in step with the linked block. `report` hears after each look what is wrong with the block, if anything. */
export function followBlock(
  store: Store,
  block: LinkedBlock,
  isIdle: () => boolean,
  report: (problem: string | undefined) => void,
): void {
  keepLooking(async () => {
    if (!block.link || !isIdle()) return false;
    await catchUp(store, block, isIdle);
    return true;
  }, report);
}

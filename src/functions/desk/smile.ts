import { calculate } from "../../cells/broadcast";
import { readSmile, type SmileArguments, type SmileExpiry } from "../../cells/smile";
import type { CellFault } from "../../cells/types";
import { type ExpirySmile, smileAt } from "../../engine/risk/hedging/smile";

export type SmileRow = SmileExpiry & ExpirySmile;

export interface Smile {
  readonly deltas: readonly number[];
  readonly rows: readonly (SmileRow | CellFault)[];
}

/** What LEVYSMILE shows, as plain data. */
export function smileOf(given: SmileArguments): Smile {
  const { market, spot, expiries, deltas } = readSmile(given);
  const { items: rows } = calculate(
    expiries,
    (row) => ({ ...row, ...smileAt(market, row.expiry, spot, deltas) }),
    ({ expiry }) => ({ key: `${expiry}`, steps: 0 }),
  );
  return { deltas, rows };
}

import type { OptionType } from "../../engine/contracts/types";
import type { ExerciseStyle } from "../../engine/market/types";
import type { GivenTime } from "../times";
import type { CellFault } from "../types";

/** "default" is the 1 of a plain table. */
export type MultiplierSource = "column" | "description" | "argument" | "arithmetic" | "symbol" | "default";

/** As much of a position as could be read. */
export interface Parts {
  readonly underlying?: string;
  /** Below 0 for a short position. */
  readonly quantity?: number;
  readonly type?: OptionType | "shares";
  readonly strike?: number;
  /** As written: the caller knows the date and the close. It may lie in the past. */
  readonly expiry?: GivenTime;
  readonly multiplier?: number;
  readonly multiplierFrom?: MultiplierSource;
  /** Where its column, its root or its exchange gives one. */
  readonly style?: ExerciseStyle;
  readonly settlesAtOpen?: boolean;
  /** Nothing in the row shows that it is on a future or is listed abroad. */
  readonly mayBeUS?: boolean;
  readonly assumesYear?: boolean;
}

type Terms =
  { readonly type: "shares" } | { readonly type: OptionType; readonly strike: number; readonly expiry: GivenTime };
type Whole = Terms & { readonly quantity: number; readonly multiplier: number; readonly fault?: undefined };

/** One row of an account, counted from 1 in its range. `names` are its symbols and descriptions. */
export type Position = Parts & { readonly row: number; readonly names: readonly string[] } & (
    Whole | { readonly fault: CellFault }
  );

export function rowFault(row: number, reason: string): CellFault {
  return { code: "#VALUE!", message: `Row ${row} of positions: ${reason}.` };
}

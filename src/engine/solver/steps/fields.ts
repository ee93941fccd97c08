// The functions that a mesh carries, named by their offset. The first four are the last three values and the next.
import { ORDER } from "../../kernel/source/layout";
import { type Contract, keepsToHalfLine } from "../contract";
import type { Scheme } from "../schemes/scheme";

export const WORK = 4 * ORDER;
/** What the right to exercise earns: the multiplier of the constraint V ≥ f, or on a half-line what it adds to E⁺W. */
export const COST = 5 * ORDER;
/** What sized jumps add to W. */
export const JUMPS = 6 * ORDER;
/** Not kept when the mesh changes. */
export const SPARE = 7 * ORDER;

/** How many fields must be kept when the mesh changes. */
export function fieldCountFor(contract: Contract, { rule, stretches }: Scheme): number {
  if (rule === "atEnd" || keepsToHalfLine(contract)) return contract.barriers?.upper ? 6 : 5;
  return stretches.some(({ process }) => process.sized) ? 7 : 6;
}

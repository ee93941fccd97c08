// The functions that a mesh carries, named by their offset. The first four are the last three values and the next.
import { type Contract, keepsToHalfLine } from "../contract";
import { combine } from "../kernel/kernel";
import { ORDER } from "../mesh/memory";
import type { Mesh } from "../mesh/mesh";
import type { Scheme } from "../schemes/scheme";

export const WORK = 4 * ORDER;
/** What the right to exercise earns: the multiplier of the constraint V ≥ f, or on a half-line what it adds to E⁺W. */
export const COST = 5 * ORDER;
/** What sized jumps add to W. */
export const JUMPS = 6 * ORDER;
/** Not kept when the mesh changes. */
export const SPARE = 7 * ORDER;

/** How many fields must be kept when the mesh changes. */
export function fieldCountFor(contract: Contract, { rule, stretches: legs }: Scheme): number {
  if (rule === "atEnd" || keepsToHalfLine(contract)) return contract.barriers?.upper ? 6 : 5;
  return legs.some(({ process }) => process.sized) ? 7 : 6;
}

/** target = a·first + b·second. */
export function blend({ count }: Mesh, target: number, a: number, first: number, b: number, second: number): void {
  combine(count, target, a, first, b, second, 0, second);
}

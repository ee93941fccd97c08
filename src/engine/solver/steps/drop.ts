import type { Corridor } from "../barriers/corridor";
import { type Contract, type Drop, lineAt } from "../contract";
import type { Mesh } from "../mesh/mesh";
import { ValueCurve } from "../mesh/value-curve";

/** The x from which a drop leads to this one. */
function placeBefore({ kept, cash, inShares }: Drop, x: number): number {
  const sign = inShares ? -1 : 1;
  return cash === 0 ? x - sign * Math.log(kept) : sign * Math.log((Math.exp(sign * x) + cash) / kept);
}

/** Replaces the value just after a drop by the value just before it. The mesh's coordinate is x + `shift`. */
export function takeDrop(
  mesh: Mesh,
  field: number,
  shift: number,
  drop: Drop,
  { payoff, barriers }: Contract,
  corridor: Corridor | undefined,
): void {
  const { kept, cash, inShares } = drop;
  const sign = inShares ? -1 : 1;
  const after = new ValueCurve(mesh, field, shift, payoff.grows);
  const before = (y: number): number => {
    const x = y - shift;
    const share = cash > 0 ? Math.max(0, kept - cash * Math.exp(-sign * x)) : kept;
    // A share that is wiped out is worth nothing, but the rebate for the fall is still paid.
    if (inShares && share === 0) return barriers?.upper ? lineAt(barriers.upper.rebate, x) : 0;
    const landing = x + sign * Math.log(share);
    return (inShares ? share : 1) * (corridor?.beyondAt(landing) ?? after.at(landing));
  };
  // A narrow peak, or the strip of prices that the drop takes across a barrier, can fall between a panel's Gauss nodes,
  // in every solve alike. So the integral is cut at each old edge. A convex value can hide nothing in that way.
  const edges = corridor || payoff.peaks.length > 0 ? [...after.edges, ...(corridor?.edgesBeyond() ?? [])] : [];
  const cuts = edges.map((x) => placeBefore(drop, x) + shift).sort((a, b) => a - b);
  mesh.project(field, (panel) => mesh.fill(panel, field, before, cuts));
}

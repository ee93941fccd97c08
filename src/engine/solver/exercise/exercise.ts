import { HEAP, LEVELS, ORDER, SLOTS, WIDTHS } from "../mesh/memory";
import { type Allowance, LEFTS, type Mesh } from "../mesh/mesh";
import { addPart, roughness, seriesAt } from "../mesh/panel";
import type { Region } from "../region";

/** What exercise holds a field above: as a rule, the payoff. */
export interface Floor {
  /** Writes its series on a panel, or returns false where exercise cannot pay. */
  projectFloor(panel: number, shift: number, series: Float64Array): boolean;
}

const floor = new Float64Array(ORDER);
const shortfall = new Float64Array(ORDER);
const raised = new Float64Array(ORDER);
const shortfallAt = (xi: number): number => seriesAt(shortfall, 0, xi);

/** From right to left, closer near the ends, as a polynomial's turns are. */
const SAMPLES = Float64Array.from({ length: 11 }, (_, i) => Math.cos((Math.PI * i) / 10));

/** The secant method, kept inside a bracket that is short enough for the series to be nearly straight. */
function crossing(left: number, atLeft: number, right: number, atRight: number): number {
  let [older, atOlder, newer, atNewer] = [left, atLeft, right, atRight];
  for (let iteration = 0; iteration < 50; iteration++) {
    let next = newer - (atNewer * (newer - older)) / (atNewer - atOlder);
    if (Math.abs(next - newer) < 1e-9) return Math.min(Math.max(next, left), right);
    if (!(next > left && next < right)) next = (left + right) / 2;
    older = newer;
    atOlder = atNewer;
    newer = next;
    atNewer = shortfallAt(next);
    if (atNewer > 0 === atLeft > 0) left = next;
    else right = next;
  }
  return newer;
}

/** The stretches where the shortfall is positive, as falling pairs of ξ. */
function shortStretches(): number[] {
  let previous = shortfallAt(1);
  const ends = previous > 0 ? [1] : [];
  for (let i = 1; i < SAMPLES.length; i++) {
    const value = shortfallAt(SAMPLES[i]);
    if (value > 0 !== previous > 0) ends.push(crossing(SAMPLES[i], value, SAMPLES[i - 1], previous));
    previous = value;
  }
  if (ends.length % 2 === 1) ends.push(-1);
  return ends;
}

/** Appends an interval to falling edges, joined to the one before if they touch. */
function extend(edges: number[], from: number, to: number): void {
  if (edges.length > 0 && edges[edges.length - 1] === from) edges[edges.length - 1] = to;
  else edges.push(from, to);
}

/**
 * Replaces a field by its maximum with the payoff, projected exactly, and splits the panels that hold a kink until
 * they are within the allowance. The mesh's coordinate, in which the region is returned, is x + `shift`.
 */
export function exercise(mesh: Mesh, field: number, payoff: Floor, shift: number, allowance: Allowance): Region {
  const heap = HEAP;
  const edges: number[] = [];
  for (let panel = mesh.count - 1; panel >= 0; panel--) {
    if (!payoff.projectFloor(panel, shift, floor)) continue;
    const at = SLOTS[panel] + field;
    const level = LEVELS[panel];
    const left = LEFTS[panel];
    let swing = 0;
    shortfall[0] = floor[0] - heap[at];
    for (let n = 1; n < ORDER; n++) swing += Math.abs((shortfall[n] = floor[n] - heap[at + n]));

    const whole = shortfall[0] > swing;
    if (!whole && shortfall[0] <= -swing) continue;
    let ends: number[] | undefined;
    if (!whole) {
      ends = shortStretches();
      if (ends.length === 0) continue;
      for (let n = 0; n < ORDER; n++) raised[n] = heap[at + n];
      for (let i = 0; i < ends.length; i += 2) addPart(raised, ends[i + 1], ends[i], shortfallAt);
    }
    const result = whole ? floor : raised;
    if (level > 0 && roughness(result, 0) > allowance(level)) {
      // The left half, and a neighbour split with it, are still to come; the loop goes on from the right half.
      panel = mesh.split(panel) + 2;
      continue;
    }
    for (let n = 0; n < ORDER; n++) heap[at + n] = result[n];
    const half = WIDTHS[level] / 2;
    if (!ends) extend(edges, left + 2 * half, left);
    else
      for (let i = 0; i < ends.length; i += 2)
        extend(edges, left + half * (ends[i] + 1), left + half * (ends[i + 1] + 1));
  }
  if (edges.length === 0) return edges;
  const last = mesh.count - 1;
  if (edges[0] === LEFTS[last] + WIDTHS[LEVELS[last]]) edges[0] = Infinity;
  if (edges[edges.length - 1] === LEFTS[0]) edges[edges.length - 1] = -Infinity;
  return edges.reverse();
}

// Refinement that a step's own result would not call for.
import type { Mixture, StepLaw } from "../../law/step-law";
import { checkpoint } from "../../progress";
import { HEAP, LEVELS, ORDER, SLOTS, WIDTHS } from "./memory";
import { type Allowance, LEFTS, levelOf, type Mesh } from "./mesh";
import type { Peak } from "../payoff";

/** A panel holds a layer that is up to this many times thinner than itself. */
const THINNEST_LAYER = 4;

/** Writes a function to a field, splitting panels until they hold it. */
export function project(
  mesh: Mesh,
  field: number,
  allowance: Allowance,
  seriesOn: (panel: number, series: Float64Array) => void,
): void {
  const series = new Float64Array(ORDER);
  // A panel that has not been split since it was filled keeps its slot and its level.
  const filled = new Map<number, number>();
  do {
    checkpoint();
    for (let panel = 0; panel < mesh.count; panel++) {
      if (filled.get(SLOTS[panel]) === LEVELS[panel]) continue;
      filled.set(SLOTS[panel], LEVELS[panel]);
      seriesOn(panel, series);
      HEAP.set(series, SLOTS[panel] + field);
    }
  } while (mesh.refine(field, allowance) > 0 || mesh.refineAtJumps(field, allowance));
}

/** A kink on a panel's edge looks smooth, so nothing else would make room for the layers that it is about to become. */
export function makeRoomForLayers(
  mesh: Mesh,
  kinks: readonly number[],
  { up, down }: StepLaw,
  allowance: Allowance,
): void {
  let level = levelOf(1);
  const hidden = ({ rates, masses }: Mixture): number =>
    rates.reduce((sum, rate, j) => (rate * WIDTHS[level] > THINNEST_LAYER ? sum + masses[j] / rate : sum), 0);
  while (kinks.length > 0 && level > 1 && hidden(up) + hidden(down) > allowance(level)) level--;
  for (const kink of kinks) {
    const panel = mesh.locate(kink);
    const place = (kink - LEFTS[panel]) / WIDTHS[LEVELS[panel]];
    if (place < 0.01 || place > 0.99) mesh.refineAround(kink, level);
  }
}

/** The value is pinned to a peak's very tip, so a ripple there is never damped. It is about 1% of fall × width. */
export function sharpenPeaks(mesh: Mesh, peaks: readonly Peak[], shift: number, tolerance: number): void {
  for (const { x, fall } of peaks) mesh.refineAround(x + shift, levelOf((100 * tolerance) / fall));
}

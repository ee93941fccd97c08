// Refinement that a step's own result would not call for.
import type { Mixture, StepLaw } from "../../law/step-law";
import type { Peak } from "../payoff";
import { levelOf, type Mesh, widthOf } from "./mesh";

/** A panel holds a layer that is up to this many times thinner than itself. */
const THINNEST_LAYER = 4;

/** A kink on a panel's edge looks smooth, so nothing else would make room for the layers that it is about to become. */
export function makeRoomForLayers(mesh: Mesh, kinks: readonly number[], { up, down }: StepLaw): void {
  let level = levelOf(1);
  const hidden = ({ rates, masses }: Mixture): number =>
    rates.reduce((sum, rate, j) => (rate * widthOf(level) > THINNEST_LAYER ? sum + masses[j] / rate : sum), 0);
  while (kinks.length > 0 && level > 1 && hidden(up) + hidden(down) > mesh.allowance(level)) level--;
  for (const kink of kinks) {
    // A kink inside the outermost Gauss nodes, at ±0.96, shows as roughness.
    if (Math.abs(mesh.placeIn(mesh.locate(kink), kink)) > 0.98) mesh.refineAround(kink, level);
  }
}

/** The value is pinned to a peak's very tip, so a ripple there is never damped. It is about 1% of fall × width. */
export function sharpenPeaks(mesh: Mesh, peaks: readonly Peak[], shift: number, tolerance: number): void {
  for (const { x, fall } of peaks) mesh.refineAround(x + shift, levelOf((100 * tolerance) / fall));
}

// Splits of the mesh that must come before a step, since its result would not show the need for them.
import type { Mixture, StepLaw } from "../../law/step-law";
import type { Peak } from "../payoff";
import { levelOf, type Mesh, widthOf } from "./mesh";

/** Eight terms hold e^(−rate·y) to 2e-5 of its height where rate × width is this. */
const THINNEST_LAYER = 4;

/**
 * A step smooths a kink into exponential layers, each mass/rate high. A kink on a panel's edge shows no roughness, so
 * the panels beside it are split here, until the layers that are too thin for them are within the allowance.
 */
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

/** Exercise renews the kink at a peak in every step, so its error there, about 1% of fall × width, is never damped. */
export function sharpenPeaks(mesh: Mesh, peaks: readonly Peak[], shift: number, tolerance: number): void {
  for (const { x, fall } of peaks) mesh.refineAround(x + shift, levelOf((100 * tolerance) / fall));
}

import { affine } from "../math/complex";
import type { LevyProcess, Model, Spectrum } from "./types";

function scaledSpectrum(spectrum: Spectrum, factor: number): Spectrum {
  switch (spectrum.kind) {
    case "finite":
      return { ...spectrum, weights: spectrum.weights.map((weight) => factor * weight) };
    case "series":
      return { ...spectrum, weight: (j) => factor * spectrum.weight(j) };
    case "staircase":
      return { ...spectrum, rise: factor * spectrum.rise };
    case "density":
      return { ...spectrum, density: (excess) => factor * spectrum.density(excess) };
  }
}

function scaledProcess({ variance, up, down, sized, jumpExponent }: LevyProcess, factor: number): LevyProcess {
  return {
    variance: factor * variance,
    up: scaledSpectrum(up, factor),
    down: scaledSpectrum(down, factor),
    sized: sized && { ...sized, intensity: factor * sized.intensity },
    jumpExponent: (z) => affine(jumpExponent(z), factor),
  };
}

/**
 * The model on a clock that runs `factor` times as fast, for a factor above 0: its variance and all its jumps'
 * intensities are that much larger. It is for pricing only, since its `values` stay those of the model itself.
 */
export function scaledModel(model: Model, factor: number): Model {
  return { ...model, process: scaledProcess(model.process, factor), key: `${model.key}×${factor}` };
}

import { compress, type Compressed, type Exposure } from "../law/compress";
import { decayRate, phaseProcess } from "../law/phase-process";
import { sumOver } from "../math/sum";
import { centredSpectrum } from "../law/spectrum";
import type { Stretch } from "../market/timeline";
import { Cache } from "../math/cache";
import type { Model } from "../models/types";

/** The phases that stand in for each model of a timeline, and a bound on what they move a price by. */
export interface Phases {
  readonly of: (model: Model) => Compressed;
  readonly error: number;
}

/** The weight of the boundary's kink in the phases' error. `npm run bench -- constants` measures it. */
const KINK_WEIGHT = 0.03;

/**
 * The first term is exact for a European. The second is for the kink that exercise keeps renewing at the boundary:
 * it feels the exponent's relative error, and diffusion rounds it off.
 */
function limitExposure(horizon: number): Exposure {
  return (decay, byDiffusion) =>
    horizon * (Math.exp(-horizon * decay) + KINK_WEIGHT / (1 + horizon * decay) / Math.sqrt(1 + horizon * byDiffusion));
}

/** Every step ends in a kink and gives a boundary point, so short ripples count as they do for a single step. */
function gridExposure(horizon: number, meanStep: number): Exposure {
  return (decay) => horizon / ((1 + horizon * decay) * (1 + meanStep * decay));
}

const FREQUENCIES = [0.25, 2, 16, 128, 1e3, 1e4, 1e5];

/**
 * For each model, the longest time for which it alone damps no ripple more than the whole timeline does. Phases that
 * would serve an option of that length serve its share of this one.
 */
function horizonsOf(shares: readonly { model: Model; duration: number }[]): number[] {
  const whole = sumOver(shares, ({ duration }) => duration);
  if (shares.length === 1) return [whole];
  const rates = shares.map(({ model }) => {
    const process = phaseProcess(centredSpectrum(model), 0);
    return FREQUENCIES.map((frequency) => decayRate(process, frequency));
  });
  const decays = FREQUENCIES.map((_, f) => shares.reduce((sum, { duration }, i) => sum + duration * rates[i][f], 0));
  return rates.map((own) => Math.min(whole, ...own.map((rate, f) => (rate > 0 ? decays[f] / rate : Infinity))));
}

/** Puts, calls, strikes with dividends and bumped rates all share a model's phases for an expiry. */
const compressed = new Cache<Compressed>();

/** `meanStep` is the length of the paper's steps, or 0 for the limit. */
export function phasesOf(stretches: readonly Stretch[], tolerance: number, meanStep = 0): Phases {
  const byModel = new Map<string, { model: Model; duration: number }>();
  for (const { model, duration } of stretches) {
    byModel.set(model.key, { model, duration: duration + (byModel.get(model.key)?.duration ?? 0) });
  }
  const shares = [...byModel.values()];
  const spectra = new Map<string, Compressed>();
  let error = 0;
  horizonsOf(shares).forEach((horizon, i) => {
    const { model, duration } = shares[i];
    const exposure = meanStep > 0 ? gridExposure(horizon, meanStep) : limitExposure(horizon);
    const spectrum = compressed.get(`${model.key};${horizon};${meanStep};${tolerance}`, () =>
      compress(centredSpectrum(model), exposure, tolerance),
    );
    spectra.set(model.key, spectrum);
    error += horizon > 0 ? (spectrum.error * duration) / horizon : 0;
  });
  return { of: (model) => spectra.get(model.key)!, error };
}

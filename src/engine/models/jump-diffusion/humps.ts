// Down jumps that have a typical size. A jump of one rung is the sum of STAGES exponential falls, whose mean sizes form
// a geometric series. Neighbouring rungs share most of their stages, so the solver sweeps all the rungs at once.
import { type Complex, complex } from "../../math/complex";
import type { HumpedJumps } from "../types";

/** One rung's mean size is this many times the last, as on FreeForm's ladder. */
const RUNG_RATIO = 1.5;
const SMALLEST_SIZE = 0.01;
const RUNGS = 10;

/**
 * These make a jump's standard deviation 0.32 of its mean. Narrower humps gain about a point of the share inside the
 * spread, while the weights of their exponentials, which already cancel by 4e5, would lose more digits.
 */
const STAGES = 12;
const STAGES_A_RUNG = 3;

const STAGE_RATIO = RUNG_RATIO ** (1 / STAGES_A_RUNG);
const LARGEST_STAGE =
  (SMALLEST_SIZE * RUNG_RATIO ** (RUNGS - 1) * (1 - 1 / STAGE_RATIO)) / (1 - STAGE_RATIO ** -STAGES);

/** The rates of all the rungs' stages, rising. */
const RATES = Array.from({ length: STAGES + STAGES_A_RUNG * (RUNGS - 1) }, (_, i) => STAGE_RATIO ** i / LARGEST_STAGE);

/** The partial fractions of Π rate/(rate + z) over one rung's stages. Only the rates' ratios count, so all rungs share them. */
const WEIGHTS = RATES.slice(0, STAGES).map((own, _, rates) =>
  rates.reduce((product, rate) => (rate === own ? product : (product * rate) / (rate - own)), 1),
);

export interface Hump {
  /** A jump's mean in log price, and its mean square. */
  readonly size: number;
  readonly meanSquare: number;
  /** The place of its first stage among all the rates. */
  readonly first: number;
}

/** From the largest falls to the smallest. */
export const HUMPS: readonly Hump[] = Array.from({ length: RUNGS }, (_, rung) => {
  const first = STAGES_A_RUNG * rung;
  const rates = RATES.slice(first, first + STAGES);
  const size = rates.reduce((sum, rate) => sum + 1 / rate, 0);
  return { size, meanSquare: rates.reduce((sum, rate) => sum + rate ** -2, size * size), first };
});

/** A rung, with its jumps a year. */
export interface ActiveHump extends Hump {
  readonly intensity: number;
}

/** Σ λ·(Π rate/(rate + z) − 1). The partial fractions would cancel, and a European needs 13 digits. */
export function humpsExponent(humps: readonly ActiveHump[], z: Complex): Complex {
  let sumRe = 0;
  let sumIm = 0;
  for (const { intensity, first } of humps) {
    // The product so far, less 1.
    let re = 0;
    let im = 0;
    for (let stage = first; stage < first + STAGES; stage++) {
      const rate = RATES[stage];
      const topRe = rate * re - z.re;
      const topIm = rate * im - z.im;
      const bottom = rate + z.re;
      const scale = 1 / (bottom * bottom + z.im * z.im);
      re = (topRe * bottom + topIm * z.im) * scale;
      im = (topIm * bottom - topRe * z.im) * scale;
    }
    sumRe += intensity * re;
    sumIm += intensity * im;
  }
  return complex(sumRe, sumIm);
}

/** The same jumps as the solver takes them. */
export function humpedJumps(humps: readonly ActiveHump[]): HumpedJumps {
  const intensity = humps.reduce((sum, hump) => sum + hump.intensity, 0);
  const all = RATES.map((_, stage) =>
    humps.reduce((sum, hump) => sum + (hump.intensity / intensity) * (WEIGHTS[stage - hump.first] ?? 0), 0),
  );
  const [rates, weights] = [RATES, all].map((list) => list.filter((_, stage) => all[stage] !== 0));
  return { kind: "humped", intensity, direction: -1, rates, weights };
}

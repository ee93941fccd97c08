import { AccuracyError, unless } from "../../errors";
import { sumOver } from "../../math/sum";
import type { Timeline } from "../../market/timeline";
import { Cache } from "../../math/cache";
import { type Complex, complex } from "../../math/complex";
import { OscillatoryIntegral } from "../../math/oscillatory";
import { hasJumps } from "../../models/parts";
import type { Model, NormalJumps } from "../../models/types";
import { blackPrice } from "./black-scholes";
import { jointOutcomes, mixtureTimeValue, normalKinds } from "./normal-mixture";

/**
 * What a European put or call is worth beyond its forward's intrinsic value, which is the same for both. `share` and
 * `cash` are the present values of the two things that it exchanges.
 */
export type TimeValue = ((share: number, cash: number) => number) & { readonly bytes: number };

/** The integral's error, as a share of √(share·cash). */
export const FOURIER_TOLERANCE = 1e-13;

/** The log price at expiry, less its forward: a normal part, and the jumps of each model for as long as it holds. */
export interface TerminalLaw {
  readonly variance: number;
  readonly jumps: readonly { readonly model: Model; readonly duration: number }[];
}

export function terminalLaw({ entries }: Timeline): TerminalLaw {
  let variance = 0;
  const jumps: { model: Model; duration: number }[] = [];
  for (const entry of entries) {
    if (entry.kind === "jump") variance += entry.move ** 2;
    if (entry.kind !== "stretch") continue;
    const { model, duration } = entry;
    variance += model.process.variance * duration;
    if (duration === 0 || !hasJumps(model.process)) continue;
    if (jumps.at(-1)?.model.key === model.key) jumps[jumps.length - 1].duration += duration;
    else jumps.push({ model, duration });
  }
  return { variance, jumps };
}

/** Lewis' formula: E[min(S, K)] = √(share·cash)/π · ∫ Re[(share/cash)^(iu)·A(u)] du, with A = e^(Σ Δt·Φ(½ + iu))/(u² + ¼). */
export function lewisAmplitude({ variance, jumps }: TerminalLaw): (u: number) => Complex {
  const compensator = sumOver(jumps, ({ model, duration }) => duration * model.process.jumpExponent(complex(1)).re);
  return (u) => {
    const [z, pole] = [complex(0.5, u), u * u + 0.25];
    let re = -(compensator + variance * pole) / 2 - Math.log(pole);
    let im = -compensator * u;
    for (const { model, duration } of jumps) {
      const exponent = model.process.jumpExponent(z);
      re += duration * exponent.re;
      im += duration * exponent.im;
    }
    return complex(re, im);
  };
}

/** `logAmplitude` is log A. */
function fourierTimeValue(logAmplitude: (u: number) => Complex, tolerance: number): TimeValue {
  const integral = new OscillatoryIntegral(logAmplitude, tolerance);
  const fourier = (share: number, cash: number): number => {
    const most = Math.min(share, cash);
    const scale = Math.sqrt(share) * Math.sqrt(cash);
    if (!(most > tolerance * scale)) return 0;
    const value = most - (scale / Math.PI) * integral.at(Math.log(share / cash));
    // Below the integral's own error there is only noise, which would not even fall with the strike.
    return value > tolerance * scale ? Math.min(value, most) : 0;
  };
  return Object.assign(fourier, { bytes: integral.bytes });
}

/** A mixture of over `quick` outcomes is slower than the integral. One of over `atAll` would take seconds for a ladder. */
const MOST_OUTCOMES = { quick: 400, atAll: 100_000 };

/** For jumps that are all normal. */
function normalTimeValue(law: TerminalLaw, kinds: readonly NormalJumps[], tolerance: number): TimeValue {
  const mixture = (most: number): TimeValue | undefined => {
    const outcomes = jointOutcomes(law.variance, kinds, most);
    if (!outcomes) return undefined;
    const timeValue = (share: number, cash: number): number => mixtureTimeValue(outcomes, share, cash);
    return Object.assign(timeValue, { bytes: 64 * outcomes.length });
  };
  const integral = (): TimeValue | undefined => {
    const logAmplitude = lewisAmplitude(law);
    let reached = 0;
    const noting = (u: number): Complex => {
      reached = Math.max(reached, u);
      return logAmplitude(u);
    };
    const found = unless(AccuracyError, () => fourierTimeValue(noting, tolerance));
    // Jumps of about one size μ hardly damp the frequencies 2πk/μ, so A can die away and return after the integral ends.
    const returns = kinds
      .flatMap(({ mean }) => (mean === 0 ? [] : (2 * Math.PI) / Math.abs(mean)))
      .map((gap) => gap * Math.ceil(reached / gap));
    return returns.some((u) => u * Math.exp(logAmplitude(u).re) > 100 * tolerance) ? undefined : found;
  };
  const timeValue = mixture(MOST_OUTCOMES.quick) ?? integral() ?? mixture(MOST_OUTCOMES.atAll);
  if (timeValue) return timeValue;
  throw new AccuracyError(
    "The European price does not settle with so many jumps of fixed sizes. Give them some spread, or add a diffusion.",
  );
}

/** From the models' own exponents, so it owes nothing to the phases or the mesh. */
export function computeTimeValue(law: TerminalLaw, tolerance: number): TimeValue {
  if (law.jumps.length === 0) {
    const spread = Math.sqrt(law.variance);
    const closedForm = (share: number, cash: number): number =>
      blackPrice(share > cash ? "put" : "call", share, cash, spread);
    return Object.assign(closedForm, { bytes: 0 });
  }
  const kinds = normalKinds(law.jumps);
  return kinds ? normalTimeValue(law, kinds, tolerance) : fourierTimeValue(lewisAmplitude(law), tolerance);
}

const timeValues = new Cache<TimeValue>(({ bytes }) => bytes);

/** Timelines that differ only in rates, dividends or rights share it. */
export function timeValueOf(timeline: Timeline): TimeValue {
  const law = terminalLaw(timeline);
  const key = [law.variance, ...law.jumps.map(({ model, duration }) => `${model.key} ${duration}`)].join(";");
  return timeValues.get(key, () => computeTimeValue(law, FOURIER_TOLERANCE));
}

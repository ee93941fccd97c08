// Given how many normal jumps there are, the log price is normal. So a European is a mixture of Black's prices, which
// holds where the Fourier integral would not settle: with no diffusion, and jumps all of one size.
import { hasPhases } from "../../models/parts";
import type { Model, NormalJumps } from "../../models/types";
import { blackPrice } from "./black-scholes";

/** Its chance in cash, its chance under the share measure, and the log price's variance. */
interface Outcome {
  readonly chance: number;
  readonly shareChance: number;
  readonly variance: number;
}

/** All the outcomes that are each less likely than this add up to about the Fourier integral's error. */
const NEGLIGIBLE = 1e-17;

/** Poisson chances from `first` to `last`. They are built outwards from the mode, since e^(−mean) may underflow. */
function poisson(mean: number, first: number, last: number): number[] {
  const mode = Math.floor(mean) - first;
  const chances = new Array<number>(last - first + 1).fill(1);
  for (let i = mode + 1; i < chances.length; i++) chances[i] = (chances[i - 1] * mean) / (first + i);
  for (let i = mode - 1; i >= 0; i--) chances[i] = (chances[i + 1] * (first + i + 1)) / mean;
  const total = chances.reduce((sum, chance) => sum + chance);
  return chances.map((chance) => chance / total);
}

function outcomesOf({ intensity, mean, variance }: NormalJumps, most: number): Outcome[] | undefined {
  const means = [intensity, intensity * Math.exp(mean + variance / 2)];
  // By Bernstein's inequality, under e^(−40) of a Poisson law lies further than this from its mean.
  const reach = (count: number): number => 9 * Math.sqrt(count) + 27;
  const first = Math.max(0, Math.floor(Math.min(...means.map((count) => count - reach(count)))));
  const last = Math.ceil(Math.max(...means.map((count) => count + reach(count))));
  if (last - first > most) return undefined;
  const [chances, shareChances] = means.map((count) => poisson(count, first, last));
  return chances
    .map((chance, i) => ({ chance, shareChance: shareChances[i], variance: (first + i) * variance }))
    .filter(({ chance, shareChance }) => chance + shareChance > NEGLIGIBLE);
}

/** The kinds of normal jump, if there are no other jumps. Each one's `intensity` is its expected count over the whole time. */
export function normalKinds(jumps: readonly { model: Model; duration: number }[]): NormalJumps[] | undefined {
  const kinds = new Map<string, NormalJumps>();
  for (const { model, duration } of jumps) {
    const normal = model.process.sized;
    if (normal?.kind !== "normal" || hasPhases(model.process)) return undefined;
    const key = `${normal.mean} ${normal.variance}`;
    kinds.set(key, { ...normal, intensity: (kinds.get(key)?.intensity ?? 0) + duration * normal.intensity });
  }
  return [...kinds.values()];
}

/** Every count of each kind of jump that is at all likely, unless there are more than `most` ways. */
export function jointOutcomes(variance: number, kinds: readonly NormalJumps[], most: number): Outcome[] | undefined {
  let outcomes: Outcome[] = [{ chance: 1, shareChance: 1, variance }];
  for (const kind of kinds) {
    const own = outcomesOf(kind, most);
    if (!own) return undefined;
    const joint: Outcome[] = [];
    for (const one of outcomes) {
      for (const other of own) {
        const [chance, shareChance] = [one.chance * other.chance, one.shareChance * other.shareChance];
        if (chance + shareChance > NEGLIGIBLE)
          joint.push({ chance, shareChance, variance: one.variance + other.variance });
      }
      if (joint.length > most) return undefined;
    }
    outcomes = joint;
  }
  return outcomes;
}

/** It prices the option that is out of the money, whose whole price is time value. */
export function mixtureTimeValue(outcomes: readonly Outcome[], share: number, cash: number): number {
  const type = share > cash ? "put" : "call";
  let sum = 0;
  for (const { chance, shareChance, variance } of outcomes) {
    sum += blackPrice(type, share * shareChance, cash * chance, Math.sqrt(variance));
  }
  return Math.min(sum, share, cash);
}

import type { Stretch, Timeline, TimelineEntry } from "../market/timeline";
import { findRoot } from "../math/find-root";
import type { Contract, ContractStretch } from "../solver/contract";
import { PUT } from "../solver/payoff";
import { type Claim, eventsOf, isTruncated, ratesOf } from "./claim";
import type { OptionType, VanillaOption } from "./types";

export type Strike = Pick<VanillaOption, "type" | "strike">;

type Terms = Omit<VanillaOption, "expiry"> & Pick<Contract, "readFrom">;

/** The most that exercise gains a year, as a share of the strike: the interest earned, less the yield given up. */
export function largestGain(stretch: Stretch, type: OptionType): number {
  const { rate, dividendYield } = ratesOf(stretch, type === "call");
  return Math.max(0, rate, rate - dividendYield);
}

/**
 * Where exercise can pay at each entry, seen as a put and going back from the expiry. V − f leaves 0 only once, so that
 * the region is a half-line, if V is convex and no later time has a discount factor above 1; or if no later share is
 * worth more than today's, so that V falls more slowly than f.
 *
 * A cash dividend costs V its convexity. If q < 0, it opens a gap in the half-line for the few days in which the
 * dividend and the interest until then all but match. The half-line's step still holds V ≥ f and solves the pricing
 * equation wherever V > f, so it has the same limit, and refinement measures what the gap costs it.
 */
function exerciseRegions(timeline: Timeline, type: OptionType): Map<TimelineEntry, ContractStretch["exercise"]> {
  const isCall = type === "call";
  const regions = new Map<TimelineEntry, ContractStretch["exercise"]>();
  // A truncated law is no longer a martingale's, so theory cannot rule exercise out.
  const alwaysPays = isTruncated(timeline);
  let gainsLater = alwaysPays;
  /** The least integrals of the rate and the yield, from here to any later time. */
  let [leastRate, leastYield] = [0, 0];
  let later: TimelineEntry | undefined;
  for (const entry of [...timeline.entries].reverse()) {
    if (entry.kind === "stretch") {
      const { rate, dividendYield } = ratesOf(entry, isCall);
      const pays = alwaysPays || largestGain(entry, type) > 0;
      const byRate = rate >= 0 && leastRate === 0;
      const byYield = dividendYield >= 0 && leastYield === 0;
      regions.set(entry, !pays ? "none" : byRate || byYield ? "halfLine" : "anywhere");
      leastRate = Math.min(0, leastRate + rate * entry.duration);
      leastYield = Math.min(0, leastYield + dividendYield * entry.duration);
      gainsLater ||= pays;
    } else if (entry.kind === "exercise") {
      // Before a shock, the holder can also exercise just after it. Only a call that would miss a dividend does not wait.
      const pays = later?.kind === "stretch" ? gainsLater : isCall && later?.kind === "dividend";
      regions.set(entry, pays ? "anywhere" : "none");
    } else if (entry.kind === "dividend") {
      gainsLater ||= isCall;
    }
    later = entry;
  }
  return regions;
}

/** Seen as a put, a price in strikes that is about at the boundary. */
const IN_THE_MONEY = 0.7;
/** A wait that leaves this share of a stretch takes it all. Steps in such a sliver would give a noisy theta. */
const SLIVER = 1e-3;

/**
 * For each stretch, how long before its end the holder would wait if the price followed its forward. A put waits for a
 * dividend until that no longer outweighs the interest, and at that moment its boundary leaps up from 0.
 */
function waitingTimes({ entries }: Timeline, { type, strike }: Strike): Map<Stretch, number> {
  const waits = new Map<Stretch, number>();
  /** Waiting is worth cash − shares, against 1 − IN_THE_MONEY for exercise. */
  let [cash, shares] = [1, IN_THE_MONEY];
  for (let i = entries.length - 1; i >= 0; i--) {
    const entry = entries[i];
    if (entry.kind === "dividend" && type === "put") {
      cash += entry.cash / strike;
      shares *= 1 - entry.proportional;
    }
    if (entry.kind !== "stretch") continue;
    const { rate, dividendYield } = ratesOf(entry, type === "call");
    const lead = (time: number): number =>
      cash * Math.exp(-rate * time) - shares * Math.exp(-dividendYield * time) - (1 - IN_THE_MONEY);
    if (entry.exercisable && lead((1 - SLIVER) * entry.duration) < 0) {
      waits.set(entry, lead(0) > 0 ? findRoot(lead, 0, entry.duration, 1e-6 * entry.duration) : 0);
      [cash, shares] = [1, IN_THE_MONEY];
    } else {
      waits.set(entry, entry.duration);
      [cash, shares] = [cash * Math.exp(-rate * entry.duration), shares * Math.exp(-dividendYield * entry.duration)];
    }
  }
  return waits;
}

/** The option as a put with strike 1, on x = log(S/K) for a put and x = log(K/S) for a call. */
export function optionClaim(timeline: Timeline, { type, strike, stepsPerYear, readFrom }: Terms): Claim {
  const inShares = type === "call";
  const regions = exerciseRegions(timeline, type);
  const waits = waitingTimes(timeline, { type, strike });
  const events = eventsOf(timeline, {
    inShares,
    unit: strike,
    exerciseAt: (entry) => regions.get(entry) ?? "none",
    waitingIn: (stretch) => waits.get(stretch) ?? 0,
  });
  return { timeline, contract: { payoff: PUT, events, readFrom }, inShares, stepsPerYear, isVanilla: true };
}

export function intrinsicValue({ type, strike }: Strike, spot: number): number {
  return Math.max(0, type === "put" ? strike - spot : spot - strike);
}

export function logMoneyness({ type, strike }: Strike, spot: number): number {
  return type === "put" ? Math.log(spot / strike) : Math.log(strike / spot);
}

/** The price at which the claim's coordinate is x. */
export function spotAt({ type, strike }: Strike, x: number): number {
  return strike * Math.exp(type === "put" ? x : -x);
}

import { InputError } from "../errors";
import { paysCash, type Timeline, type TimelineEntry } from "../market/timeline";
import { type Barrier, type Barriers, type Line, lineAt, type ContractStretch } from "../solver/contract";
import { Payoff } from "../solver/payoff";
import { type Claim, eventsOf, isTruncated } from "./claim";
import { largestGain, optionClaim, type Strike } from "./option-claim";

/** Prices, of which at least one is given. */
export interface Levels {
  readonly lower?: number;
  readonly upper?: number;
}

export interface BarrierOption extends Levels {
  /** "cash" pays the strike. */
  readonly type: Strike["type"] | "cash";
  readonly strike: number;
  readonly expiry: number;
  readonly knock: "out" | "in";
  /** A knock-out pays it at the hit, and a knock-in at an expiry with no hit. */
  readonly rebate: number;
}

/** The barriers in the order of x, which falls as the price rises where the value is counted in shares. */
function inOrder({ lower, upper }: Levels, inShares: boolean): (number | undefined)[] {
  return inShares ? [upper, lower] : [lower, upper];
}

/** The price at x = 0. A barrier there lies on a panel's edge. */
function unitOf(levels: Levels, inShares: boolean): number {
  const [first, second] = inOrder(levels, inShares);
  return first ?? second ?? 1;
}

/** The x of a price. */
export function placeOf(levels: Levels, inShares: boolean, price: number): number {
  const unit = unitOf(levels, inShares);
  return Math.log(inShares ? unit / price : price / unit);
}

function barriersOf(levels: Levels, inShares: boolean, rebate: Line): Barriers {
  const [lower, upper] = inOrder(levels, inShares).map((price): Barrier | undefined =>
    price === undefined ? undefined : { x: placeOf(levels, inShares, price), rebate },
  );
  return { lower, upper };
}

function barrierClaim(
  timeline: Timeline,
  levels: Levels,
  { inShares, payoff, barriers }: { inShares: boolean; payoff: Payoff; barriers: Barriers },
  exerciseAt: (entry: TimelineEntry) => ContractStretch["exercise"],
): Claim {
  if (isTruncated(timeline)) {
    throw new InputError(
      "A barrier needs the law of the supremum, which Mplus and Mminus do not define. Leave them out.",
    );
  }
  const events = eventsOf(timeline, { inShares, unit: unitOf(levels, inShares), exerciseAt });
  return { timeline, inShares, stepsPerYear: 0, contract: { payoff, events, barriers } };
}

/** Pays `atExpiry`, or on exercise, unless a barrier is hit first. That pays `atHit`. */
export function cashClaim(timeline: Timeline, levels: Levels, atExpiry: number, atHit: number): Claim {
  const payoff = new Payoff([], [atExpiry], [0], true);
  const barriers = barriersOf(levels, false, { constant: atHit, slope: 0 });
  return barrierClaim(timeline, levels, { inShares: false, payoff, barriers }, () => "anywhere");
}

/** As a put, in strikes or in shares. */
function optionPayoff({ type, strike }: Strike, levels: Levels): Payoff {
  const x = placeOf(levels, type === "call", strike);
  return new Payoff([x], [1, 0], [-Math.exp(-x), 0], true);
}

/**
 * Whether waiting gains ever more over exercise as a put's price rises or a call's falls, so that the region ends at
 * one boundary. It does with no negative yield; and, for each share, with no negative rate and no cash dividend.
 */
export function hasOneBoundary(timeline: Timeline): boolean {
  const { stretches } = timeline;
  return (
    stretches.every(({ dividendYield }) => dividendYield >= 0) ||
    (stretches.every(({ rate }) => rate >= 0) && !paysCash(timeline))
  );
}

/** A put in strikes, or a call in shares. */
export function knockOutClaim(timeline: Timeline, option: Strike, levels: Levels, rebate: number): Claim {
  const inShares = option.type === "call";
  const line = inShares
    ? { constant: 0, slope: rebate / unitOf(levels, true) }
    : { constant: rebate / option.strike, slope: 0 };
  const [payoff, barriers] = [optionPayoff(option, levels), barriersOf(levels, inShares, line)];
  const { lower, upper } = barriers;
  const [strike] = payoff.breaks;
  const exerciseAt = (entry: TimelineEntry): ContractStretch["exercise"] => {
    if (lower && lower.x >= strike) return "none";
    // A barrier on the far side that is in the money has a region of its own, and a large rebate draws holders to wait.
    if (entry.kind !== "stretch" || (upper && upper.x < strike)) return "anywhere";
    if (lower && lineAt(line, lower.x) > payoff.at(lower.x) * (1 + 1e-12)) return "anywhere";
    if (!lower && largestGain(entry, option.type) === 0) return "none";
    return hasOneBoundary(timeline) ? "halfLine" : "anywhere";
  };
  return barrierClaim(timeline, levels, { inShares, payoff, barriers }, exerciseAt);
}

/** Worth nothing unless a barrier is hit, and then the option. The units are those of the knock-out. */
export function knockInClaim(timeline: Timeline, option: Strike, levels: Levels): Claim {
  const inShares = option.type === "call";
  const { events } = optionClaim(timeline, { ...option, strike: unitOf(levels, inShares), stepsPerYear: 0 }).contract;
  const knockInto = { payoff: optionPayoff(option, levels), events };
  const barriers = { ...barriersOf(levels, inShares, { constant: 0, slope: 0 }), knockInto };
  return barrierClaim(timeline, levels, { inShares, payoff: new Payoff([], [0], [0], true), barriers }, () => "none");
}

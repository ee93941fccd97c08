import { combine, constant, type Linear, valueOf, variable } from "../optimiser/linear";
import { softLogarithm, SQUARES } from "../optimiser/loss";
import type { Penalty } from "../optimiser/problem";
import type { Family, Law, LawVariables, Span } from "./family";

/** A market, as the search holds it. */
export interface Guess {
  readonly spot: number;
  readonly laws: readonly Law[];
  /** Each period's q. */
  readonly yields: readonly number[];
  /** Each event's move, squared. */
  readonly eventVariances: readonly number[];
}

/** What the search may move beside the laws. What is undefined is held. */
export interface Freedom {
  /** A spot that was given, from which a move is penalised. */
  readonly spot?: { readonly given?: number };
  /** The yield of each period where its quotes say nothing, and whether they hold a put and a call of one strike. */
  readonly yields?: readonly { readonly given: number; readonly hasParity: boolean }[];
  readonly events: readonly boolean[];
  /** A period that must have the law and the q of the next. */
  readonly joined?: number;
}

/** A guess laid out as variables: each period's law and carry in turn, then the events and the spot. */
export interface Unknowns {
  readonly start: Float64Array;
  readonly laws: LawVariables;
  readonly logSpot: Linear;
  /** ∫ q dt from today to each expiry. */
  readonly carries: readonly Linear[];
  readonly eventVariances: readonly Linear[];
  readonly penalties: readonly Penalty[];
  readonly constraints: readonly Linear[];
  spotAt(point: Float64Array): number;
  guessAt(point: Float64Array): Guess;
}

/** Just within what `params` takes for a period that ends. */
const LARGEST_YIELD = 29.9;
/**
 * A step of this much in q, from one period to the next, costs as much as one quote at its bid. The cost of a larger
 * step grows only as its logarithm, since a dividend that was not listed is a true spike.
 */
const USUAL_STEP = 0.01;
const STEP_LOSS = softLogarithm(1.5);
/** Where parity gives the carry, the q that was given counts for this little. */
const WEAK_PRIOR = 0.01;
/**
 * A gap in parity at an expiry sooner than this is put down to the spot, and a later one to borrow or a dividend: a move
 * of the spot by USUAL_STEP·SPOT_HORIZON costs as much as a step of USUAL_STEP in q.
 */
const SPOT_HORIZON = 14 / 365;

/** Joined periods differ by about this much, in a variance, a q or a share of a parameter's box. */
const TIGHT = 1e-5;

/** A start for q that lies strictly within its limits. */
export function withinYieldLimits(value: number): number {
  return Math.sign(value) * Math.min(Math.abs(value), 0.99 * LARGEST_YIELD);
}

export function isAtYieldLimit(value: number): boolean {
  return withinYieldLimits(value) !== value;
}

function gap(a: Linear, b: Linear, unit: number, weight: number): Penalty {
  return { term: combine([1 / unit, a], [-1 / unit, b]), loss: STEP_LOSS, weight };
}

function carryPenalties(yields: readonly Linear[], priors: NonNullable<Freedom["yields"]>, free: Freedom): Penalty[] {
  // Parity at one expiry gives the carry or the spot, and at two gives both.
  const isShown = priors.filter(({ hasParity }) => hasParity).length > (free.spot ? 1 : 0);
  return yields.flatMap((own, period) => [
    gap(own, constant(priors[period].given), USUAL_STEP, isShown ? WEAK_PRIOR : 1),
    ...(period > 0 ? [gap(own, yields[period - 1], USUAL_STEP, 1)] : []),
  ]);
}

function ties(...[own, next]: readonly (readonly Linear[])[]): Penalty[] {
  return own.map((number, i) => ({ ...gap(number, next[i], TIGHT, 1), loss: SQUARES }));
}

export function unknownsOf(
  family: Family,
  spans: readonly (Span & { readonly duration: number })[],
  guess: Guess,
  free: Freedom,
): Unknowns {
  const stride = family.size + (free.yields ? 1 : 0);
  const laws = family.variables((period) => period * stride);
  let size = spans.length * stride;
  const start = new Float64Array(size + free.events.filter(Boolean).length + (free.spot ? 1 : 0));
  laws.write(guess.laws, start);
  const startingAt = (value: number, column: number, scale: number): Linear => ({
    ...variable(column, scale),
    constant: value,
  });

  // Each variable counts in standard deviations of the log price, or in a month's variance.
  const deviations = spans.map(({ end, variance }) => Math.sqrt(end * variance));
  let carry = 0;
  const carries = spans.map(({ duration }, period) => {
    carry += duration * guess.yields[period];
    return free.yields ? startingAt(carry, period * stride + family.size, deviations[period]) : constant(carry);
  });
  const eventVariances = guess.eventVariances.map((variance, event) =>
    free.events[event] ? startingAt(variance, size++, spans[0].variance / 12) : constant(variance),
  );
  const logSpot = free.spot ? startingAt(Math.log(guess.spot), size++, deviations[0]) : constant(Math.log(guess.spot));
  const yields = spans.map(({ duration }, period) =>
    combine([1 / duration, carries[period]], [-1 / duration, carries[period - 1] ?? constant(0)]),
  );

  const givenSpot = free.spot?.given;
  const spotAt = (point: Float64Array): number => (free.spot ? Math.exp(valueOf(logSpot, point)) : guess.spot);
  const yieldLimits = (own: Linear): Linear[] =>
    [1, -1].map((sign) => combine([1, constant(LARGEST_YIELD)], [sign, own]));
  return {
    start,
    laws,
    logSpot,
    carries,
    eventVariances,
    penalties: [
      ...laws.penalties,
      ...(free.joined === undefined
        ? []
        : ties(...[free.joined, free.joined + 1].map((i) => [...laws.laws[i], yields[i]]))),
      ...(free.yields ? carryPenalties(yields, free.yields, free) : []),
      ...(givenSpot ? [gap(logSpot, constant(Math.log(givenSpot)), USUAL_STEP * SPOT_HORIZON, 1)] : []),
    ],
    constraints: [
      ...laws.constraints,
      ...(free.yields ? yields.flatMap(yieldLimits) : []),
      ...eventVariances.filter((_, event) => free.events[event]),
    ],
    spotAt,
    guessAt: (point) => ({
      spot: spotAt(point),
      laws: laws.laws.map((law) => law.map((number) => valueOf(number, point))),
      yields: free.yields ? yields.map((own) => valueOf(own, point)) : guess.yields,
      eventVariances: eventVariances.map((variance) => valueOf(variance, point)),
    }),
  };
}

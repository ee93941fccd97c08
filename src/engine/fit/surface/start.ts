import { InputError } from "../../errors";
import { DIVIDEND_YIELD } from "../../market/parameters";
import type { Market, Period } from "../../market/types";
import type { Model } from "../../models/types";
import { type Quote, slicesOf } from "../quotes/quotes";
import { groupBy } from "../../math/lists";
import { type Family, rounded } from "./family";
import type { SurfaceSlice } from "./forecast";
import { generalFamily } from "./general-family";
import { ladderFamily } from "./ladder-family";
import { surfaceSlices } from "./slices";
import { type Freedom, type Guess, withinYieldLimits } from "./unknowns";

export interface SurfaceRequest {
  readonly quotes: readonly Quote[];
  readonly spot: number;
  /** A "given" spot moves only if the quotes contradict it. An "implied" one is a first guess. */
  readonly spotIs: "held" | "given" | "implied";
  /** The ∫ q dt that parity lacks at a held spot. The first period starts with it, since a search is slow to make a spike. */
  readonly carryGap?: number;
  /** Its periods hold the starting values. A scheduled jump whose move is 0 has it fitted. */
  readonly market: Market;
  /** Labels of the model, and q. */
  readonly held: readonly string[];
  /** Whether the market is an earlier fit's. */
  readonly isWarm: boolean;
}

export interface Start {
  readonly slices: readonly SurfaceSlice[];
  readonly family: Family;
  readonly guess: Guess;
  readonly freedom: Freedom;
}

/** A smile has a level, a slope, a curve and two tails: fewer strikes leave its shape to the penalties. */
export const STRIKES_FOR_A_SMILE = 5;
/** An event's move starts at that of about a week, in years. */
const EVENT_START = 0.02;

/** The given yields' mean over a period, which keeps its forward, and the model that covers most of it. */
function givenFor(
  periods: readonly Period[],
  { expiry, duration }: SurfaceSlice,
): { model: Model; dividendYield: number } {
  const coveredBy = (count: number): number => {
    if (count === 0 || count === periods.length) return Math.sign(count);
    return Math.min(Math.max(1 - (expiry - periods[count - 1].until) / duration, 0), 1);
  };
  const shares = periods.map((_, period) => coveredBy(period + 1) - coveredBy(period));
  const { model, dividendYield } = periods[shares.indexOf(Math.max(...shares))];
  const departure = shares.reduce((sum, share, i) => sum + share * (periods[i].dividendYield - dividendYield), 0);
  return { model, dividendYield: dividendYield + departure };
}

export function strikeCount(quotes: readonly Quote[]): number {
  return new Set(quotes.map(({ strike }) => strike)).size;
}

/** Whether some strike has both a put and a call. */
export function hasParity(quotes: readonly Quote[]): boolean {
  const strikes = [...groupBy(quotes, ({ strike }) => strike).values()];
  return strikes.some((both) => both.some(({ type }) => type !== both[0].type));
}

export function startOf({ quotes, spot, spotIs, carryGap = 0, market, held, isWarm }: SurfaceRequest): Start {
  const slices = surfaceSlices(slicesOf(quotes), market, spot);
  if (!slices) throw new InputError("No quote has any time value, so there is no volatility to fit. Check the spot.");
  const given = slices.map((slice) => givenFor(market.periods, slice));
  const models = given.map(({ model }) => model);
  const { ladder, name } = models[0].spec;
  const family = ladder ? ladderFamily(ladder, models, held, slices, isWarm) : generalFamily(models, held, slices);

  const needed = Math.min(family.size, STRIKES_FOR_A_SMILE);
  const most = Math.max(...slices.map((slice) => strikeCount(slice.quotes)));
  if (most < needed) {
    throw new InputError(
      `There is too little to fit: ${name} needs an expiry with usable quotes at ${needed} strikes or more; ` +
        `got at most ${most}. Add quotes, or name a model with fewer parameters.`,
    );
  }

  const parities = slices.map((slice) => hasParity(slice.quotes));
  const events = market.jumps.map(({ move }, event) => move === 0 && slices[slices.length - 1].events.includes(event));
  const holdsYields = held.includes(DIVIDEND_YIELD.name);
  return {
    slices,
    family,
    guess: {
      spot,
      laws: slices.map((_, period) => family.startingLaw(period)),
      yields: given.map(({ dividendYield }, i) =>
        holdsYields ? dividendYield : withinYieldLimits(dividendYield + (i === 0 ? carryGap / slices[0].expiry : 0)),
      ),
      eventVariances: market.jumps.map(({ move }, event) =>
        events[event] ? EVENT_START * slices[0].variance : move * move,
      ),
    },
    freedom: {
      spot:
        spotIs === "held" || !parities.includes(true) ? undefined : { given: spotIs === "given" ? spot : undefined },
      yields: holdsYields
        ? undefined
        : given.map(({ dividendYield }, i) => ({ given: dividendYield, hasParity: parities[i] })),
      events,
    },
  };
}

/** The market that a guess stands for. */
export function marketOf(given: Market, { slices, family, freedom }: Start, guess: Guess, joined?: number): Market {
  return {
    ...given,
    periods: slices.map(({ expiry }, period) => ({
      until: expiry,
      model: family.modelOf(guess.laws[period], period === joined ? period + 1 : period),
      dividendYield: freedom.yields ? Number(guess.yields[period].toFixed(6)) + 0 : guess.yields[period],
    })),
    jumps: given.jumps.map((jump, event) =>
      freedom.events[event] ? { ...jump, move: rounded(Math.sqrt(guess.eventVariances[event])) } : jump,
    ),
  };
}

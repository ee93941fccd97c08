import { optionClaim } from "../../contracts/option-claim";
import type { VanillaOption } from "../../contracts/types";
import { isStationary, timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { stretchesOf } from "../../solver/contract";
import { INSTANT, type Moment } from "../../solver/solution";
import { confirmedBoundary } from "./boundary-trace";
import { regionAtExpiry } from "./exercise-region";
import { optionValuation } from "../option-valuation";
import type { Valuation } from "../valuation";

const ROWS = 40;
const FEWEST_ROWS_A_WAIT = 10;

/** A solve is least accurate in its first steps, so each of these runs of rows has one that ends with it. */
const RUNS = [
  [0, 2],
  [2, 10],
  [10, ROWS],
];

/**
 * Ahead of a dividend a put's boundary leaps from near 0, at a time that no two solves agree on to the last digit. So
 * they may differ in time by this share of the stretch, which is four hours in a quarter.
 */
const TIME_SLACK = 2e-3;

/** A date's two rows are this many years apart, so that a look-up of the date finds one of them. */
const MOMENT = 1e-12;

/**
 * Rows are evenly spaced in √τ within each stretch, since the boundary moves fastest just before a date. The row on a date
 * is the one that its holder acts on: before the dividend for a call, and otherwise after the date. Its neighbour moves
 * up to it, and shows the other side.
 */
function changingBoundary(valuation: Valuation, strike: number): Moment[] {
  const { contract, timeline } = valuation.claim;
  const stretches = stretchesOf(contract);
  const endsInExercise = contract.events.flatMap(({ kind }, i, events) =>
    kind === "stretch" ? events[i - 1]?.kind === "exercise" : [],
  );
  const rows = stretches.flatMap((stretch, index) => {
    const count = Math.max(FEWEST_ROWS_A_WAIT, Math.round((ROWS * stretch.duration) / timeline.expiry));
    const [movesFirst, movesLast] = [index > 0 && !endsInExercise[index], endsInExercise[index + 1]];
    return Array.from({ length: count + 1 }, (_, place) => place)
      .filter((place) => !(movesFirst && place === 1) && !(movesLast && place === count - 1))
      .map((place) => ({
        index,
        share: (place / count) ** 2,
        slack: place > 0 ? TIME_SLACK : 0,
        offset: movesFirst && place === 0 ? MOMENT : movesLast && place === count ? -MOMENT : 0,
      }));
  });
  return confirmedBoundary(valuation, rows, strike).map(({ timeToExpiry, region }, i) => {
    return { timeToExpiry: timeToExpiry + rows[i].offset, region };
  });
}

/** More time can only make waiting better. Holding the points to that removes error where the boundary is flat. */
function neverRising(moments: readonly Moment[]): Moment[] {
  let lowest = Infinity;
  return moments.map(({ timeToExpiry, region }) => {
    lowest = Math.min(lowest, region[1] ?? lowest);
    return { timeToExpiry, region: region.length > 0 ? [region[0], lowest] : region };
  });
}

/** Where nothing changes, the boundary with τ to go is today's for an option that expires after τ. */
function stationaryBoundary(market: Market, option: VanillaOption, atExpiry: Moment): Moment[] {
  const times = Array.from({ length: ROWS }, (_, row) => option.expiry * ((row + 1) / ROWS) ** 2);
  if (atExpiry.region.length === 0) return [atExpiry, ...times.map((timeToExpiry) => ({ timeToExpiry, region: [] }))];
  const runs = RUNS.flatMap(([from, to]) => {
    const expiry = times[to - 1];
    const rows = times.slice(from, to).map((time) => ({ index: 0, share: time / expiry, slack: 0 }));
    return confirmedBoundary(optionValuation(timelineOf(market, expiry), option), rows, option.strike);
  });
  return neverRising([atExpiry, ...runs]);
}

/** The limit of the boundary as n grows, starting with its own limit at expiry. */
export function trueBoundary(market: Market, option: VanillaOption): Moment[] {
  const timeline = timelineOf(market, option.expiry);
  const isOver = option.expiry < ROWS * ROWS * INSTANT;
  if (!isOver && !isStationary(timeline)) return changingBoundary(optionValuation(timeline, option), option.strike);
  const atExpiry = { timeToExpiry: 0, region: regionAtExpiry(optionClaim(timeline, option)) };
  return isOver ? [atExpiry] : stationaryBoundary(market, option, atExpiry);
}

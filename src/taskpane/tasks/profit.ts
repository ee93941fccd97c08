// A book's profit against the spot, on up to three days, with or without a trial trade.
import { isFault } from "../../cells/faults";
import { readBook } from "../../cells/positions/book";
import type { Argument } from "../../cells/types";
import { DAYS_A_YEAR } from "../../engine/market/types";
import { InputError } from "../../engine/errors";
import { hedgeBook } from "../../functions/desk/hedge";
import { runScenarios } from "../../functions/desk/scenarios";
import { bookRisk, type BookQuestion } from "./book";

export interface ProfitQuestion extends BookQuestion {
  /** The largest move of the spot either way, as a share of it. */
  readonly reach: number;
  /** Days ahead. Undefined takes half of the time to the first expiry. */
  readonly chosenDays: number | undefined;
  /** Positions to try on top of the book. */
  readonly trial: Argument;
}

export interface ProfitCurve {
  readonly day: "today" | "chosen" | "first expiry";
  readonly days: number;
  /** At each spot, with the trial. */
  readonly profits: readonly number[];
  /** The spots at which the profit is 0, in rising order. */
  readonly breakevens: readonly number[];
}

export interface Profits {
  readonly spot: number;
  readonly spots: readonly number[];
  readonly curves: readonly ProfitCurve[];
  /** What the trial costs, the book's delta with it, and today's profits without it. */
  readonly trial?: { readonly value: number; readonly delta: number; readonly without: readonly number[] };
}

/** Either side of the spot: a point every three pixels of the chart. */
const STEPS = 40;
/** Beyond this many, the strikes are closer together than the steps, and add nothing. */
const MOST_STRIKES = 100;

function profitsOf(question: BookQuestion, days: number, spotMoves: number[]): number[] {
  return runScenarios({ ...question, spotMoves: [spotMoves], days }).profits.map(([profit]) => {
    if (isFault(profit)) throw new InputError(profit.message);
    return profit;
  });
}

/** Where the broken line through the points meets 0. Of a run of points at 0, only the ends count. */
function zerosOf(xs: readonly number[], ys: readonly number[]): number[] {
  return xs.flatMap((x, at) => {
    if (ys[at] === 0) return ys[at - 1] || ys[at + 1] ? x : [];
    return ys[at] * ys[at + 1] < 0 ? x + ((xs[at + 1] - x) * ys[at]) / (ys[at] - ys[at + 1]) : [];
  });
}

function trialOf(tried: BookQuestion, book: BookQuestion): { value: number; delta: number } {
  const { valued, hedge } = bookRisk(tried);
  const fault = valued.lines.find(isFault);
  if (fault) throw new InputError(fault.message.replace(/^Row \d+ of positions/, "The trade"));
  return { value: valued.total.value, delta: hedge.total.delta + hedgeBook(book).total.delta };
}

export function profitCurves({ reach, chosenDays, trial, ...book }: ProfitQuestion): Profits {
  const tried = trial ? { ...book, positions: trial } : undefined;
  const cost = tried && trialOf(tried, book);
  const books = (tried ? [book, tried] : [book]).map(readBook);
  const { spot } = books[0];
  const options = books
    .flatMap(({ rows }) => rows)
    .flatMap((row) => (isFault(row) || row.holding.type === "shares" ? [] : row.holding));
  const firstExpiry = options.reduce((least, { expiry }) => Math.min(least, expiry), Infinity);
  // Rounding must not leave the first options a moment short of their expiry.
  const lastDays = Math.ceil(1e6 * DAYS_A_YEAR * firstExpiry - 1e-3) / 1e6;

  // At the first expiry the profit has a corner at each strike that expires.
  const corners = options.filter(({ expiry }) => expiry === firstExpiry).map(({ strike }) => strike / spot - 1);
  const steps = Array.from({ length: 2 * STEPS + 1 }, (_, at) => (reach * (at - STEPS)) / STEPS);
  const inReach = [...new Set(corners)].filter((move) => Math.abs(move) < reach).slice(0, MOST_STRIKES);
  const moves = [...new Map([...inReach, ...steps].map((move) => [move.toFixed(9), move])).values()].sort(
    (a, b) => a - b,
  );
  const spots = moves.map((move) => spot * (1 + move));

  const without = profitsOf(book, 0, moves);
  function curve(day: ProfitCurve["day"], days: number): ProfitCurve {
    const own = days === 0 ? without : profitsOf(book, days, moves);
    const profits = tried ? profitsOf(tried, days, moves).map((profit, at) => profit + own[at]) : own;
    return { day, days, profits, breakevens: zerosOf(spots, profits) };
  }
  const chosen = chosenDays ?? (options.length > 0 ? Math.floor(lastDays / 2) : 0);
  const curves = [
    curve("today", 0),
    ...(chosen > 0 && chosen !== lastDays ? [curve("chosen", chosen)] : []),
    ...(options.length > 0 && lastDays > 0 ? [curve("first expiry", lastDays)] : []),
  ];
  return { spot, spots, curves, trial: cost && { ...cost, without } };
}

import { sumOver } from "../../src/engine/math/sum";
import { numbersOf } from "../support/entry";
import type { Table } from "../support/section";
import { type Day, midOf } from "./read";
import { percent, withInterval } from "./statistics";
import { type Block, contractOf, pairsOf, quotesByDelta, type Study } from "./study";

const STICKINESSES = [0, 1, 1.5];
const DELTA_COLUMN = 5;

interface SquaredErrors {
  readonly count: number;
  readonly blackScholes: number;
  /** For each stickiness. */
  readonly ours: readonly number[];
}

/** A hedge's error is the change in the mid price, less its delta times the change in the spot. */
function errorsOf(study: Study, block: Block, day: Day, next: Day): SquaredErrors {
  const later = new Map(next.quotes.map((quote) => [contractOf(quote), midOf(quote)]));
  const options = quotesByDelta(study, day, 0.05, 0.5).filter(({ quote }) => later.has(contractOf(quote)));
  const changes = options.map(({ quote }) => later.get(contractOf(quote))! - midOf(quote));
  const squared = (deltas: readonly number[]): number =>
    deltas.reduce((sum, delta, index) => sum + (changes[index] - delta * (next.spot - day.spot)) ** 2, 0);
  const positions = [
    ["Quantity", "Type", "Strike", "Expiry"],
    ...options.map(({ quote }) => [1, ...quote.slice(0, 3)]),
  ];
  const ours = STICKINESSES.map((stickiness) => {
    const lines = study.levyput.LEVYHEDGE(positions, study.rate, block, stickiness).slice(1, -1);
    return squared(numbersOf(lines.map((line) => line[DELTA_COLUMN])));
  });
  return { count: options.length, blackScholes: squared(options.map(({ delta }) => delta)), ours };
}

export function hedges(study: Study, blocks: ReadonlyMap<Day, Block>): Table {
  const days = pairsOf(study).map(([day, next]) => errorsOf(study, blocks.get(day)!, day, next));
  const yardstick = (some: readonly SquaredErrors[]): number => sumOver(some, ({ blackScholes }) => blackScholes);
  const worst = [...days].sort((a, b) => b.blackScholes - a.blackScholes).slice(0, 3);
  const rows = STICKINESSES.map((stickiness, index) => [
    `${stickiness}`,
    withInterval(days, (some) => Math.sqrt(sumOver(some, ({ ours }) => ours[index]) / yardstick(some)) - 1),
  ]);
  const caption =
    `One-day hedges of 5 to 50 delta: ${sumOver(days, ({ count }) => count)} options on ${days.length} pairs of days, ` +
    `of which three hold ${percent(yardstick(worst) / yardstick(days))} of Black-Scholes' squared error.`;
  return { caption, header: ["Stickiness", "RMS error, above Black-Scholes'"], rows };
}

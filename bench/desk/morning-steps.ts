/** A desk's morning on one stock: fit the chain, mark it, value a book, move it, and value it again at a new spot. */
import type { Argument, Cell } from "../../src/cells/types";
import type { Levyput } from "../support/section";

export interface Morning {
  readonly quotes: Argument;
  readonly rate: number;
  /** For LEVYSURFACE: the spot, the date, the events and the dividends. */
  readonly market: string;
}

export const MORNING_STEPS = [
  "`LEVYSURFACE`",
  "`LEVYMARK` of the whole chain",
  "`LEVYBOOK`, 200 positions",
  "`LEVYSCENARIO`, 5 by 3",
  "The book again, at a new spot",
] as const;

const POSITIONS = 200;
const SPOT_MOVES = [[-0.1, -0.05, 0, 0.05, 0.1]];
const VOLATILITY_MOVES = [[-0.05, 0, 0.05]];
const NEW_SPOT = 1.01;

/** Contracts of the marked chain, drawn by the same seeded numbers at every run. */
function bookFrom([header, ...rows]: readonly Cell[][]): Cell[][] {
  // A real chain lists options that have expired, or cannot be read.
  const marks = rows.filter((row) => typeof row[header.indexOf("Model price")] === "number");
  let seed = 1;
  const draw = (count: number): number => (seed = (seed * 16807) % 2147483647) % count;
  const positions = Array.from({ length: POSITIONS }, () => {
    const [type, strike, , years] = marks[draw(marks.length)];
    return [draw(20) - 9.5, type, strike, years, 100];
  });
  return [["Quantity", "Type", "Strike", "Expiry", "Multiplier"], ...positions];
}

/** The milliseconds of each of MORNING_STEPS. A refusal stops the benchmark: it is no fair way to be fast. */
export function timeMorning(
  levyput: Levyput,
  { quotes, rate, market }: Morning,
  clock = () => performance.now(),
): number[] {
  const times: number[] = [];
  const timed = (work: () => unknown): Cell[][] => {
    const start = clock();
    const table = work() as Cell[][];
    times.push(clock() - start);
    const fault = table.flat().find((cell) => typeof cell === "object" && cell !== null);
    if (fault) throw new Error(`${MORNING_STEPS[times.length - 1]}: ${JSON.stringify(fault)}`);
    return table;
  };
  const block = timed(() => levyput.LEVYSURFACE(quotes, rate, market));
  const positions = bookFrom(timed(() => levyput.LEVYMARK(quotes, rate, block)));
  timed(() => levyput.LEVYBOOK(positions, rate, block));
  timed(() => levyput.LEVYSCENARIO(positions, rate, block, SPOT_MOVES, VOLATILITY_MOVES));
  const moved = block.map((row) => (row[0] === "S" ? ["S", NEW_SPOT * Number(row[1]), ...row.slice(2)] : row));
  timed(() => levyput.LEVYBOOK(positions, rate, moved));
  return times;
}

import { kept } from "../engine/math/cache";
import { sumOver } from "../engine/math/sum";
import { checkpoint } from "../engine/progress";
import { faultOf, isFault } from "./faults";
import { type Grid, isOmitted, quoteShape, toGrid } from "./grid";
import { CELL_LIMITS, checkLimit } from "./limits";
import { table } from "./table";
import type { Argument, Cell, CellFault, Result, ResultCell } from "./types";

/** A rectangle of items, row by row, with a fault in the place of each that failed. */
export interface Batch<Item> {
  readonly columns: number;
  readonly items: readonly (Item | CellFault)[];
}

/** The solve that an item needs. Items with one key share it. */
export interface Solve {
  readonly key: string;
  /** Set where only nearby strikes share it. The limits then count each strike, as none may be near another. */
  readonly strike?: number;
  readonly steps: number;
  /** Counts the dates at which the market or the right to exercise changes. It is asked once a solve. */
  readonly dates?: () => number;
}

/** A look-up in a finished solve takes microseconds, so a watcher need not hear of each. */
const ITEMS_A_CHECKPOINT = 64;

/**
 * Pairs the cells of some ranges as Excel's arrays do: a single row or column repeats, and the places past
 * the end of a shorter range are #N/A. `read` gets undefined for an omitted argument and null for a blank cell.
 */
export function broadcast<Name extends string, Item>(
  ranges: Readonly<Record<Name, Argument>>,
  read: (cells: Readonly<Record<Name, Cell>>) => Item,
): Batch<Item> {
  const grids: { name: Name; grid: Grid }[] = [];
  let rows = 1;
  let columns = 1;
  for (const name in ranges) {
    if (isOmitted(ranges[name])) continue;
    const grid = toGrid(ranges[name], name, CELL_LIMITS.results);
    grids.push({ name, grid });
    rows = Math.max(rows, grid.length);
    columns = Math.max(columns, grid[0].length);
  }
  const count = rows * columns;
  checkLimit(count, CELL_LIMITS.results, (results) => `These ranges make ${results} results in one call`);

  const readPlace = (row: number, column: number): Item | CellFault => {
    const cells = {} as Record<Name, Cell>;
    for (const { name, grid } of grids) {
      const cell = grid[grid.length === 1 ? 0 : row]?.[grid[0].length === 1 ? 0 : column];
      if (cell === undefined) {
        const message = `${name} has ${quoteShape(grid)}, too few for the ${rows} × ${columns} of the other ranges.`;
        return { code: "#N/A", message };
      }
      cells[name] = cell;
    }
    return attempt(read, cells, count);
  };

  const items: (Item | CellFault)[] = [];
  for (let place = 0; place < count; place++) {
    if (place > 0 && place % ITEMS_A_CHECKPOINT === 0) checkpoint();
    items.push(readPlace(Math.floor(place / columns), place % columns));
  }
  return { columns, items };
}

/** Computes each sound item. Those that share a solve run together, so that a bounded cache never solves twice. */
export function calculate<Item, Output>(
  batch: Batch<Item>,
  compute: (item: Item) => Output,
  solveOf?: (item: Item) => Solve,
): Batch<Output> {
  return calculateLadders(batch, () => compute, solveOf);
}

/** The same, where `prepare` first sees all the items that share a solve. What it returns gets their places among those. */
export function calculateLadders<Item, Output>(
  { columns, items }: Batch<Item>,
  prepare: (ladder: readonly Item[]) => (item: Item, place: number) => Output,
  solveOf?: (item: Item) => Solve,
): Batch<Output> {
  const count = items.length;
  const outputs = items.slice() as (Output | CellFault)[];
  const ladders = groupBySolve(items, count > 1 ? solveOf : undefined);
  const allWork = sumOver(ladders, ({ work }) => work);
  let [done, workDone] = [0, 0];
  for (const { places, solves, work } of ladders) {
    const ladder = places.map((place) => items[place] as Item);
    const compute = prepare(ladder);
    const computeAt = (index: number): Output => compute(ladder[index], index);
    places.forEach((place, index) => {
      if (done > 0 && (solves > 1 || index % ITEMS_A_CHECKPOINT === 0)) {
        const fraction = (workDone + (work * index) / places.length) / allWork;
        checkpoint({ fraction, note: `${done} of ${count} options` });
      }
      outputs[place] = attempt(computeAt, index, count);
      done++;
    });
    workDone += work;
  }
  return { columns, items: outputs };
}

/** A batch in the shape of its ranges. */
export function spill({ columns, items }: Batch<ResultCell>): Result {
  if (items.length === 1) return items[0];
  return Array.from({ length: items.length / columns }, (_, row) => items.slice(row * columns, (row + 1) * columns));
}

/** A batch as a table, a row an item. A fault fills its row. */
export function tabulate(header: readonly string[], { items }: Batch<readonly (ResultCell | undefined)[]>): Result {
  return table(
    header,
    items.map((item) => (isFault(item) ? header.map(() => item) : item)),
  );
}

/** The items that have one solve's key. */
interface Ladder {
  /** In order of strike, where that is set. */
  readonly places: readonly number[];
  readonly solves: number;
  /** In proportion to its time. */
  readonly work: number;
}

/** A solve costs about this many dates more than it crosses, and what its strikes share about this many strikes. */
const OVERHEAD = { dates: 2, strikes: 3 };

function groupBySolve<Item>(items: readonly (Item | CellFault)[], solveOf?: (item: Item) => Solve): Ladder[] {
  const ladders = new Map<string, { byStrike: Map<number, number[]>; crossed: number }>();
  let [solves, steps, dates] = [0, 0, 0];
  items.forEach((item, place) => {
    if (isFault(item)) return;
    const solve: Solve = solveOf?.(item) ?? { key: "", steps: 0 };
    const { byStrike, crossed } = kept(ladders, solve.key, () => ({
      byStrike: new Map<number, number[]>(),
      crossed: solves < CELL_LIMITS.solves ? (solve.dates?.() ?? 0) : 0,
    }));
    const places = byStrike.get(solve.strike ?? 0);
    if (places) places.push(place);
    else {
      byStrike.set(solve.strike ?? 0, [place]);
      [solves, steps, dates] = [solves + 1, steps + solve.steps, dates + crossed];
    }
  });
  checkLimit(
    solves,
    CELL_LIMITS.solves,
    (count) => `This call needs ${count} separate solves`,
    "Each rate, expiry and type takes one, and with cash dividends each strike counts as one. Split the range.",
  );
  checkLimit(
    steps,
    CELL_LIMITS.steps,
    (count) => `This call needs ${count} time steps in all`,
    "Split the range, or use a lower n.",
  );
  checkLimit(
    dates,
    CELL_LIMITS.dates,
    (count) => `The solves of this call cross ${count} dates in all`,
    "Split the range, or use fewer periods, dividends or exercise dates.",
  );
  return [...ladders.values()].map(({ byStrike, crossed }) => ({
    places: ([] as number[]).concat(...[...byStrike].sort(([a], [b]) => a - b).map(([, places]) => places)),
    solves: byStrike.size,
    work: (crossed + OVERHEAD.dates) * (byStrike.size + OVERHEAD.strikes),
  }));
}

/** A refusal takes only its own place. Where there is just the one, it is the whole call's. */
function attempt<Input, Output>(work: (input: Input) => Output, input: Input, count: number): Output | CellFault {
  try {
    return work(input);
  } catch (error) {
    const fault = count > 1 ? faultOf(error) : undefined;
    if (!fault) throw error;
    return fault;
  }
}

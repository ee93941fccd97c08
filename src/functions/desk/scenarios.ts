import { calculate } from "../../cells/broadcast";
import { isFault } from "../../cells/faults";
import { checkLimit } from "../../cells/limits";
import { type BookArguments, type Held, inRow, readBook, solveOfHolding } from "../../cells/positions/book";
import { readHorizon, readSpotMoves, readStickiness, readVolatilityMoves } from "../../cells/positions/moves";
import { checkTableSize } from "../../cells/table";
import type { Argument, CellFault } from "../../cells/types";
import { groupBy } from "../../engine/math/lists";
import { checkpoint } from "../../engine/progress";
import { type Scenario, stickyPrices } from "../../engine/risk/hedging/stickiness";
import type { Twin } from "../../engine/risk/hedging/twin";
import { repricer } from "../../engine/risk/scenario";
import { isOption, priceTogether, solveOfTwin, twinOfHeld } from "./lines";

export type ScenarioArguments = BookArguments &
  Readonly<{ spotMoves: Argument; volMoves?: Argument; days?: Argument; stickiness?: Argument }>;

export interface Scenarios {
  readonly spotMoves: readonly number[];
  readonly volMoves: readonly number[];
  /** A row for each spot move. A scenario in which a position cannot be priced has that position's fault. */
  readonly profits: readonly (readonly (number | CellFault)[])[];
  /** The count of positions, and of those that are in no scenario because they have no price today. */
  readonly rows: number;
  readonly leftOut: number;
}

/** Positions times scenarios. Each is kept until the end, and takes 10 µs or so beyond its solve. */
const MOST_PRICES = 2_000_000;

type Pricer = (held: Held) => readonly number[];

/** The model's prices at a scenario's spots. One solve serves them all. */
function modelPricer(rows: readonly Held[], { years, volatilityMove, spots }: Scenario): Pricer {
  const byMarket = [...groupBy(rows, ({ market }) => market)];
  const repricers = new Map(
    byMarket.map(([market, own]) => [
      market,
      repricer(
        market,
        own.map(({ holding }) => holding),
        years,
        volatilityMove,
      ),
    ]),
  );
  return ({ market, holding }) => repricers.get(market)!(holding, spots);
}

/** A pricer for today, and then one for each scenario. */
function pricersOf(rows: readonly Held[], spot: number, scenarios: readonly Scenario[]): Pricer[] {
  const today = modelPricer(rows, { years: 0, volatilityMove: 0, spots: [spot], stickiness: 0 });
  const [fine, twins] = [priceTogether(rows.filter(isOption)), new Map<Held, Twin>()];
  const sticky = (scenario: Scenario): Pricer => {
    const model = modelPricer(rows, scenario);
    return (held) => {
      if (scenario.stickiness === 0 || !isOption(held)) return model(held);
      // The volatility is LEVYHEDGE's, but the changes start from the value that the profit is measured against.
      const twin = twins.get(held) ?? twinOfHeld(held, fine.get(held)!, spot, today(held)[0]);
      twins.set(held, twin);
      return stickyPrices(twin, model(held), scenario);
    };
  };
  return [today, ...scenarios.map(sticky)];
}

/** What LEVYSCENARIO shows, as plain data. */
export function runScenarios(given: ScenarioArguments): Scenarios {
  const book = readBook(given);
  const [spotMoves, volMoves] = [readSpotMoves(given.spotMoves), readVolatilityMoves(given.volMoves)];
  const [years, stickiness] = [readHorizon(given.days), readStickiness(given.stickiness, 0)];
  checkTableSize(spotMoves.length, volMoves.length);
  checkLimit(
    book.rows.length * spotMoves.length * volMoves.length,
    MOST_PRICES,
    (count) => `These positions and moves need ${count} prices`,
    "Use fewer moves, or split the book.",
  );

  const spots = spotMoves.map((move) => book.spot * (1 + move));
  const held = book.rows.filter((row): row is Held => !isFault(row));
  const pricers = pricersOf(
    held,
    book.spot,
    volMoves.map((volatilityMove) => ({ years, spots, volatilityMove, stickiness })),
  );
  const { items } = calculate(
    { columns: held.length, items: pricers.flatMap((_, place) => held.map((position) => ({ position, place }))) },
    ({ position, place }) => {
      checkpoint();
      return inRow(position.row, () => pricers[place](position));
    },
    ({ position, place }) => {
      const solve = stickiness > 0 ? solveOfTwin(book, position) : solveOfHolding(book, position.holding);
      // Where only the spot moves, today's solves serve.
      const market = years === 0 && volMoves[place - 1] === 0 ? 0 : place;
      return { ...solve, key: `${market} ${solve.key}` };
    },
  );

  const priced = held.flatMap(({ quantity, multiplier }, index) => {
    const today = items[index];
    return isFault(today) ? [] : { index, size: quantity * multiplier, today: today[0] };
  });
  const profitIn = (spotMove: number, volMove: number): number | CellFault => {
    let profit = 0;
    for (const { index, size, today } of priced) {
      const prices = items[(1 + volMove) * held.length + index];
      if (isFault(prices)) return prices;
      profit += size * (prices[spotMove] - today);
    }
    return profit;
  };
  const firstFault = [...book.rows, ...items].find(isFault);
  const profits = spotMoves.map((_, spotMove) =>
    // A table of zeros would show a book with no risk.
    volMoves.map((_, volMove) => (priced.length === 0 && firstFault ? firstFault : profitIn(spotMove, volMove))),
  );
  return { spotMoves, volMoves, profits, rows: book.rows.length, leftOut: book.rows.length - priced.length };
}

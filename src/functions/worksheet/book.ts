import { isFault } from "../../cells/faults";
import { dividends, paramsWithSpot, positions, r, stickiness } from "../arguments";
import { worksheetFunction } from "../definition";
import { type BookLine, valueBook } from "../desk/book";
import { runScenarios } from "../desk/scenarios";
import { type Column, incomplete, linesTable, TERMS } from "../desk/tables";

const COLUMNS: readonly Column<BookLine>[] = [
  ...TERMS,
  ["multiplier", "Multiplier"],
  ["price", "Price (a unit)"],
  ["value", "Value (currency)"],
  ["delta", "Delta (shares)"],
  ["gamma", "Gamma (shares per 1 of spot)"],
  ["theta", "Theta (per day)"],
  ["vega", "Vega (per point of implied volatility)"],
  ["rho", "Rho (per 1% of r)"],
  ["impliedVolatility", "Implied volatility"],
  ["advice", "Advice"],
  ["level", "Exercise level (spot)"],
  ["error", "Estimated error (of the value)"],
];

const EXAMPLE_BOOK =
  '{"quantity","type","strike","expiry";-2,"call",105,0.25;3,"put",95,0.5;1,"shares","",""}, 5%, ' +
  '"Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10 S=100"';

export const LEVYBOOK = worksheetFunction({
  topic: "hedging",
  description:
    "Table of a book of options and shares, a row a position and then the totals: value, Greeks, implied " +
    "volatility apart from scheduled events, and whether to exercise.",
  args: { positions, r: { description: r.description }, params: paramsWithSpot, dividends },
  returns: "Table",
  slow: true,
  remarks:
    "Value and the Greeks are the whole position's. Vega is for one point of the at-the-money volatility of the " +
    "option's expiry, with all of the model's activity scaled. The advice is the holder's, and the level is the spot " +
    "at which it changes: for a call with a dividend to come, on the eve of the next ex-date. A bad or expired row " +
    "has its error in place, and the total then says that it is incomplete. The Greeks are the model's: to hedge, use " +
    "LEVYHEDGE. The implied volatility leaves scheduled events out and runs on the trading clock, so before earnings it " +
    "is lower than LEVYMARK's.",
  examples: [`=LEVYBOOK(${EXAMPLE_BOOK})`],
  calculate(given) {
    const book = valueBook(given);
    const lines = book.lines.map((line) => (isFault(line) ? line : { ...line, advice: line.note ?? line.advice }));
    return linesTable(COLUMNS, { ...book, lines });
  },
});

export const LEVYSCENARIO = worksheetFunction({
  topic: "hedging",
  description:
    "Table of a book's profit in currency, fully repriced: a row for each move of the spot, and a column for each " +
    "move of the volatility.",
  args: {
    positions,
    r: { description: r.description },
    params: paramsWithSpot,
    spotMoves: { description: "A row or a column of relative moves of the spot: -0.1 is 10% down.", table: true },
    volMoves: {
      description: "A row or a column of moves of the at-the-money volatility: 0.05 is five points. If omitted, 0.",
      optional: true,
      table: true,
    },
    days: { description: "Calendar days that pass. If omitted, 0.", optional: true },
    dividends,
    stickiness: { ...stickiness, description: `${stickiness.description} If omitted, 0.` },
  },
  returns: "Table",
  slow: true,
  remarks:
    "A volatility move scales all of the model's activity, and its events, until each expiry's at-the-money " +
    "volatility has moved by that much. The moved spot is the price once the days have passed. An option that " +
    "expires meanwhile is worth its payoff, and shares collect their dividends. Where a position is left out, the " +
    "first cell says that the table is incomplete, and LEVYBOOK says why. With stickiness the options move as in " +
    "LEVYHEDGE, and the volatility move is added to each one's own.",
  examples: [`=LEVYSCENARIO(${EXAMPLE_BOOK}, {-0.1;0;0.1}, {-0.05,0,0.05}, 7)`],
  calculate(given) {
    const { spotMoves, volMoves, profits, rows, leftOut } = runScenarios(given);
    const corner = leftOut > 0 ? `Spot move (${incomplete(leftOut, rows)})` : "Spot move \\ volatility move";
    return [[corner, ...volMoves], ...profits.map((row, i) => [spotMoves[i], ...row])];
  },
});

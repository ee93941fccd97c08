import { readChoice } from "../../cells/choices";
import { singleCell } from "../../cells/grid";
import { paramsWithSpot, positions, r, stickiness } from "../arguments";
import { worksheetFunction } from "../definition";
import { type ExplainLine, explainBook } from "../desk/explain";
import { type HedgeLine, hedgeBook } from "../desk/hedge";
import { type Column, linesTable, TERMS } from "../desk/tables";

const GREEKS: readonly Column<HedgeLine>[] = [
  ["delta", "Delta (shares)"],
  ["gamma", "Gamma (shares per 1 of spot)"],
  ["theta", "Theta (to the next trading day)"],
  ["vega", "Vega (per point of its own volatility)"],
];

const EXAMPLE_POSITIONS =
  '{"quantity","type","strike","expiry","multiplier";-2,"call",105,0.25,100;3,"put",95,0.5,100;50,"shares","","",1}';
const EXAMPLE_MODEL = "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10";

export const LEVYHEDGE = worksheetFunction({
  topic: "hedging",
  description:
    "Table of the Greeks to hedge a book with, by position or by expiry. Sell the total delta in shares to be flat.",
  args: {
    positions,
    r: { description: r.description },
    params: paramsWithSpot,
    stickiness: { ...stickiness, description: `${stickiness.description} If omitted, 1.` },
    by: { description: '"position" (the default) or "expiry".', optional: true },
  },
  returns: "Table",
  slow: true,
  remarks:
    "With stickiness s an option moves as V + s·(B − V), where V is the model's price and B the Black-Scholes price " +
    "at the implied volatility shown. Delta and gamma are that blend's. Vega is B's. Theta is B's whole change by " +
    "this time on the next trading day, with any event that passes, at the spot less any dividend that goes ex. The " +
    "implied volatility leaves scheduled events out and runs on the trading clock, so before earnings it is lower " +
    "than LEVYMARK's.",
  examples: [`=LEVYHEDGE(${EXAMPLE_POSITIONS}, 5%, "${EXAMPLE_MODEL} S=100")`],
  calculate(given) {
    const by = readChoice(singleCell(given.by, "by"), "by", ["position", "expiry"]);
    const book = hedgeBook(given);
    if (by === "position") {
      return linesTable([...TERMS, ["impliedVolatility", "Implied volatility (events left out)"], ...GREEKS], book);
    }
    const rows = [...book.expiries, { ...book.shares, expiry: "Shares" }];
    return linesTable([["expiry", "Expiry"], ...GREEKS], book, rows);
  },
});

const FIGURES: readonly Column<ExplainLine>[] = [
  ["before", "Before"],
  ["after", "After"],
  ["profit", "Profit"],
  ["delta", "Delta"],
  ["gamma", "Gamma"],
  ["events", "Events"],
  ["time", "Time"],
  ["carry", "Carry"],
  ["volatility", "Volatility"],
];

export const LEVYEXPLAIN = worksheetFunction({
  topic: "hedging",
  description:
    "Table of why a book gained or lost between two markets, in currency: the spot's move, events, time, carry and " +
    "volatility. The parts add up to the profit.",
  args: {
    positions,
    r: { description: r.description },
    before: {
      description: "The earlier model and market, as params. It must hold S, and date if any time passes.",
      table: true,
    },
    after: { description: "The later model and market, likewise. The model may be another.", table: true },
    rAfter: { description: "The later interest rate. If omitted, r, or the curve in after.", optional: true },
  },
  returns: "Table",
  slow: true,
  remarks:
    "Before and After are the model's values, and Profit adds the dividends that shares collected. The parts reprice " +
    "each option under Black-Scholes at its earlier implied volatility, one change after another: the spot, the " +
    "events that have passed, the date, and the new rates, yields and dividends. Volatility is the rest. An option " +
    "that expired in between is worth its payoff at the new spot.",
  examples: [
    `=LEVYEXPLAIN(${EXAMPLE_POSITIONS}, 5%, "${EXAMPLE_MODEL} S=100 date=2026-01-15", "BlackScholes sigma=0.25 S=97 date=2026-01-16")`,
  ],
  calculate: (given) => linesTable([...TERMS, ...FIGURES], explainBook(given)),
});

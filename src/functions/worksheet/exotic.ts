import { broadcast, calculate, spill } from "../../cells/broadcast";
import { readChoice, readStyle, readType } from "../../cells/choices";
import { readExercise } from "../../cells/contracts/exercise";
import { omitIfBlank, singleCell } from "../../cells/grid";
import { readPositive } from "../../cells/numbers";
import { marketReader, readMarket, readOptions, readStepsFor, solveOf, solveOfOption } from "../../cells/options";
import { type Params, readParams, readSpot } from "../../cells/params/read";
import { readPayoff } from "../../cells/contracts/payoff";
import { table } from "../../cells/table";
import { readExpiry } from "../../cells/times";
import type { Cell } from "../../cells/types";
import { InputError } from "../../engine/errors";
import { bermudanPrice } from "../../engine/pricing/vanilla";
import { lookbackPrice } from "../../engine/pricing/exotics/lookback";
import { payoffPrice } from "../../engine/pricing/exotics/payoff";
import { payoffRegions } from "../../engine/pricing/exotics/payoff-regions";
import { dividends, K, n, params, r, requiredSpot, S, T, type } from "../arguments";
import { worksheetFunction } from "../definition";

export const LEVYBERMUDAN = worksheetFunction({
  topic: "exotics",
  description: "Price, in currency, of an option that may be exercised on given dates or within given windows.",
  args: {
    K,
    r,
    exercise: {
      description:
        "One column of times, or two columns of from and to, in years (or dates, if params holds date). The last time " +
        "is the expiry.",
      table: true,
    },
    params,
    S,
    type,
    dividends,
  },
  returns: "Values",
  remarks:
    "One window from 0 to T gives the American price. One time gives the European price, unless a dividend or an event " +
    "falls on it: the holder may then exercise just before it.",
  examples: ['=LEVYBERMUDAN(100, 5%, {0.25;0.5;0.75;1}, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10")'],
  calculate({ K, r, exercise, params, S, type, dividends }) {
    const windows = readExercise(exercise, readParams(params));
    const options = readOptions({ K, r, T: windows[windows.length - 1].to, params, S, type, dividends });
    const prices = calculate(
      options,
      ({ market, option, spot }) => bermudanPrice(market, { ...option, windows }, spot).value,
      (item) => solveOfOption(item, windows.length),
    );
    return spill(prices);
  },
});

export const LEVYPAYOFF = worksheetFunction({
  topic: "exotics",
  description: "Price, in currency, of an American claim on any payoff table, or its exercise regions now.",
  args: {
    payoff: {
      description:
        "Two columns: price and payoff, both in currency. Linear between the rows, and continued at the end slopes.",
      table: true,
    },
    r,
    T,
    n,
    params,
    S: requiredSpot,
    output: {
      description: '"price" (the default), or "regions" for the intervals of price in which to exercise now.',
      optional: true,
    },
  },
  returns: "number | Table",
  remarks: "The example is a straddle struck at 100.",
  examples: ['=LEVYPAYOFF({0,100;100,0;200,100}, 5%, 1, 0, "BlackScholes sigma=0.2 q=5%", 100)'],
  calculate({ payoff, r, T, n, params, S, output }) {
    const corners = readPayoff(payoff);
    const given = readParams(params);
    if (readChoice(singleCell(output, "output"), "output", ["price", "regions"]) === "regions") {
      const claim = { table: corners, ...readTimeGrid(singleCell(T, "T"), singleCell(n, "n"), given) };
      const regions = payoffRegions(readMarket(singleCell(r, "r"), given), claim);
      const rows = regions.map(({ from, to }) => [from, to === Infinity ? "infinity" : to]);
      return table(["Exercise from (currency)", "Exercise to (currency)"], rows);
    }
    const marketAt = marketReader(given);
    const claims = broadcast({ r, T, n, S }, (cells) => ({
      market: marketAt(cells.r),
      claim: { table: corners, ...readTimeGrid(cells.T, cells.n, given) },
      spot: readSpot(cells.S, given),
    }));
    const prices = calculate(
      claims,
      ({ market, claim, spot }) => payoffPrice(market, claim, spot).value,
      ({ market, claim }) => solveOf(market, claim.expiry, claim.stepsPerYear),
    );
    return spill(prices);
  },
});

export const LEVYLOOKBACK = worksheetFunction({
  topic: "exotics",
  description: "Price of a floating-strike lookback option, in currency.",
  args: {
    extreme: { description: "Running maximum so far (put) or minimum so far (call), in currency.", cellByCell: true },
    r,
    T,
    n,
    params,
    S: requiredSpot,
    type,
    style: { description: '"american" or "european". If omitted: style in params, or else american.', optional: true },
  },
  returns: "Values",
  remarks:
    "The put pays the maximum less the spot, and the call the spot less the minimum. For a new contract, extreme " +
    "is the spot.",
  examples: ['=LEVYLOOKBACK(100, 5%, 0.5, 0, "BlackScholes sigma=0.2", 100, "put", "european")'],
  calculate({ extreme, r, T, n, params, S, type, style }) {
    const given = readParams(params);
    const marketAt = marketReader({ ...given, style: readLookbackStyle(singleCell(style, "style"), given) });
    const options = broadcast({ extreme, r, T, n, S, type: omitIfBlank(type, "type") }, (cells) => ({
      option: {
        extreme: readPositive(cells.extreme, "extreme"),
        type: readType(cells.type),
        ...readTimeGrid(cells.T, cells.n, given),
      },
      market: marketAt(cells.r),
      spot: readSpot(cells.S, given),
    }));
    const prices = calculate(
      options,
      ({ market, option, spot }) => lookbackPrice(market, option, spot).value,
      ({ market, option }) => solveOf(market, option.expiry, option.stepsPerYear, option.type),
    );
    return spill(prices);
  },
});

function readLookbackStyle(cell: Cell, params: Params): Params["style"] {
  const style = readStyle(cell) ?? params.style;
  if (style === (params.style ?? style)) return style;
  throw new InputError(`The argument style is ${style}, but style in params is ${params.style}. Keep one.`);
}

function readTimeGrid(T: Cell, n: Cell, params: Params): { expiry: number; stepsPerYear: number } {
  return { expiry: readExpiry(T, params), stepsPerYear: readStepsFor(params, n) };
}

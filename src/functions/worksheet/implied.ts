import { calculate, calculateLadders, spill } from "../../cells/broadcast";
import { readImpliedParameters, readImpliedVolatilities, solveOfQuote } from "../../cells/fits/implied";
import { americanVolatilities } from "../../engine/fit/implied/american-volatility";
import { impliedParameter } from "../../engine/fit/implied/implied-parameter";
import { dividends, K, params, price, r, requiredSpot, S, T, type } from "../arguments";
import { worksheetFunction } from "../definition";

export const LEVYIV = worksheetFunction({
  topic: "market",
  description: "Black-Scholes volatility a year implied by an American price: 0.2 is 20%. Ranges spill.",
  args: {
    price,
    K,
    r,
    T: { ...T, description: "Time to expiry in years, or the expiry date if market holds date." },
    S: requiredSpot,
    q: {
      description: "Dividend yield a year, continuously compounded. 0 if omitted.",
      optional: true,
      cellByCell: true,
    },
    type,
    dividends,
    market: {
      description:
        "A params whose model, if any, is ignored: q, date, close, style, a rate curve, events and dividends.",
      optional: true,
      table: true,
    },
  },
  returns: "Values",
  remarks:
    "A price that no volatility gives, or that many give, is #N/A in its own cell, with the bound that it broke.",
  examples: ["=LEVYIV({6.09;8}, 100, 5%, 1, 100)"],
  calculate(given) {
    const quotes = readImpliedVolatilities(given);
    return spill(
      calculateLadders(
        quotes,
        (ladder) => {
          const volatilityOf = americanVolatilities(
            ladder[0].market,
            ladder.map(({ option }) => option),
          );
          return ({ price, spot }, place) => volatilityOf(place, price, spot);
        },
        solveOfQuote,
      ),
    );
  },
});

export const LEVYIMPLY = worksheetFunction({
  topic: "market",
  description:
    "The value of one model parameter, in that parameter's units, at which the American option has the given " +
    "price. Ranges spill.",
  args: {
    name: { description: "Label to solve for: a parameter of the model, or q." },
    price,
    K,
    r,
    T,
    params,
    S,
    type,
    dividends,
  },
  returns: "Values",
  remarks:
    "Use it in place of Goal Seek, which does not work on the functions of an add-in. A price with no solution, " +
    "or no single one, is #N/A in its own cell.",
  examples: ['=LEVYIMPLY("lambda", 9, 100, 5%, 1, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10")'],
  calculate(given) {
    const { unknown, quotes } = readImpliedParameters(given);
    return spill(
      calculate(
        quotes,
        ({ price, market, option, spot }) => impliedParameter(unknown, price, market, option, spot),
        solveOfQuote,
      ),
    );
  },
});

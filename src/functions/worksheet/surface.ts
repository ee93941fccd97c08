import { readChoice } from "../../cells/choices";
import { movedOn } from "../../cells/fits/request";
import { singleCell } from "../../cells/grid";
import { readParams } from "../../cells/params/read";
import { dividends, params, quotes, r } from "../arguments";
import { worksheetFunction } from "../definition";
import { edgeTable } from "../fits/edges";
import { expiryMarks, expiryTable, quoteMarks, quoteTable, readMarking, usableSmiles } from "../fits/marks";
import { surfaceOf } from "../fits/surface";

const EXAMPLE_QUOTES =
  '{"type","strike","expiry","bid","ask";"put",100,0.25,4.4,4.6;"call",100,0.25,5.3,5.5;' +
  '"put",100,1,6.6,6.9;"call",100,1,9.9,10.2}';

export const LEVYSURFACE = worksheetFunction({
  topic: "market",
  description:
    "Fits a whole option chain with a law and a carry for each expiry. The result is a params block for every " +
    "other function, with its verdict in the note rows.",
  args: {
    quotes,
    r,
    params: {
      ...params,
      description:
        'What is known of the market, such as "S=256.69": S, date, close, style, a curve, events and dividends. ' +
        "The model is FreeForm unless another is named. An earlier fit's block is a warm start.",
    },
    fixed: {
      description: "Labels to hold at their values in params, as a range or as text: the model's, q and S.",
      optional: true,
      table: true,
    },
    dividends,
  },
  returns: "Table",
  slow: true,
  remarks:
    "The block holds the dividends, but not a flat r: price with the same r. An event with no move has it fitted. " +
    "See [fitting a whole chain](surface.md).",
  examples: [`=LEVYSURFACE(${EXAMPLE_QUOTES}, 5%, "BlackScholes S=100")`],
  calculate: ({ quotes, r, params, fixed, dividends }) =>
    surfaceOf({ quotes, rate: r, params, fixed, dividends }).block,
});

export const LEVYMARK = worksheetFunction({
  topic: "market",
  description:
    "Marks a chain against a model: each quote's model price, edge beyond the spread, implied volatilities and " +
    "delta, or a row for each expiry.",
  args: {
    quotes,
    r,
    params,
    by: {
      description:
        '"quote" (the default), "expiry" or "edge". "edge" lists the quotes out of the money that are rich or cheap, ' +
        "from the richest to the cheapest in volatility points.",
      optional: true,
    },
    dividends,
  },
  returns: "Table",
  slow: true,
  remarks:
    "The edge is above 0 where the bid is above the model's price, below 0 where the ask is below it, and 0 between. " +
    "S and date come from the chain if params lacks them, or is dated before it. The volatilities are Black's, of the " +
    "forward, in calendar time and with events included. LEVYBOOK's and LEVYHEDGE's leave events out and run on the " +
    "trading clock, so they are lower before earnings.",
  examples: [
    `=LEVYMARK(${EXAMPLE_QUOTES}, 5%, "BlackScholes sigma=0.24 S=100")`,
    `=LEVYMARK(${EXAMPLE_QUOTES}, 5%, "BlackScholes sigma=0.24 S=100", "expiry")`,
  ],
  calculate({ quotes, r, params, by, dividends }) {
    const rows = readChoice(singleCell(by, "by"), "by", ["quote", "expiry", "edge"] as const);
    const marking = readMarking({ quotes, rate: r, dividends }, movedOn(readParams(params), quotes).draft);
    if (rows === "quote") return quoteTable(quoteMarks(marking));
    if (rows === "edge") return edgeTable(quoteMarks(marking));
    return expiryTable(expiryMarks(marking, usableSmiles(marking).smiles));
  },
});

// The quotes that lie outside the model's price, ranked as a desk ranks them: in volatility points.
import { table } from "../../cells/table";
import type { ResultCell } from "../../cells/types";
import type { Mark } from "./marks";

export type Edge = Mark & Required<Pick<Mark, "volatilityEdge">>;

const HEADER = [
  "Type",
  "Strike",
  "Expiry (date)",
  "T (years)",
  "Bid",
  "Ask",
  "Model price",
  "Edge (+ rich, − cheap)",
  "Edge (volatility points)",
];

/**
 * From the richest to the cheapest. A quote in the money is mostly its exercise value, so a spot that is a few cents
 * out of date gives it a large edge.
 */
export function rankedEdges(marks: readonly Mark[], inTheMoneyToo = false): Edge[] {
  return marks
    .filter((mark): mark is Edge => Boolean(mark.volatilityEdge) && (inTheMoneyToo || mark.outOfTheMoney === true))
    .sort((first, second) => second.volatilityEdge - first.volatilityEdge);
}

/** A single price stands as both bid and ask. */
export function edgeTable(marks: readonly Mark[]): ResultCell[][] {
  const rows = rankedEdges(marks).map((mark) => {
    const { type, strike, expiryDate, years, price, modelPrice, edge, volatilityEdge } = mark;
    const quoted = mark.bid === undefined && mark.ask === undefined ? [price, price] : [mark.bid, mark.ask];
    return [type, strike, expiryDate, years, ...quoted, modelPrice, edge, volatilityEdge].map((cell) => cell ?? "");
  });
  return table(HEADER, rows);
}

// The quotes that lie outside the model's price, ranked as a desk ranks them: in volatility points.
import { table } from "../../cells/table";
import type { ResultCell } from "../../cells/types";
import { type Mark, QUOTED_HEADER, quotedCells } from "./marks";

export type Edge = Mark & Required<Pick<Mark, "volatilityEdge">>;

/**
 * From the richest to the cheapest. A quote in the money is mostly its exercise value, so a spot that is a few cents
 * out of date gives it a large edge.
 */
export function rankedEdges(marks: readonly Mark[], inTheMoneyToo = false): Edge[] {
  return marks
    .filter((mark): mark is Edge => Boolean(mark.volatilityEdge) && (inTheMoneyToo || mark.outOfTheMoney === true))
    .sort((first, second) => second.volatilityEdge - first.volatilityEdge);
}

export function edgeTable(marks: readonly Mark[]): ResultCell[][] {
  const rows = rankedEdges(marks).map((mark) => [...quotedCells(mark), mark.volatilityEdge]);
  return table([...QUOTED_HEADER, "Edge (volatility points)"], rows);
}

import assert from "node:assert/strict";
import { rankedEdges } from "../../src/functions/fits/edges";

describe("the ranking of rich and cheap quotes", () => {
  const marks = [
    { strike: 1, edge: 0.5, volatilityEdge: 0.4, outOfTheMoney: true },
    { strike: 2, edge: -0.02, volatilityEdge: -1, outOfTheMoney: true },
    { strike: 3, edge: 3, volatilityEdge: 9, outOfTheMoney: false },
    { strike: 4, edge: 0, volatilityEdge: 0, outOfTheMoney: true },
    { strike: 5, edge: 0.01, volatilityEdge: 2, outOfTheMoney: true },
    { strike: 6, unfit: "No bid" },
  ];
  const strikesOf = (inTheMoneyToo?: boolean) => rankedEdges(marks, inTheMoneyToo).map(({ strike }) => strike);

  it("goes by volatility points, out of the money unless asked", () => {
    assert.deepEqual(strikesOf(), [5, 1, 2]);
    assert.deepEqual(strikesOf(true), [3, 5, 1, 2]);
  });
});

import assert from "node:assert/strict";
import { exactTerms, mostTerms } from "../../../src/engine/exact/coefficients";
import { solveLaw } from "../../../src/engine/exact/law";
import { appendixRecursion } from "./appendix";
import { constantConditions } from "../../../src/engine/market/conditions";
import { assertClose, KOU, marketOf, modelOf, putOf } from "../markets";

describe("the closed form's coefficients", () => {
  const cases = {
    "Black-Scholes": [marketOf(modelOf("BlackScholes")), 6],
    "Kou with a yield": [marketOf(modelOf("Kou", KOU), 0.05, 0.02), 5],
    "a truncated Beta": [marketOf(modelOf("Beta", { sigma: 0.2 }, { down: 2, up: 1 })), 4],
  } as const;

  for (const [name, [market, steps]] of Object.entries(cases)) {
    it(`are those of the paper's appendix for ${name}`, () => {
      const conditions = constantConditions(market, "The appendix");
      const { points, pieces } = appendixRecursion(solveLaw(conditions, 1, steps, 30), 100, conditions.rate, steps);
      const terms = exactTerms(market, putOf(100, 1, steps));
      for (const { interval, from, name, rootIndex, power, coefficient } of terms) {
        const { A, B, C } = pieces[interval];
        const expected = rootIndex === undefined ? { B, C }[name] : A[name === "A+" ? 0 : 1][rootIndex][power];
        assertClose(coefficient.div(expected), 1, 1e-15, `${name}(${power}, ${rootIndex}, ${interval})`);
        assertClose(from, points[interval]?.exp() ?? 0, 1e-20, `boundary point ${interval}`);
      }
      const printed = pieces.flatMap(({ A, B, C }) => [...A.flat(2), B, C]);
      assert.equal(terms.length, printed.filter((value) => !value.isZero()).length);
      assert.ok(terms.length <= mostTerms(market, putOf(100, 1, steps)));
    });
  }

  it("span two intervals where early exercise never pays", () => {
    const terms = exactTerms(marketOf(modelOf("Kou", KOU), -0.01), putOf(100, 1, 3));
    const intervals = new Set(terms.map(({ interval, from, to }) => `${interval}: ${from} to ${to}`));
    assert.deepEqual([...intervals], ["0: 100 to Infinity", "1: 0 to 100"]);
  });

  it("are refused where even their exponents overflow", () => {
    const market = marketOf(modelOf("BlackScholes", { sigma: 1e-10 }));
    assert.throws(() => exactTerms(market, putOf(100, 1, 2)), /too large to write down/);
  });
});

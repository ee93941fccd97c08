import assert from "node:assert/strict";
import { enginePrices, fitInRounds } from "../../../src/engine/fit/rounds";
import { checkpoint, inStages, watch } from "../../../src/engine/progress";
import { assertClose, marketOf, modelOf, paying, refined } from "../markets";

describe("a fit's rounds", function () {
  this.timeout(30_000);
  const marketAt = (sigma) => paying(marketOf(modelOf("Kou", { sigma }), 0.04, -0.01), [0.2, 0.5], [0.45, 0.5]);
  const quotes = (["put", "call"] as const).flatMap((type) =>
    [75, 85, 95, 105, 115, 130].map((strike) => ({ type, strike, expiry: 1 })),
  );

  it("start from coarse prices that are within 1e-5·K under cash dividends", () => {
    const market = marketAt(0.26);
    enginePrices(market, quotes, 100, "coarse").forEach((price, row) => {
      const quote = { ...quotes[row], stepsPerYear: 0 };
      assertClose(price, refined(market, quote)(100), 1e-5 * quote.strike, `the ${quote.strike} ${quote.type}`);
    });
  });

  it("end on fine prices, and say whether the search had settled", () => {
    const run = (moves: number) => {
      const heard: string[] = [];
      const market = marketOf(modelOf("Kou"), 0.04, 0);
      const search = { quotes, market, spot: 100, refit: (_, accuracy) => heard.push(accuracy) <= moves };
      return [fitInRounds(search, { coarse: 2, most: 5, usual: 3, engineShare: 0.5 }).settled, ...heard].join(" ");
    };
    assert.equal(run(0), "true coarse fine");
    assert.equal(run(3), "true coarse coarse fine fine");
    assert.equal(run(9), "false coarse coarse fine fine");
  });

  it("report each stage within its share of what is left", () => {
    const fractions: number[] = [];
    const work = () => [0.5, 0.25].forEach((fraction) => checkpoint({ fraction, note: "" }));
    watch(
      (progress) => fractions.push(progress!.fraction),
      () => {
        const nextStage = inStages();
        for (const share of [0.5, 0.5]) nextStage(share, "Stage", work);
      },
    );
    assert.deepEqual(fractions, [0, 0.25, 0.25, 0.5, 0.625, 0.625]);
  });
});

import assert from "node:assert/strict";
import { correctedCoarsePrices, enginePrices, fitInRounds } from "../../../src/engine/fit/rounds";
import { vanillaPrice } from "../../../src/engine/pricing/vanilla";
import { checkpoint, inStages, watch } from "../../../src/engine/progress";
import { marketOf, modelOf, paying } from "../markets";

describe("a fit's rounds", function () {
  this.timeout(30_000);
  const marketAt = (sigma) => paying(marketOf(modelOf("Kou", { sigma }), 0.04, -0.01), [0.2, 0.5], [0.45, 0.5]);
  const quotes = (["put", "call"] as const).flatMap((type) =>
    [75, 85, 95, 105, 115, 130].map((strike) => ({ type, strike, expiry: 1 })),
  );

  it("take most of the error out of coarse prices, in the next market too", () => {
    const corrected = correctedCoarsePrices(quotes);
    corrected(marketAt(0.25), 100);
    const market = marketAt(0.26);
    const exact = quotes.map((quote) => vanillaPrice(market, { ...quote, stepsPerYear: 0 }, 100).value);
    const worst = (prices) => Math.max(...prices.map((price, row) => Math.abs(price - exact[row])));
    const [before, after] = [enginePrices(market, quotes, 100, "coarse"), corrected(market, 100)].map(worst);
    assert.ok(after < 1e-3 && after < before / 3, `${before} became ${after}`);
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

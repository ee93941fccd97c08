import assert from "node:assert/strict";
import { americanVolatility } from "../../../src/engine/fit/implied/american-volatility";
import { timelineOf } from "../../../src/engine/market/timeline";
import { latticePricer } from "../../../src/engine/pricing/cash-dividend-pricer";
import { kinkStrikes } from "../../../src/engine/pricing/strike-lattice";
import { vanillaPrice } from "../../../src/engine/pricing/vanilla";
import { watch } from "../../../src/engine/progress";
import { PARAMETER_VEGA } from "../../../src/engine/risk/bumps";
import { hedgesOf } from "../../../src/engine/risk/hedges";
import { sharedHedges } from "../../../src/engine/risk/shared-hedges";
import { anyTimeline, anyType, between, holds } from "../arbitraries";
import { assertClose, changingMarket, marketOf, modelOf, paying, putOf, solved } from "../markets";

const quarterly = (model, cash, first = 0.15) =>
  paying(marketOf(model), ...[0, 1, 2, 3].map((i) => [first + i / 4, cash]));

describe("strikes that share solves under cash dividends", () => {
  it("have kinks where a dividend equals the interest between two dates", () => {
    const timeline = timelineOf(paying(marketOf(modelOf("Kou")), [0.1, 1], [0.35, 1]), 0.9);
    const [put, call] = ["put", "call"].map((type) => kinkStrikes(timeline, type));
    [0.1, 0.25].forEach((gap, i) => assertClose(1 / put[i], Math.expm1(0.05 * gap), 1e-12, "the put's"));
    assertClose(1 / call[1], -Math.expm1(-0.05 * 0.55), 1e-12, "the call's last");
    // At the first date, the call is better held through both dividends than exercised for the second.
    assertClose(call[0], (1 + Math.exp(-0.05 * 0.25)) / -Math.expm1(-0.05 * 0.8), 1e-9, "the call's first");
  });

  for (const [type, cash, first] of [
    ["put", 1, 0.15],
    ["put", 0.4, 0.24],
    ["call", 1.3, 0.15],
  ]) {
    it(`match their own solves for a ${type} with dividends of ${cash}, across the kinks and the boundary`, () => {
      const market = quarterly(modelOf("BlackScholes"), cash, first);
      const price = latticePricer(timelineOf(market, 1), type);
      for (const strike of [70, 79.4, 80.2, 93, 104.5, 118, 133.5]) {
        const own = solved({ ...market, tolerance: 2e-7 }, { ...putOf(strike, 1), type });
        for (let spot = 50; spot < 160; spot += 6) {
          const { value, error } = price(strike, spot);
          assertClose(
            value,
            own(spot).value,
            Math.min(2e-6 * strike, error + own(spot).error),
            `K = ${strike}, S = ${spot}`,
          );
        }
      }
    });
  }

  it("match their own solves on random timelines", () => {
    holds(
      6,
      { drawn: anyTimeline("Kou", { cash: true }), type: anyType, expiry: between(0.3, 2) },
      ({ drawn, type, expiry }) => {
        const market = changingMarket({ ...drawn, dividends: [[0.002, 0.01], ...drawn.dividends] });
        const [price, own] = [
          latticePricer(timelineOf(market, expiry), type),
          solved(market, { ...putOf(1, expiry), type }),
        ];
        for (const spot of [0.7, 0.85, 1, 1.1, 1.4])
          assertClose(price(1, spot).value, own(spot).value, 2e-6, `S = ${spot}`);
      },
    );
  });

  it("give the Greeks of their own solves", () => {
    for (const [type, strike] of [
      ["put", 81],
      ["put", 120],
      ["call", 97],
    ]) {
      const [market, option] = [
        quarterly(modelOf("BlackScholes"), type === "put" ? 1 : 1.3),
        { ...putOf(strike, 1), type },
      ];
      const [shared, own] = [sharedHedges, hedgesOf].map((hedgesFor) => {
        const { slopes, vega, rho } = hedgesFor(market, option, PARAMETER_VEGA);
        return [...slopes(option, 100), vega(option, 100), rho(option, 100)];
      });
      own.forEach((value, i) =>
        assertClose(shared[i], value, 1e-3 * Math.abs(value), `Greek ${i} of the ${strike} ${type}`),
      );
    }
  });

  it("give back the volatility of a price, in a ladder or alone", () => {
    for (const [type, strike] of [
      ["put", 75],
      ["put", 125],
      ["call", 90],
    ]) {
      const market = quarterly(modelOf("BlackScholes", { sigma: 0.23 }), 1.3);
      const option = { ...putOf(strike, 1), type };
      const { value } = vanillaPrice(market, option, 100);
      for (const company of ["ladder", "lone"])
        assertClose(americanVolatility(value, market, option, 100, company), 0.23, 5e-6, `${company} ${strike}`);
    }
  });

  it("take few more steps for a hundred strikes than for the two at its ends", () => {
    const market = quarterly(modelOf("Kou"), 1.01);
    const stepsFor = (strikes) => {
      let steps = 0;
      watch(
        () => steps++,
        () => strikes.forEach((strike) => vanillaPrice(market, putOf(strike, 1), 100)),
      );
      return steps;
    };
    const ends = stepsFor([70, 130]);
    assert.ok(stepsFor(Array.from({ length: 100 }, (_, i) => 70 + 0.6 * i)) < ends);
  });
});

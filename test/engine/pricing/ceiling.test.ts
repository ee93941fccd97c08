import assert from "node:assert/strict";
import fc from "fast-check";
import { timelineOf } from "../../../src/engine/market/timeline";
import { MODELS } from "../../../src/engine/models/registry";
import { timeValueCeiling } from "../../../src/engine/pricing/european/ceiling";
import { terminalLaw, timeValueOf } from "../../../src/engine/pricing/european/time-value";
import { anyExpiry, anyMarket, holds, logBetween } from "../arbitraries";
import { marketOf, modelOf } from "../markets";

const excess = (timeline, share) => timeValueCeiling(terminalLaw(timeline))(share, 1) - timeValueOf(timeline)(share, 1);

describe("the quick ceiling of a European's time value", () => {
  it("is never below it", () => {
    const market = fc.oneof(...MODELS.map(anyMarket));
    holds(150, { market, expiry: anyExpiry, share: logBetween(0.3, 3) }, ({ market, expiry, share }) => {
      assert.ok(excess(timelineOf(market, expiry), share) > -1e-11);
    });
  });

  it("is within 1e-5 of it for a year under the usual models", () => {
    for (const name of ["Kou", "CGMY", "NIG"]) {
      for (const share of [0.8, 1, 1.5]) assert.ok(excess(timelineOf(marketOf(modelOf(name)), 1), share) < 1e-5, name);
    }
  });
});

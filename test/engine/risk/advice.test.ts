import assert from "node:assert/strict";
import { exerciseBoundary } from "../../../src/engine/pricing/boundary/boundary";
import { adviceFor } from "../../../src/engine/risk/advice";
import { LEVYBOOK } from "../../../src/index";
import { anyTimeline, between, holds } from "../arbitraries";
import { assertClose, changingMarket, putOf } from "../markets";

function adviceOf(type, expiry, params, r = 0) {
  const positions = [
    ["quantity", "type", "strike", "expiry"],
    [1, type, 100, expiry],
  ];
  const [, row] = LEVYBOOK(positions, r, params);
  return row.slice(13, 15);
}

describe("advice before an ex-date", () => {
  it("has its level at the forward rate, here 4.5%", () => {
    const [, level] = adviceOf(
      "call",
      0.5,
      "BS sigma=0.2 S=117 tenors=[3M 6M] rates=[5.3% 4.9%] exDates=[0.25] cash=[1.35]",
    );
    // The root of S − K = Black-Scholes' call at S − 1.35.
    assertClose(level, 117.7521220654, 1e-3, "the level");
  });

  it("is to hold where the forward rate's interest beats the dividend, though today's does not", () => {
    const params = "BS sigma=0.2 S=115 tenors=[3M 6M] rates=[1% 3%] exDates=[0.25] cash=[1]";
    assert.deepEqual(adviceOf("call", 0.5, params), ["hold", "none"]);
  });

  it("is the boundary's, on random timelines", () => {
    let levels = 0;
    const drawn = {
      timeline: anyTimeline("Kou", { dividends: false }),
      time: between(0.05, 0.5),
      cash: between(0.01, 0.05),
    };
    holds(12, drawn, ({ timeline, time, cash }) => {
      const market = changingMarket({
        ...timeline,
        dividends: [
          [time, cash],
          [time + 0.25, cash],
        ],
      });
      const call = { ...putOf(1, 0.8), type: "call" as const };
      const onTheEve = exerciseBoundary(market, call).reduce((best, row) =>
        Math.abs(row.timeToExpiry - (0.8 - time)) < Math.abs(best.timeToExpiry - (0.8 - time)) ? row : best,
      );
      const { critical = Infinity, far = Infinity } = onTheEve;
      const adviceAt = (spot) => adviceFor(market, call, spot, { isExercised: false, critical: undefined });
      if (!(critical < 2.5)) return assert.equal(adviceAt(1.5).advice, "hold");
      levels++;
      assertClose(adviceAt(1).level, critical, 3e-3 * critical, "the level");
      assert.equal(adviceAt(0.99 * critical).advice, "hold");
      if (far > 1.02 * critical) assert.equal(adviceAt(1.01 * critical).advice, "exercise before the ex-date");
    });
    assert.ok(levels >= 4, `Only ${levels} timelines had a level.`);
  });
});

describe("an exercise level", () => {
  it("is none for a put on the eve of a dividend, and for a call with a small yield", () => {
    assert.deepEqual(adviceOf("put", 0.25, "BS sigma=0.25 S=100 exDates=[0.003] cash=[0.5]", 0.04), ["hold", "none"]);
    assert.deepEqual(adviceOf("call", 0.25, "BS sigma=0.25 S=100 q=0.6%", 0.04), ["hold", "none"]);
  });

  it("stays where the spot is near it, or a wide spread can reach it", () => {
    const [[, near], [, wide]] = [
      adviceOf("call", 0.25, "BS sigma=0.25 S=600 q=0.6%", 0.04),
      adviceOf("put", 3, "BS sigma=0.9 S=100", 0.04),
    ];
    assert.ok(near > 100 * (0.04 / 0.006) && wide > 5 && wide < 30, `${[near, wide]}`);
  });
});

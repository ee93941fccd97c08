import assert from "node:assert/strict";
import { isFault } from "../../../src/cells/faults";
import { normalDistribution } from "../../../src/engine/math/normal";
import { LEVYSMILE } from "../../../src/index";
import { assertClose } from "../../engine/markets";
import { bisect, black, merton, MERTON, TODAY } from "./references";

describe("LEVYSMILE", () => {
  it("has the volatilities of Merton's series at their own forward deltas", () => {
    const [headings, ...rows] = LEVYSMILE([[0.05], [1]], 0.05, `${MERTON.replace("style=european", "")} S=100`);
    assert.deepEqual(headings.slice(0, 4), ["Expiry", "Forward", "At the money", "Put (25 delta)"]);
    [0.05, 1].forEach((expiry, row) => {
      const forward = 100 * Math.exp(0.04 * expiry);
      const volatilityAt = (strike) =>
        bisect((one) => black("put", strike, expiry, 100, one), merton("put", strike, expiry, 100));
      const putDelta = (strike) => {
        const spread = volatilityAt(strike) * Math.sqrt(expiry);
        return normalDistribution(Math.log(strike / forward) / spread - spread / 2);
      };
      const at = (delta) => volatilityAt(bisect(putDelta, delta, 100 - 60 * expiry ** 0.3, 100 + 60 * expiry ** 0.5));
      const middle = volatilityAt(forward);
      const wings = [0.25, 0.1].flatMap((delta) => {
        const [put, call] = [at(delta), at(1 - delta)];
        return [put, call, call - put, (put + call) / 2 - middle];
      });
      assert.equal(rows[row].length, 11);
      [expiry, forward, middle, ...wings].forEach((value, column) =>
        assertClose(rows[row][column], value, 1e-6, `${headings[column]}`),
      );
    });
  });

  it("counts events and closed days in a volatility over calendar time", () => {
    const params = `BS sigma=0.2 S=100 date=${TODAY + 1} weekend=0 events=${TODAY + 4} moves=3%`;
    const [, [expiry, , middle, put, call]] = LEVYSMILE(TODAY + 4, 0.05, params, 0.3);
    assert.equal(expiry, TODAY + 4);
    for (const one of [middle, put, call])
      assertClose(one, Math.sqrt((0.04 * 1.4 + 365 * 0.03 ** 2) / 3), 1e-6, "flat");
  });

  it("takes a cash dividend out of the forward, which makes it the more volatile", () => {
    // On the expiry, a dividend of 5 is a strike that is higher by 5.
    const [, [, forward, middle]] = LEVYSMILE("6M", 0, "BS sigma=0.2 S=100 exDates=0.5 cash=5", 0.25);
    assertClose(forward, 95, 1e-9, "forward");
    assertClose(
      middle,
      bisect((one) => black("put", 95, 0.5, 95, one, 0, 0), black("put", 100, 0.5, 100, 0.2, 0, 0)),
      1e-5,
      "at the money",
    );
  });

  it("gives a bad expiry its own row, and refuses a bad delta or no spot", () => {
    const [, good, bad] = LEVYSMILE([[0.5, -1]], 0.05, "BS sigma=0 S=100");
    assert.deepEqual([good[2], bad.every(isFault)], [0, true]);
    assert.throws(() => LEVYSMILE(1, 0.05, "BS sigma=0.2 S=100", 25), /deltas must be.*0\.25.*got 25/);
    assert.throws(() => LEVYSMILE(1, 0.05, "BS sigma=0.2"), /needs the spot/);
  });
});

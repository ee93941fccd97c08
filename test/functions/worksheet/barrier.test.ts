import assert from "node:assert/strict";
import { isFault } from "../../../src/cells/faults";
import { LEVYBARRIER, LEVYEUROPEAN, LEVYLOOKBACK, LEVYPUT } from "../../../src/index";
import { assertClose } from "../../engine/markets";
import { integrate } from "../../engine/oracles";
import { blackScholesKnockOut } from "../../engine/path-oracles";
import { BS, KOU } from "../calls";

const barrier = (spot, ...terms) => LEVYBARRIER(100, 0.05, 1, KOU, spot, ...terms);

describe("LEVYBARRIER", () => {
  it("gives the knocked value at or past a barrier", () => {
    for (const spot of [70, 80, 120, 130]) {
      assert.equal(barrier(spot, 80, 120, "put", "out", "american", 3), 3);
      assert.equal(barrier(spot, 80, 120, "call", "in", null, 3), LEVYEUROPEAN(100, 0.05, 1, KOU, spot, "call"));
      assert.equal(barrier(spot, 80, 120, "put", "in", "american"), LEVYPUT(100, 0.05, 1, 0, KOU, spot));
      assert.equal(barrier(spot, 80, 120, "cash", "in", "american"), 100);
      assert.equal(barrier(spot, 80, 120, "cash", "in"), 100 * Math.exp(-0.05));
    }
  });

  it("pays what is due at the expiry", () => {
    assert.deepEqual(LEVYBARRIER(100, 0.05, 0, KOU, 90, 80, 0, "put", [["out", "in"]], null, 3), [[10, 3]]);
  });

  it("spills, with each cell as it would be alone", () => {
    const rows = [
      [80, null, "put", "knock-out", "E", null],
      ["", 120, "C", "KI", "American", 2],
      [80, "120", "Cash", "In", "", "0"],
    ];
    const columns = rows[0].map((_, column) => rows.map((row) => [row[column]]));
    const alone = [
      [80, 0],
      [0, 120, "call", "in", "american", 2],
      [80, 120, "cash", "in"],
    ];
    assert.deepEqual(
      barrier([[90, 110]], ...columns),
      alone.map((terms) => [110, 90].map((spot) => barrier(spot, ...terms)).reverse()),
    );
    assert.deepEqual(barrier(100, [[80, 130]], 120)[0].map(isFault), [false, true]);
  });

  it("takes dividends as an argument or as labels", () => {
    const price = barrier(100, 90, 0, "call", null, null, null, [[0.5, 4]]);
    assert.equal(LEVYBARRIER(100, 0.05, 1, `${KOU} exDates=0.5 cash=4`, 100, 90, 0, "call"), price);
    assert.ok(price < barrier(100, 90, 0, "call") - 1);
  });

  it("pays a one-touch at the hit in a European market too", () => {
    const touch = (params) => LEVYBARRIER(1, 0.05, 1, params, 100, 0, 110, "cash", "in", "american");
    assert.equal(touch(`${KOU} style=european`), touch(KOU));
  });

  it("takes its style from params where the argument is blank", () => {
    const price = (label, ...terms) => LEVYBARRIER(100, 0.05, 0.5, `BS sigma=0.2 ${label}`, 100, 80, 0, ...terms);
    // By Crank-Nicolson on 8,000 points.
    assertClose(price("style=american"), 4.6556817545, 2e-4, "the American knock-out");
    assert.equal(price("style=american", "put", "in"), price("", "put", "in", "american"));
    assert.equal(price("style=american", "cash", "in", ""), price("", "cash", "in", "american"));
    assert.equal(price("style=american", "put", "out", "european"), price(""));
  });

  it("says what is wrong", () => {
    assert.throws(() => barrier(100, 120, 80), /lower must be below upper; got lower 120 and upper 80/);
    assert.throws(() => barrier(100, 100, 100), /lower must be below upper/);
    assert.throws(() => barrier(100, 0, null), /lower, upper or both/);
    assert.throws(() => barrier(100, -80, 0), /lower must be above 0, or blank or 0 for none; got -80/);
    assert.throws(() => barrier(100, "80%", 0), /in currency, not per cent/);
    assert.throws(() => barrier(100, 80, 0, "digital"), /put, call or cash; got "digital"/);
    assert.throws(() => barrier(100, 80, 0, "put", "down"), /knock must be out or in/);
    assert.throws(() => barrier(100, 80, 0, "put", "out", "european", -1), /rebate must be/);
    assert.throws(() => LEVYBARRIER(100, 0.05, 1, `${BS} style=european`, 100, 80, 0, "put", "out", "A"), /Keep one/);
  });
});

describe("the fixed-strike lookback of docs/exotics.md", () => {
  const [spot, rate, q, expiry] = [100, 0.05, 0.02, 0.5];
  const floating = (extreme, type) => LEVYLOOKBACK(extreme, rate, expiry, 0, `${BS} q=2%`, spot, type, "european");
  const forward = (strike) => spot * Math.exp(-q * expiry) - strike * Math.exp(-rate * expiry);
  /** It pays 1 at the expiry if the level is reached. A lookback is a strip of them, one for each level beyond K. */
  const touch = (levels) =>
    Math.exp(-rate * expiry) - blackScholesKnockOut({ type: "cash", strike: 1, expiry, ...levels }, spot, 0.2, rate, q);

  it("is the floating put and a forward, for a call", () => {
    const strip = integrate((beyond) => touch({ upper: 105 + beyond }), -20, 7);
    assertClose(floating(105, "put") + forward(105), strip, 2e-4, "the call");
    assertClose(strip, 8.1157, 5e-5, "the manual's figure");
  });

  it("is the floating call less a forward, for a put", () => {
    const strip = integrate((depth) => 95 * Math.exp(-depth) * touch({ lower: 95 * Math.exp(-depth) }), -25, 1);
    assertClose(floating(95, "call") - forward(95), strip, 2e-4, "the put");
  });
});

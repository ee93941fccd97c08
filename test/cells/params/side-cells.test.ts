import assert from "node:assert/strict";
import { transpose } from "../../../src/cells/grid";
import { readSetting, withDividends } from "../../../src/cells/params/market";
import { locateEntries, readDraftParams, readParams } from "../../../src/cells/params/read";
import { paramsText } from "../../../src/cells/params/write";
import { SURFACE_MODEL } from "../../../src/engine/models/registry";
import { assertRefused, BLANKS } from "../refusal";

// prettier-ignore
const OWN = [["model", "BS"], ["sigma", 0.2]];
const PLAIN = "BlackScholes sigma=0.2";

for (const _ of BLANKS) {
  /** The block with other cells to its right, or to its left. */
  const beside = (side: unknown[][], own: unknown[][] = OWN, isLeft = false) =>
    Array.from({ length: Math.max(own.length, side.length) }, (__, row) => {
      const [ours, theirs] = [own[row] ?? [_, _], side[0].map((__, column) => side[row]?.[column] ?? _)];
      return isLeft ? [...theirs, _, ...ours] : [...ours, _, ...theirs];
    });
  const priced = (block) => {
    const params = readParams(block);
    readSetting(params, 0);
    return paramsText(params);
  };

  describe(`cells beside a block whose blanks are ${JSON.stringify(_)}`, () => {
    // prettier-ignore
    const strays: unknown[][][] = [
      [["Tenor", "1Y"]], [["Cash", 25000]], [["Tolerance", 0.01]], [["Rates", 0.05]], [["Move", "5%"]],
      [["Event", "2026-01-29"]], [["Event", 0.5]], [["Ex date", 46100]], [["Until", "2026-12-18"]],
      [["Proportional", 0.4]], [["Close", 101.5]], [["Style", "Europe ex UK"]], [["Delta", 0.5]],
      [["Weekend", 0.5]], [["Holidays", "NYSE"]], [["Holiday", "2026-12-25"]],
      [["Tenor", "1Y"], ["Cash", 25000], ["Tolerance", 0.01], ["Move", 0.05]],
      [["Weekend", 1], ["Holidays", 25], ["Cash", 5]],
      [["Ex date", "2026-03-02"], ["Cash", 25000]],
      [["Event", "Weekend"], ["3M", 0.5]],
      [["Tenor", "Desk", "Yield"], ["1Y", 7, 0.04]],
      [["Tenor", "Vol", "Price"], ["1M", 0.21, 3], ["3M", 0.22, 5]],
    ];
    for (const side of strays) {
      it(`passes over ${JSON.stringify(side)}`, () => {
        for (const block of [beside(side), beside(side, OWN, true)]) {
          assert.equal(priced(block), PLAIN);
          // Turned over, a block's one row of labels takes in whatever stands in that row.
          if (side.length === 1 || side[0].length === 2) assert.equal(priced(transpose(block)), PLAIN);
        }
      });
    }

    it("keeps those that serve, among those that do not", () => {
      // prettier-ignore
      const side = [["Spot", 95], ["Tenor", "1Y"], ["Ex date", 0.5], ["Cash", 1.5], ["Tolerance", 0.01]];
      assert.equal(priced(beside(side)), `${PLAIN} S=95 exDates=[0.5] cash=[1.5]`);
      assert.equal(priced(transpose(beside([[_, _], ...side]))), `${PLAIN} S=95 exDates=[0.5] cash=[1.5]`);
      const labels = locateEntries(beside(side)).map(({ label }) => label);
      assert.deepEqual(labels.sort(), ["S", "cash", "exDates", "model", "sigma"]);
    });

    it("prefers the block's own value", () => {
      const own = [...OWN, ["exDates", 0.5], ["cash", 1.5]];
      assert.equal(priced(beside([["Cash", 25000]], own)), `${PLAIN} exDates=[0.5] cash=[1.5]`);
    });

    it("lets a side curve and side dividends give way to the arguments", () => {
      // prettier-ignore
      const curve = readParams(beside([["Tenor", "Zero rate", "Discount"], ["1Y", 0.04, 0.96], ["2Y", 0.03, 0.94]]));
      const ratesAt = (r) => readSetting(curve, r).curve.map(({ rate }) => rate);
      assert.deepEqual([ratesAt(0), ratesAt(0.05)], [[0.04, 0.03], [0.05]]);
      // prettier-ignore
      const paying = readParams(beside([["Ex date", "Cash"], [0.5, 1]]));
      assert.deepEqual(withDividends(paying, [[0.25, 2]]).dividends, [{ time: 0.25, cash: 2, proportional: 0 }]);
    });

    it("takes an event with no move only for a surface, which finds one", () => {
      const block = beside([["Event", "2026-01-29"]]);
      assert.equal(paramsText(readDraftParams(block)), PLAIN);
      assert.equal(paramsText(readDraftParams(block, SURFACE_MODEL)), `${PLAIN} events=[2026-01-29]`);
    });

    it("refuses a slip in what is plainly a schedule, or a yield", () => {
      // prettier-ignore
      const slips: [unknown[][], RegExp][] = [
        [[["events", 0.1], ["moves", 7]], /moves is 7/],
        [[["Ex date", "Cash"], [0.5, 1], [0.25, 1]], /rising order/],
        [[["until", "q"], ["2026-03-20", 0.02]], /looks like a date/],
        [[["exDates", "amount"], [0.5, 1]], /"amount"/],
        [[["q", 5]], /q is 5/],
      ];
      for (const [side, message] of slips) assertRefused(() => priced(beside(side)), message);
      assertRefused(() => priced([...OWN, ["Tolerance", 0.01]]), /tolerance must be/);
    });
  });
}

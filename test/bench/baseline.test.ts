import assert from "node:assert/strict";
import { extrapolatedPrices } from "../../bench/baseline/extrapolation";
import { worstGap } from "../../bench/support/entry";
import { putOf, referenceRow } from "../../bench/accuracy/reference";

describe("the benchmark's FFT baseline", () => {
  for (const id of ["kou", "nig", "cgmy-1.5"]) {
    it(`converges to the reference prices of ${id}`, () => {
      const row = referenceRow(id);
      const scheme = { grid: { points: 8192, left: 3, right: 3 }, dates: 128, powers: [1] };
      const error = worstGap(extrapolatedPrices(putOf(row), scheme, row.S), row.value) / row.K;
      assert.ok(error < 1e-5, `off by ${error}·K`);
    });
  }
});

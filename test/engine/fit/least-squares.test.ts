import assert from "node:assert/strict";
import { leastSquares } from "../../../src/engine/fit/model/least-squares";

const STOPPING = { iterations: 200, gain: 1e-10, negligible: 1e-20 };

function assertAt({ point, converged }, expected) {
  assert.ok(converged);
  expected.forEach((value, index) => assert.ok(Math.abs(point[index] - value) < 1e-5, `${point} is not ${expected}`));
}

describe("leastSquares", () => {
  const valley = ([x, y]) => Float64Array.of(30 * (y - x * x), 0.8 - x);

  it("follows a curved valley", () => assertAt(leastSquares(valley, [0.05, 0.9], STOPPING), [0.8, 0.64]));

  it("says so when it runs out of iterations", () => {
    assert.equal(leastSquares(valley, [0.05, 0.9], { ...STOPPING, iterations: 2 }).converged, false);
  });

  it("slides along a face of the cube", () => {
    assertAt(
      leastSquares(([x, y]) => Float64Array.of(x - 2, 5 * (y - x / 2)), [0.2, 0.9], STOPPING),
      [1, 0.5],
    );
  });

  it("steps back from points that have no residuals", () => {
    const steep = ([x]) => Float64Array.of(x > 0.6 ? NaN : x ** 5 - 0.5 ** 5);
    assertAt(leastSquares(steep, [0.1], STOPPING), [0.5]);
  });
});

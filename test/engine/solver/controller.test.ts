import assert from "node:assert/strict";
import { AccuracyError } from "../../../src/engine/errors";
import { refine } from "../../../src/engine/solver/refinement/controller";

/** A goal whose true value is 0, and whose solves err by `errors[frame](steps)`. Each step is a unit of effort. */
function refineTo(target, errors, changes = {}) {
  const { plan, error, fine } = refine({
    frames: Object.keys(errors),
    firstSteps: 24,
    solve({ steps, frame }) {
      const value = errors[frame](steps);
      return { value: { at: () => value }, effort: steps };
    },
    gap: (fine, coarse) => Math.abs(fine.at(0) - coarse.at(0)),
    kind: () => "halfLine",
    aim: () => ({ target, effort: Infinity }),
    hasStalled: ({ plan }) => plan.steps >= 96,
    ...changes,
  });
  return { ...plan, estimate: error, error: fine.value.at(0) };
}

describe("the refinement controller", () => {
  for (const power of [3, 2, 1]) {
    it(`meets its target, with an estimate that covers the error, where that falls as the power ${power}`, () => {
      const target = 200 ** -power;
      const { steps, error, estimate } = refineTo(target, { fixed: (steps) => steps ** -power });
      assert.ok(error <= 1.0001 * estimate && estimate <= target && steps < 400, `${[steps, error, estimate]}`);
    });
  }

  it("takes no comfort from a gap that vanishes by chance", () => {
    const { steps } = refineTo(1e-6, { fixed: (steps) => (steps === 96 ? 48 : steps) ** -2 }, { doubles: true });
    assert.ok(steps > 96);
  });

  it("leaves a frame that stalls for one that converges", () => {
    assert.equal(refineTo(1e-6, { fixed: (steps) => 1 / steps, drift: (steps) => steps ** -3 }).frame, "drift");
  });

  it("keeps its best solve when a finer one fails, or the effort is spent", () => {
    const failing = (steps) => (steps > 96 ? assert.fail(new AccuracyError("too fine")) : 1 / steps);
    assert.equal(refineTo(1e-9, { fixed: failing }).steps, 96);
    const aim = () => ({ target: 1e-9, effort: 300 });
    assert.equal(refineTo(1e-9, { fixed: (steps) => 1 / steps }, { aim }).steps, 96);
  });
});

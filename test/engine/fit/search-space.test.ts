import assert from "node:assert/strict";
import { searchSpace } from "../../../src/engine/fit/search-space";
import { evenPoints, startingModel } from "../../../src/engine/fit/model/starts";
import { nig } from "../../../src/engine/models/continuous/nig";
import { MODELS } from "../../../src/engine/models/registry";

describe("the search space", () => {
  for (const spec of MODELS) {
    it(`maps the whole cube to admissible ${spec.name} models, and back`, () => {
      const first = startingModel(spec, {}, []);
      const space = searchSpace(first, []);
      const points = evenPoints(space.axes.length, 60);
      for (const point of [...points, ...points.map((inner) => inner.map(Math.round))]) {
        const model = space.modelAt(point);
        assert.notEqual(model.key, first.key, `${point} fell back on the start`);
        const back = space.pointOf(model.values);
        const moved = back.some((value, index) => Math.abs(value - point[index]) > 1e-9);
        assert.ok(!moved || (spec.check && space.atBound(point).length > 0), `${point} came back as ${back}`);
      }
    });
  }

  it("keeps NIG's condition with beta held", () => {
    const space = searchSpace(startingModel(nig, { beta: -40 }, ["beta"]), ["beta"]);
    for (const point of evenPoints(space.axes.length, 40)) {
      const { alpha, beta } = space.modelAt(point).values;
      assert.ok(beta === -40 && Number(alpha) > 40, `alpha ${alpha}, beta ${beta}`);
    }
  });

  it("names only the parameters that a condition holds back", () => {
    const space = searchSpace(startingModel(nig, { sigma: 0.1 }, []), []);
    const beyond = space.pointOf({ sigma: 0.2, alpha: 10, beta: -30, delta: 1 });
    assert.deepEqual([space.atBound(space.start), space.atBound(beyond)], [[], ["alpha", "beta"]]);
  });

  it("widens a box to take in the starting value", () => {
    const space = searchSpace(startingModel(nig, { alpha: 900 }, []), []);
    assert.equal(space.modelAt(space.start).values.alpha, 900);
  });
});

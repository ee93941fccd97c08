import assert from "node:assert/strict";
import { HEAP, LEVELS, SLOTS, WIDTHS } from "../../../src/engine/solver/mesh/memory";
import { LEFTS, levelOf, Mesh } from "../../../src/engine/solver/mesh/mesh";

/** The width beside 0, once the mesh has answered a field that is level on each side and steps there. */
function widthAtStep(height) {
  return Mesh.use({ from: -1, to: 1, finestLevel: levelOf(0.25), fieldCount: 1 }, (mesh) => {
    for (let panel = 0; panel < mesh.count; panel++) HEAP[SLOTS[panel]] = LEFTS[panel] < 0 ? height : 0;
    while (mesh.refineAtJumps(0, () => 1e-7));
    return WIDTHS[LEVELS[mesh.locate(0)]];
  });
}

describe("the mesh", () => {
  it("closes in on a layer that shows only as a step between two smooth panels", () => {
    const width = widthAtStep(1e-3);
    assert.ok(width < 1e-4 && width > 1e-6, `${width}`);
  });

  it("leaves a step that is within the panels' allowance", () => {
    assert.equal(widthAtStep(1e-7), 0.25);
  });
});

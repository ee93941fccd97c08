import assert from "node:assert/strict";
import { ORDER } from "../../../src/engine/kernel/source/layout";
import { RoughnessBudget } from "../../../src/engine/solver/mesh/allowance";
import { levelOf, Mesh } from "../../../src/engine/solver/mesh/mesh";
import { Expectation } from "../../../src/engine/solver/steps/expectation";
import { assertClose } from "../markets";

/** Lends `work` a mesh over [−2, 1] whose field 0 is `f`, and whose panels may be 1e-7 rough. */
function onMesh(finestWidth, f, work) {
  return Mesh.use({ from: -2, to: 1, finestLevel: levelOf(finestWidth), fieldCount: 2 }, (mesh) => {
    new RoughnessBudget([], false).set(1e-7, 0, 0);
    for (let panel = 0; panel < mesh.count; panel++) mesh.fill(panel, 0, f);
    return work(mesh);
  });
}

/** The width beside 0, once the mesh has answered a field that is level on each side and steps there. */
const widthAtStep = (height) =>
  onMesh(
    0.25,
    (x) => (x < 0 ? height : 0),
    (mesh) => {
      while (mesh.refineAtJumps(0));
      return mesh.width(mesh.locate(0));
    },
  );

describe("the mesh", () => {
  it("closes in on a layer that shows only as a step between two smooth panels", () => {
    const width = widthAtStep(1e-3);
    assert.ok(width < 1e-4 && width > 1e-6, `${width}`);
  });

  it("leaves a step that is within the panels' allowance", () => {
    assert.equal(widthAtStep(1e-7), 0.25);
  });

  it("serves one solve at a time, and the next after one is abandoned", () => {
    assert.throws(() => onMesh(1, Math.exp, () => onMesh(1, Math.exp, () => 0)), /inside another/);
    assert.ok(onMesh(1, Math.exp, ({ count }) => count) > 0);
  });

  for (const [over, direction] of [
    ["down", 1],
    ["up", -1],
  ] as const) {
    it(`multiplies eˣ by the transform of a mixture of moves ${over}`, () => {
      const mixture = { atom: 0.1, rates: [2.5, 40, 3e3, 1e9], masses: [0.4, 0.3, 0.15, 0.05] };
      const transform = mixture.rates.reduce(
        (sum, rate, j) => sum + (mixture.masses[j] * rate) / (rate + direction),
        0.1,
      );
      onMesh(1e-3, Math.exp, (mesh) => {
        new Expectation(mesh, over, 0).apply(mixture, 0, ORDER);
        for (let panel = 0; panel < mesh.count; panel++) {
          const x = mesh.left(panel) + mesh.width(panel) / 2;
          assertClose(mesh.valueAt(ORDER, x), transform * Math.exp(x), 1e-9, `x = ${x}`);
        }
      });
    });
  }
});

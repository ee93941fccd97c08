import assert from "node:assert/strict";
import { assembleKernel } from "../../../scripts/kernel/assemble";
import { simdKernel } from "../../../src/engine/solver/kernel/kernel";
import { KERNEL_HEX } from "../../../src/engine/solver/kernel/kernel-bytes";
import * as scalar from "../../../src/engine/solver/kernel/kernel-scalar";
import * as memory from "../../../src/engine/solver/mesh/memory";
import { LEFTS, levelOf, Mesh } from "../../../src/engine/solver/mesh/mesh";
import { seriesAt } from "../../../src/engine/solver/mesh/panel";
import { Payoff } from "../../../src/engine/solver/payoff";
import { assertClose } from "../markets";

const { HEAP, LEVELS, ORDER, SIDES_START, SLOTS, WIDTHS } = memory;
const RATES = [2.5, 40, 3e3, 1e9];
const MASSES = [0.4, 0.3, 0.15, 0.05];
const ATOM = 0.1;
const LAYOUT = { from: -2, to: 1, finestLevel: levelOf(1e-3), fieldCount: 3 };

/** Sweeps eˣ over [−2, 1], blends the result with it, and returns both. */
function sweepExponential(kernel, direction) {
  return Mesh.use(LAYOUT, (mesh) => sweepOn(mesh, kernel, direction));
}

function sweepOn(mesh, kernel, direction) {
  const series = new Float64Array(ORDER);
  for (let panel = 0; panel < mesh.count; panel++) {
    new Payoff([], [0], [1], true).project(panel, 0, series);
    HEAP.set(series, SLOTS[panel]);
  }
  HEAP.fill(0, SIDES_START + memory.SIDE_BUILT, SIDES_START + memory.SIDE_OPERATORS);
  RATES.forEach((rate, j) => {
    HEAP[SIDES_START + j] = 1 / rate;
    HEAP[SIDES_START + memory.SIDE_MASSES + j] = MASSES[j];
    HEAP[SIDES_START + memory.SIDE_STATES + j] = (Math.exp(direction > 0 ? -2 : 1) * rate) / (rate + direction);
  });
  kernel.sweep(SIDES_START, RATES.length, 1, mesh.count, direction, 0, ORDER);
  kernel.combine(mesh.count, 2 * ORDER, 0.3, 0, -1.7, ORDER, 0.1, 0);
  return Array.from({ length: mesh.count }, (_, panel) => ({
    centre: LEFTS[panel] + WIDTHS[LEVELS[panel]] / 2,
    coefficients: HEAP.slice(SLOTS[panel] + ORDER, SLOTS[panel] + 3 * ORDER),
  }));
}

describe("the sweep kernel", () => {
  for (const direction of [1, -1]) {
    it(`multiplies eˣ by the mixture's transform, in direction ${direction}`, () => {
      const transform = RATES.reduce((sum, rate, j) => sum + (MASSES[j] * rate) / (rate + direction), ATOM);
      for (const { centre, coefficients } of sweepExponential(scalar, direction)) {
        assertClose(seriesAt(coefficients, 0, 0), transform * Math.exp(centre), 1e-9, `x = ${centre}`);
      }
    });

    it(`gives the same bits in WebAssembly as in TypeScript, in direction ${direction}`, () => {
      assert.deepEqual(sweepExponential(simdKernel(), direction), sweepExponential(scalar, direction));
    });
  }

  it("serves one mesh at a time, and the next after a solve is abandoned", () => {
    assert.throws(() => Mesh.use(LAYOUT, () => Mesh.use(LAYOUT, () => 0)), /inside another/);
    assert.ok(Mesh.use(LAYOUT, ({ count }) => count) > 0);
  });

  it("is current: `npm run kernel` writes these bytes", async () => assert.equal(KERNEL_HEX, await assembleKernel()));

  it("is small enough for a browser to compile on its main thread", () => assert.ok(KERNEL_HEX.length / 2 < 4096));
});

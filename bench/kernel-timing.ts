import { type Kernel, simdKernel } from "../src/engine/solver/kernel/kernel";
import * as scalar from "../src/engine/solver/kernel/kernel-scalar";
import * as memory from "../src/engine/solver/mesh/memory";
import { levelOf, Mesh } from "../src/engine/solver/mesh/mesh";
import { warmMilliseconds } from "./timing";

const SWEEPS = 1000;
const LAYOUT = { from: -1, to: 8, finestLevel: levelOf(1 / 256), fieldCount: 2 };

/** Sweeps a typical mesh, with its operators built afresh each time, as in a step of the limit. */
function sweepOften(mesh: Mesh, kernel: Kernel, roots: number): void {
  const { HEAP, ORDER, SIDES_START, SLOTS } = memory;
  for (let x = -0.3; x < 0.3; x += 0.03) mesh.refineAround(x, levelOf(1 / 32));
  for (let panel = 0; panel < mesh.count; panel++) HEAP.fill(0.5, SLOTS[panel], SLOTS[panel] + ORDER);
  for (let j = 0; j < roots; j++) {
    HEAP[SIDES_START + j] = 0.2 / 2 ** j;
    HEAP[SIDES_START + memory.SIDE_MASSES + j] = 1 / roots;
  }
  for (let i = 0; i < SWEEPS; i++) {
    HEAP.fill(0, SIDES_START + memory.SIDE_BUILT, SIDES_START + memory.SIDE_OPERATORS);
    kernel.sweep(SIDES_START, roots, 1, mesh.count, 1, 0, ORDER);
  }
}

async function microseconds(kernel: Kernel, roots: number): Promise<number> {
  const sweeps = (): void => Mesh.use(LAYOUT, (mesh) => sweepOften(mesh, kernel, roots));
  return (1000 * (await warmMilliseconds(sweeps, 21))) / SWEEPS;
}

export async function timeKernels(roots: number): Promise<{ scalar: number; simd: number }> {
  const simd = simdKernel();
  if (!simd) throw new Error("This Node has no WebAssembly SIMD.");
  return { scalar: await microseconds(scalar, roots), simd: await microseconds(simd, roots) };
}

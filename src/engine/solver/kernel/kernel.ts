import { KERNEL_HEX } from "./kernel-bytes";
import * as scalar from "./kernel-scalar";
import { MEMORY } from "../mesh/memory";

export type Kernel = Pick<typeof scalar, "sweep" | "combine">;

/** The SIMD kernel, or undefined where the host lacks it or forbids compiling it. */
export function simdKernel(): Kernel | undefined {
  try {
    const bytes = Uint8Array.from(KERNEL_HEX.match(/../g) ?? [], (pair) => parseInt(pair, 16));
    const instance = MEMORY && new WebAssembly.Instance(new WebAssembly.Module(bytes), { solver: { memory: MEMORY } });
    return instance?.exports as Kernel | undefined;
  } catch {
    return undefined;
  }
}

export const { sweep, combine } = simdKernel() ?? scalar;

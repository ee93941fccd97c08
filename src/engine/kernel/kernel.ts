import { KERNEL_HEX } from "./kernel-bytes";
import * as source from "./source/index";
import { exp, memory, outOfPanels } from "./source/machine";
import { writeTables } from "./tables";

export type Kernel = typeof source;

/** Undefined where the host lacks WebAssembly or its SIMD, or forbids compiling it. */
function compiledKernel(): Kernel | undefined {
  if (!memory) return undefined;
  const bytes = new Uint8Array(KERNEL_HEX.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = parseInt(KERNEL_HEX.slice(2 * i, 2 * i + 2), 16);
  try {
    const imports = { env: { memory }, machine: { exp, outOfPanels } };
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as unknown as Kernel;
  } catch {
    return undefined;
  }
}

/** The same source either way, on the same memory. */
export const kernel: Kernel = compiledKernel() ?? source;

writeTables();
kernel.freeAllSlots();

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";

export const KERNEL_FOLDER = join(__dirname, "../../src/engine/kernel");

/** In Binaryen's units. Every helper without a loop fits, so its constant arguments fold. */
const LARGEST_INLINED = 2000;

/** The kernel's binary, in hexadecimal. With `names`, a profile shows its functions. */
export async function compileKernel(names = false): Promise<string> {
  const { main } = await import("assemblyscript/asc");
  const { default: binaryen } = await import("assemblyscript/binaryen");
  let binary = new Uint8Array();
  const options = "--enable simd --runtime stub --importMemory --noExportMemory --noAssert --debug";
  const { error, stderr } = await main(["index.ts", "--outFile", "kernel.wasm", ...options.split(" ")], {
    readFile(name) {
      const file = basename(name);
      if (!file.endsWith(".ts")) return null;
      return readFileSync(
        file === "machine.ts" ? join(__dirname, "machine.as") : join(KERNEL_FOLDER, "source", file),
        "utf8",
      );
    },
    writeFile: (_, contents) => void (binary = contents as typeof binary),
    listFiles: () => [],
  });
  if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);

  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.SIMD128);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(names);
  // No address wraps round, so a constant that is added to one can be the instruction's own offset.
  binaryen.setLowMemoryUnused(true);
  binaryen.setFlexibleInlineMaxSize(LARGEST_INLINED);
  module.optimize();
  module.optimize();
  return Buffer.from(module.emitBinary()).toString("hex");
}

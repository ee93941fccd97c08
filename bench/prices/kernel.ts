import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { nodeFolder } from "../../scripts/paths";
import { freshParams, referenceRow } from "../accuracy/reference";
import type { Levyput, Section } from "../support/section";
import { showFigure, showTime, timeInTurns } from "../support/timing";

/** A second copy of a file of the built package, and of the chunks that it loads, as a host without WebAssembly runs them. */
function loadWithoutWebAssembly(name: string): unknown {
  const file = join(nodeFolder, name);
  const module = { exports: {} };
  const ownRequire = (id: string): unknown =>
    id.startsWith(".") ? loadWithoutWebAssembly(id) : createRequire(file)(id);
  const load = compileFunction(readFileSync(file, "utf8"), [
    "module",
    "exports",
    "require",
    "__dirname",
    "WebAssembly",
  ]);
  load(module, module.exports, ownRequire, nodeFolder, undefined);
  return module.exports;
}

export const kernel: Section = {
  name: "kernel",
  title: "The kernel in WebAssembly SIMD",
  async run(levyput) {
    const hosts = [loadWithoutWebAssembly("index.js") as Levyput, levyput];
    const rows: string[][] = [];
    for (const [name, id] of Object.entries({ Kou: "kou", "CGMY, Y = 0.5": "cgmy-0.5" })) {
      const works = hosts.map((host) => () => host.LEVYPUT(100, 0.05, 1, 0, freshParams(referenceRow(id)), 100));
      const [plain, simd] = await timeInTurns(works, 41);
      rows.push([name, showTime(plain), showTime(simd), showFigure(plain / simd)]);
    }
    const caption = "One price, with the kernel's source run as JavaScript and as WebAssembly.";
    return [{ caption, header: ["Model", "JavaScript", "WebAssembly", "Times faster"], rows }];
  },
};

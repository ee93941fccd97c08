import assert from "node:assert/strict";
import { join } from "node:path";
import { buildSync } from "esbuild";

describe("the closed form as an audit", () => {
  it("runs no code of the fast engine, its models or its mathematics", () => {
    const { metafile } = buildSync({
      absWorkingDir: join(__dirname, "../../../src/engine"),
      entryPoints: ["exact/price.ts", "exact/coefficients.ts"],
      bundle: true,
      packages: "external",
      outdir: "unwritten",
      write: false,
      metafile: true,
    });
    const borrowed = Object.keys(metafile.inputs).filter((file) => !/^(?:models\/)?exact\//.test(file));
    // The market's two files only say whether it is constant, and the arithmetic is decimal.js.
    const shared = [
      "errors.ts",
      "limits.ts",
      "market/conditions.ts",
      "market/curve.ts",
      "math/arithmetic.ts",
      "progress.ts",
    ];
    assert.deepEqual(borrowed.sort(), shared);
  });
});

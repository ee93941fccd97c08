import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { compileFunction } from "node:vm";
import { compileKernel } from "../../../scripts/kernel/compile";
import { kernel } from "../../../src/engine/kernel/kernel";
import { KERNEL_HEX } from "../../../src/engine/kernel/kernel-bytes";
import * as source from "../../../src/engine/kernel/source/index";
import { exponentAt, phaseProcess } from "../../../src/engine/law/phase-process";
import { centredSpectrum } from "../../../src/engine/law/spectrum";
import { stepLawsOf, transformAt } from "../../../src/engine/law/step-law";
import * as functions from "../../../src/index";
import { assertClose, modelOf } from "../markets";

const KOU = "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10";
const SHOCKS = "exDates=[0.1] cash=[1] events=[0.2] moves=[0.05]";
const BUTTERFLY = [0, 95, 100, 105, 200].map((price) => [price, price === 100 ? 5 : 0]);

/** Between them they reach every function of the kernel. */
const pricesBy = ({ LEVYPUT, LEVYCALL, LEVYBARRIER, LEVYPAYOFF }) => [
  LEVYPUT(100, 0.05, 1, 0, "CGMY C=1 G=5 M=10 Y=0.5", 100),
  LEVYPUT(100, 0.05, 1, 8, "Merton sigma=0.15 lambda=1 jumpMean=-0.1 jumpVol=0.1", 100),
  LEVYCALL(100, 0.05, 0.25, 0, `${KOU} ${SHOCKS} tolerance=1e-4`, 100),
  LEVYBARRIER(100, 0.05, 0.25, `${KOU} ${SHOCKS} tolerance=1e-4`, 100, 85, 120, "put", "out", "american"),
  LEVYPAYOFF(BUTTERFLY, 0.05, 0.25, 8, `${KOU} q=1%`, 93),
];

/** The library, as a host with this `WebAssembly` would load it. */
function loadWith(webAssembly) {
  const entry = { entryPoints: [require.resolve("../../../src/index")], packages: "external" as const };
  const [{ text }] = buildSync({ ...entry, bundle: true, platform: "node", write: false }).outputFiles;
  const module = { exports: {} };
  compileFunction(text, ["module", "require", "__dirname", "WebAssembly"])(module, require, __dirname, webAssembly);
  return module.exports;
}

describe("the kernel", function () {
  this.timeout(0);

  it("runs in WebAssembly where the host has SIMD", () => assert.notEqual(kernel.sweep, source.sweep));

  it("gives the same bits where the host cannot compile it, or has no WebAssembly", () => {
    const refuse = () => assert.fail("no SIMD");
    for (const host of [{ Memory: WebAssembly.Memory, Module: refuse }, undefined]) {
      assert.deepEqual(pricesBy(loadWith(host)), pricesBy(functions));
    }
  });

  it("is current: `npm run kernel` writes these bytes", async () => assert.ok(KERNEL_HEX === (await compileKernel())));

  for (const [name, changes] of [["BlackScholes"], ["Kou"], ["Kou", { sigma: 0 }], ["HyperExp"], ["CGMY"]]) {
    it(`finds factors whose product is ρ/(ρ − Φ), under ${name} ${JSON.stringify(changes ?? {})}`, () => {
      const process = phaseProcess(centredSpectrum(modelOf(name, changes)), 0.05);
      const rates = [1e7, 3e4, 200, 190, 189.99, 2, 5e3];
      rates.map(stepLawsOf(process)).forEach(({ up, down }, k) => {
        for (const z of [-1, 0.5, 1]) {
          const expected = rates[k] / (rates[k] - exponentAt(process, z));
          assertClose(transformAt(up, z) * transformAt(down, -z), expected, 1e-9, `ρ = ${rates[k]}, z = ${z}`);
        }
      });
    });
  }
});

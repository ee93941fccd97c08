import assert from "node:assert/strict";
import path from "node:path";
import { nodeFolder } from "../../scripts/paths";
import { BUILT_COMMAND, runNode } from "../support/command";
import { KNOWN_PUT } from "../support/known-price";

// The deadlock itself is too rare to test for: `npm run bench -- exit` counts it. These check the collection that ends it.
describe("a full garbage collection, which keeps Node from a deadlock at exit,", () => {
  const collections = (...args: string[]) =>
    runNode(["--trace-gc", ...args]).stdout.match(/Mark-Compact \(reduce\).*memory pressure/g)?.length;
  const calls = `const { LEVYPUT } = require(${JSON.stringify(path.join(nodeFolder, "index.js"))});
    for (let call = 0; call < 5; call++) LEVYPUT(...${JSON.stringify(KNOWN_PUT)});`;

  it("ends the command", () => assert.ok(collections(BUILT_COMMAND, "LEVYPUT", ...KNOWN_PUT.map(String))));

  it("follows the library's calls once, however the program ends", () => {
    const once = collections("--eval", "try { new ArrayBuffer(2 ** 52) } catch {}");
    assert.ok(once);
    for (const end of ["", "process.exit()"]) assert.equal(collections("--eval", `${calls} ${end}`), once);
  });

  it("is spared a program with a large heap", () => {
    assert.equal(collections("--eval", `globalThis.held = new Array(5e6).fill(0.5); ${calls}`), undefined);
  });

  it("leaves V8's flags as the program set them", () => {
    const seen = `${calls} setTimeout(() => console.log(require("node:vm").runInNewContext("typeof gc")), 10)`;
    assert.equal(runNode(["--freeze-flags-after-init", "--eval", seen]).stdout.trim(), "undefined");
    assert.equal(
      runNode(["--eval", `require("node:v8").setFlagsFromString("--expose-gc"); ${seen}`]).stdout.trim(),
      "function",
    );
  });
});

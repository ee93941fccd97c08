import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { addinFolder, distFolder, root } from "../../scripts/paths";

const SCRIPT = ["--import", "tsx", "scripts/playground.ts"];

describe("npm start", () => {
  it("builds, prints a price and a loopback address, and serves the built scripts there", async () => {
    // A folder of its own, so that other tests keep their build. Their cache spares it compiling everything again.
    const folder = mkdtempSync(path.join(distFolder, "start-"));
    cpSync(path.join(distFolder, "cache"), path.join(folder, "cache"), { recursive: true });
    const child = spawn(process.execPath, [...SCRIPT, "--port", "0"], {
      cwd: root,
      env: { ...process.env, LEVYPUT_DIST: folder },
    });
    try {
      let output = "";
      for await (const chunk of child.stdout.iterator({ destroyOnReturn: false }))
        if ((output += chunk).includes("Ctrl+C")) break;
      assert.match(output, /=LEVYPUT\(.*\) is 8\.4116/);
      const [url] = /http:\/\/localhost:\d+\//.exec(output)!;
      const served = await (await fetch(`${url}addin/taskpane.js`)).text();
      assert.equal(served, readFileSync(path.join(folder, "addin/taskpane.js"), "utf8"));
    } finally {
      child.kill();
      rmSync(folder, { recursive: true });
    }
  }).timeout(300_000);

  it("refuses a port that is not one", () => {
    const { status, stderr } = spawnSync(process.execPath, [...SCRIPT, "--port", "30x"], {
      cwd: root,
      encoding: "utf8",
    });
    assert.equal(status, 1);
    assert.match(stderr, /--port must be a whole number from 0 to 65535; got "30x"/);
  });

  it("leaves Univer out of the add-in", () => {
    const scripts = readdirSync(addinFolder).filter((name) => name.endsWith(".js"));
    assert.ok(scripts.includes("taskpane.js"));
    for (const name of scripts)
      assert.doesNotMatch(readFileSync(path.join(addinFolder, name), "utf8"), /univerjs|univerAPI/, name);
  });
});

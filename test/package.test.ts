import assert from "node:assert/strict";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import https from "node:https";
import path from "node:path";
import { ESLint } from "eslint";
import { generateCertificates } from "office-addin-dev-certs";
import { bin, dependencies, files } from "../package.json";
import { distFolder, root } from "../scripts/paths";
import { runNode, startServing, temporaryFolder } from "./support/command";
import { assertKnownPrice, KNOWN_PUT } from "./support/known-price";

/** The real one would add an authority to this machine's trusted list, so the test's project gets a stand-in. */
const CERTIFICATES: keyof typeof dependencies = "office-addin-dev-certs";

describe("the package, outside the checkout with only its run-time dependencies", () => {
  const project = temporaryFolder();
  const installed = path.join(project, "node_modules/levyput");
  const command = path.join(installed, bin.levyput);
  const run = (...args: string[]) => runNode(args, { cwd: project });
  const call = `LEVYPUT(${JSON.stringify(KNOWN_PUT).slice(1, -1)})`;

  before(() => {
    cpSync(path.join(root, "package.json"), path.join(installed, "package.json"));
    for (const folder of files) {
      cpSync(path.join(distFolder, path.relative("dist", folder)), path.join(installed, folder), { recursive: true });
    }
    for (const name of Object.keys(dependencies).filter((other) => other !== CERTIFICATES)) {
      const link = path.join(project, "node_modules", name);
      mkdirSync(path.dirname(link), { recursive: true });
      symlinkSync(path.join(root, "node_modules", name), link, "junction");
    }
  });

  it("prices from the command line, require and import", () => {
    assertKnownPrice(Number(run(command, "LEVYPUT", ...KNOWN_PUT.map(String)).stdout));
    assertKnownPrice(Number(run("--print", `require("levyput").${call}`).stdout));
    const module = `import { LEVYPUT } from "levyput"; console.log(String(${call}))`;
    assertKnownPrice(Number(run("--input-type=module", "--eval", module).stdout));
  });

  it("has types that accept a right call and reject a wrong one", () => {
    const lines = [
      'import { LEVYPUT, LEVYSURFACE } from "levyput";',
      `export const price: number = ${call};`,
      "LEVYPUT(100);",
      'LEVYPUT(100, 0.04, 1, 0, LEVYSURFACE([[]], 0.04, ""));',
    ];
    writeFileSync(path.join(project, "use.mts"), lines.join("\n"));
    const options = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2020"];
    const { stdout } = run(require.resolve("typescript/bin/tsc"), ...options, "use.mts");
    assert.match(stdout, /^use\.mts\(3,1\): error [^\n]*arguments[^\n]*\n$/);
  });

  it("serves over HTTPS with the Office development certificate", async () => {
    const [authority, cert, key] = ["ca.crt", "local.crt", "local.key"].map((name) => path.join(project, name));
    await generateCertificates(authority, cert, key);
    const options = JSON.stringify({ cert: readFileSync(cert, "utf8"), key: readFileSync(key, "utf8") });
    const standIn = `exports.getHttpsServerOptions = async () => (${options});`;
    writeFileSync(path.join(project, "node_modules", `${CERTIFICATES}.js`), standIn);
    const server = await startServing([], command);
    const request = https.get(`${server.url}manifest.xml`, { ca: readFileSync(authority) });
    const [response] = await once(request, "response").finally(server.stop);
    assert.equal(response.statusCode, 200);
  });

  it("deploys and serves", async () => {
    assert.equal(run(command, "deploy", "--url", "https://tools.example", "--out", "site").status, 0);
    assert.ok(existsSync(path.join(project, "site/taskpane.html")));
    const server = await startServing(["--http"], command);
    assert.equal((await fetch(`${server.url}help/`).finally(server.stop)).status, 200);
  });
});

describe("the lint rules", () => {
  const eslint = new ESLint({ cwd: root });
  const CASES: [file: string, code: string, rule: string | undefined][] = [
    ["engine/solver/a.ts", 'export * from "../law/b";', undefined],
    ["engine/law/a.ts", 'export * from "../solver/b";', "no-restricted-imports"],
    ["engine/fit/a.ts", 'import "../../cells/b";', "no-restricted-imports"],
    ["engine/risk/a.ts", 'export * from "../pricing/request";', undefined],
    ["engine/risk/hedging/a.ts", 'import "../../solver/b";', "no-restricted-imports"],
    ["engine/fit/a.ts", 'import "../pricing/methods/b";', "no-restricted-imports"],
    ["cells/positions/a.ts", 'import "../chain/b";', "no-restricted-imports"],
    ["engine/math/a.ts", 'import "node:fs";', "no-restricted-imports"],
    ["engine/math/a.ts", "document.close();", "no-restricted-globals"],
    ["engine/a.ts", "export const host = Office;", "no-restricted-globals"],
    ["cells/chain/a.ts", 'import "../../functions/gate";', "no-restricted-imports"],
    ["functions/a.ts", 'import "../taskpane/b";', "no-restricted-imports"],
    ["taskpane/a.ts", 'import "@univerjs/presets";', "no-restricted-imports"],
    ["taskpane/a.ts", "Office.initialize = () => 1;", "office-addins/no-office-initialize"],
  ];
  for (const [file, code, rule] of CASES) {
    it(`${rule ? "refuse" : "allow"} ${code} in ${file}`, async () => {
      const [{ messages }] = await eslint.lintText(code, { filePath: path.join(root, "src", file) });
      assert.deepEqual(
        messages.map(({ ruleId }) => ruleId),
        rule ? [rule] : [],
      );
    });
  }
});

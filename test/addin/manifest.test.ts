import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { OfficeAddinManifest } from "office-addin-manifest";
import { version } from "../../package.json";
import { addinFolder, root } from "../../scripts/paths";
import { DEVELOPMENT_URL } from "../../src/cli/addin-site";
import { readSite, type Site } from "../../src/cli/static-server";

const file = path.join(root, "manifest.xml");
const manifest = readFileSync(file, "utf8");
const captures = (pattern: RegExp, text = manifest) => [...text.matchAll(pattern)].map((match) => match[1]);
const sorted = (items: string[]) => [...new Set(items)].sort();

describe("the manifest and the built site", () => {
  let site: Site;
  before(() => void (site = readSite(addinFolder)));

  it("is read by Microsoft's parser as an Excel add-in of this version", async () => {
    const info = await OfficeAddinManifest.readManifestFile(file);
    assert.deepEqual([info.officeAppType, info.hosts, info.version], ["TaskPaneApp", ["Workbook"], `1.${version}`]);
    assert.match(info.id!, /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
  });

  it("defines each resource that it uses, once, and no other", () => {
    const defined = captures(/<bt:\w+ id="([^"]+)"/g);
    assert.deepEqual(defined.sort(), sorted(captures(/resid="([^"]+)"/g)));
    assert.ok(defined.length > 0 && defined.every((id) => id.length <= 32));
  });

  it("points only at files of the build", () => {
    const urls = captures(/DefaultValue="(https?:[^"]+)"/g);
    assert.ok(urls.length > 0);
    for (const url of urls) assert.ok(site.has(url.replace(DEVELOPMENT_URL, "")), url);
  });

  it("has icons of the sizes that it claims", () => {
    for (const size of [16, 32, 64, 80]) {
      assert.deepEqual(sorted(captures(new RegExp(`size="${size}" resid="([^"]+)"`, "g"))), [`Icon.${size}`]);
      const png = site.get(captures(new RegExp(`id="Icon.${size}" DefaultValue=".*?(assets/[^"]+)"`, "g"))[0])!;
      assert.deepEqual([png.toString("ascii", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)], ["PNG", size, size]);
    }
  });

  it("shares one long-lived runtime, and leaves the names bare", () => {
    const users = /(?:<Runtime|<FunctionFile|(?:<Page>|"ShowTaskpane">)\s*<SourceLocation) resid="([^"]+)"/g;
    assert.deepEqual(captures(users), Array(4).fill("Page.Url"));
    assert.match(manifest, /<Set Name="SharedRuntime" MinVersion="1.1"/);
    assert.match(manifest, /<Host xsi:type="Workbook">\s*(<!--.*-->\s*)?<Runtimes>\s*<Runtime [^>]*lifetime="long"/);
    assert.doesNotMatch(manifest, /<Namespace|<TaskpaneId/);
  });

  it("has pages whose links all resolve, and lead nowhere else but to office.js", () => {
    const outside: string[] = [];
    for (const [name, contents] of site) {
      if (!name.endsWith(".html")) continue;
      for (const link of captures(/(?:href|src)="?([^"\s>]+)/g, String(contents))) {
        const url = new URL(link, DEVELOPMENT_URL + name);
        const target = site.get(url.pathname.slice(1));
        if (!url.href.startsWith(DEVELOPMENT_URL)) outside.push(link);
        else assert.ok(target?.includes(url.hash && `id="${url.hash.slice(1)}"`), `${name} links to ${link}`);
      }
    }
    assert.deepEqual(outside, ["https://appsforoffice.microsoft.com/lib/1/hosted/office.js"]);
  });

  it("asks for data types alone: with the flag for errors too, Office 2021 crashes on a repeating argument", () => {
    const { functions, ...flags } = JSON.parse(String(site.get("functions.json")));
    assert.deepEqual(flags, { allowCustomDataForDataTypeAny: true });
    assert.equal(functions.find(({ id }) => id === "LEVYSURFACE").options.requiresParameterAddresses, true);
  });

  it("has no inline script, which the content security policy of install.md would block", () => {
    for (const [name, contents] of site) {
      if (name.endsWith(".html")) assert.doesNotMatch(String(contents), /<script(?![^>]* src=)/, name);
    }
  });

  it("is at most 350 KB gzipped", () => {
    const bytes = [...site.values()].reduce((sum, contents) => sum + gzipSync(contents).length, 0);
    assert.ok(bytes <= 350_000, `${bytes} bytes`);
  });

  it("holds one copy of the engine, and nothing of the playground", () => {
    const scriptsWith = (text: string) =>
      [...site].filter(([name, contents]) => name.endsWith(".js") && contents.includes(text)).map(([name]) => name);
    assert.deepEqual(scriptsWith("DecimalError"), ["engine.js"]);
    assert.deepEqual(scriptsWith("univer"), []);
  });
});

// Prints a release's answers, for test/fixtures/released/:  tsx scripts/freeze/index.ts RELEASE ITS_DIST_FOLDER
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import * as first from "./first-release";
import type { Library, Release } from "./release";
import * as second from "./second-release";

const RELEASES: Record<string, Release> = { "0.1.0": first, e4c0b40: second };
const HELP = [["--help"], ["deploy", "--help"], ["serve", "-h"]];

const release = RELEASES[process.argv[2]];
const dist = path.resolve(process.argv[3]);
const library: Library = createRequire(__filename)(path.join(dist, "node/index.js"));
const run = (words: readonly string[]) =>
  spawnSync(process.execPath, [path.join(dist, "node/cli.js"), ...words], { encoding: "utf8" });

function answer(name: string, args: unknown[]): unknown {
  try {
    return library[name](...args);
  } catch (error) {
    return error;
  }
}

const sections = {
  exports: Object.keys(library),
  functions: JSON.parse(readFileSync(path.join(dist, "addin/functions.json"), "utf8")).functions,
  commands: release.commands
    .map((words) => ({ words, ...run(words) }))
    .map(({ words, status, stdout }) => ({
      words,
      status,
      stdout,
    })),
  flags: HELP.map((words) => ({ words, flags: [...new Set(run(words).stdout.match(/--[a-z]+/g))] })),
  calls: release.calls(library).map(([name, ...args]) => ({
    name,
    args,
    result: answer(name, args),
  })),
};

// Help and messages may be reworded.
const line = (item: unknown): string =>
  JSON.stringify(item, (key, value) => (["description", "helpUrl", "message"].includes(key) ? undefined : value));
const blocks = Object.entries(sections).map(([name, items]) => `"${name}": [\n${items.map(line).join(",\n")}\n]`);
console.log(`{\n${blocks.join(",\n")}\n}`);

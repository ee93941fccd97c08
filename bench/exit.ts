import { spawn } from "node:child_process";
import path from "node:path";
import { nodeFolder } from "../scripts/paths";
import type { Section } from "./support/section";

const CALL = [100, 0.05, 1, 0, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10"];
/** A process that has printed its answer needs milliseconds to end. */
const PATIENCE_MILLISECONDS = 5_000;
const RUNS = Number(process.env.RUNS ?? 40);

const SCRIPT = `require(${JSON.stringify(path.join(nodeFolder, "index.js"))}).LEVYPUT(...${JSON.stringify(CALL)})`;
const PROGRAMS: readonly (readonly [name: string, runs: number, args: string[]])[] = [
  ["The command", RUNS, [path.join(nodeFolder, "cli.js"), "LEVYPUT", ...CALL.map(String)]],
  ["A script that uses the library", Math.ceil(RUNS / 4), ["--print", SCRIPT]],
];

function hangs(args: string[]): Promise<boolean> {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  let timer: NodeJS.Timeout | undefined;
  child.stdout.on("data", () => (timer ??= setTimeout(() => child.kill("SIGKILL"), PATIENCE_MILLISECONDS)));
  return new Promise((resolve, reject) =>
    child.on("close", (code) => {
      clearTimeout(timer);
      if (child.killed || code === 0) resolve(child.killed);
      else reject(new Error(`${args.join(" ")} ended with ${code}.`));
    }),
  );
}

export const exit: Section = {
  name: "exit",
  title: "Ending the process",
  async run() {
    const rows: string[][] = [];
    for (const [name, runs, args] of PROGRAMS) {
      let hung = 0;
      for (let run = 0; run < runs; run++) hung += Number(await hangs(args));
      rows.push([name, String(runs), String(hung)]);
    }
    return [{ caption: "One Kou put a process, with its output piped.", header: ["Program", "Runs", "Hung"], rows }];
  },
};

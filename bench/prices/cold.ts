import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { nodeFolder } from "../../scripts/paths";
import type { Section } from "../support/section";
import { showTime } from "../support/timing";

const RUNS = 7;
const KOU = "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10";
const CASES = {
  "Black-Scholes": "BlackScholes sigma=0.2",
  Kou: KOU,
  CGMY: "CGMY C=1 G=5 M=10 Y=0.5",
  "Kou with four cash dividends": `${KOU} exDates=[0.15 0.4 0.65 0.9] cash=[1 1 1 1]`,
};

/** The times to load the library, and for its first two prices. */
function measure(params: string): number[] {
  const script = `
    const marks = [performance.now()];
    const { LEVYPUT } = require(${JSON.stringify(join(nodeFolder, "index.js"))});
    marks.push(performance.now());
    for (const expiry of [1, 1.01]) marks.push(LEVYPUT(100, 0.05, expiry, 0, ${JSON.stringify(params)}) && performance.now());
    JSON.stringify(marks.slice(1).map((mark, i) => mark - marks[i]))`;
  return JSON.parse(execFileSync(process.execPath, ["--print", script], { encoding: "utf8" })) as number[];
}

export const cold: Section = {
  name: "cold",
  title: "The first price",
  async run() {
    const rows = Object.entries(CASES).map(([name, params]) => {
      const runs = Array.from({ length: RUNS }, () => measure(params));
      return [name, ...[0, 1, 2].map((i) => showTime(runs.map((run) => run[i]).sort((a, b) => a - b)[RUNS >> 1]))];
    });
    const caption = `A one-year put in a new process, before any code is optimised: the median of ${RUNS}.`;
    return [{ caption, header: ["Model", "Loading the library", "First price", "Second price"], rows }];
  },
};

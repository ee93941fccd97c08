import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { evenlySpaced } from "../support/entry";

export const LADDER = {
  days: 365,
  spot: 100,
  rate: 0.05,
  dividendYield: 0,
  volatility: 0.2,
  strikes: evenlySpaced(70, 130, 200),
};

export const NO_QUANTLIB =
  "QuantLib was not found, so the comparisons with it are not measured. Install Debian's quantlib-python, " +
  "or set PYTHON to an interpreter that can import QuantLib.";

interface Run {
  readonly milliseconds: number;
  readonly prices: number[];
}

export interface QuantLibLadder extends Record<"fast" | "accurate" | "highPrecision", Run> {
  readonly version: string;
}

/** What one of these scripts prints for an input, or undefined where QuantLib is not installed. */
export function runQuantLib<Output>(script: string, input: unknown): Output | undefined {
  // Debian installs it for the system's Python, which need not be the first on the path.
  const python = [process.env.PYTHON, "/usr/bin/python3", "python3", "python"].find(
    (command) => command && spawnSync(command, ["-c", "import QuantLib"]).status === 0,
  );
  if (!python) return undefined;
  const run = spawnSync(python, ["-B", join(__dirname, script), JSON.stringify(input)], { encoding: "utf8" });
  if (run.status !== 0) throw new Error(`QuantLib failed: ${run.stderr}`);
  return JSON.parse(run.stdout) as Output;
}

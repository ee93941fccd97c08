/** Runs one workload in a process of its own, so that its memory is its own, and prints the measurement as JSON. */
import { column, evenlySpaced, loadEntry, numbersOf } from "../support/entry";
import type { Levyput } from "../support/section";
import { MARKET, syntheticChain, withSpreads } from "./synthetic-chain";
import { fresh } from "../support/timing";

export interface Measurement {
  readonly milliseconds: number;
  /** How far the process's peak resident memory rose. */
  readonly peakMegabytes: number;
  /** What stays allocated afterwards: the caches. */
  readonly keptMegabytes: number;
}

const KOU = "Kou sigma=0.21 lambda=1.4 p=0.35 eta1=16 eta2=6.5";
const EXPIRIES = evenlySpaced(0.1, 1, 10);

function separateCells(levyput: Levyput, count: number, expiries: readonly number[]): () => void {
  const strikes = evenlySpaced(70, 130, count);
  const block = [
    ["model", "Kou"],
    ["sigma", fresh(0.15)],
    ["lambda", 3],
    ["p", 0.2],
    ["eta1", 25],
    ["eta2", 10],
  ];
  // Every argument is a range, as in Excel, and neighbouring cells have different expiries.
  return () =>
    strikes.forEach((K, index) =>
      levyput.LEVYPUT([[K]], [[0.05]], [[expiries[index % expiries.length]]], [[0]], block, [[100]]),
    );
}

/** Each makes its input, and returns the work to be measured. */
const WORKLOADS = {
  cells: (levyput, count) => separateCells(levyput, count, EXPIRIES),
  solves: (levyput, count) => separateCells(levyput, count, evenlySpaced(0.1, 1, count)),
  range: (levyput, count) => {
    const strikes = column(evenlySpaced(70, 130, count / EXPIRIES.length));
    return () => numbersOf(levyput.LEVYPUT(strikes, fresh(0.05), [EXPIRIES], 0, KOU, 100));
  },
  chain: (levyput, count) => {
    const quotes = withSpreads(syntheticChain(levyput, `${KOU} q=${MARKET.dividendYield}`, count));
    return () => levyput.LEVYCHAIN(quotes);
  },
  fit: (levyput, count) => {
    const quotes = withSpreads(syntheticChain(levyput, `${KOU} q=${MARKET.dividendYield}`, count));
    return () => levyput.LEVYFIT(quotes, fresh(MARKET.rate), `Kou S=${MARKET.spot} q=${MARKET.dividendYield}`);
  },
} satisfies Record<string, (levyput: Levyput, count: number) => () => unknown>;

export type Workload = keyof typeof WORKLOADS;

function allocatedMegabytes(): number {
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

const workload = WORKLOADS[process.argv[2] as Workload];
const levyput = loadEntry();
workload(levyput, 200)();
const work = workload(levyput, Number(process.argv[3]));
const allocated = allocatedMegabytes();
const resident = process.memoryUsage.rss() / 2 ** 20;
const start = performance.now();
work();
const measurement: Measurement = {
  milliseconds: performance.now() - start,
  peakMegabytes: Math.max(0, process.resourceUsage().maxRSS / 1024 - resident),
  keptMegabytes: Math.max(0, allocatedMegabytes() - allocated),
};
console.log(JSON.stringify(measurement));

import { readArgument } from "../../src/cli/call/arguments";
import { wordsOfFormula } from "../../src/cli/function-help";
import type { FunctionName } from "../../src/functions/catalog";
import { FUNCTION_HELP } from "../../src/functions/help";

export const BS = "BlackScholes sigma=0.2";
export const KOU = "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10";

const DIVIDENDS = [[0.25, 1]];
// prettier-ignore
const QUOTES = [
  ["Type", "Strike", "T", "Price"],
  ["put", 90, 0.5, 1.3],
  ["put", 100, 0.5, 4.65],
  ["call", 110, 0.5, 2.9],
];

/** Calls that are quicker than the functions' examples, or give more of their arguments. */
// prettier-ignore
const SMALL_CALLS: Partial<Record<FunctionName, readonly unknown[]>> = {
  LEVYPUT: [100, 0.05, 0.5, 0, KOU, 95, null],
  LEVYCALL: [100, 0.05, 0.5, 0, BS, 95, DIVIDENDS],
  LEVYBOUNDARY: [100, 0.05, 0.5, 10, KOU, "put", null],
  LEVYEUROPEAN: [100, 0.05, 0.5, KOU, 95, "call", null],
  LEVYGREEKS: [100, 0.05, 0.5, 0, BS, 95, "put", null],
  LEVYRISK: [100, 0.05, 0.5, 10, BS, 95, "put", null],
  LEVYIV: [7, 100, 0.05, 0.5, 95, 0.01, "put", null],
  LEVYIMPLY: ["sigma", 7, 100, 0.05, 0.5, BS, 95, "put", null],
  LEVYCHAIN: [QUOTES, 46000],
  LEVYFIT: [QUOTES, 0.05, "BlackScholes S=100", null, null],
  LEVYBERMUDAN: [100, 0.05, [[0.25], [0.5]], BS, 95, "put", null],
  LEVYPAYOFF: [[[80, 20], [100, 0], [120, 10]], 0.05, 0.5, 10, BS, 95, "price"],
  LEVYLOOKBACK: [100, 0.05, 0.5, 0, BS, 95, "put", "american"],
  LEVYEXACT: [100, 0.05, 0.02, 100, BS, 95, 10],
  LEVYCOEFFICIENTS: [100, 0.05, 0.02, 100, BS],
  LEVYROOTS: [0.05, 10, KOU, 2],
  LEVYCONVERGENCE: [100, 0.05, 0.1, BS, 95],
  LEVYMODEL: ["Kou", 0.15, 3, 0.2, 25, 10],
};

/** A sound call of each function, with null for each argument that it leaves out. */
export const CALLS = Object.fromEntries(
  FUNCTION_HELP.map(({ name, parameters, examples }) => {
    const given = SMALL_CALLS[name] ?? wordsOfFormula(examples[0]).map(readArgument);
    return [name, Object.assign(Array(parameters.length).fill(null), given)];
  }),
) as Record<FunctionName, readonly unknown[]>;

import { column, numbersOf, worstGap } from "../support/entry";
import { LADDER, NO_QUANTLIB, type QuantLibLadder, runQuantLib } from "../quantlib";
import { freshParams, referenceRow } from "../accuracy/reference";
import type { Levyput, Section, Table } from "../support/section";
import { fresh, showError, showFigure, showTime, timeInTurns } from "../support/timing";

const { strikes, rate, spot, volatility } = LADDER;
const STRIKES = column(strikes);

const fromReference = (id: string) => (): string => freshParams(referenceRow(id));
const merton = (sigma: number, jumps: string) => (): string => `Merton sigma=${fresh(sigma)} ${jumps}`;
const blackScholes = (): string => `BlackScholes sigma=${fresh(volatility)}`;

/** A name, `params` that no cache has seen, and how often to repeat. */
const JUMP_MODELS: readonly (readonly [string, () => string, number])[] = [
  ["Kou", fromReference("kou"), 101],
  ["CGMY, Y = 0.5", fromReference("cgmy-0.5"), 41],
  ["CGMY, Y = 1.5", fromReference("cgmy-1.5"), 41],
  ["NIG", fromReference("nig"), 41],
  ["Beta, λ = 1.5", fromReference("beta-finite-variation"), 21],
  ["Beta, λ = 2.5", fromReference("beta-infinite-variation"), 21],
  ["Meixner", () => `Meixner alpha=${fresh(0.4)} beta=-1.5 delta=0.35`, 21],
  ["Merton, a jump a year", merton(0.15, "lambda=1 jumpMean=-0.1 jumpVol=0.1"), 5],
  ["Merton, a rare crash", merton(0.15, "lambda=0.1 jumpMean=-0.9 jumpVol=0.45"), 5],
  ["Merton, 300 small jumps a year", merton(0.1, "lambda=300 jumpMean=-0.003 jumpVol=0.01"), 1],
];

/** One price, 200 strikes, and their Greeks. */
function timesOf({ LEVYPUT, LEVYGREEKS }: Levyput, params: () => string, repeats: number): Promise<number[]> {
  const works = [
    () => LEVYPUT(spot, rate, 1, 0, params(), spot),
    () => LEVYPUT(STRIKES, rate, 1, 0, params(), spot),
    () => LEVYGREEKS(STRIKES, rate, 1, 0, params(), spot),
  ];
  return timeInTurns(works, repeats);
}

async function diffusion(levyput: Levyput, quantLib: QuantLibLadder | undefined): Promise<Table> {
  const one = (): unknown => levyput.LEVYPUT(spot, rate, 1, 0, blackScholes(), spot);
  const ladder = (): unknown => levyput.LEVYPUT(STRIKES, rate, 1, 0, blackScholes(), spot);
  const [[alone], [, all, greeks]] = [await timeInTurns([one], 4001), await timesOf(levyput, blackScholes, 101)];
  const header = ["Pricer", "One price", "200 strikes", "Their Greeks", "Worst error / K"];
  const ours = ["`LEVYPUT`", ...[alone, all, greeks].map(showTime)];
  if (!quantLib) return { caption: NO_QUANTLIB, header, rows: [[...ours, ""]] };

  const perStrike = (prices: number[]): number[] => prices.map((price, index) => price / strikes[index]);
  const error = (prices: number[]): string =>
    showError(worstGap(perStrike(prices), perStrike(quantLib.highPrecision.prices)));
  const theirs = (scheme: "fast" | "accurate"): string[] => {
    const { milliseconds, prices } = quantLib[scheme];
    return [
      `QuantLib, ${scheme} scheme`,
      showTime(milliseconds / strikes.length),
      showTime(milliseconds),
      "",
      error(prices),
    ];
  };
  const ratios = [alone * strikes.length, all].map((time) => showFigure(time / quantLib.fast.milliseconds));
  return {
    caption:
      "One-year Black-Scholes puts, K from 70 to 130, S = 100, r = 5%, σ = 20%. Errors are against the high-precision " +
      `scheme of QuantLib ${quantLib.version}'s \`QdFpAmericanEngine\`.`,
    header,
    rows: [
      [...ours, error(numbersOf(ladder()))],
      theirs("fast"),
      theirs("accurate"),
      ["Ours over the fast scheme's", ...ratios, "", ""],
    ],
  };
}

async function jumps(levyput: Levyput, quantLib: QuantLibLadder | undefined): Promise<Table> {
  const rows: string[][] = [];
  for (const [name, params, repeats] of JUMP_MODELS) {
    const times = await timesOf(levyput, params, repeats);
    const inTheirs = (time: number): string =>
      quantLib ? showFigure((time * strikes.length) / quantLib.accurate.milliseconds) : "";
    rows.push([name, ...times.map(showTime), ...times.slice(0, 2).map(inTheirs)]);
  }
  return {
    caption:
      "The same puts under jump models. The last two columns count prices of QuantLib's accurate Black-Scholes scheme.",
    header: ["Model", "One price", "200 strikes", "Their Greeks", "One, in QuantLib's", "200, in QuantLib's"],
    rows,
  };
}

export const ladders: Section = {
  name: "ladders",
  title: "Prices and Greeks",
  async run(levyput) {
    const quantLib = runQuantLib<QuantLibLadder>("ladder.py", LADDER);
    return [await diffusion(levyput, quantLib), await jumps(levyput, quantLib)];
  },
};

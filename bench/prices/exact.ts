import type { Levyput, Section, Table } from "../support/section";
import { fresh, medianMilliseconds, showError, showFigure, showTime } from "../support/timing";

const KOU = "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10";
const FIGURE_1 =
  "Beta c1=100 alpha1=10 beta1=0.5 lambda1=0.95 c2=100 alpha2=100 beta2=0.5 lambda2=0.95 Mplus=31 Mminus=61";
const FIGURE_3 = "Beta c1=1.5 alpha1=56 beta1=2 lambda1=2.8 c2=1.5 alpha2=56.4 beta2=2 lambda2=2.8 Mplus=1 Mminus=1";

interface Run {
  readonly price: number;
  readonly milliseconds: number;
  /** The distance from the fast engine's price, as a share of the strike. */
  readonly gap: number;
}

export const exact: Section = {
  name: "exact",
  title: "The closed form",
  run: async (levyput) => [await growth(levyput), await figures(levyput)],
};

async function growth(levyput: Levyput): Promise<Table> {
  const rows: string[][] = [];
  let previous: number | undefined;
  for (const steps of [15, 30, 60, 120]) {
    const { milliseconds, gap } = await measure(levyput, 100, 1, steps, KOU, steps <= 30 ? 3 : 1);
    const power = previous === undefined ? "" : `k^${Math.log2(milliseconds / previous).toFixed(1)}`;
    rows.push([String(steps), showTime(milliseconds), power, showError(gap)]);
    previous = milliseconds;
  }
  return {
    caption: "LEVYEXACT for Kou at 15 digits, with the pass that confirms them.",
    header: ["k", "Time", "Growth", "Gap to LEVYPUT / K"],
    rows,
  };
}

async function figures(levyput: Levyput): Promise<Table> {
  const rows: string[][] = [];
  for (const [name, stepsPerYear, params] of [
    ["Figure 1, λ = 0.95, 94 roots", 100, FIGURE_1],
    ["Figure 3, σ = 0, 4 roots", 500, FIGURE_3],
  ] as const) {
    const { price, milliseconds, gap } = await measure(levyput, 10000, 0.2, stepsPerYear, params, 1);
    rows.push([name, showFigure(0.2 * stepsPerYear), price.toFixed(6), showTime(milliseconds), showError(gap)]);
  }
  return {
    caption: "LEVYEXACT on the paper's figures, at S = K = 10,000.",
    header: ["Case", "k", "Price", "Time", "Gap to LEVYPUT / K"],
    rows,
  };
}

async function measure(
  levyput: Levyput,
  strike: number,
  expiry: number,
  stepsPerYear: number,
  params: string,
  repeats: number,
): Promise<Run> {
  let price = NaN;
  const milliseconds = await medianMilliseconds(async () => {
    price = Number(await levyput.LEVYEXACT(strike, fresh(0.05), expiry, stepsPerYear, params));
  }, repeats);
  const fast = Number(await levyput.LEVYPUT(strike, 0.05, expiry, stepsPerYear, params));
  return { price, milliseconds, gap: Math.abs(price - fast) / strike };
}

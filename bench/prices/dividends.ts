import { interpolationTable } from "../accuracy/interpolation";
import { column, numbersOf, worstGap } from "../support/entry";
import { NO_QUANTLIB } from "../quantlib";
import { DIVIDEND_LADDER as CASE, runGrid } from "../quantlib/grid";
import type { Section } from "../support/section";
import { fresh, showError, showFigure, showTime, timeInTurns } from "../support/timing";

const { spot, rate, strikes } = CASE;
const DIVIDENDS = CASE.dividends.map(([day, amount]) => [day / 365, amount]);
const MODELS = {
  "Black-Scholes": `BlackScholes sigma=${CASE.volatility}`,
  Kou: "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10",
};

export const dividends: Section = {
  name: "dividends",
  title: "Cash dividends",
  async run({ LEVYPUT, LEVYGREEKS, LEVYIV }) {
    const grid = runGrid();
    const pricesOf = (params: string, K = strikes): number[] =>
      numbersOf(LEVYPUT(column(K), fresh(rate), 1, 0, params, spot, DIVIDENDS));
    const errorOf = (prices: number[], params: string): string => {
      const finer = pricesOf(`${params} tolerance=1e-7`);
      return showError(
        worstGap(
          ...([prices, finer].map((list) => list.map((price, i) => price / strikes[i])) as [number[], number[]]),
        ),
      );
    };
    const rows: string[][] = [];
    for (const [name, params] of Object.entries(MODELS)) {
      const prices = pricesOf(params);
      const works = [
        () => pricesOf(params, [spot]),
        () => pricesOf(params),
        () => {
          const shared = fresh(rate);
          strikes.forEach((K) => LEVYPUT(K, shared, 1, 0, params, spot, DIVIDENDS));
        },
        () => LEVYGREEKS(column(strikes), fresh(rate), 1, 0, params, spot, "put", DIVIDENDS),
        () => LEVYIV(column(prices), column(strikes), fresh(rate), 1, spot, 0, "put", DIVIDENDS),
      ];
      const [one, all, cells, ...others] = await timeInTurns(works, 1);
      const against = grid
        ? [one * strikes.length, all].map((time) => showFigure(time / grid.milliseconds)).join("; ")
        : "";
      const withRatio = others.map((time) => `${showTime(time)} (${showFigure(time / all)}×)`);
      rows.push([name, showTime(one), showTime(all), against, showTime(cells), errorOf(prices, params), ...withRatio]);
    }
    if (grid) {
      const times = [grid.milliseconds / strikes.length, grid.milliseconds].map(showTime);
      rows.push([
        "QuantLib's 400 by 400 grid",
        ...times,
        "1; 1",
        "",
        errorOf(grid.prices, MODELS["Black-Scholes"]),
        "",
        "",
      ]);
    }
    return [
      {
        caption:
          `One-year puts, K from 70 to 130, with four dividends of 0.5. Errors are against \`tolerance=1e-7\`. ${grid ? "" : NO_QUANTLIB}`.trim(),
        header: [
          "Pricer",
          "One price",
          "100 strikes",
          "Each over QuantLib's",
          "100 separate cells",
          "Worst error / K",
          "Their Greeks",
          "Their implied volatilities",
        ],
        rows,
      },
      interpolationTable(),
    ];
  },
};

import { column, statistic, worstGap } from "../support/entry";
import type { Levyput, Section, Table } from "../support/section";
import { MARKET, syntheticChain, withSpreads } from "./synthetic-chain";
import { fresh, medianMilliseconds, showError, showFigure, showTime } from "../support/timing";

const QUOTES = 2000;
const KOU = "Kou sigma=0.21 lambda=1.4 p=0.35 eta1=16 eta2=6.5";
const FITS = [KOU, "CGMY C=0.12 G=3.5 M=11 Y=1.1"];

async function fits(levyput: Levyput): Promise<Table> {
  const rows: string[][] = [];
  for (const model of FITS) {
    const [name] = model.split(" ");
    const exact = syntheticChain(levyput, `${model} q=${MARKET.dividendYield}`, QUOTES);
    for (const [kind, quotes] of [
      ["exact prices", exact],
      ["bid and ask in cents", withSpreads(exact)],
    ] as const) {
      let fit: unknown[][] = [];
      const params = `${name} S=${MARKET.spot} q=${MARKET.dividendYield}`;
      const time = await medianMilliseconds(() => (fit = levyput.LEVYFIT(quotes, fresh(MARKET.rate), params)), 3);
      const error = showError(Number(statistic(fit, "Largest error (price)")) / MARKET.spot);
      rows.push([name, kind, showTime(time), error, statistic(fit, "Converged") ? "yes" : "no"]);
    }
  }
  const header = ["Model", "Quotes", "Time", "Largest error / S", "Converged"];
  return {
    caption: "`LEVYFIT` from the default start, to 2,000 synthetic puts and calls over 20 expiries.",
    header,
    rows,
  };
}

async function impliedVolatilities(levyput: Levyput): Promise<Table> {
  const { spot, dividendYield } = MARKET;
  const quotes = syntheticChain(levyput, `${KOU} q=${dividendYield}`, QUOTES);
  const [types, strikes, years, prices] = [0, 1, 2, 3].map((index) => column(quotes.map((quote) => quote[index])));
  let rate = MARKET.rate;
  let volatilities: unknown[] = [];
  const time = await medianMilliseconds(() => {
    rate = fresh(MARKET.rate);
    volatilities = [levyput.LEVYIV(prices, strikes, rate, years, spot, dividendYield, types)].flat(2);
  }, 3);

  const solved = quotes.flatMap(([type, strike, expiry, price], index) => {
    if (typeof volatilities[index] !== "number") return [];
    const params = `BlackScholes sigma=${volatilities[index]} q=${dividendYield}`;
    const repriced = levyput[type === "put" ? "LEVYPUT" : "LEVYCALL"](strike, rate, expiry, 0, params, spot);
    return { repriced: repriced / strike, quoted: price / strike };
  });
  const error = worstGap(
    solved.map(({ repriced }) => repriced),
    solved.map(({ quoted }) => quoted),
  );
  return {
    caption: "`LEVYIV` on the 2,000 Kou prices, in one call. A price at its intrinsic value has no volatility.",
    header: ["Time", "With a volatility", "Worst repricing error / K"],
    rows: [[showTime(time), `${showFigure((100 * solved.length) / QUOTES)}%`, showError(error)]],
  };
}

export const calibration: Section = {
  name: "calibration",
  title: "Implied volatilities and calibration",
  run: async (levyput) => [await impliedVolatilities(levyput), await fits(levyput)],
};

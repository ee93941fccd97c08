/** Prices under cash dividends against each strike's own solve at a tight tolerance, in seeded random markets. */
import { constantMarket } from "../../src/engine/market/market";
import { timelineOf } from "../../src/engine/market/timeline";
import type { Market } from "../../src/engine/market/types";
import { createModel, MODELS } from "../../src/engine/models/registry";
import { optionValuation, solvedPrice } from "../../src/engine/pricing/option-valuation";
import { priceOption, priceOptions } from "../../src/engine/pricing/request";
import { evenlySpaced } from "../support/entry";
import type { Table } from "../support/section";
import { showError } from "../support/timing";

const MARKETS_A_ROW = 12;
const STRIKES = evenlySpaced(60, 150, 37);
const SPOTS = evenlySpaced(70, 130, 13);

/** The quarterly dividend, and each of three periods' yield given a number drawn from 0 to 1. */
const KINDS: Readonly<Record<string, { cash: number; yieldOf: (drawn: number) => number }>> = {
  "Dividends of 0.25": { cash: 0.25, yieldOf: (drawn) => -0.01 * drawn },
  "Dividends of 1": { cash: 1, yieldOf: () => 0 },
  "Dividends of 4": { cash: 4, yieldOf: () => 0 },
  "Dividends of 1, q = −20%": { cash: 1, yieldOf: () => -0.2 },
  "Dividends of 1, q from −10% to 10%": { cash: 1, yieldOf: (drawn) => 0.2 * drawn - 0.1 },
};

let seed = 1;
const draw = (): number => (seed = (seed * 16807) % 2147483647) / 2147483647;

function marketOf({ cash, yieldOf }: (typeof KINDS)[string], name: string, expiry: number): Market {
  const spec = MODELS.find((model) => model.name === name)!;
  const typical = Object.fromEntries(spec.parameters.map(({ name: label, typical: value }) => [label, value]));
  const model = createModel(spec, { ...typical, sigma: 0.1 + 0.25 * draw() });
  const first = 0.25 * draw();
  return {
    ...constantMarket({ model, rate: 0.01 + 0.06 * draw(), dividendYield: 0 }),
    periods: [1, 2, 3].map((place) => ({ until: (place * expiry) / 3, model, dividendYield: yieldOf(draw()) })),
    dividends: evenlySpaced(first, first + 2, 9).map((time) => ({ time, cash, proportional: 0 })),
  };
}

function rowOf([kind, setting]: [string, (typeof KINDS)[string]]): string[] {
  const errors: number[] = [];
  let covered = 0;
  for (let count = 0; count < MARKETS_A_ROW; count++) {
    const [type, expiry] = [count % 3 === 2 ? ("call" as const) : ("put" as const), 0.25 + 1.75 * draw()];
    const market = marketOf(setting, count % 2 === 0 ? "BlackScholes" : "Kou", expiry);
    const options = STRIKES.map((strike) => ({ type, strike, expiry, stepsPerYear: 0 }));
    const ladder = priceOptions(market, options);
    for (const place of [0, 1, 2, 3].map(() => Math.floor(draw() * options.length))) {
      const option = options[place];
      const own = optionValuation(timelineOf({ ...market, tolerance: 1e-7 }, expiry), option);
      for (const priced of [ladder[place], priceOption(market, option)]) {
        for (const spot of SPOTS) {
          const { value, error } = priced.price(spot);
          const miss = Math.abs(value - solvedPrice(own, option, spot).value);
          errors.push(miss / option.strike);
          if (miss <= error) covered++;
        }
      }
    }
  }
  errors.sort((a, b) => a - b);
  const centiles = [0.5, 0.99, 1].map((share) => showError(errors[Math.ceil(share * errors.length) - 1]));
  return [kind, ...centiles, `${covered} of ${errors.length}`];
}

export function interpolationTable(): Table {
  seed = 1;
  return {
    caption:
      `Puts and calls of up to two years under Black-Scholes and Kou, ${MARKETS_A_ROW} seeded markets a row, with K from 60 ` +
      "to 150 and S from 70 to 130. Each is priced alone and in a ladder, against its own solve at `tolerance=1e-7`.",
    header: ["Market", "Median error / K", "99th percentile", "Worst", "Within the estimate"],
    rows: Object.entries(KINDS).map(rowOf),
  };
}

import { spill } from "../../cells/broadcast";
import { calculateOptions, type OptionArguments, readOption, readOptions } from "../../cells/options";
import { table } from "../../cells/table";
import type { Result } from "../../cells/types";
import type { VanillaOption } from "../../engine/contracts/types";
import type { Market } from "../../engine/market/types";
import { exerciseBoundary } from "../../engine/pricing/boundary/boundary";
import { type PricedOption, priceOptions } from "../../engine/pricing/request";
import { priceEuropeans } from "../../engine/pricing/vanilla";
import { dividends, K, n, params, r, S, T, type } from "../arguments";
import { worksheetFunction } from "../definition";

export const LEVYPUT = worksheetFunction({
  topic: "prices",
  description: "Price of an American put under a Lévy jump model, in currency. Ranges of K, r, T and S spill.",
  args: { K, r, T, n, params, S, dividends },
  returns: "Values",
  remarks:
    "With n above 0 the result is the value V_k of the randomised grid with k = max(1, round(nT)) steps, which " +
    "tends to the true price as n grows. All the strikes and spots of an expiry share one solve, or with cash " +
    "dividends a few.",
  examples: [
    '=LEVYPUT(100, 5%, 1, 0, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10")',
    '=LEVYPUT({90;100;110}, 5%, {0.25,1}, 0, "CGMY C=1 G=5 M=10 Y=0.5", 100)',
  ],
  calculate: (given) => prices({ ...given, type: "put" }, priceOptions),
});

export const LEVYCALL = worksheetFunction({
  topic: "prices",
  description: "Price of an American call under a Lévy jump model, in currency. Ranges of K, r, T and S spill.",
  args: { K, r, T, n, params, S, dividends },
  returns: "Values",
  remarks:
    "The dividend yield is the label q in params. A cash dividend lowers the price of the stock by its amount, " +
    "and the holder may exercise just before it.",
  examples: [
    '=LEVYCALL(100, 5%, 1, 0, "VG sigma=0.2 nu=0.3 theta=-0.15 q=4%", 105)',
    '=LEVYCALL(100, 5%, 1, 0, "BlackScholes sigma=0.2", 100, {0.25,2;0.75,2})',
  ],
  calculate: (given) => prices({ ...given, type: "call" }, priceOptions),
});

function prices(
  given: OptionArguments,
  request: (market: Market, ladder: readonly VanillaOption[]) => PricedOption[],
): Result {
  return spill(
    calculateOptions(readOptions(given), (market, ladder) => {
      const priced = request(market, ladder);
      return (place, spot) => priced[place].price(spot).value;
    }),
  );
}

export const LEVYEUROPEAN = worksheetFunction({
  topic: "prices",
  description:
    "Price of a European option, in currency, from the model's own exponent. Ranges of K, r, T, S and type spill.",
  args: { K, r, T, params, S, type, dividends },
  returns: "Values",
  remarks: "There is no n, because no grid is involved.",
  examples: ['=LEVYEUROPEAN(100, 5%, 1, "BlackScholes sigma=0.2", 100, {"put","call"})'],
  calculate: (given) => prices(given, priceEuropeans),
});

export const LEVYBOUNDARY = worksheetFunction({
  topic: "prices",
  description: "Table of the early-exercise boundary: time to expiry in years, and the critical price in currency.",
  args: { K, r, T, n, params, type, dividends },
  returns: "Table",
  remarks:
    "Exercise a put at or below the critical price, and a call at or above it. With n above 0 there is a row for " +
    "each step; with n = 0 the first row is the limit at expiry. Where the exercise region has two edges, as for " +
    "a put with q < r < 0, a third column gives the far one. Where early exercise does not pay, the cell says " +
    "none. With n = 0, a date at which the market changes has two rows: just after it, and just before.",
  examples: ['=LEVYBOUNDARY(100, 5%, 1, 4, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10")'],
  calculate({ K, r, T, n, params, type, dividends }) {
    // The boundary does not depend on the spot, so a blank S in params must not stop it.
    const { market, option } = readOption({ K, r, T, n, params, S: K, type, dividends });
    const points = exerciseBoundary(market, option);
    const header = ["Time to expiry (years)", "Critical price (currency)"];
    if (points.some(({ far }) => far !== undefined)) header.push("Far edge (currency)");
    return table(
      header,
      points.map(({ timeToExpiry, critical, far }) => [timeToExpiry, critical, far]),
    );
  },
});

import { tabulate } from "../../cells/broadcast";
import { calculateOptions, readMarket, readOptions } from "../../cells/options";
import { readParams } from "../../cells/params/read";
import { checkTableSize } from "../../cells/table";
import { priceOptions } from "../../engine/pricing/request";
import { highestVolatility } from "../../engine/risk/bumps";
import { type Greeks, greeksOf } from "../../engine/risk/greeks";
import { riskParameters, sensitivities } from "../../engine/risk/sensitivities";
import { dividends, K, n, params, r, S, T, type } from "../arguments";
import { worksheetFunction } from "../definition";

const GREEK_COLUMNS: readonly (readonly [keyof Greeks, string])[] = [
  ["price", "Price (currency)"],
  ["delta", "Delta (per 1 of spot)"],
  ["gamma", "Gamma (per 1 of spot, squared)"],
  ["theta", "Theta (per day)"],
  ["vega", "Vega (per point of sigma)"],
  ["rho", "Rho (per 1% of r)"],
  ["earlyExercisePremium", "Early-exercise premium (currency)"],
  ["critical", "Critical price (currency)"],
];

/** At sigma = 0 the derivative is 0 and says nothing, so the engine gives a difference. */
const VEGA_FROM_NOTHING = "Vega (for adding one point of sigma to 0)";

export const LEVYGREEKS = worksheetFunction({
  topic: "hedging",
  description:
    "Table of an American option's price, delta, gamma, theta (a day), vega (a volatility point), rho (per 1%), " +
    "early-exercise premium and critical price, a row an option.",
  args: { K, r, T, n, params, S, type, dividends },
  returns: "Table",
  remarks:
    "Vega is the change for 0.01 more of the label sigma, with the jumps held fixed. It is not the Black-Scholes " +
    "vega at the implied volatility. Where sigma is 0, it is the change from adding a diffusion of 1%. LEVYRISK " +
    "gives the sensitivity to the jumps. Rho shifts the whole rate curve, and theta is the rate of change as date " +
    "moves on, scaled to a day. With n above 0 the premium is over the European value on the same grid.",
  examples: ['=LEVYGREEKS({95;105}, 5%, 0.5, 0, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10", 100)'],
  calculate(given) {
    const options = readOptions(given);
    checkTableSize(options.items.length, GREEK_COLUMNS.length);
    const rows = calculateOptions(options, (market, ladder) => {
      const greeksAt = greeksOf(market, ladder);
      return (place, spot) => {
        const values = greeksAt(place, spot);
        return GREEK_COLUMNS.map(([greek]) => values[greek]);
      };
    });
    const addsDiffusion = highestVolatility(readMarket(0, readParams(given.params))) === 0;
    return tabulate(
      GREEK_COLUMNS.map(([greek, label]) => (greek === "vega" && addsDiffusion ? VEGA_FROM_NOTHING : label)),
      rows,
    );
  },
});

export const LEVYRISK = worksheetFunction({
  topic: "hedging",
  description:
    "Table of an American price's derivative in each model parameter and in q, in currency per unit of the " +
    "parameter, a row an option.",
  args: { K, r, T, n, params, S, type, dividends },
  returns: "Table",
  remarks:
    "A derivative is for a whole unit: multiply that in sigma or q by 0.01 for one point. With until in params there " +
    "is a column for each period: sigma[2] is the second period's, and eta1[2][3] the second entry in the third.",
  examples: ['=LEVYRISK(100, 5%, 0.5, 0, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10")'],
  calculate(given) {
    const options = readOptions(given);
    // The columns follow from the model alone, so that they stay put when an option fails.
    const names = riskParameters(readMarket(0, readParams(given.params))).map(({ label }) => label);
    checkTableSize(options.items.length, names.length);
    const rows = calculateOptions(options, (market, ladder) => {
      const priced = priceOptions(market, ladder);
      return (place, spot) => sensitivities(market, priced[place], spot);
    });
    return tabulate(
      names.map((name) => `${name} (price per unit)`),
      rows,
    );
  },
});

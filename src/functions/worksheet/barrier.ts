import { readBarriers, solveOfBarrier } from "../../cells/contracts/barriers";
import { calculate, spill } from "../../cells/broadcast";
import { barrierPrice } from "../../engine/pricing/exotics/barrier";
import { dividends, params, r, requiredSpot, T } from "../arguments";
import { worksheetFunction } from "../definition";

export const LEVYBARRIER = worksheetFunction({
  topic: "exotics",
  description: "Price, in currency, of an option with one or two continuously watched barriers.",
  args: {
    K: { description: 'Strike, or the amount that "cash" pays, in currency.', cellByCell: true },
    r,
    T,
    params,
    S: requiredSpot,
    lower: { description: "Lower barrier, in currency. Blank or 0 for none.", cellByCell: true },
    upper: { description: "Upper barrier, in currency. Blank or 0 for none.", cellByCell: true },
    type: { description: '"put" (the default), "call", or "cash", which pays K.', optional: true, cellByCell: true },
    knock: { description: '"out" (the default) or "in".', optional: true, cellByCell: true },
    style: {
      description:
        '"european" or "american". If omitted: style in params, or else european. An American knock-in becomes an American option.',
      optional: true,
      cellByCell: true,
    },
    rebate: {
      description: "In currency. A knock-out pays it at the hit, and a knock-in at expiry if there was no hit.",
      optional: true,
      cellByCell: true,
    },
    dividends,
  },
  returns: "Values",
  remarks:
    "A jump, an event or a dividend that takes the price across a barrier is a hit, and so is a spot at or past " +
    "one. The examples are a down-and-out put, and a one-touch that pays 1 at the hit.",
  examples: [
    '=LEVYBARRIER(100, 5%, 1, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10", 100, 80, 0)',
    '=LEVYBARRIER(1, 5%, 0.5, "BlackScholes sigma=0.2", 100, 0, 110, "cash", "in", "american")',
  ],
  calculate(given) {
    const prices = calculate(
      readBarriers(given),
      ({ market, option, spot }) => barrierPrice(market, option, spot).value,
      solveOfBarrier,
    );
    return spill(prices);
  },
});

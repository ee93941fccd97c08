import { tabulate } from "../../cells/broadcast";
import { isFault } from "../../cells/faults";
import { quoteNumber } from "../../engine/errors";
import { paramsWithSpot, r } from "../arguments";
import { worksheetFunction } from "../definition";
import { type SmileRow, smileOf } from "../desk/smile";

const WING = ["Put", "Call", "Risk reversal", "Butterfly"];

function cellsOf({ expiry, expiryDate, forward, atTheMoney, wings }: SmileRow): number[] {
  const inWings = wings.flatMap(({ put, call, riskReversal, butterfly }) => [put, call, riskReversal, butterfly]);
  return [expiryDate ?? expiry, forward, atTheMoney, ...inWings];
}

export const LEVYSMILE = worksheetFunction({
  topic: "market",
  description:
    "Table of a model's smile, a row an expiry: the forward, the volatility at the money, and for each delta the " +
    "put's, the call's, the risk reversal and the butterfly.",
  args: {
    T: {
      description: "Expiries: years, terms such as 3M, or dates if params holds date.",
      table: true,
      cellByCell: true,
    },
    r: { description: r.description },
    params: paramsWithSpot,
    deltas: {
      description: "Forward deltas, without their sign. If omitted, 0.25 and 0.1.",
      optional: true,
      table: true,
    },
  },
  returns: "Table",
  slow: true,
  remarks:
    "These are Black's volatilities of European options, over calendar time and with scheduled events in them. At the " +
    "money is at the forward. The risk reversal is the call's less the put's, and the butterfly is their mean less " +
    "the volatility at the money.",
  examples: ['=LEVYSMILE({0.25;1}, 5%, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10 S=100", 0.25)'],
  calculate(given) {
    const { deltas, rows } = smileOf(given);
    const wings = deltas.flatMap((delta) => WING.map((name) => `${name} (${quoteNumber(100 * delta)} delta)`));
    const items = rows.map((row) => (isFault(row) ? row : cellsOf(row)));
    return tabulate(["Expiry", "Forward", "At the money", ...wings], { columns: 1, items });
  },
});

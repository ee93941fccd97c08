import { serialOf } from "../../cells/dates";
import { readOption } from "../../cells/options";
import type { OptionType } from "../../engine/contracts/types";
import { priceOption } from "../../engine/pricing/request";

const day = (month: number, date: number): number => serialOf(2026, month, date);

/** The eve of an ex-date, with earnings between the second expiry and the third. */
export const SAMPLE_DAY = { date: day(3, 12), spot: 100, expiries: [day(3, 20), day(4, 17), day(5, 15), day(9, 18)] };

/** What the sample's block knows from the start. */
export const SAMPLE_MARKET = `S=${SAMPLE_DAY.spot} date=${SAMPLE_DAY.date} tenors=1Y rates=4% exDates=${day(3, 13)} cash=0.8 events=${day(4, 28)}`;

/** The market that the quotes come from: jumpy at first and calmer later, with a cost of borrowing and a 7% event. */
const SAMPLE_TRUTH =
  `Kou until=[${day(3, 20)} ${day(5, 15)} ${day(9, 18)}] sigma=[0.24 0.2 0.18] lambda=[10 5 2] p=0.25 eta1=30 ` +
  `eta2=[22 14 8] q=0.5% ${SAMPLE_MARKET} moves=7%`;

/** The strikes of each expiry are this far apart, with four either side of the spot. */
const STRIKE_STEPS = [2, 2.5, 5, 5];
const STRIKES_A_SIDE = 4;
/** Each side of a quote is this many cents, and this share of the price, from the mid. */
const [SPREAD_CENTS, SPREAD_SHARE] = [2, 0.006];
/** One quote is dear and one is cheap, by so many cents, for the marks to find. */
const MISPRICED = [
  { expiry: SAMPLE_DAY.expiries[2], strike: 90, type: "put", cents: 12 },
  { expiry: SAMPLE_DAY.expiries[3], strike: 110, type: "call", cents: -15 },
];

export const SAMPLE_HEADER = ["Expiry", "Strike", "Call bid", "Call ask", "Put bid", "Put ask"];

function bidAndAsk(expiry: number, strike: number, type: OptionType): number[] {
  const { market, option, spot } = readOption({ K: strike, r: 0, T: expiry, params: SAMPLE_TRUTH, type });
  const off = MISPRICED.find((one) => one.expiry === expiry && one.strike === strike && one.type === type)?.cents ?? 0;
  const cents = 100 * priceOption(market, option, "medium").price(spot).value + off;
  return [-1, 1].map((side) => Math.round(cents + side * (SPREAD_CENTS + SPREAD_SHARE * cents)) / 100);
}

/** American quotes in whole cents, a row a strike, under SAMPLE_HEADER. */
export function sampleQuotes(): number[][] {
  return SAMPLE_DAY.expiries.flatMap((expiry, at) =>
    Array.from({ length: 2 * STRIKES_A_SIDE + 1 }, (_, index) => {
      const strike = SAMPLE_DAY.spot + STRIKE_STEPS[at] * (index - STRIKES_A_SIDE);
      return [expiry, strike, ...bidAndAsk(expiry, strike, "call"), ...bidAndAsk(expiry, strike, "put")];
    }),
  );
}

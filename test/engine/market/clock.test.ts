import assert from "node:assert/strict";
import fc from "fast-check";
import { formatDate, serialOf } from "../../../src/cells/dates";
import { nyseHolidays } from "../../../src/engine/market/nyse";
import { LEVYBOOK, LEVYEUROPEAN, LEVYGREEKS, LEVYIV, LEVYPUT, LEVYSCENARIO } from "../../../src/index";
import { assertClose } from "../markets";
import { blackScholesPrice } from "../oracles";

const FRIDAY = serialOf(2026, 1, 9);
const KING_DAY = serialOf(2026, 1, 19);

/** The activity of the 24 hours up to a day's expiry, straight from its definition. */
function activity(day: number, weekend: number, holidays: number[] = []) {
  const weekday = new Date(formatDate(day)).getUTCDay();
  return ((weekday % 6 === 0 || holidays.includes(day) ? weekend : 1) * 7) / (5 + 2 * weekend);
}

describe("the trading clock", () => {
  it("has the holidays of QuantLib's NYSE calendar", () => {
    const holidays = {
      2021: "01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24",
      2022: "01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26",
      2026: "01-01 01-19 02-16 04-03 05-25 06-19 07-03 09-07 11-26 12-25",
      2027: "01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24",
    };
    for (const [year, days] of Object.entries(holidays)) {
      const day = serialOf(Number(year), 7, 1);
      assert.equal(
        nyseHolidays(day, day)
          .map((holiday) => formatDate(holiday).slice(5))
          .join(" "),
        days,
      );
    }
  });

  it("gives a European the variance of its days, and the carry of the calendar", () => {
    const cases = fc.tuple(
      fc.nat(13),
      fc.integer({ min: 1, max: 23 }),
      fc.integer({ min: 2, max: 34 }),
      fc.constantFrom(0, 0.15, 1),
    );
    fc.assert(
      fc.property(cases, ([start, hour, days, weekend]) => {
        const [today, expiry] = [FRIDAY + start, FRIDAY + start + days];
        const hours = 24 * days + 16 - hour;
        let active = 0;
        // An hour that begins at 16:00 or later belongs to the next day.
        for (let at = hour; at < hour + hours; at++)
          active += activity(today + Math.floor((at + 8) / 24), weekend, [KING_DAY, KING_DAY + 28]);
        const terms = {
          type: "put",
          spot: 100,
          strike: 101,
          expiry: hours / 24 / 365,
          rate: 0.05,
          dividendYield: 0.02,
        };
        const expected = blackScholesPrice({ ...terms, volatility: 0.3 * Math.sqrt(active / hours) });
        const params = `BS sigma=0.3 q=2% date=${today + hour / 24} close=16:00 weekend=${weekend} holidays=[NYSE ${KING_DAY} ${FRIDAY + 1}]`;
        assertClose(LEVYEUROPEAN(101, 0.05, expiry, params, 100), expected, 1e-8, params);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  for (const weekend of [0, 0.2]) {
    it(`gives an American with jumps the price of a period a day, at weekend=${weekend}`, () => {
      const days = Array.from({ length: 14 }, (_, day) => FRIDAY + 1 + day);
      const shares = days.map((day) => activity(day, weekend, [KING_DAY]));
      const rest = Array.from({ length: 10 }, (_, day) => activity(FRIDAY + 15 + day, weekend));
      shares.push(rest.reduce((sum, share) => sum + share) / 10);
      const fixed = `p=0.2 eta1=25 eta2=10 date=${FRIDAY}`;
      const byHand = `Kou until=[${[...days, FRIDAY + 24].join(" ")}] sigma=[${shares.map((share) => 0.15 * Math.sqrt(share)).join(" ")}] lambda=[${shares.map((share) => 3 * share).join(" ")}] ${fixed}`;
      const onClock = `Kou sigma=0.15 lambda=3 ${fixed} weekend=${weekend} holidays=${KING_DAY}`;
      for (const [strike, expiry] of [
        [100, 2],
        [101, 3],
        [100, 11],
        [104, 24],
      ]) {
        const price = (params: string) => LEVYPUT(strike, 0.1, FRIDAY + expiry, 0, params, 100) as number;
        assertClose(price(onClock), price(byHand), 4e-4, `${expiry} days`);
      }
    });
  }

  const onFriday = `BS sigma=0.3 S=100 date=${FRIDAY} weekend=0.1`;

  it("implies the volatility of the clock", () => {
    const price = LEVYPUT(100, 0.05, FRIDAY + 3, 0, onFriday);
    assertClose(LEVYIV(price, 100, 0.05, FRIDAY + 3, 100, 0, "put", null, onFriday), 0.3, 1e-4, "LEVYIV");
  });

  it("moves on with the date, in theta and in a scenario", () => {
    const european = `${onFriday} style=european`;
    const theta = (params: string) => LEVYGREEKS(100, 0, FRIDAY + 7, 0, params)[1][3] as number;
    assertClose(theta(european) / theta(european.replace("weekend=0.1", "")), 0.7 / 5.2, 1e-4, "Saturday's theta");
    // prettier-ignore
    const book = [["quantity", "type", "strike", "expiry"], [1, "put", 100, FRIDAY + 5]];
    const value = (params: string) => LEVYBOOK(book, 0.05, params)[1][6] as number;
    const profit = value(onFriday.replace(`${FRIDAY}`, `${FRIDAY + 3}`)) - value(onFriday);
    assertClose(LEVYSCENARIO(book, 0.05, onFriday, 0, 0, 3)[1][1], profit, 2e-3, "the weekend");
  });
});

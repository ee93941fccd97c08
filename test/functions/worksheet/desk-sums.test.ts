// The book's, the scenarios' and the marks' arithmetic, against sums that can be done on paper.
import assert from "node:assert/strict";
import {
  LEVYBOOK,
  LEVYBOUNDARY,
  LEVYEUROPEAN,
  LEVYEXPLAIN,
  LEVYIV,
  LEVYMARK,
  LEVYPUT,
  LEVYSCENARIO,
} from "../../../src/index";
import { assertClose } from "../../engine/markets";
import { blackScholesPrice } from "../../engine/oracles";
import { KOU } from "../calls";

const HEADER = ["Quantity", "Type", "Strike", "Expiry"];
const SHARE = [1, "shares", "", ""];

/** A table's rows, by the first word of each heading. */
function rowsOf([header, ...rows]) {
  return rows.map((row) => Object.fromEntries(header.map((heading, i) => [heading.split(" ")[0], row[i]])));
}

const black = (type, strike, expiry, volatility, rate = 0.05) =>
  blackScholesPrice({ type, spot: 100, strike, expiry, rate, dividendYield: 0, volatility });

describe("a book's advice", () => {
  it("takes no notice of a dividend that falls after the expiry", () => {
    const [call] = rowsOf(LEVYBOOK([HEADER, [1, "call", 60, 0.25]], 0.05, "BS sigma=0.2 S=100", [[0.26, 10]]));
    assert.deepEqual([call.Advice, call.Exercise], ["hold", "none"]);
    assertClose(call.Price, black("call", 60, 0.25, 0.2), 2e-4, "the price");
  });

  it("is to hold a call so deep that a negative yield outweighs the dividend", () => {
    // Exercise gains 6 − 1.2 of interest, and gives up 4.1% of the share. That pays only below a spot of about 123.
    const at = (spot) =>
      rowsOf(LEVYBOOK([HEADER, [1, "call", 100, 0.25]], 0.05, `BS sigma=0.05 q=-16.7% S=${spot}`, [[0.01, 6]]))[0];
    assert.deepEqual([at(112).Advice, at(140).Advice], ["exercise before the ex-date", "hold"]);
  });

  it("shows a distant level that a volatile stock can reach", () => {
    const [put] = rowsOf(LEVYBOOK([HEADER, [1, "put", 100, 2]], 0.05, "BS sigma=1.2 S=100"));
    const [, boundary] = LEVYBOUNDARY(100, 0.05, 2, 0, "BS sigma=1.2").at(-1);
    assert.ok(boundary < 20);
    assertClose(put.Exercise, boundary, 0.03, "the level");
  });
});

describe("a book's implied volatility", () => {
  it("is sigma under Black-Scholes, with cash dividends and an event", () => {
    const params = "BS sigma=0.27 S=100 exDates=[0.1 0.35 0.6] cash=[1.5 1.5 1.5] events=[0.2] moves=[5%]";
    const options = [90, 100, 115].flatMap((strike) => ["put", "call"].map((type) => [1, type, strike, 0.75]));
    for (const { Type, Strike, Implied } of rowsOf(LEVYBOOK([HEADER, ...options], 0.05, params)).slice(0, -1)) {
      assertClose(Implied, 0.27, 3e-5, `the ${Strike} ${Type}`);
    }
  });

  it("is none where an event alone explains the price", () => {
    const params = "BS sigma=0 S=100 style=european events=[0.2] moves=[10%]";
    const rows = rowsOf(LEVYBOOK([HEADER, [1, "put", 100, 0.5], [1, "call", 110, 0.5]], 0.05, params)).slice(0, -1);
    assert.deepEqual(
      rows.map(({ Price, Implied }) => [Price > 1, Implied]),
      Array(2).fill([true, "none"]),
    );
  });
});

describe("a book's estimated error", () => {
  it("adds a short position's to a long one's", () => {
    const [long, short, total] = rowsOf(
      LEVYBOOK([HEADER, [3, "put", 100, 0.5], [-3, "put", 100, 0.5]], 0.05, `${KOU} S=100`),
    );
    assert.ok(long.Estimated > 0);
    assert.deepEqual([short.Estimated, total.Estimated, total.Value], [long.Estimated, 2 * long.Estimated, 0]);
  });
});

describe("a scenario", () => {
  it("pays shares a proportional dividend, and a cash one after it", () => {
    const params = "BS sigma=0.2 S=100 exDates=[0.01 0.02 0.5] proportional=[4% 0 9%] cash=[0 1 0]";
    // The spot ends at 107 after paying 1, so it was 108 after paying 4% of 112.5.
    assertClose(LEVYSCENARIO([HEADER, SHARE], 0.05, params, 0.07, 0, 10)[1][1], 12.5, 1e-12, "the profit");
  });

  it("scales an event's variance with the rest of the activity when the volatility moves", () => {
    const [before, after] = [1, 4].map(
      (factor) =>
        `Kou sigma=${0.15 * Math.sqrt(factor)} lambda=${3 * factor} p=0.2 eta1=25 eta2=10 ` +
        `S=100 events=[0.1] moves=[${0.1 * Math.sqrt(factor)}]`,
    );
    const atTheMoney = (params) =>
      LEVYIV(LEVYEUROPEAN(100, 0, 0.25, params, 100, "call"), 100, 0, 0.25, 100, 0, "call");
    const move = atTheMoney(after) - atTheMoney(before);
    const [, [, profit]] = LEVYSCENARIO([HEADER, [1, "put", 80, 0.25]], 0.05, before, 0, move);
    assertClose(profit, LEVYPUT(80, 0.05, 0.25, 0, after) - LEVYPUT(80, 0.05, 0.25, 0, before), 2e-3, "the profit");
  });
});

describe("an explanation's later value", () => {
  const index = [
    ["Symbol", "Qty", "Multiplier"],
    ["XSP260320P00110000", 1, 1],
  ];
  const later = (before, after) =>
    rowsOf(LEVYEXPLAIN(index, 0.05, `BS sigma=0.2 S=98 ${before}`, `BS sigma=0.2 S=100 ${after}`))[0].After;

  it("keeps an index option European", () => {
    assertClose(later("date=2026-01-15", "date=2026-01-16"), black("put", 110, 63 / 365, 0.2), 1e-6, "the value");
  });

  it("counts to the later market's close", () => {
    const value = later("date=2026-03-16", "date=2026-03-17T10:00 close=16:00");
    assertClose(value, black("put", 110, 3.25 / 365, 0.2), 1e-6, "the value");
  });
});

describe("a chain's marks", () => {
  const fair = black("call", 100, 0.5, 0.2);
  const single = (price) => [
    ["type", "strike", "expiry", "price"],
    ["call", 100, 0.5, price],
  ];

  it("have a forward that is net of the cash dividends and their interest", () => {
    const [{ Forward }] = rowsOf(LEVYMARK(single(fair), 0.05, "BS sigma=0.2 S=100", "expiry", [[0.2, 3]]));
    assertClose(Forward, 100 * Math.exp(0.05 * 0.5) - 3 * Math.exp(0.05 * 0.3), 1e-9, "the forward");
  });

  it("give a single price its whole distance from the model's as its edge", () => {
    for (const edge of [0.4, -0.3]) {
      const [{ Edge }] = rowsOf(LEVYMARK(single(fair + edge), 0.05, "BS sigma=0.2 S=100"));
      assertClose(Edge, edge, 1e-5, "the edge");
    }
  });
});

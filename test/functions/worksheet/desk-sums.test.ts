// The book's, the scenarios' and the marks' arithmetic, against sums that can be done on paper.
import assert from "node:assert/strict";
import { LEVYBOOK, LEVYMARK, LEVYSCENARIO } from "../../../src/index";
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

  it("scales an event with the diffusion when the volatility moves", () => {
    // The event is most of the variance, and a European's price depends on the total alone.
    const params = "BS sigma=0.1 S=100 style=european events=[0.1] moves=[10%]";
    const volatility = Math.sqrt(0.1 ** 2 + 0.1 ** 2 / 0.25);
    const [, [, ...profits]] = LEVYSCENARIO([HEADER, [1, "put", 95, 0.25]], 0.05, params, 0, [[-0.15, 0.1]]);
    [-0.15, 0.1].forEach((move, i) => {
      const expected = black("put", 95, 0.25, volatility + move) - black("put", 95, 0.25, volatility);
      assertClose(profits[i], expected, 1e-5, `a move of ${move}`);
    });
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

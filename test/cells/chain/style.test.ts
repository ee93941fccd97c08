import assert from "node:assert/strict";
import { readChain } from "../../../src/cells/chain/read";
import { EXPIRIES, longTable, QUOTES, SPOT, tidy, TODAY } from "./sample";
import { blackScholesPrice } from "../../engine/oracles";

const reasons = (quotes) => quotes.flatMap(({ unfit }) => unfit || []);

function europeans(rate, dividendYield) {
  return ["call", "put"].flatMap((type) =>
    [30, 35, 40, 45, 50, 55, 60, 65, 70].map((strike) => {
      const price = blackScholesPrice({
        type,
        strike,
        spot: SPOT,
        expiry: 1,
        rate,
        dividendYield,
        volatility: 0.2,
      } as never);
      return { type, strike, expiry: TODAY + 365, bid: 0.995 * price, ask: 1.005 * price };
    }),
  );
}

describe("a European chain", () => {
  const chain = [["Spot", SPOT], ...longTable(europeans(0.05, 0.01) as never)];

  it("is noted by its deep puts, with or without a spot, or by its deep calls", () => {
    for (const range of [chain, chain.slice(1), [["Spot", SPOT], ...longTable(europeans(0, 0.05) as never)]]) {
      assert.match(tidy(range, TODAY)[0].note, /looks European/);
    }
    assert.match(reasons(tidy(chain, TODAY)).join(), /Below intrinsic value 20/);
  });

  it("keeps its sound quotes under the style european, and drops one below the European bound", () => {
    const rows = tidy([...chain, ["put", 80, TODAY + 365, 19, 20]], TODAY, "European");
    assert.equal(rows[0].note, "");
    assert.match(reasons(rows).join(), /^Below the least European value [\d.]+$/);
    assert.notEqual(rows.at(-1).unfit, "");
  });

  it("is screened as one where its column says so, or where the caller leaves it to the prices", () => {
    const styled = chain.slice(1).map((row, place) => [...row, place ? "E" : "exercise_style"]);
    for (const read of [
      readChain(styled as never, { date: TODAY, spot: SPOT }),
      readChain(chain as never, { date: TODAY, style: "auto" }),
    ]) {
      assert.deepEqual([read.style, reasons(read.quotes)], ["european", []]);
      assert.match(read.notes.join(), /European/);
    }
  });

  it("is not seen in American quotes under a stale spot", () => {
    const deep = [70, 75, 80].map((strike) => ["put", strike, EXPIRIES[1], strike - SPOT - 0.02, strike - SPOT + 0.02]);
    assert.equal(
      readChain([["Spot", SPOT - 0.5], ...longTable(QUOTES.slice(10)), ...deep] as never, { date: TODAY })
        .looksEuropean,
      false,
    );
  });

  it("refuses another style", () =>
    assert.throws(() => tidy(chain, TODAY, "asian"), /american or european; got "asian"/));
});

describe("a spot that parity contradicts", () => {
  it("stays the chain's, beside parity's, and rules out no sound quote", () => {
    const chain = readChain([["Spot", 49.4], ...longTable(), ["put", 60, EXPIRIES[0], 10, 10.1]] as never, {
      date: TODAY,
    });
    assert.deepEqual([chain.spot, chain.parity?.contradicts, reasons(chain.quotes)], [49.4, true, []]);
    assert.ok(Math.abs(chain.parity.spot - SPOT) < 0.01);
  });
});

describe("two roots of one underlying", () => {
  const rooted = (root, quotes, more = 0) =>
    quotes.map((q) => [q.symbol.replace("XYZ", root), q.bid + more, q.ask + more]);
  const march = QUOTES.slice(0, 10);
  const range = [["Symbol", "Bid", "Ask"], ...rooted("SPXW", QUOTES), ...rooted("SPX", march.slice(4, 6), 2)];

  it("are neither repeats nor screened against each other", () => {
    const { quotes, notes } = readChain(range, { date: TODAY, spot: SPOT });
    assert.deepEqual([reasons(quotes), notes, quotes[0].root, quotes[20].root], [[], [], "SPXW", "SPX"]);
  });

  it("expire at the open and at the close, where the caller asks", () => {
    const { quotes } = readChain(range, { date: TODAY, close: 16 / 24, separateRoots: true });
    const hours = [quotes[0], quotes[20]].map(({ years }) => Math.round(years * 365 * 24 * 60) / 60);
    assert.deepEqual(hours, [18 * 24, 18 * 24 - 6.5]);
  });

  it("do not include an adjusted one", () => {
    const { quotes } = readChain(
      [["Symbol", "Bid", "Ask"], ...rooted("XYZ", QUOTES), ...rooted("XYZ1", march.slice(0, 1))],
      { date: TODAY },
    );
    assert.deepEqual(reasons(quotes), ["Adjusted contract XYZ1"]);
  });
});

describe("the close", () => {
  it("is the latest that a chain's own hour can be", () => {
    const hourOf = (clock) =>
      24 * (readChain([[`As of 2026-03-02 ${clock}`], ...longTable()] as never, { close: 16 / 24 }).date - TODAY);
    assert.deepEqual(["13:00", "19:20", ""].map(hourOf).map(Math.round), [13, 16, 16]);
  });
});

import assert from "node:assert/strict";
import { chainTickers, readChain } from "../../../src/cells/chain/read";
import { formatDate } from "../../../src/cells/dates";
import { assertRefused } from "../refusal";
import { QUOTES, quote, tidy, TODAY } from "./sample";

const terms = (q, scale = 1) => [q.type, scale * q.strike, q.expiry, scale * q.bid, scale * q.ask];
const HEADER = ["Type", "Strike", "Expiry", "Bid", "Ask"];
const strikes = (rows) => rows.map(({ strike, unfit }) => unfit || strike);

describe("a chain of several underlyings", () => {
  /** ABC's prices and strikes are twice XYZ's, and their rows alternate. */
  const mixed = (heading, names) => [
    [heading, ...HEADER, "Spot"],
    ...QUOTES.flatMap((q) => names.map((name, place) => [name, ...terms(q, place + 1), 50 * (place + 1)])),
  ];

  for (const heading of ["Ticker", "Symbol", "underlying_symbol", "Underlying", "Root"]) {
    it(`is refused with a list, and read by its ticker, under ${heading}`, () => {
      const range = mixed(heading, ["XYZ", "ABC", "SPX"]);
      assertRefused(
        () => tidy(range, TODAY),
        /3 underlyings: "XYZ", "ABC" and "SPX". Choose one with LEVYCHAIN\(quotes, , , "XYZ"\)/,
      );
      const rows = tidy(range, TODAY, null, "abc");
      assert.deepEqual([strikes(rows), rows[0].spot], [QUOTES.map((q) => 2 * q.strike), 100]);
      assertRefused(
        () => tidy(range, TODAY, null, "QRS"),
        /ticker is "QRS", but quotes holds only "XYZ", "ABC" and "SPX"/,
      );
    });
  }

  it("may be two months of one future", () => {
    const rows = tidy(mixed("Underlying", ["ESM7", "ESM8"]), TODAY, null, "ESM8");
    assert.deepEqual(
      strikes(rows),
      QUOTES.map((q) => 2 * q.strike),
    );
  });

  it("is chosen by a name under any heading", () => {
    const rows = tidy(mixed("Titre", ["Xyz SA", "Abc SA"]), TODAY, null, "Abc SA");
    assert.deepEqual(
      strikes(rows),
      QUOTES.map((q) => 2 * q.strike),
    );
  });

  it("takes the spot from the chosen one's own title", () => {
    const part = (root, spot) => [
      [`Spot: ${spot}`],
      ["Symbol", "Bid", "Ask"],
      ...QUOTES.map((q) => [q.symbol.replace("XYZ", root), q.bid, q.ask]),
    ];
    const range = [...part("ABC", 60), ...part("SPXW", 50)];
    assert.deepEqual(
      ["ABC", "SPX"].map((ticker) => tidy(range, TODAY, null, ticker)[0].spot),
      [60, 50],
    );
    assert.deepEqual(chainTickers(range), [
      { ticker: "ABC", isUS: true, style: undefined },
      { ticker: "SPX", isUS: true, style: "european" },
    ]);
  });

  it("is read whole, with a note, if it names none", () => {
    assert.match(tidy([HEADER, ...QUOTES.map((q) => terms(q))], TODAY, null, "XYZ")[0].note, /names no underlying/);
  });
});

describe("the roots of one underlying", () => {
  const old = (q, place) => [
    `${q.strike < 50 ? "XYA" : "XYB"}.${"ABCDEFGHIJKLMNOPQRST"[place]}J`,
    q.strike < 50 ? "XYA" : "XYB",
  ];
  const layouts = {
    "symbol,root,ticker": (q, place) => [...old(q, place), "XYZ"],
    "symbol,ticker": (q, place) => [old(q, place)[0], "XYZ"],
    "OptionRoot,UnderlyingSymbol": (q, place) => [old(q, place)[0].replace(".", ""), "XYZ"],
  };
  for (const [header, names] of Object.entries(layouts)) {
    it(`may be those from before 2010, under ${header}`, () => {
      const { quotes, parity } = readChain(
        [[...header.split(","), ...HEADER], ...QUOTES.map((q, place) => [...names(q, place), ...terms(q)])],
        { date: TODAY },
      );
      assert.deepEqual([strikes(quotes), Math.round(parity.spot)], [QUOTES.map((q) => q.strike), 50]);
    });
  }

  it("may differ by a weekly's letter, unless their prices imply different spots", () => {
    const rooted = (root, more) => QUOTES.map((q) => [root, q.type, q.strike + more, q.expiry, q.bid, q.ask]);
    const range = (more) => [["Root", ...HEADER], ...rooted("XYZ", 0), ...rooted("XYZW", more)];
    assert.equal(tidy(range(0), TODAY).length, 40);
    assertRefused(() => tidy(range(10), TODAY), /"XYZ" and "XYZW", whose prices imply different spots/);
    assert.equal(tidy(range(10), TODAY, null, "XYZW")[0].strike, 55);
  });

  it("settle at the open by the table, whatever other roots there are", () => {
    const daysLeft = (range) =>
      readChain(range, { date: TODAY, separateRoots: true }).quotes.map(
        ({ years }) => Math.round(years * 365 * 48) / 2,
      );
    const { symbol, bid, ask } = quote("put", 50, TODAY + 18);
    const alone = (root) =>
      daysLeft([
        ["Symbol", "Bid", "Ask"],
        [symbol.replace("XYZ", root), bid, ask],
      ])[0];
    assert.deepEqual(["SPX", "SPXW", "XYZ"].map(alone), [18 * 24 - 6.5, 18 * 24, 18 * 24]);
    const byTicker = [18, 25].map((days) => ["SPX", "put", 50, formatDate(TODAY + days), bid, ask]);
    assert.deepEqual(daysLeft([["Ticker", ...HEADER], ...byTicker]), [18 * 24 - 6.5, 25 * 24]);
  });
});

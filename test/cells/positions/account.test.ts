import assert from "node:assert/strict";
import { formatDate, serialOf } from "../../../src/cells/dates";
import { isFault } from "../../../src/cells/faults";
import { readCsvText } from "../../../src/cells/files/csv";
import { surveyAccount } from "../../../src/cells/positions/account";
import { type Book, type Held, readBook, requireMultiplier } from "../../../src/cells/positions/book";
import { LEVYBOOK } from "../../../src/functions/worksheet/book";
import { LEVYPOSITIONS } from "../../../src/functions/worksheet/positions";
import { blackScholesPrice } from "../../engine/oracles";
import { assertRefused } from "../refusal";
import { ACCOUNTS } from "./accounts";

const TODAY = "2027-04-01";
const PARAMS = `BlackScholes sigma=0.3 S=50 date=${TODAY}`;
const PLAIN = ["Quantity", "Type", "Strike", "Expiry"];

const gridOf = (name) => readCsvText(ACCOUNTS[name][0], name);
const bookOf = (positions, params = PARAMS) =>
  readBook({ positions, r: 0.04, params }) as never as Book & { rows: Held[] };
const symbols = (...list) => [["Symbol", "Quantity"], ...list.map((symbol) => [symbol, 1])];

function lines(positions, ticker?, multiplier?, date: unknown = TODAY) {
  const [, ...rows] = LEVYPOSITIONS(positions, ticker, multiplier, date as string) as never[][];
  return rows.map((row) => {
    const [underlying, quantity, type, strike, expiry, size] = row;
    const terms = type === "shares" ? [] : [strike, expiry > 200 ? formatDate(expiry) : expiry];
    return row.find(isFault)?.message ?? [underlying, quantity, type, ...terms, `x${size}`].join(" ").trim();
  });
}

function assertLines(found, expected) {
  assert.deepEqual(
    found.map((line, i) => (expected[i]?.test?.(line) ? expected[i] : line)),
    expected,
  );
}

describe("LEVYPOSITIONS", () => {
  for (const [name, [text, expected]] of Object.entries(ACCOUNTS)) {
    it(`reads ${name}`, () => {
      assertLines(lines(gridOf(name)), expected);
      assertLines(lines(text.split("\n").map((line) => [line])), expected);
      // On the desktop a blank quantity is 0, which has a test of its own.
      if (expected.some((line) => /No quantity/.test(`${line}`))) return;
      assertLines(lines(gridOf(name).map((row) => row.map((cell) => cell || 0))), expected);
    });
  }

  it("gives a table that makes the same book as the file, errors included", () => {
    for (const name of Object.keys(ACCOUNTS)) {
      const whole = LEVYPOSITIONS(gridOf(name), null, null, TODAY) as never;
      assert.deepEqual(lines(whole), lines(gridOf(name)), name);
      const underlyings = surveyAccount(gridOf(name), { date: serialOf(2027, 4, 1) });
      if (underlyings.length === 1) assert.deepEqual(bookOf(whole), bookOf(gridOf(name)), name);
      for (const { ticker, table } of underlyings) {
        assert.deepEqual(table, LEVYPOSITIONS(gridOf(name), ticker, null, TODAY), `${name}: ${ticker}`);
        assert.equal(bookOf(table).rows.length, table.length - 1);
      }
    }
  });

  it("keeps one ticker, however it is spelt, and lists the others if it is not there", () => {
    const account = gridOf("Schwab, with ratings and two underlyings");
    assert.deepEqual(lines(account, " brk.b "), ["BRK/B 1200 shares x1", "BRK/B -12 put 55 2027-06-18 x100"]);
    assertRefused(() => lines(account, "XYZ"), /ticker is "XYZ", but positions holds only "QRS", "BRK\/B" and "CASH"/);
    assert.equal(lines(symbols("SPX270521P6000", "SPXW270521P6000", "SPY"), "^spx").length, 2);
    assert.equal(lines(gridOf("tastytrade, with futures"), "MESM7").length, 3);
  });

  it("keeps with a ticker the unreadable rows that may be its own, and no others", () => {
    const account = symbols("XYZ", "QRS", "XYZ270618X55", "XYZ 18 JUN 27 40/45 PUT", "A BOND 4% 2031");
    assertLines(lines(account, "XYZ"), ["XYZ 1 shares x1", /XYZ270618X55/, /40\/45/]);
    assertLines(lines(account, "QRS"), ["QRS 1 shares x1"]);
  });

  it("keeps with every ticker a row that names none, and with its own a row whose quantity is in doubt", () => {
    const account = [
      ["Ticker", ...PLAIN],
      ["XYZ", 1, "shares"],
      ["QRS", 1, "shares"],
      ["XYZ", "1,200", "shares"],
      ["", 1, "put", 50, 1],
    ];
    assertLines(lines(account, "XYZ"), ["XYZ 1 shares x1", /could mean 1.2 or 1200/, /names no underlying/]);
    assertLines(lines(account, "QRS"), ["QRS 1 shares x1", /names no underlying/]);
  });

  it("says in each row what it assumed", () => {
    const account = [
      ["Symbol", ...PLAIN, "Last", "Value"],
      ["XYZ270618C55", 1],
      ["XYZ", 1, "put", 50, 1],
      ["XYZ", 0, "put", 50, 1],
      ["NIFTY 06 APR 23000 CALL", 75, "", "", "", 97, 7275],
      ["XYZ", 1],
    ];
    const [header, ...rows] = LEVYPOSITIONS(account, null, null, TODAY) as string[][];
    assert.deepEqual(header.slice(0, 6), ["Underlying", "Quantity", "Type", "Strike", "Expiry", "Multiplier"]);
    assertLines(
      rows.map((row) => row.at(-1)),
      [/taken as 100/, /taken as 1\./, /0 or blank/, /value or profit.*year follows/, ""],
    );
  });

  it("takes a multiplier from the file, then the argument, then the arithmetic, and never for shares", () => {
    const account = [
      ["Symbol", "Quantity", "Multiplier", "Price", "Value"],
      ["XYZ", 1, "", 50, 50],
      ["XYZ270618C55", 1, 7, 2, 20],
      ["CALL (XYZ) XYZ CORP JUN 18 27 $55 (150 SHS)", 1, "", 2, 20],
      ["XYZ270618C55", 1, "", 2, 20],
      ["XYZ270618C55", 1],
    ];
    const sizes = (multiplier?) => lines(account, null, multiplier).map((line) => line.split(" x")[1]);
    assert.deepEqual(
      [sizes(), sizes(3)],
      [
        ["1", "7", "150", "10", "100"],
        ["1", "7", "150", "3", "3"],
      ],
    );
    assertRefused(() => lines(account, null, -5), /multiplier must be above 0/);
  });

  it("does not take a stale price, or one for a whole contract, for an unusual size", () => {
    const size = (quantity, price, value) =>
      lines([
        ["Symbol", "Qty", "Last", "Value"],
        ["XYZ270618C55", quantity, price, value],
      ])[0].split(" x")[1];
    assert.deepEqual(
      [size(1, 2, 100), size(1, 0.5, 5), size(2, 110, 220), size(300, 1.1, 330), size(1, 60, 3000)],
      ["100", "100", "100", "1", "50"],
    );
  });

  it("takes a missing year from the date, and does not revive last week's option", () => {
    const account = [
      ["Name", "Qty", "Multiplier"],
      ["NIFTY 04 JAN 23000 CALL", 1, 1],
    ];
    assert.match(lines(account, null, null, "2027-12-28")[0], /2028-01-04/);
    assert.match(lines(account, null, null, "2028-01-11")[0], /2028-01-04/);
    assert.match(lines(account, null, null, null)[0], /04 JAN has no year. Give the date/);
  });

  it("lists at most a dozen underlyings in a refusal", () => {
    const tickers = [..."ABDEFGHIJKLMNOQ"].map((letter) => `X${letter}`);
    assertRefused(
      () => bookOf(symbols(...tickers)),
      /15 underlyings: "XA", .*"XM" and 3 more. Choose one with LEVYPOSITIONS/,
    );
  });
});

describe("the survey of an account", () => {
  const brief = (positions, defaults?) =>
    surveyAccount(positions, defaults).map(({ ticker, positions, faults, needsMultiplier, isUS, style }) =>
      [ticker, positions, faults, needsMultiplier, isUS, style].join(),
    );

  it("says what each underlying is, and whether it needs a multiplier", () => {
    assert.deepEqual(brief(gridOf("Interactive Brokers' workstation")), [
      "ESTX50,1,0,false,false,european",
      "ES,2,1,false,false,",
      "SPX,1,0,false,true,european",
      "SAP,1,1,true,false,",
    ]);
  });

  it("asks where a plain table mixes shares and options", () => {
    const plain = [PLAIN, [300, "shares"], [-3, "call", 55, 0.5]];
    assert.deepEqual([brief(plain), brief(plain, { multiplier: 100 })], [[",2,0,true,false,"], [",2,0,false,false,"]]);
    for (const positions of [plain, LEVYPOSITIONS(plain)])
      assertRefused(() => requireMultiplier(bookOf(positions)), /Add a Multiplier column/);
    const closed = [PLAIN, [0, "shares"], plain[2]];
    for (const positions of [LEVYPOSITIONS(plain, null, 1), [PLAIN, plain[2]], closed])
      requireMultiplier(bookOf(positions));
  });
});

describe("a book's positions", () => {
  /** The style, and the hours by which the option expires before its day's close. */
  function terms(positions, more = "") {
    const hours = ({ expiryDate, holding }) => 24 * (expiryDate - serialOf(2027, 4, 1) - 365 * holding.expiry);
    const describe = (rows) => rows.map((held) => `${held.market.style} ${Number(hours(held).toFixed(6)) + 0}`);
    const found = describe(bookOf(positions, `${PARAMS} ${more}`).rows);
    assert.deepEqual(describe(bookOf(LEVYPOSITIONS(positions), `${PARAMS} ${more}`).rows), found);
    return found;
  }

  const ROOTS = {
    SPX: "european 6.5",
    SPXW: "european 0",
    XSP: "european 0",
    NDX: "european 6.5",
    NDXP: "european 0",
    RUT: "european 6.5",
    VIXW: "european 6.5",
    OEX: "american 0",
    SPY: "american 0",
  };
  for (const [root, expected] of Object.entries(ROOTS)) {
    it(`has ${root} by itself as ${expected} hours early`, () => {
      for (const close of ["", "close=16:00"]) assert.deepEqual(terms(symbols(`${root}270521P50`), close), [expected]);
    });
  }

  it("lets a typed style outrank the root's and a column's", () => {
    assert.deepEqual(terms(symbols("SPX270521P50"), "style=american"), ["american 6.5"]);
    const styled = [
      ["Symbol", "Quantity", "Style"],
      ["XYZ270521P50", 1, "European"],
      ["XYZ270521P50", 1, ""],
    ];
    assert.deepEqual(terms(styled), ["european 0", "american 0"]);
    assert.deepEqual(terms(styled, "style=european"), ["european 0", "european 0"]);
  });

  it("tells an index's weeklies from its monthlies where the file gives only its ticker", () => {
    const described = ["SPX 100 21 MAY 27 50 PUT", "SPX 100 (Weeklys) 21 MAY 27 50 PUT", "SPX (SPXW) May21'27 50 PUT"];
    assert.deepEqual(terms(symbols(...described)), ["european 6.5", "european 0", "european 0"]);
    const plain = [
      ["Ticker", ...PLAIN],
      ...["2027-05-21", "2027-05-14", "2027-05-19"].map((day) => ["SPX", 1, "put", 50, day]),
    ];
    assert.deepEqual(terms(plain), ["european 6.5", "european 0", "european 0"]);
  });

  it("takes the root from the symbol, where the description has only the index", () => {
    const both = [
      ["Symbol", "Code", "Quantity"],
      ["SPX May 21 '27 $50 Put", "SPXW270521P50", 1],
    ];
    assert.deepEqual(terms(both), ["european 0"]);
  });

  it("values a lone SPXW put as a European, by Black-Scholes' formula", () => {
    const market = { spot: 6600, rate: 0.04, dividendYield: 0.012, volatility: 0.17 };
    const expected = blackScholesPrice({ type: "put", strike: 7500, expiry: 274 / 365, ...market });
    const book = LEVYBOOK(
      symbols("SPXW261218P07500000"),
      0.04,
      "BlackScholes sigma=0.17 S=6600 q=1.2% date=2026-03-19",
    );
    assert.ok(Math.abs(book[1][5] - expected) < 1e-4, `${book[1][5]} against ${expected}`);
  });

  it("keeps an expiry's own hour", () => {
    assert.deepEqual(
      terms([
        ["Root", ...PLAIN],
        ["SPX", 1, "put", 50, "2027-05-21 09:30"],
      ]),
      ["european 0"],
    );
  });

  it("has options on coins and on India's stocks European, and takes a missing year from params", () => {
    const sized = (symbol, ...more) => [
      ["Symbol", "Quantity", "Multiplier", ...more],
      [symbol, 1, 1],
    ];
    for (const positions of [sized("BTC-25JUN27-80000-C"), sized("TCS 27 APR 4000 CALL", "LTP")])
      assert.equal(bookOf(positions).rows[0].market.style, "european");
  });

  it("says so where a quantity is 0, as a blank is on the desktop", () => {
    const { rows } = bookOf([PLAIN, [0, "shares", 0, 0], [0, "put", 50, 0.5], [1, "put", 50, 0.5]]);
    assert.deepEqual(
      rows.map(({ note }) => note),
      ["The quantity is 0 or blank", "The quantity is 0 or blank", undefined],
    );
  });

  it("is not spoilt by closed positions: expired, of another underlying, or futures", () => {
    const closed = ["XYZ270319C55", "QRS270618C25", "/ESM7", "./ESM7 EW3K7 270521P6000"].map((symbol) => [
      symbol,
      0,
      1.5,
    ]);
    const { rows } = bookOf([["Symbol", "Quantity", "Price"], ["XYZ", 100, 50], ...closed]);
    assert.deepEqual(
      rows.map(({ quantity }) => quantity),
      [100, 0, 0, 0],
    );
  });
});

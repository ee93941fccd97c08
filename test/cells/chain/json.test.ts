import assert from "node:assert/strict";
import { formatDate } from "../../../src/cells/dates";
import { readCsv } from "../../../src/cells/files/csv";
import { assertRefused } from "../refusal";
import { EXPIRIES, PAIRS, QUOTES, SPOT, tidy, TODAY } from "./sample";

const seconds = (serial) => (serial - 25_569) * 86_400;
const of = (type, date) => QUOTES.filter((q) => q.type === type && q.expiry === date);
const byExpiry = (make) =>
  Object.fromEntries(EXPIRIES.map((date) => [`${formatDate(date)}:${date - TODAY}`, make(date)]));
const flat = QUOTES.map((q) => ({ contractSymbol: q.symbol, strike: q.strike, bid: q.bid, ask: q.ask, spot: SPOT }));
const schwab = (type) =>
  byExpiry((date) =>
    Object.fromEntries(
      of(type, date).map((q) => [
        q.strike.toFixed(1),
        [
          {
            putCall: type.toUpperCase(),
            symbol: q.symbol,
            bid: q.bid,
            ask: q.ask,
            strikePrice: q.strike,
            expirationDate: `${formatDate(date)}T20:00:00.000+00:00`,
            optionDeliverablesList: [{ symbol: "XYZ", deliverableUnits: 100 }],
          },
        ],
      ]),
    ),
  );
const yahoo = (type, date) => of(type, date).map(({ strike, bid, ask }) => ({ strike, bid, ask, lastPrice: 9 }));

const FILES = {
  Schwab: { symbol: "XYZ", underlyingPrice: SPOT, callExpDateMap: schwab("call"), putExpDateMap: schwab("put") },
  Yahoo: {
    optionChain: {
      result: [
        {
          underlyingSymbol: "XYZ",
          strikes: [45, 50],
          quote: {
            bid: 49,
            ask: 52,
            priceHint: 2,
            regularMarketPrice: SPOT,
            corporateActions: [{ header: "Dividend" }],
          },
          options: EXPIRIES.map((date) => ({
            expirationDate: seconds(date),
            calls: yahoo("call", date),
            puts: yahoo("put", date),
          })),
        },
      ],
    },
  },
  Cboe: {
    data: {
      symbol: "XYZ",
      current_price: SPOT,
      bid: 49,
      options: QUOTES.map(({ symbol, bid, ask }) => ({ option: symbol, bid, ask })),
    },
  },
  Polygon: {
    results: QUOTES.map((q) => ({
      details: { contract_type: q.type, expiration_date: formatDate(q.expiry), strike_price: q.strike },
      last_quote: { bid: q.bid, ask: q.ask },
      underlying_asset: { price: SPOT, ticker: "XYZ" },
    })),
  },
  "India's exchange": {
    records: {
      underlyingValue: SPOT,
      data: PAIRS.map(({ strike, expiry, call, put }) => ({
        strikePrice: strike,
        expiryDate: formatDate(expiry),
        CE: { strikePrice: strike, bidprice: call.bid, askPrice: call.ask },
        PE: { strikePrice: strike, bidprice: put.bid, askPrice: put.ask },
      })),
    },
  },
  "pandas, by records": flat,
  "pandas, by columns": Object.fromEntries(
    Object.keys(flat[0]).map((key) => [key, { ...flat.map((row) => row[key]) }]),
  ),
  "pandas, split": { columns: Object.keys(flat[0]), index: [...flat.keys()], data: flat.map(Object.values) },
  "lists side by side": {
    s: "ok",
    ...Object.fromEntries(Object.keys(flat[0]).map((key) => [key, flat.map((row) => row[key])])),
  },
};

function assertSample(range) {
  const rows = tidy(range, TODAY);
  const line = ({ type, strike, expiry, bid, ask, unfit = "" }) => [type, strike, expiry, bid, ask, unfit].join();
  assert.deepEqual([rows.map(line).sort(), rows[0].spot], [QUOTES.map(line).sort(), SPOT]);
}

describe("a chain in JSON", () => {
  for (const [name, value] of Object.entries(FILES)) {
    it(`is read as ${name} writes it: from a file, pasted down a column, or in one cell`, () => {
      assertSample(readCsv(Buffer.from(`\ufeff${JSON.stringify(value)}`), "chain.json"));
      assertSample(JSON.stringify(value, null, 2).split("\n"));
      assertSample(JSON.stringify(value));
    });
  }

  it("may have a record a line, and Python's NaN", () => {
    assertSample(flat.map((row) => JSON.stringify({ ...row, volume: 0 }).replace('"volume":0', '"volume": NaN')));
  });

  it("takes no quote date from a second expiry", () => {
    assert.equal(tidy(JSON.stringify({ callExpDateMap: schwab("call") }))[0].quoteDate, "");
  });

  it("is called JSON where it cannot be read", () => {
    assertRefused(() => tidy(JSON.stringify(flat).slice(0, 200)), /starts as JSON, but is cut short/);
    assertRefused(() => tidy(`// saved\n${JSON.stringify(flat)}`), /starts as JSON/);
    assertRefused(() => tidy('{"error": "no such symbol"}'), /is JSON, but holds no list/);
    assertRefused(() => tidy([['{"strike": 50', '"bid": 1}']]), /is JSON that has been split into columns/);
    assertRefused(() => tidy(`${'{"a":'.repeat(3000)}1${"}".repeat(3000)}`), /JSON/);
  });
});

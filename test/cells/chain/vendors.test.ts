import assert from "node:assert/strict";
import { formatDate } from "../../../src/cells/dates";
import { EXPIRIES, monthFirst, PAIRS, QUOTES, SPOT, tidy, TODAY } from "./sample";

const [MARCH, JUNE] = EXPIRIES;
const TITLES = { [MARCH]: "20-Mar-26", [JUNE]: "5-Jun-26" };
const letter = ({ type }) => type[0].toUpperCase();
const epoch = (serial, unit) => (serial - 25_569) * 86_400 * unit;
const bloomberg = (q) => `XYZ ${monthFirst(q.expiry).replace("/2026", "/26")} ${letter(q)}${q.strike}`;
const pairsOf = (date) => PAIRS.filter(({ expiry }) => expiry === date);

/** A file as its lines, pasted into one column. */
const file = (...lines) => lines.flat(Infinity).map((line) => [line]);
const long = (header, line, quotes = QUOTES) => file(header, quotes.map(line));
const wide = (pair) => `${pair.call.bid},${pair.call.ask},${pair.strike},${pair.put.bid},${pair.put.ask}`;

function assertQuotes(rows, quotes = QUOTES) {
  const line = ({ type, strike, expiry, bid, ask }) => [type, strike, formatDate(expiry), bid, ask].join(" ");
  assert.deepEqual(rows.map(({ unfit }) => unfit).filter(Boolean), []);
  assert.deepEqual(rows.map(line).sort(), quotes.map(line).sort());
}

/** Each holds the sample, its spot and its date. */
const WHOLE = {
  "two snapshots a day, with the underlying's bid and ask": long(
    "underlying_symbol,quote_date,root,expiration,strike,option_type,close,bid_size_1545,bid_1545,ask_1545," +
      "underlying_bid_1545,underlying_ask_1545,implied_underlying_price_1545,bid_eod,ask_eod,underlying_bid_eod,underlying_ask_eod",
    (q) =>
      `^XYZ,2026-03-02,XYZ,${formatDate(q.expiry)},${q.strike},${letter(q)},9,5,7,8,50.5,50.7,0,${q.bid},${q.ask},49.99,50.01`,
  ),
  "nested names and nanoseconds": long(
    "day.close,details.contract_type,details.exercise_style,details.expiration_date,details.shares_per_contract," +
      "details.strike_price,details.ticker,last_quote.ask,last_quote.ask_size,last_quote.bid,last_quote.last_updated," +
      "underlying_asset.price,underlying_asset.ticker",
    (q) =>
      `9,${q.type},american,${formatDate(q.expiry)},100,${q.strike},O:${q.symbol},${q.ask},4,${q.bid},${epoch(TODAY + 0.75, 1e9)},50,XYZ`,
  ),
  "a spot and a date under unknown names": long(
    "Stichtag,Kurs Basiswert,Kontrakte,Art,Basispreis,Termin,Geld,Brief",
    (q) =>
      `02.03.2026,50,51,${q.type},${q.strike},${formatDate(q.expiry).split("-").reverse().join(".")},${q.bid},${q.ask}`,
  ),
  "the underlying's price under Price": long(
    "Symbol,Price,Type,Strike,Exp Date,Bid,Ask,Time",
    (q) => `XYZ,50,${q.type},${q.strike},${monthFirst(q.expiry)} (w),${q.bid},${q.ask},03/02/26`,
  ),
  "a column of instrument codes": long("Instrument,CF_BID,CF_ASK,UNDERLYING_PRC,CF_DATE", (q) => {
    const [, month, day] = formatDate(q.expiry).split("-");
    const code = String.fromCharCode((q.type === "call" ? 64 : 76) + Number(month));
    return `XYZ${code}${day}260${100 * q.strike}.U,${q.bid},${q.ask},50,2026-03-02`;
  }),
  "a feed's events": file(
    "Spot: 50",
    long(
      "#=Quote,EventSymbol,EventTime,BidExchangeCode,BidPrice,AskPrice",
      (q) => `Quote,.${q.symbol.slice(0, 10)}${q.strike},20260302-155959.123-0500,C,${q.bid},${q.ask}`,
    ),
  ),
  "India's CE and PE": long(
    "TradDt,TckrSymb,XpryDt,StrkPric,OptnTp,Bid,Ask,UndrlygPric",
    (q) => `2026-03-02,XYZ,${TITLES[q.expiry]},${q.strike},${letter(q)}E,${q.bid},${q.ask},50`,
  ),
  "the type on the strike": file(
    "XYZ 50.00 +0.25 (+0.5%) as of 2 Mar 2026",
    long("Strike,Bid,Ask,Expiry", (q) => `${q.strike.toFixed(2)}${letter(q)},${q.bid},${q.ask},${TITLES[q.expiry]}`),
  ),
  "a quote of the underlying above the chain": file(
    "Stock quote and option quote for XYZ on 3/2/26 15:30:11",
    ["UNDERLYING", "LAST,LX,Net Chng,BID,BX,ASK,AX,Volume", '50.00,P,+.24,49.99,P,50.01,P,"46,100"'],
    ["UNDERLYING EXTRA INFO", "Yield,PE,Ex Div.Date,52High", "1%,50.2,2/10/26,50.1"],
    EXPIRIES.map((date) => [
      `${TITLES[date].replace(/-/g, " ")}  (${date - TODAY})  100 (Weeklys)`,
      ",,BX,BID,ASK,Strike,BID,ASK,BX",
      pairsOf(date).map((pair) => `,,P,${wide(pair)},C`),
    ]),
  ),
  "four blocks abreast, dated by their days left": file(
    "XYZ US Equity,50",
    "20-Mar-26 (18d); CSize 100; IFwd 50.01,,,,,,5-Jun-26 (95d); CSize 100; IFwd 50.02",
    "Bid,Ask,Strike,Bid,Ask,,Bid,Ask,Strike,Bid,Ask",
    pairsOf(MARCH).map((pair, place) => `${wide(pair)},,${wide(pairsOf(JUNE)[place])}`),
  ),
  "expiries across the top of one strike column": file(
    "Spot: 50,Date: 2026-03-02",
    ",Calls 20 Mar 2026,,Calls 5 Jun 2026,,Puts 20 Mar 2026,,Puts 5 Jun 2026",
    "Strike,Bid,Ask,Bid,Ask,Bid,Ask,Bid,Ask",
    pairsOf(MARCH).map(({ strike, call, put }, place) => {
      const june = pairsOf(JUNE)[place];
      return [strike, ...[call, june.call, put, june.put].flatMap(({ bid, ask }) => [bid, ask])].join();
    }),
  ),
  "blocks whose type only their prices show": file(
    "Last Trade $50.00,Earnings date: 2026-02-10",
    "2026-03-02",
    EXPIRIES.map((date) =>
      ["call", "put"].map((type) => [
        "Expiry,Strike,Bid,Ask",
        pairsOf(date).map(({ [type]: q }) => `${TITLES[date]},${q.strike},${q.bid},${q.ask}`),
      ]),
    ),
  ),
  "symbols under a lost title": file(
    "Underlying Index: XYZ 50.00 As on 02-Mar-2026 15:30:00 IST",
    "Calls",
    "Ticker,Bid,Ask,Strike,Bid,Ask,Ticker",
    EXPIRIES.map((date) => [
      date === MARCH ? "20-Mar-26 (18d)" : "#N/A Requesting Data",
      pairsOf(date).map((pair) => `${bloomberg(pair.call)},${wide(pair)},${bloomberg(pair.put)}`),
    ]),
  ),
};

describe("vendors' files", () => {
  for (const [name, range] of Object.entries(WHOLE)) {
    it(`reads ${name}`, () => {
      const rows = tidy(range);
      assertQuotes(rows);
      assert.deepEqual([rows[0].spot, rows[0].quoteDate], [SPOT, TODAY]);
    });
  }

  const plain = long("Type,Strike,Expiry,Bid,Ask", (q) => [q.type, q.strike, TITLES[q.expiry], q.bid, q.ask].join());
  for (const language of "de es fi fr he hu it ja ko nl pl pt ru sv th tr vi zh".split(" ")) {
    it(`reads a title dated in ${language}`, () => {
      const options = { dateStyle: "long", timeStyle: "long", timeZone: "America/New_York" } as const;
      const stamp = new Intl.DateTimeFormat(language, options).format(Date.UTC(2026, 2, 2, 21, 5));
      assert.equal(tidy(file(`"Date: ${stamp}",Bid: 49.9,Size: 1*1`, plain))[0].quoteDate, TODAY, stamp);
    });
  }

  it("finds no spot in a number that the prices do not bear out", () => {
    const rows = tidy(
      long(
        "Type,Strike,Expiry,Bid,Ask,Factor,Lot size",
        (q) => `${q.type},${q.strike},${TITLES[q.expiry]},${q.bid},${q.ask},100,50`,
      ),
      TODAY,
    );
    assert.equal(rows[0].spot, "");
  });

  it("gives no expiry to a block that has lost its title and has no symbols", () => {
    const rows = tidy(
      file(
        "Bid,Ask,Strike,Bid,Ask",
        "20-Mar-26",
        pairsOf(MARCH).map(wide),
        "ERROR(6)",
        pairsOf(JUNE).map((pair) => wide({ ...pair, strike: pair.strike + 0.5 })),
      ),
      TODAY,
    );
    assertQuotes(rows.slice(0, 10), QUOTES.slice(0, 10));
    for (const { expiry, unfit } of rows.slice(10)) assert.deepEqual([expiry, unfit.slice(0, 9)], ["", "No expiry"]);
  });

  it("reads titles that Excel has made serials of, in the strikes' column", () => {
    const block = (date) => [[date], ...pairsOf(date).map(({ strike, call }) => [strike, call.bid, call.ask])];
    const rows = tidy([["Strike", "Call Bid", "Call Ask"], ...EXPIRIES.flatMap(block)], TODAY);
    assertQuotes(
      rows,
      PAIRS.map(({ call }) => call),
    );
  });

  it("takes the year from the title where Excel has supplied its own", () => {
    const block = pairsOf(MARCH).map(({ strike, call }) => [MARCH, strike, call.bid, call.ask]);
    const [first] = tidy([["Exp. Date", "Strike", "Call Bid", "Call Ask"], ["March 20, 2027"], ...block], TODAY);
    assert.equal(formatDate(first.expiry), "2027-03-20");
  });

  it("takes the settlements where every bid and ask is cleared", () => {
    const header = "Type,Expiry,Strike price,Bid price,Ask price,Last price,Daily settlem. price";
    const rows = tidy(
      long(header, (q) => `${q.type},${q.expiry},${q.strike},n/a,n/a,n/a,${q.mid}`),
      TODAY,
    );
    assert.deepEqual(
      rows.map(({ mid }) => mid),
      QUOTES.map(({ mid }) => mid),
    );
  });

  it("lets the prices say what a comma in the title's spot means", () => {
    const rows = long("Type,Strike,Expiry,Price", (q) =>
      [q.type, 100 * q.strike, q.expiry, Math.round(100 * q.mid)].join(),
    );
    assert.equal(tidy(file('"Last Trade $5,001"', "Change over the last 30 days", rows), TODAY)[0].spot, 5001);
  });

  it("keeps the latest of a day's snapshots", () => {
    const at = (clock, more) => QUOTES.map((q) => `${q.symbol},${q.bid + more},${q.ask + more},2026-03-02 ${clock}`);
    const rows = tidy(file("Symbol,Bid,Ask,quote_datetime", at("15:00", 0), at("10:00", 1)));
    assertQuotes(rows.slice(0, 20));
    assert.deepEqual(new Set(rows.slice(20).map(({ unfit }) => unfit)), new Set(["Quoted earlier in the day"]));
  });

  it("marks a row whose columns and symbol disagree", () => {
    const [q] = QUOTES;
    const rows = tidy(
      file(
        "Symbol,Type,Strike,Expiry,Bid,Ask",
        ["put,45,2026-03-20", "call,46,2026-03-20", "call,45,2026-06-05"].map((terms) => `${q.symbol},${terms},5,6`),
      ),
      TODAY,
    );
    assert.deepEqual(
      rows.map(({ unfit }) => unfit),
      [
        "The type is put, but the symbol says call",
        "The strike is 46, but the symbol says 45",
        "The expiry is 2026-06-05, but the symbol says 2026-03-20",
      ],
    );
  });

  const other = (line) => QUOTES.map((q) => line({ ...q, bid: q.bid + 1, ask: q.ask + 1 }));
  const terms = (q) => [q.type, q.strike, TITLES[q.expiry], q.bid, q.ask].join();
  const refusals = {
    "two roots": [
      file(
        "Symbol,Bid,Ask",
        ["XYZ", "ABC"].map((root) => QUOTES.map((q) => `${q.symbol.replace("XYZ", root)},${q.bid},${q.ask}`)),
      ),
      /"XYZ" and "ABC"/,
    ],
    "two names under an unknown heading": [
      file(
        "Type,Strike,Expiry,Bid,Ask,Titre",
        QUOTES.map((q) => `${terms(q)},Xyz SA`),
        other((q) => `${terms({ ...q, strike: q.strike + 40 })},Abc SA`),
      ),
      /"Xyz SA" and "Abc SA". Choose one with LEVYCHAIN\(quotes, , , "Xyz SA"\)/,
    ],
    "two tickers under Stock": [
      long("Type,Strike,Expiry,Bid,Ask,Stock", (q) => `${terms(q)},${q.expiry === JUNE ? "ABC" : "XYZ"}`),
      /"XYZ" and "ABC"/,
    ],
    "two chains that nothing names": [file(plain, other(terms)), /many contracts twice.*45 call is in rows 2 and 22/],
    "two days under an unknown name": [
      file(
        "Type,Strike,Expiry,Bid,Ask,Dag",
        QUOTES.map((q) => `${terms(q)},2026-02-26`),
        other((q) => `${terms(q)},2026-02-27`),
      ),
      /2 quote dates/,
    ],
    "types the wrong way round": [
      long("Type,Strike,Expiry,Bid,Ask", (q) => terms({ ...q, type: q.type === "put" ? "call" : "put" })),
      /calls get dearer/,
    ],
    "an expiry that Excel has swapped": [
      long("Symbol,Expiry,Bid,Ask", (q) => `${q.symbol},${JUNE - 30},${q.bid},${q.ask}`, QUOTES.slice(10)),
      /day and month are swapped/,
    ],
    "a month for an expiry": [
      long("Type,Strike,Expiry,Bid,Ask", (q) => `${q.type},${q.strike},202603,${q.bid},${q.ask}`),
      /needs an Expiry column.*202603/,
    ],
  };
  for (const [name, [range, message]] of Object.entries(refusals)) {
    it(`refuses ${name}`, () => assert.throws(() => tidy(range, TODAY), { name: "InputError", message }));
  }
});

describe("a count of days", () => {
  const days = (q) => q.expiry - TODAY;
  const layouts = {
    "Maturity (Day),Maturity (BDay),Maturity (Year)": (q) => [days(q), 13, (13 / 252).toFixed(6)],
    "T,DTE": (q) => [(13 / 252).toFixed(4), days(q)],
    "Expiry (d),Expiry (months)": (q) => [days(q), 1],
    Maturity: days,
    TTM: (q) => days(q).toFixed(1),
  };
  for (const [headings, cells] of Object.entries(layouts)) {
    it(`is not read as years under ${headings}`, () => {
      const rows = tidy(long(`Symbol,${headings},Bid,Ask`, (q) => `${q.symbol},${cells(q)},${q.bid},${q.ask}`));
      assert.deepEqual(
        rows.map(({ years, spot }) => [years, spot]),
        QUOTES.map((q) => [days(q) / 365, ""]),
      );
    });
  }

  it("is not used where it does not keep step with the expiries", () => {
    const [first] = tidy(
      long("Symbol,Maturity,Bid,Ask", (q) => `${q.symbol},${Math.round(0.69 * days(q))},${q.bid},${q.ask}`),
    );
    assert.equal(first.years, "");
    assert.match(first.note, /Give the date/);
  });
});

describe("a date in a title", () => {
  it("yields to days left that rule it out", () => {
    const range = long("Symbol,DTE,Bid,Ask", (q) => `${q.symbol},${q.expiry - TODAY},${q.bid},${q.ask}`);
    const years = (title) => tidy(file(title, range))[0].years;
    assert.deepEqual([years("Created 2019-06-03"), years("Created 2026-02-27")], [18 / 365, 21 / 365]);
  });
});

describe("a second pair of prices", () => {
  const coins = (q) => `${q.bid / 50},${q.ask / 50}`;
  const layouts = {
    "Bid,Ask,Mark,Bid_USD,Ask_USD": (q) => `${coins(q)},${q.mid / 50},${q.bid},${q.ask}`,
    "Bid (USD),Ask (USD),Bid (BTC),Ask (BTC)": (q) => `${q.bid},${q.ask},${coins(q)}`,
    "Bid,Ask,Bid_USD,Ask_USD": (q) => `${q.bid},${q.ask},${1.1 * q.bid},${1.1 * q.ask}`,
    "Bid,Ask,Bid.1,Ask.1": (q) => `${q.bid},${q.ask},${q.bid - 0.01},${q.ask + 0.01}`,
  };
  for (const [headings, cells] of Object.entries(layouts)) {
    it(`does not hide the type under ${headings}`, () =>
      assertQuotes(
        tidy(
          long(`Strike,OptionType,Expiry,${headings}`, (q) => `${q.strike},${letter(q)},${q.expiry},${cells(q)}`),
          TODAY,
        ),
      ));
  }
});

describe("the order of day and month", () => {
  const june = QUOTES.slice(10);
  const dated = (heading, cell, expiry = "06/05/2026") =>
    long(
      `Type,Strike,Expiry,Bid,Ask,${heading}`,
      (q) => `${q.type},${q.strike},${expiry},${q.bid},${q.ask},${cell}`,
      june,
    );

  it("follows from the date given", () => assertQuotes(tidy(dated("Date", "03/02/2026"), TODAY), june));
  it("follows from any other date", () => assertQuotes(tidy(dated("Last trade date", "02/27/2026"), TODAY), june));
  it("follows from the days left", () => assertQuotes(tidy(dated("DTE", 95), TODAY), june));
  it("follows, with a note, from an expiry that would have passed", () => {
    const [first] = tidy(dated("Date", "02/06/2026", "2026-04-17"));
    assert.equal(formatDate(first.quoteDate), "2026-02-06");
    assert.match(first.note, /month first/);
  });
});

describe("the units of a chain", () => {
  const scaled = ({ strike = 1, price = 1, more = {}, quotes = QUOTES }) => [
    ["Type", "Strike", "Expiry", "Bid", "Ask", ...Object.keys(more)],
    ...quotes.map((q) => [q.type, strike * q.strike, q.expiry, price * q.bid, price * q.ask, ...Object.values(more)]),
  ];
  const calls = PAIRS.map(({ call }) => call);
  const converted = {
    "strikes in thousandths": { strike: 1000 },
    "strikes in hundredths, by the spot": { strike: 100, more: { Spot: SPOT } },
    "calls with strikes in thousandths, by the spot": { strike: 1000, more: { Spot: SPOT }, quotes: calls },
    "prices for 100 shares": { price: 100 },
    "prices for a stated size": { price: 50, more: { Multiplier: 50 } },
    "prices in coins": { price: 1 / SPOT, more: { Spot: SPOT } },
    "calls priced in coins": { price: 1 / SPOT, more: { Spot: SPOT }, quotes: calls },
  };
  for (const [name, how] of Object.entries(converted)) {
    it(`converts ${name}`, () => {
      const rows = tidy(scaled(how), TODAY);
      assertQuotes(rows, "quotes" in how ? how.quotes : QUOTES);
      assert.match(rows[0].note, /units differ/);
    });
  }

  const refused = {
    "prices for an unknown size": { price: 50 },
    "prices for two units": { price: 2 },
    "prices in coins, with no spot": { price: 1 / SPOT },
    "calls alone with strikes in thousandths": { strike: 1000, quotes: calls },
    "calls alone priced by the contract": { price: 50, quotes: calls },
  };
  for (const [name, how] of Object.entries(refused)) {
    it(`refuses ${name}`, () => assert.throws(() => tidy(scaled(how), TODAY), /not in the same unit/));
  }

  it("passes over a premium by the contract, for the settlement beside it", () => {
    const range = long(
      "Type,Strike,Expiry,Bid,Ask,Last,Premium",
      (q) => `${q.type},${q.strike},${q.expiry},N/A,N/A,${q.mid.toFixed(2)}s,${50 * q.mid}`,
    );
    const rows = tidy(range, TODAY);
    assert.deepEqual(
      rows.map(({ mid }) => mid),
      QUOTES.map(({ mid }) => mid),
    );
    assert.match(rows[0].note, /no bid and ask.*"Last"/);
  });

  it("leaves calls and puts that a huge borrow has put both deep in the money", () => {
    const rows = [5, 6, 7, 8].flatMap((strike) => [
      ["call", strike, JUNE, 7.99 - strike + 0.02, 8.03 - strike + 0.02],
      ["put", strike, JUNE, 0.95 * strike - 3, 0.95 * strike - 2.96],
    ]);
    assert.equal(tidy([["Spot", 8], ["Type", "Strike", "Expiry", "Bid", "Ask"], ...rows], TODAY)[1].bid, 1.75);
  });

  it("leaves options far out of the money as they are", () => {
    const wing = [20, 25, 30, 35].map((strike) => ["put", strike, JUNE, strike / 500, strike / 500 + 0.02]);
    assert.equal(tidy([["Spot", SPOT], ["Type", "Strike", "Expiry", "Bid", "Ask"], ...wing], TODAY)[0].note, "");
  });
});

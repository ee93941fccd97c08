import assert from "node:assert/strict";
import fc from "fast-check";
import { readCsvText } from "../../../src/cells/files/csv";
import { formatDate } from "../../../src/cells/dates";
import { readPositions } from "../../../src/cells/positions/read";
import { InputError } from "../../../src/engine/errors";
import { assertRefused } from "../refusal";

function describePosition(position) {
  const { fault, quantity, type, strike, expiry, multiplier } = position;
  if (fault) return fault.message;
  const terms = expiry ? ` ${strike} ${expiry > 200 ? formatDate(expiry) : expiry}` : "";
  return `${quantity} ${type}${terms} x${multiplier}`;
}

const read = (range) => readPositions(range).map(describePosition);
const BOOK = ["1200 shares x1", "-3 call 55 2026-03-20 x100", "2 put 42.5 2026-06-05 x100"];

/** Made-up accounts, in each broker's layout. */
const EXPORTS = {
  Schwab: `"Positions for account Individual ...123 as of 04:10 PM ET, 2026/03/02"

"Symbol","Description","Qty (Quantity)","Price","Mkt Val (Market Value)","Security Type"
"XYZ","XYZ CORP","1,200","$50.00","$60,000.00","Equity"
"XYZ 03/20/2026 55.00 C","CALL XYZ CORP $55 EXP 03/20/26","-3","$0.30","-$90.00","Option"
"XYZ 06/05/2026 42.50 P","PUT XYZ CORP $42.5 EXP 06/05/26","2","$1.10","$220.00","Option"
"SWVXX","A MONEY FUND","500","$1.00","$500.00","Cash and Money Market"
"Cash & Cash Investments","--","--","--","$12.00","Cash and Money Market"
"Account Total","--","--","--","$60,642.00","--"`,
  Fidelity: `Account Number,Account Name,Symbol,Description,Quantity,Last Price,Type
Z1,Individual,SPAXX**,HELD IN MONEY MARKET,500,$1.00,Cash
Z1,Individual,XYZ,XYZ CORP,1200,$50.00,Cash
Z1,Individual, -XYZ260320C55,XYZ MAR 20 2026 $55 CALL,-3,$0.30,Margin
Z1,Individual, -XYZ260605P42.5,XYZ JUN 05 2026 $42.50 PUT,2,$1.10,Margin
Z1,Individual,Pending Activity,,,,

"Date downloaded 03/02/2026 4:10 PM ET"`,
  "Interactive Brokers' statement": `Statement,Header,Field Name,Field Value
Statement,Data,Period,"March 2, 2026"
Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Cost Price
Open Positions,Data,Summary,Stocks,USD,XYZ,"1,200",1,48.5
Open Positions,Data,Lot,Stocks,USD,XYZ,"1,200",,48.5
Open Positions,Total,,Stocks,USD,,,,
Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Cost Price
Open Positions,Data,Summary,Equity and Index Options,USD,XYZ 20MAR26 55 C,-3,100,0.4
Open Positions,Data,Summary,Equity and Index Options,USD,XYZ 05JUN26 42.5 P,2,100,1.2
Transfers,Header,Asset Category,Currency,Symbol,Qty
Transfers,Data,Stocks,USD,ABC,10`,
  "Interactive Brokers' workstation": `Financial Instrument,Position,Avg Price
XYZ,1200,48.5
XYZ Mar20'26 55 CALL,-3,0.4
XYZ Jun05'26 42.5 PUT,2,1.2
USD CASH,500,`,
  "thinkorswim's positions": `Position Statement for 123 (margin) on 3/2/26 16:10:00

Instrument,Qty,Days,Trade Price,Mark
XYZ,+1200,,,
XYZ CORP COM,+1200,,48.50,50.00
100 20 MAR 26 55 CALL,-3,18,.40,.30
100 (Weeklys) 5 JUN 26 42.5 PUT,+2,95,1.20,1.10

Cash & Sweep Vehicle,$500.00
OVERALL P/L YTD,"$1,800.00"`,
  "thinkorswim's statement": `Account Trade History
,Exec Time,Spread,Side,Qty,Pos Effect,Symbol,Exp,Strike,Type,Price
,3/2/26 10:00:00,SINGLE,SELL,-3,TO OPEN,XYZ,20 MAR 26,55,CALL,.40

Equities
Symbol,Description,Qty,Trade Price
XYZ,XYZ CORP COM,+1200,48.50
,OVERALL TOTALS,,

Options
Symbol,Option Code,Exp,Strike,Type,Qty,Trade Price
XYZ,XYZ260320C55,20 MAR 26,55,CALL,-3,.40
XYZ,XYZ260605P42.5,5 JUN 26,42.5,PUT,+2,1.20

Profits and Losses
Symbol,Description,P/L Open,P/L %,P/L Day,P/L YTD
XYZ,XYZ CORP COM,$10.00,1%,$5.00,$20.00`,
  tastytrade: `Account,Symbol,Type,Quantity,Exp Date,DTE,Strike Price,Call/Put,Underlying Last Price
5W1,XYZ,STOCK,1200,,,,,50
5W1,XYZ   260320C00055000,OPTION,-3,"Mar 20, 2026",18d,55,Call,50
5W1,XYZ   260605P00042500,OPTION,2,"Jun 5, 2026",95d,42.5,Put,50`,
  "E*TRADE": `Account Summary
Account,Net Account Value,Total Gain $
Brokerage -1,60642.00,1800.00

Symbol,Last Price $,Change $,Quantity,Price Paid $
XYZ,50.00,0.25,1200,48.50
XYZ Mar 20 '26 $55 Call,0.30,0.01,-3,0.40
XYZ Jun 05 '26 $42.50 Put,1.10,-0.02,2,1.20
CASH,,,,
TOTAL,,,1199,`,
  "a table with sides": `Side;Contracts;Type;Strike;Expiry;Multiplier
Long;1200;shares;;;
Sell;3;C;55;20.03.2026;100
B;2;P;42,5;05.06.2026;100
Total;1205;;;;`,
  "a table with brackets": `Qty,Ticker,Code
1200,xyz,
(3),XYZ,XYZ260320C00055000
2,XYZ,XYZ260605P00042500`,
  "a table with the side in the type": `Position,Size,Strike,Expiry,Multiplier
Long stock,1200,,,
Short call,3,55,2026-03-20,100
Long put,2,42.5,2026-06-05,100`,
  "long and short apart": `symbol,longQuantity,shortQuantity
XYZ,1200,0
XYZ_032026C55,0,3
XYZ_060526P42.5,2,0`,
};

describe("positions", () => {
  for (const [name, text] of Object.entries(EXPORTS)) {
    it(`reads ${name}, whatever a blank cell is, and pasted into one column`, () => {
      const grid = readCsvText(text, name);
      for (const blank of ["", null, 0])
        assert.deepEqual(read(grid.map((row) => row.map((cell) => (cell === "" ? blank : cell)))), BOOK);
      assert.deepEqual(read(text.split("\n").map((line) => [line])), BOOK);
    });
  }

  const HEADER = ["Quantity", "Type", "Strike", "Expiry", "Symbol", "Side"];
  const SOUND = [2, "put", 100, 0.5];

  it("keeps years as years, with a multiplier of 1 where there is no symbol", () => {
    assert.deepEqual(read([["My book"], HEADER, SOUND, [], ["Calls"], [-1, "C", 110, 1], [50, "Shares"]]), [
      "2 put 100 0.5 x1",
      "-1 call 110 1 x1",
      "50 shares x1",
    ]);
  });

  it("takes no ticker from a label of the user's own", () => {
    assert.equal(
      read([
        ["Name", ...HEADER],
        ["hedge", ...SOUND],
        ["roll", ...SOUND],
      ]).length,
      2,
    );
  });

  it("takes a contract's size from its description", () => {
    assert.deepEqual(
      read([
        ["Instrument", "Qty"],
        ["10 (Mini) 20 MAR 26 55 CALL", 1],
      ]),
      ["1 call 55 2026-03-20 x10"],
    );
  });

  const faults: [unknown[], RegExp][] = [
    [["two", "put", 100, 1], /quantity is "two", not a number/],
    [["", "put", 100, 1], /No quantity/],
    [[1, "straddle", 100, 1], /type is "straddle"/],
    [[1, "", 100, 1, "XYZ"], /No type/],
    [[1, "put", "", 1], /No strike/],
    [[1, "put", 100, "soon"], /expiry is "soon"/],
    [[1, "put", 100, "06/05/2026"], /could be swapped/],
    [[1, "call", "", "", "XYZ260320P00042500"], /symbol says put/],
    [[1, "", "", "", "XYZ260320X00042500"], /neither shares nor/],
    [[1, "Option", "", "", "XYZ"], /neither shares nor/],
    [[1, "", "", "", "/ESH6"], /"\/ESH6" is a future/],
    [[1, "", "", "", "XYZ1260320P00042500"], /XYZ1 is an adjusted contract/],
    [[-1, "put", 100, 1, "", "Long"], /quantity is -1, but the side is long/],
    [[1, "put", 100, 1, "", "hedge"], /side is "hedge"/],
    [[1, "straddle", "", "", "XYZ"], /"straddle" is neither/],
    [["two", "shares"], /quantity is "two"/],
  ];
  for (const [row, message] of faults) {
    it(`gives ${row} its error in place`, () => {
      const [before, fault, after] = read([HEADER, SOUND, row, SOUND]);
      assert.deepEqual([before, after], ["2 put 100 0.5 x1", "2 put 100 0.5 x1"]);
      assert.match(fault, message);
      assert.match(fault, /row 3 of positions/i);
    });
  }

  it("does not take days for years", () => {
    const rows = [
      [1, "put", 100, 7],
      [1, "put", 100, 30],
    ];
    for (const line of read([HEADER, ...rows])) assert.match(line, /head their column "Days"/);
    assert.equal(read([["Qty", "Type", "Strike", "Days"], ...rows])[0], `1 put 100 ${7 / 365} x1`);
  });

  it("refuses two underlyings, but not two roots of one", () => {
    const book = (...symbols) => [["Symbol", "Qty"], ...symbols.map((symbol) => [symbol, 1])];
    assertRefused(
      () => read(book("XYZ260320C55", "ABC")),
      /2 underlyings: "XYZ" and "ABC". Choose one with LEVYPOSITIONS\(positions, "XYZ"\)/,
    );
    const grouped = [
      ["Instrument", "Qty"],
      ["XYZ"],
      ["100 20 MAR 26 55 CALL", 1],
      ["ABC"],
      ["100 20 MAR 26 55 CALL", 1],
    ];
    assertRefused(() => read(grouped), /"XYZ" and "ABC"/);
    assert.equal(read(book("SPX260320C55", "SPXW260320C55")).length, 2);
    assertRefused(() => read(book("SNO260320C55", "SNOW260320C55")), /"SNO" and "SNOW"/);
  });

  it("refuses a range with no header, no positions or too many", () => {
    assertRefused(() => read([SOUND]), /needs a header row/);
    assertRefused(() => read([HEADER, ["Total"]]), /no positions under it/);
    assertRefused(() => read([HEADER, ...Array(20_000).fill(SOUND)]), /the limit is 20,000/);
  });

  it("gives finite positions or our messages, however the table is damaged", () => {
    const cell = fc.oneof(
      fc.constantFrom(...HEADER, "shares", "XYZ", "(1)", "1,234", "", null, true, 0),
      fc.double(),
      fc.string(),
    );
    const property = fc.property(fc.array(fc.tuple(fc.nat(3), fc.nat(5), cell), { maxLength: 8 }), (changes) => {
      const range: unknown[][] = [[...HEADER], [...SOUND], [5, "shares"], [1, "", "", "", "XYZ260320C55"]];
      for (const [row, column, value] of changes) range[row][column] = value;
      try {
        return read(range).every((line) => !/undefined|^NaN|^-?Infinity/.test(line));
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

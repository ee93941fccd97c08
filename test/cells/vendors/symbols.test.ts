import assert from "node:assert/strict";
import { readSymbol } from "../../../src/cells/vendors/symbols";
import { serialOf } from "../../../src/cells/dates";

const expiryDate = serialOf(2026, 3, 5);
const terms = (symbol) => {
  const { type, root, strike, expiryDate } = readSymbol(symbol) ?? {};
  return [type, root, strike, expiryDate];
};

describe("option symbols", () => {
  const whole = [
    "XYZ260305P00042500",
    "XYZ   260305P00042500",
    "O:XYZ260305P00042500",
    "xyz--260305p00042500",
    "XYZ20260305P00042500",
    ".XYZ260305P42.5",
    " -XYZ260305P42.5",
    "XYZ 260305P42.5",
    "XYZ_030526P42.5",
    "XYZ|20260305|42.50P",
    "XYZ 260305 42.50P",
    "XYZO052604250.U",
    "XYZO052604250.U^O26",
    "26 Mar 42.50 (XYZ2605O42.5-E)",
    "XYZ 3/5/26 P42.5",
    "XYZ US 03/05/26 P42.5 Equity",
    "XYZ 03/05/2026 42.50 P",
    "XYZ 05.03.2026 42,5 Put",
    "XYZ 05MAR26 42.5 P",
    "XYZ Mar05'26 42.5 PUT @AMEX",
    "XYZ    MAR2026 42.5 P [XYZ   260305P00042500 100]",
    "XYZ Mar 05 '26 $42.50 Put",
    "XYZ MAR 5 2026 $42.5 PUT",
    "XYZ 100 (Weeklys) 5 MAR 26 42.5 PUT",
    "XYZ $42.5 Put 3/5/2026",
    "PUT (XYZ) XYZ CORP MAR 05 26 $42.5 (100 SHS)",
    "P XYZ 20260305 42.5 M",
    "XYZ-5MAR26-42.5-P",
    "XYZ_USDC-5MAR26-42d5-P",
    "XYZ-USD-260305-42.5-P",
    "XYZ2630542.5PE",
    "US.XYZ260305P42500",
    "XYZ/05H26P42.5:xcbf",
    "XYZ5Mar26P42.50",
    "XYZ 42.5P 3/5/26",
    "XYZ 42.5 PE 05 MAR 26",
    "XYZ P42.50 05MAR26",
  ];
  for (const symbol of whole) {
    it(`reads ${symbol}`, () => assert.deepEqual(terms(symbol), ["put", "XYZ", 42.5, expiryDate]));
  }

  it("reads the parts that a symbol has", () => {
    assert.deepEqual(terms("PUT XYZ CORP $42.5 EXP 03/05/26"), ["put", undefined, 42.5, expiryDate]);
    assert.deepEqual(terms("100 5 MAR 26 42.5 CALL"), ["call", undefined, 42.5, expiryDate]);
    assert.deepEqual(terms("XYZ 3 C42.5"), ["call", "XYZ", 42.5, undefined]);
    assert.deepEqual(terms("ESH6P 5000 Index"), ["put", undefined, 5000, undefined]);
    assert.deepEqual(terms("XYZ26MAR22000CE"), ["call", "XYZ", undefined, undefined]);
  });

  it("does not take a ticker for a type, or a strike for a date", () => {
    assert.deepEqual(terms("C 03/05/2026 70.00 P"), ["put", "C", 70, expiryDate]);
    assert.deepEqual(terms("XYZ1260305C00042500"), ["call", "XYZ1", 42.5, expiryDate]);
    assert.deepEqual(terms("XYZ-260305-120326-C"), ["call", "XYZ", 120_326, expiryDate]);
    assert.deepEqual(terms("XYZc052650000.U"), ["call", "XYZ", 5000, expiryDate]);
  });

  it("reads nothing else", () => {
    const others = [
      "XYZ",
      "SP 500",
      "ABC1",
      "2026-03-05",
      "5 MAR 26 (3) 100",
      "XYZ 5 MAR 26 40/45 PUT",
      "XYZ260305C40/45",
    ];
    for (const text of others) assert.equal(readSymbol(text), undefined, text);
  });
});

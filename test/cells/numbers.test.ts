import assert from "node:assert/strict";
import fc from "fast-check";
import {
  decimalMark,
  parseNumber,
  readNumber,
  readPositive,
  readRate,
  readSteps,
  readVolatility,
} from "../../src/cells/numbers";
import { assertRefused, BLANKS } from "./refusal";

describe("numbers in cells", () => {
  const spellings: [string, number][] = [
    ["0.15", 0.15],
    [" 0.15\u00a0", 0.15],
    [".15", 0.15],
    ["15.", 15],
    ["+15", 15],
    ["'15", 15],
    ["15%", 0.15],
    ["7.1 %", 0.071],
    ["3,125%", 0.03125],
    ["0,15", 0.15],
    ["0,125", 0.125],
    ["1234,567", 1234.567],
    ["1.234", 1.234],
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1,234,567", 1234567],
    ["1\u202f234,5", 1234.5],
    ["1'234.5", 1234.5],
    ["\u22120.14", -0.14],
    ["1E-3", 0.001],
    ["1,5e2", 150],
    ["$1,234.50", 1234.5],
    ["-$2", -2],
    ["2,50 €", 2.5],
    ["-0", 0],
    ["０．１５", 0.15],
  ];
  for (const [text, value] of spellings) {
    it(`reads ${JSON.stringify(text)} as ${value}`, () => assert.equal(readNumber(text, "x"), value));
  }

  it("reads nothing from text that only starts like a number", () => {
    for (const text of [
      "30x",
      "0x10",
      "1e",
      "1e999",
      "1.2.3",
      "12,34,5",
      "1 2",
      "10²",
      "--1",
      ".",
      ",",
      "%",
      "5,",
      "1/2",
      "Infinity",
    ]) {
      assert.equal(parseNumber(text), undefined, text);
    }
    assertRefused(() => readNumber(true, "K"), /K must be a number; got TRUE/);
  });

  it("reads a comma before three digits only when other cells show what it is", () => {
    assertRefused(() => readNumber("1,234", "K"), /could mean 1\.234 or 1234/);
    assert.equal(parseNumber("1,234", decimalMark(["2.5", "1,234"])), 1234);
    assert.equal(parseNumber("1,234", decimalMark(["2,5", "1,234"])), 1.234);
    assert.equal(decimalMark(["2,5", "2.5"]), undefined);
    assert.equal(decimalMark(["1.2345"]), ".");
    assert.equal(decimalMark(["1.234", "12", "a.b"]), undefined);
  });

  it("reads back any double, with either decimal mark", () => {
    const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      assert.equal(parseNumber(String(value)), value + 0);
      assert.equal(parseNumber(String(value).replace(".", ","), ","), value + 0);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it("questions a percentage without its sign, and takes one that has it", () => {
    assertRefused(() => readRate(5, "r"), /r is 5, which means 500% a year\. For 5 per cent, type 5% or 0\.05/);
    assertRefused(() => readRate(-1, "q"), /-100%/);
    assertRefused(() => readRate("400%", "r"), /±300%/);
    assertRefused(() => readVolatility(20, "sigma"), /type 20% or 0\.2/);
    assert.deepEqual([readRate(-0.05, "r"), readRate("150%", "q")], [-0.05, 1.5]);
    assert.deepEqual([readVolatility(6, "sigma"), readVolatility("800%", "sigma")], [6, 8]);
  });

  it("takes a blank for n = 0, and never for a price", () => {
    for (const blank of BLANKS) {
      assert.equal(readSteps(blank), 0);
      assertRefused(() => readPositive(blank, "S"), /^S .*blank/);
    }
    assertRefused(() => readSteps(-1), /n must be 0/);
  });
});

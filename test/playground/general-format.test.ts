import assert from "node:assert/strict";
import { generalText } from "../../src/playground/sheet/general-format";

describe("the General format", () => {
  const CASES: [value: number, width: number, shown: string | undefined][] = [
    [8.41159408526531, 20, "8.411594085"],
    [8.41159408526531, 8, "8.411594"],
    [10.0140000001, 8, "10.014"],
    [-0.123456789, 8, "-0.12346"],
    [99.99999999, 8, "100"],
    [1000, 4, "1000"],
    [0, 8, "0"],
    [0.1 + 0.2, 20, "0.3"],
    [0.00001, 8, "0.00001"],
    [0.0000123456, 8, "1.23E-05"],
    [1e-100, 20, "1E-100"],
    [123_456_789, 8, "1.23E+08"],
    [12_345_678_901, 20, "12345678901"],
    [123_456_789_012, 20, "1.23457E+11"],
    [0.0000123, 3, "0"],
    [123_456, 3, undefined],
  ];
  for (const [value, width, shown] of CASES) {
    it(`shows ${value} in ${width} characters as ${shown}`, () => {
      assert.equal(
        generalText(value, (text) => text.length <= width),
        shown,
      );
    });
  }
});

import assert from "node:assert/strict";
import { readCsv } from "../../src/cells/files/csv";
import { assertRefused } from "./refusal";

const read = (content: string | Buffer) => readCsv(Buffer.from(content), "a.csv");

describe("CSV files", () => {
  const text = "Time,Amount\n0.3,2\n0.8,1250.5\n";
  const cells = [
    ["Time", "Amount"],
    [0.3, 2],
    [0.8, 1250.5],
  ];
  const files = {
    "a byte-order mark": `\ufeff${text}`,
    "UTF-16": Buffer.from(`\ufeff${text}`, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "UTF-16 without its mark": Buffer.from(text, "utf16le"),
    "mixed line ends": "Time,Amount\r\n0.3,2\r0.8,1250.5\n\n,\n",
    "semicolons and decimal commas": "Time;Amount\n0,3;2\n0,8;1.250,5\n",
    "a declared separator": "sep=;\nTime;Amount\n0.3;2\n0.8;1250.5",
    tabs: text.replaceAll(",", "\t"),
    "quoted thousands and spaces": 'Time, Amount\n0.3, 2\n"0.8","1,250.5"',
    "Windows-1252": Buffer.from("Time;Amount\n0,3;2\xa0\x80\n0,8;1\xa0250,5", "latin1"),
  };
  for (const [name, content] of Object.entries(files))
    it(`reads ${name}`, () => assert.deepEqual(read(content), cells));

  it("is not misled by a title's punctuation, and pads the title's row", () => {
    assert.deepEqual(read("Acme, Inc, final\n0,3;2,5\n"), [
      ["Acme, Inc, final", ""],
      [0.3, 2.5],
    ]);
    assert.deepEqual(read("Acme; final\n0.3,2.5\n"), [
      ["Acme; final", ""],
      [0.3, 2.5],
    ]);
  });

  it("leaves dates and percentages as text", () => {
    assert.deepEqual(read("01.02.2026;5%;7\n"), [["01.02.2026", "5%", 7]]);
  });

  it("refuses what it would have to guess", () => {
    assertRefused(() => read("95\n97,5\n100\n"), /Row 2 of a.csv is "97,5"/);
    assertRefused(() => read("900;0\n1.250;50\n"), /Row 2.*1\.25 or 1250/);
    assertRefused(() => read('1,2\n3,"4\n5,6\n'), /quotation mark in row 2/);
    assertRefused(() => read("\n\n"), /a.csv is empty/);
    assertRefused(() => read(Buffer.from([0x50, 0x4b, 3, 4, 0, 0])), /not a text file/);
  });
});

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { mock } from "node:test";
import { zipSync } from "fflate";
import { MOST_UNPACKED_BYTES } from "../../src/cells/files/xlsx";
import { readWorkbookRange } from "../../src/cli/call/workbook-range";
import { levyput, temporaryFolder } from "../support/command";
import { assertKnownPrice, KNOWN_PUT } from "../support/known-price";
import { STYLE, xlsxFile } from "../support/xlsx";

const BLOCK = [
  ["model", "BlackScholes"],
  ["sigma", 0.2],
];
const SHEETS = { Empty: [], "Desk's model": [[], ...BLOCK.map((row) => [null, ...row])], Q1: [[90], [100]] };
const NAMES = "<definedNames><definedName name=\"vol\">'Desk''s model'!$C$3</definedName></definedNames>";
const BOOK = xlsxFile(SHEETS, "", NAMES);
const read = (bytes: Uint8Array, place = "") => readWorkbookRange(bytes, "book.xlsx", place);

describe("a range of a workbook", () => {
  const folder = temporaryFolder();

  const PLACES: [string, unknown][] = [
    ["desk's MODEL", BLOCK],
    ["'Desk''s model'!$B$2:$C$3", BLOCK],
    ["Desk's model!c3:b2", BLOCK],
    ["Q1", [[90], [100]]],
    ["Q1!A:A", [[90], [100]]],
    ["Q1!2:2", [[100]]],
    ["Q1!A2:B2", [[100, ""]]],
    ["Vol", [[0.2]]],
  ];
  for (const [place, cells] of PLACES) it(`is found at ${place}`, () => assert.deepEqual(read(BOOK, place), cells));

  it("is priced by the command, which names the sheet that it chose", () => {
    const file = path.join(folder, "my #1 book.XLSX");
    writeFileSync(file, BOOK);
    const put = (place: string) => levyput("LEVYPUT", ...KNOWN_PUT.slice(0, 4).map(String), `@${file}${place}`);
    for (const place of ["", "#B2:C3", "!Desk's model!B2:C3"]) assertKnownPrice(Number(put(place).stdout));
    assert.match(put("").stderr, /reading the sheet "Desk's model"/);
  });

  it("is all that a formula spills, at A1# or under a name for that", () => {
    const spill = [
      [null, '<><f t="array" ref="B1:B2">_xlfn.SEQUENCE(2)</f><v>1</v>', 7],
      [null, 2],
      [null, 3],
    ];
    const name = '<definedNames><definedName name="surface">_xlfn.ANCHORARRAY(Fit!$B$1)</definedName></definedNames>';
    const book = xlsxFile({ Fit: spill, B1: [] }, "", name);
    for (const place of ["B1#", "Fit!$B$1#", "Fit#B1#", "surface"]) assert.deepEqual(read(book, place), [[1], [2]]);
    assert.throws(() => read(book, "C1#"), /C1 of book.xlsx is no cell with a formula/);
  });

  it("says where a chain goes on below its range", () => {
    const book = xlsxFile({ A: [["strike", "bid"], [90, 1], [100, 2], [110, 3], [], [120, 4]] });
    const warn = mock.method(console, "error", () => {});
    for (const place of ["A1:B2", "A1:B4", "A1:B5", "A:B", "A"]) readWorkbookRange(book, "book.xlsx", place, "quotes");
    readWorkbookRange(book, "book.xlsx", "A1:B2", "K");
    const warnings = warn.mock.calls.map((call) => call.arguments[0]);
    warn.mock.restore();
    assert.deepEqual(warnings, ["levyput: book.xlsx#A1:B2 ends at row 2, but its table goes on to row 4."]);
  });

  it("gives the same dates in both date systems, and moves no other number", () => {
    const row = (serial: number) => [`< s="${STYLE.date}"><v>${serial}</v>`, `< s="${STYLE.time}"><v>0.5</v>`, 44_639];
    const expected = [[46_101, 0.5, 44_639]];
    assert.deepEqual(read(xlsxFile({ A: [row(46_101)] })), expected);
    assert.deepEqual(read(xlsxFile({ A: [row(44_639)] }, '<workbookPr date1904="1"/>')), expected);
  });

  it("gives a formula's saved result, and an error as its text", () => {
    const cells = ["<><f>1-1</f><v>0</v>", '< t="e"><f>NA()</f><v>#N/A</v>', '< t="e"><v>#SPILL!</v>', "=1+1"];
    const blank = '< t="str"><f>""</f><v></v>';
    assert.deepEqual(read(xlsxFile({ A: [[...cells, blank]] })), [[0, "#N/A", "#VALUE!", "=1+1", ""]]);
  });

  // The archive's directory gives the part's unpacked size, which deflating can make 1,000 times its packed one.
  const huge = Buffer.from(zipSync({ part: new Uint8Array(MOST_UNPACKED_BYTES / 500) }, { level: 0 }));
  const entry = huge.lastIndexOf("PK\x01\x02");
  huge.writeUInt16LE(8, entry + 10);
  huge.writeUInt32LE(MOST_UNPACKED_BYTES + 1, entry + 24);
  const uncalculated = xlsxFile({ A: [["<><f>1+1</f><v>0</v>"]] }, "", '<calcPr fullCalcOnLoad="1"/>');
  const REFUSALS: [string, Uint8Array, string, RegExp][] = [
    ["an unknown sheet", BOOK, "Quotes", /no sheet "Quotes". Its sheets are "Empty", /],
    ["a wrong address", BOOK, "Q1!A0", /"A0" is not a range/],
    ["an empty range", BOOK, "Q1!D4", /is empty/],
    ["too large a range", BOOK, "Q1!A1:Z1000000", /26,000,000 cells; the limit/],
    ["a formula with no result", xlsxFile({ A: [[1, "<><f>1+1</f>"]] }), "", /A!B1 .* without its result/],
    ["a formula with an empty result", xlsxFile({ A: [[1, "<><f>1+1</f><v></v>"]] }), "", /without its result/],
    ["a formula with 0 in place of its result", uncalculated, "", /without its result/],
    ["half a file", BOOK.subarray(0, 900), "", /cannot be read as an .xlsx/],
    ["a CSV file under that name", Buffer.from("a,b\n1,2"), "", /cannot be read as an .xlsx/],
    ["a file that unpacks past the limit", huge, "", /unpacks to .* the limit/],
  ];
  for (const [name, bytes, place, message] of REFUSALS) {
    it(`refuses ${name}`, () => assert.throws(() => read(bytes, place), { name: "InputError", message }));
  }
});

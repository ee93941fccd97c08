import assert from "node:assert/strict";
import { dateFormula, formulaText, greeksCall, priceCall } from "../../../src/taskpane/sheet/insert/formulas";
import { address, reference } from "../../../src/taskpane/workbook/address";

const REQUEST = { K: 100, r: 1e-7, T: "2026-06-19", n: 0, params: "VG", S: 95, type: "call" } as const;

describe("the formulas that the pane writes", () => {
  it("leave out the arguments at the end that are not needed", () => {
    assert.equal(formulaText(priceCall(REQUEST, null)), '=LEVYCALL(100,1E-7,"2026-06-19",0,"VG")');
  });

  it("keep the place of an omitted spot, and give a list as an array constant", () => {
    assert.equal(
      formulaText(greeksCall({ ...REQUEST, T: 1 }, null), { 4: "$A$1:$B$9" }),
      '=LEVYGREEKS(100,1E-7,1,0,$A$1:$B$9,,"call")',
    );
    assert.equal(
      formulaText({
        name: "SUM",
        args: [
          [
            [-0.1, 0],
            [1, 2],
          ],
        ],
      }),
      "=SUM({-0.1,0;1,2})",
    );
  });

  it("give a date, with any time of day, as the workbook counts it", () => {
    assert.deepEqual([46192, 46192 + 2 / 3].map(dateFormula), ["DATE(2026,6,19)", "DATE(2026,6,19)+TIME(16,0,0)"]);
  });

  it("are refused past Excel's length", () => {
    assert.throws(() => formulaText({ name: "LEN", args: ["x".repeat(8200)] }), /limit is 8,192\. Insert a block/);
  });

  it("split a text that is longer than Excel allows in a formula", () => {
    const text = formulaText({ name: "LEN", args: ["x".repeat(255) + 'y"'] });
    assert.equal(text, `=LEN("${"x".repeat(255)}"&"y""")`);
  });

  it("refer to any column, and to a sheet of any name", () => {
    const columns = [0, 25, 26, 701, 702, 16383].map((column) => address({ row: 0, column, rows: 1, columns: 1 }));
    assert.deepEqual(columns, ["A1", "Z1", "AA1", "ZZ1", "AAA1", "XFD1"]);
    const area = { sheet: "Q1's book", row: 1, column: 1, rows: 3, columns: 2 };
    assert.equal(reference(area, "Sheet1"), "'Q1''s book'!$B$2:$C$4");
    assert.equal(reference(area, area.sheet), "$B$2:$C$4");
  });
});

import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import { spellOutSingles, typedFormula } from "../../src/playground/formulas/spelling";
import { eventually } from "../support/pane";
import { choose, download, usePlayground, type Sheet } from "../support/sheet";
import { xlsxFile } from "../support/xlsx";

const KOU = "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10";
/** Notes each text that the sheet draws, with its colour. */
const SPY = `window.drawn = new Map();
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (...args) {
    drawn.set(args[0], this.fillStyle);
    fillText.apply(this, args);
  }; 0`;
const STALE = "#8a8a8a";

describe("the playground's recalculation", () => {
  const open = usePlayground();
  let sheet: Sheet;
  const expect = (address: string, rows: unknown[][]) =>
    eventually(async () => assert.deepEqual(await sheet.values(address), rows));
  const colourOf = (text: string) => sheet.page.evaluate(`drawn.get(${JSON.stringify(text)})`);
  const pane = () => sheet.page.frameLocator("#pane");

  before(async () => {
    sheet = await open();
    await sheet.page.evaluate(SPY);
  });
  afterEach(() => assert.deepEqual([...sheet.errors, ...sheet.blocked], []));

  it("reads A1# as the spill grows, shrinks and fails", async () => {
    await sheet.enter("A1", 3);
    await sheet.enter("B1", "=IF(A1>0,SEQUENCE(A1),NA())");
    await sheet.type("C1", "=SUM(B1#)");
    await sheet.enter("D1", "=SUM(ANCHORARRAY(Sheet1!$B$1))");
    await sheet.enter("E1", "=SUM(A1#)");
    await expect("C1:E1", [[6, 6, "#REF!"]]);
    for (const [count, sum] of [
      [5, 15],
      [2, 3],
      [1, 1],
      [0, "#N/A"],
      [4, 10],
    ] as const) {
      await sheet.enter("A1", count);
      await expect("C1:D1", [[sum, sum]]);
      await sheet.enter("F1", `=SUM(B1#,0*${count})`);
      await expect("F1", [[sum]]);
    }
  });

  it("follows a change through spills that read the inside of other spills", async () => {
    await sheet.enter("A7", 1);
    await sheet.enter("B7", "=A7*SEQUENCE(2)");
    for (const [cell, source] of ["CB", "DC", "ED", "FE"]) await sheet.enter(`${cell}7`, `=${source}8*SEQUENCE(2)`);
    await expect("F8", [[32]]);
    await sheet.enter("A7", 3);
    await expect("F8", [[96]]);
    // It reads one spill's own cell and another's inside, and shrinks between two passes.
    await sheet.enter("H7", "=SEQUENCE(1+(F8=96),1,B7+F8)");
    await expect("H7:H8", [[99], [100]]);
    await sheet.enter("A7", 2);
    await expect("H7:H8", [[66], [null]]);
  });

  it("takes @ and SINGLE as the cell in the formula's own row", async () => {
    await sheet.type("G2", "=@B1:B4");
    await sheet.enter("G3", "=10*SINGLE(B1:B4)");
    await sheet.enter("G4", "=@B1#");
    await sheet.enter("G5", "=SINGLE(B1:B4)");
    await expect("G2:G5", [[2], [30], [4], ["#VALUE!"]]);
  });

  it("enters a formula as typed while a function is still suggested", async () => {
    await sheet.select("E3");
    await sheet.page.keyboard.type("=2*B");
    await sheet.page.getByRole("listitem").filter({ hasText: "BASE" }).first().waitFor();
    await sheet.page.keyboard.type("3\n");
    await expect("E3", [[6]]);
  });

  it("widens a column rather than draw a spilled number as ######", async () => {
    await sheet.page.evaluate(
      () => void window.univerAPI.getActiveWorkbook()!.getActiveSheet().getRange("H1:H2").setNumberFormat("#,##0.00"),
    );
    await sheet.enter("H1", "={1;-123456789012}");
    await eventually(async () => assert.ok(await colourOf("-123,456,789,012.00")));
  });

  const QUOTES =
    "type\tstrike\texpiry\tbid\task\nput\t100\t0.25\t4.4\t4.6\ncall\t100\t0.25\t5.3\t5.5\nput\t100\t1\t6.6\t6.9\ncall\t100\t1\t9.9\t10.2\n";
  const warning = () => pane().getByText("that table goes on below");

  it("warns of a range that cuts a chain short, until whole columns are given", async () => {
    await sheet.paste("J1", QUOTES);
    await sheet.enter("P1", '=LEVYSURFACE(J1:N3, 5%, "BlackScholes S=100")');
    assert.match(await warning().innerText(), /Sheet1!P1 reads its quotes from Sheet1!J1:N3.* write J1:N5\./);
    await sheet.enter("P1", '=LEVYSURFACE(J:N, 5%, "BlackScholes S=100")');
    await warning().waitFor({ state: "hidden" });
  });

  it("marks the chain against the fit's spill", async () => {
    await sheet.type("A12", "=ROWS(LEVYMARK(J:N, 5%, P1#))");
    await expect("A12", [[5]]);
  });

  it("downloads each formula as Excel stores it, or the values alone", async () => {
    const xmlOf = async (button: string) =>
      strFromU8(unzipSync(await download(sheet, button))["xl/worksheets/sheet1.xml"]);
    const xml = await xmlOf("Download .xlsx");
    assert.match(xml, /<c r="C1"[^>]* cm="1"[^>]*><f t="array" ref="C1">SUM\(_xlfn.ANCHORARRAY\(B1\)\)</);
    assert.match(xml, />_xlfn.SINGLE\(B1:B4\)</);
    assert.match(xml, />_xlfn.SINGLE\(_xlfn.ANCHORARRAY\(B1\)\)</);
    assert.match(xml, />ROWS\(_xldudf_LEVYMARK\(J:N, ?5%, ?_xlfn.ANCHORARRAY\(P1\)\)\)</);
    const values = await xmlOf("Download values");
    assert.match(values, /<c r="C1"[^>]*><v>10</);
    assert.doesNotMatch(values, /<f/);
  });

  it("downloads the results of an edit that is still in the formula bar", async () => {
    await sheet.page.mouse.click(600, 600);
    await sheet.select("A7");
    await sheet.page.keyboard.type("5");
    assert.match(String(await download(sheet, "Download CSV")), /\n,10,20,40,80,160,/);
  });

  const CANCELS: Record<string, () => Promise<void>> = {
    "the pane's Cancel": () =>
      pane()
        .getByRole("button", { name: /^Cancel/ })
        .click(),
    "the formula bar's ✕": () => sheet.page.locator("#sheet button.univer-size-4:visible").click(),
  };
  for (const [way, cancel] of Object.entries(CANCELS)) {
    it(`strikes the old results through, and after ${way} leaves none, but the reason`, async () => {
      await sheet.enter("A15", 1);
      for (const cell of ["B15", "C15"]) await sheet.enter(cell, `=777+0*LEVYEXACT(100,5%,1,A15,"${KOU}")`);
      await expect("B15:C15", [[777, 777]]);
      await sheet.enter("A15", 151);
      await eventually(async () => assert.deepEqual([await colourOf("777"), await colourOf("160")], [STALE, STALE]));
      assert.notEqual(await colourOf("151"), STALE);
      await sheet.press("Download CSV");
      await sheet.page.getByText("still calculating").waitFor();

      await cancel();
      await expect("B15:C15", [["#N/A", "#N/A"]]);
      await sheet.page.getByText("The calculation was cancelled.").waitFor();
      await eventually(async () => assert.notEqual(await colourOf("160"), STALE));
      await pane().getByRole("progressbar").waitFor({ state: "hidden" });
      assert.doesNotMatch(String(await download(sheet, "Download CSV")), /,777,/);
    });
  }

  it("calculates again when asked, and drops that call when its input is edited", async () => {
    await sheet.press("Calculate again");
    await pane().getByRole("progressbar").waitFor();
    await sheet.enter("A15", 1);
    await expect("B15:C15", [[777, 777]]);
  });

  it("opens a file with ANCHORARRAY, SINGLE and the add-in's prefix", async () => {
    const formula = (text: string) => `<><f>${text}</f><v>0</v>`;
    const spill = '<><f t="array" ref="A1:B1">_xlfn.SEQUENCE(1,2)</f><v>1</v>';
    const put = '_xldudf_LEVYPUT(SUM(_xlfn.ANCHORARRAY(A1)),0,0,0,"BlackScholes sigma=0.2",1)';
    const cells = [
      [spill, 2],
      [formula(put), formula("_xlfn.SINGLE(A1:B1)*5")],
    ];
    await choose(sheet, "excel.xlsx", xlsxFile({ Sheet1: cells }));
    await Promise.all([sheet.page.waitForEvent("load"), sheet.press("Replace the workbook")]);
    await sheet.ready();
    await expect("A2:B2", [[2, 10]]);
  });
});

describe("a formula's spelling in a file", () => {
  const SINGLES = [
    ["=@A1:A9*2", "=SINGLE(A1:A9)*2"],
    ["=@'a@b (1)'!$A:$A+@rate", "=SINGLE('a@b (1)'!$A:$A)+SINGLE(rate)"],
    ['=@INDEX(A1#,LEN(")"))&"@"', '=SINGLE(INDEX(A1#,LEN(")")))&"@"'],
    ["=@(@A1#+1)", "=SINGLE((SINGLE(A1#)+1))"],
    ["=Book[@Strike]", "=Book[@Strike]"],
  ];
  for (const [typed, stored] of SINGLES) it(`spells out ${typed}`, () => assert.equal(spellOutSingles(typed), stored));

  it("reads a spill on a sheet with brackets in its name, and leaves text alone", () => {
    const stored = `_xldudf_F(_xlfn.ANCHORARRAY('Chain (2)'!$A$1),"_xlfn.ANCHORARRAY(A1)")`;
    assert.equal(typedFormula(stored), `=F('Chain (2)'!$A$1#,"_xlfn.ANCHORARRAY(A1)")`);
  });
});

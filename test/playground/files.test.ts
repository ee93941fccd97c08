import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { readBook } from "../../src/playground/storage/format";
import { assertKnownPrice } from "../support/known-price";
import { eventually } from "../support/pane";
import { choose, download, driveSheet, keptText, usePlayground, type Sheet } from "../support/sheet";
import { STYLE, xlsxFile } from "../support/xlsx";

/** Frozen: what the playground kept at format version 1. */
const VERSION_1 = readFileSync(require.resolve("../fixtures/playground/version-1.json"), "utf8");

async function assertWhole(sheet: Sheet): Promise<void> {
  await eventually(async () => assertKnownPrice((await sheet.values("D2"))[0][0]));
  assert.deepEqual(await sheet.values("A1:B5"), [
    ["model", "BlackScholes"],
    ["sigma", 0.2],
    ["=1+1", "007"],
    ["expiry", 46_451],
    [null, 20],
  ]);
}

describe("the playground's workbook", () => {
  const open = usePlayground();

  describe("as kept at format version 1", () => {
    let sheet: Sheet;
    before(async () => void (sheet = await open(VERSION_1)));
    afterEach(() => assert.deepEqual([...sheet.errors, ...sheet.blocked], []));

    it("opens whole with the pane's settings, and recalculates", async () => {
      await assertWhole(sheet);
      assert.equal(await sheet.page.frameLocator("#pane").getByRole("textbox", { name: "Spot S" }).inputValue(), "93");
    });

    it("survives a reload after an edit", async () => {
      await sheet.type("F9", "kept");
      await eventually(async () => assert.match(await keptText(sheet.page), /"kept"/));
      await sheet.page.reload();
      await sheet.ready();
      await assertWhole(sheet);
      assert.deepEqual(await sheet.values("F9"), [["kept"]]);
    });

    it("downloads as CSV, with dates as dates and text as text", async () => {
      const lines = String(await download(sheet, "Download CSV")).split("\r\n");
      assert.match(lines[1], /^sigma,0\.2,,6\.090\d{8,},/);
      assert.deepEqual(lines.slice(2, 4), [`"'=1+1",007,,,,`, "expiry,2027-03-05,,,,"]);
    });

    it("downloads as .xlsx, and opens from that file with its formulas", async () => {
      const file = await download(sheet, "Download .xlsx");
      const xml = strFromU8(unzipSync(file)["xl/worksheets/sheet1.xml"]);
      assert.match(xml, /<c r="A3"[^>]*t="str"><v>=1\+1<\/v>/);
      assert.match(xml, /<f t="array" ref="D1:D2">_xldudf_LEVYPUT\(/);
      await sheet.enter("B2", 0.5);
      await choose(sheet, "mine.xlsx", file);
      await Promise.all([sheet.page.waitForEvent("load"), sheet.press("Replace the workbook")]);
      await sheet.ready();
      await assertWhole(sheet);
      await sheet.enter("B2", 0.3);
      await eventually(async () => assert.ok(Number((await sheet.values("D2"))[0][0]) > 9));
    });

    it("takes a CSV file as a new sheet, in which text stays text", async () => {
      await choose(sheet, "Sheet1.csv", Buffer.from("Strike;Expiry;Note\n97,5;03/05/2027;=1+1\n"));
      await sheet.page.getByText("Sheet1 (2)").waitFor();
      assert.deepEqual(await sheet.values("A2:C2"), [[97.5, "03/05/2027", "=1+1"]]);
    });

    it("takes a workbook of values as new sheets, with its 1904 dates converted", async () => {
      const cells = [[`< s="${STYLE.date}"><v>44989</v>`, "=1+1"]];
      await choose(sheet, "old.xlsx", xlsxFile({ Quotes: cells }, '<workbookPr date1904="1"/>'));
      await eventually(async () => assert.deepEqual(await sheet.values("A1:B1"), [[46_451, "=1+1"]]));
    });

    it("says why it cannot open a file", async () => {
      await choose(sheet, "<b>.xlsx", Buffer.from("no workbook"));
      await sheet.page.getByText("<b>.xlsx cannot be read").waitFor();
    });

    it("does not write over what another tab has kept", async () => {
      const page = await sheet.page.context().newPage();
      const other = driveSheet(page);
      await page.goto(sheet.page.url());
      await other.ready();
      await other.enter("H1", "second");
      await eventually(async () => assert.match(await keptText(page), /"second"/));
      await sheet.enter("H1", "overwritten");
      await sheet.page.getByText("Another tab has changed").waitFor();
      assert.doesNotMatch(await keptText(page), /"overwritten"/);
      await sheet.page.context().close();
    });
  });

  it("is left alone if it is from a newer release, until the user discards it", async () => {
    const newer = JSON.stringify({ version: 2, cells: "precious" });
    const sheet = await open(newer);
    await sheet.page.getByText("from a newer levyput").waitFor();
    await sheet.enter("P1", "fresh");
    assert.equal(String(await download(sheet, "Download it")), newer);
    assert.equal(await keptText(sheet.page), newer);
    await sheet.press("Discard it and keep this one");
    await eventually(async () => assert.match(await keptText(sheet.page), /"fresh"/));
  });

  it("counts as damaged if it is cut short or has lost a part", () => {
    const { workbook } = JSON.parse(VERSION_1);
    const texts = [
      VERSION_1.slice(0, 500),
      "null",
      JSON.stringify({ workbook }),
      JSON.stringify({ version: 1, workbook: { ...workbook, sheets: {} } }),
      JSON.stringify({ version: 1, workbook, settings: 7 }),
    ];
    for (const text of texts) assert.equal(readBook(text), "damaged");
  });
});

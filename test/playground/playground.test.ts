import assert from "node:assert/strict";
import type { PaneHost } from "../../src/taskpane/workbook/workbook";
import references from "../fixtures/reference/american.json";
import { assertAccessible, eventually } from "../support/pane";
import { drivePlayground, type Playground } from "../support/playground";
import { usePlayground } from "../support/sheet";

function assertNear(actual: unknown, expected: number, tolerance: number): void {
  assert.ok(
    typeof actual === "number" && Math.abs(actual - expected) <= tolerance,
    `${actual} is not within ${tolerance} of ${expected}`,
  );
}

describe("the pane in the playground, on an empty sheet", () => {
  const open = usePlayground();
  let playground: Playground;
  const value = async (address: string) => (await playground.values(address))[0][0];

  before(async () => (playground = drivePlayground(await open())));
  afterEach(() => assert.deepEqual([...playground.errors, ...playground.blocked], []));

  it("loads a spilled table as a block, and asks before writing over a spill", async () => {
    await playground.enter("Sheet1!A40", '={"model","BlackScholes";"sigma",0.2;"S",100}');
    await eventually(async () => assert.equal(await value("Sheet1!B42"), 100));
    await playground.select("Sheet1!A40:B42");
    assert.match(await playground.command("Load block"), /Loaded the BlackScholes block/);
    await playground.type("sigma", "0.3");
    await playground.press("Write back");
    await playground.frame.getByText("A formula gives the value in B41.").waitFor();
    await playground.command("Cancel");
  });

  it("prices CGMY in a cell, and follows a change that is written back", async () => {
    const enter = async (id: string) => {
      const row = references.find((reference) => reference.id === id)!;
      for (const [name, number] of Object.entries(row.params))
        if (name !== "model") await playground.type(name, String(number));
      const at = row.S.indexOf(100);
      return [row.value[at], 2e-6 * row.K + row.uncertainty[at]] as const;
    };
    const chart = async () => {
      await playground.settled();
      return playground.frame.locator(".analysis canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    };
    await playground.choose("Model", "CGMY");
    const first = await enter("cgmy-1");
    await playground.select("Sheet1!A1");
    await playground.command("Insert block");
    await playground.command("Insert formula");
    await playground.select("Sheet1!D3");
    await playground.command("Insert boundary");
    await eventually(async () => assertNear(await value("Sheet1!D1"), ...first));
    assertNear(Number(await playground.price()), first[0], first[1] + 5e-5);
    const drawn = await chart();
    const edge = await eventually(async () => {
      assert.equal(typeof (await value("Sheet1!E20")), "number");
      return value("Sheet1!E20");
    });

    const second = await enter("cgmy-1.5");
    assertNear(Number(await playground.price()), second[0], second[1] + 5e-5);
    assert.notEqual(await chart(), drawn);
    assertNear(await value("Sheet1!D1"), ...first);
    await playground.command("Write back");
    await eventually(async () => assertNear(await value("Sheet1!D1"), ...second));
    assert.notEqual(await value("Sheet1!E20"), edge);
  });

  it("takes a whole write-back back with one undo", async () => {
    const before = await playground.values("Sheet1!A1:B20");
    await playground.choose("Model", "NIG");
    await playground.command("Write back");
    assert.equal(await value("Sheet1!B2"), "NIG");
    await playground.page.evaluate(() => window.univerAPI.undo());
    assert.deepEqual(await playground.values("Sheet1!A1:B20"), before);
    await eventually(async () => assert.equal(await playground.text("Y"), "1.5"));
  });

  it("does not write back to where a block used to be", async () => {
    await playground.select("Sheet1!H1");
    await playground.command("Insert block");
    await playground.page.evaluate(
      () => void window.univerAPI.getActiveWorkbook()!.getActiveSheet().insertRowBefore(0),
    );
    const before = await playground.values("Sheet1!H1:I16");
    await playground.type("Spot S", "90");
    await playground.frame.getByText("The block in Sheet1!H1:I20 has moved").waitFor();
    assert.equal(await playground.link(), "No block linked");
    assert.deepEqual(await playground.values("Sheet1!H1:I16"), before);
  });

  it("writes dates and dividends into a formula that gives the pane's price", async () => {
    await playground.choose("Preset", "Call with dividends (VG)");
    await playground.type("Valuation date", "5 Jan 2026");
    await playground.type("Expiry T", "2026-06-19");
    await playground.type("Dividend 1, time", "2026-02-13");
    await playground.select("Sheet1!K1");
    await playground.command("Insert block");
    const [, address] = /LEVYCALL is in (\S+)\./.exec(await playground.command("Insert formula"))!;
    const price = Number(await playground.price());
    await eventually(async () => assertNear(await value(address), price, 5e-5));
  });

  it("keeps text that starts with = as text", async () => {
    await playground.frame.evaluate(() => {
      const { workbook } = (window as unknown as { levyputHost: PaneHost }).levyputHost;
      const cells = [["=1+1", "007", { formula: "=1+1" }]];
      return workbook.write({ sheet: "Sheet1", row: 59, column: 0 }, [{ row: 0, column: 0, cells }]);
    });
    await eventually(async () => assert.deepEqual(await playground.values("Sheet1!A60:C60"), [["=1+1", "007", 2]]));
  });

  it("shows an error's message when its cell is selected", async () => {
    await playground.enter("Sheet1!A62", '=LEVYPUT(100,5,1,0,"BlackScholes sigma=0.2")');
    await eventually(async () => assert.equal(await value("Sheet1!A62"), "#VALUE!"));
    await playground.select("Sheet1!A62");
    await playground.page.getByText("A62: r is 5, which means 500% a year").waitFor();
  });

  it("shows the closed form's progress, and cancels it", async () => {
    await playground.enter("Sheet1!A64", '=LEVYEXACT(100,0.05,1,100,"Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10")');
    await playground.frame.locator(".progress", { hasText: "LEVYEXACT" }).waitFor();
    const before = Number(await playground.price());
    await playground.type("Strike K", "80");
    assert.ok(Math.abs(Number(await playground.price()) - before) > 1);
    await assertAccessible(playground.frame, "a running cell");
    await playground.frame.getByRole("button", { name: /^Cancel/ }).click();
    await eventually(async () => assert.equal(await value("Sheet1!A64"), "#N/A"));
    await playground.frame.getByRole("progressbar").waitFor({ state: "hidden" });
  });
});

import assert from "node:assert/strict";
import { mock } from "node:test";
import { setTimeout } from "node:timers/promises";
import { checkpoint } from "../../../src/engine/progress";
import { cancelCells, watchCells } from "../../../src/functions/background/cells";
import { WORKSHEET_TASKS } from "../../../src/functions/background/worksheet-tasks";
import { fromExcel } from "../../../src/functions/excel/arguments";
import { clearCellErrors, watchCellErrors } from "../../../src/functions/excel/cell-errors";
import { invoke } from "../../../src/functions/excel/invoke";
import { toExcel } from "../../../src/functions/excel/results";
import { BS } from "../calls";

class HostError {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

describe("a call from Excel", () => {
  let listed;
  let stop;
  before(() => {
    Object.assign(globalThis, {
      CustomFunctions: { Error: HostError, ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" } },
    });
    stop = watchCellErrors((errors) => (listed = errors));
  });
  beforeEach(clearCellErrors);
  after(() => (stop(), delete globalThis.CustomFunctions));

  const put = (address: string, strikes: unknown[][], more = {}) =>
    invoke("LEVYPUT", [strikes, [[0.05]], [[0]], [[0]], [[BS]]], { address, ...more } as never).catch(() => undefined);
  const settled = async () => (await setTimeout(150), listed);

  it("lists each cell's message, newest first, until the cell succeeds", async () => {
    await put("Sheet1!A1", [[-1]]);
    await put("Sheet1!B1", [[100], ["x"]]);
    await put("Sheet1!C1", [[-1]], { isInValuePreview: true });
    assert.deepEqual(await settled(), [
      { address: "Sheet1!B1", name: "LEVYPUT", message: 'Row 2: K must be a number; got "x".' },
      { address: "Sheet1!A1", name: "LEVYPUT", message: "K must be above 0; got -1." },
    ]);
    await put("Sheet1!B1", [[100]]);
    assert.deepEqual(
      (await settled()).map(({ address }) => address),
      ["Sheet1!A1"],
    );
  });

  it("lists the latest fifty errors", async () => {
    for (let row = 1; row <= 60; row++) await put(`Sheet1!A${row}`, [[0]]);
    const errors = await settled();
    assert.deepEqual([errors.length, errors[0].address], [50, "Sheet1!A60"]);
  });

  it("stops, with all that wait, at the pane's Cancel, which leaves its reason and tells the host", async () => {
    let told = 0;
    await put("Sheet1!A1", [[100]], { onPaneCancel: () => told++ });
    const calls = Array.from({ length: 1500 }, (_, row) =>
      put(`Sheet1!A${row}`, [[100]], { onPaneCancel: () => told++ }),
    );
    cancelCells();
    assert.deepEqual(new Set(await Promise.all(calls)), new Set([undefined]));
    assert.equal(told, 1500);
    assert.match((await settled())[0].message, /LEVYPUT was cancelled/);
    assert.deepEqual(await put("Sheet1!A1", [[100]]), [[0]]);
  });

  it("lists no error for a call that Excel itself has cancelled", async () => {
    const invocation = { address: "Sheet1!A1", onCanceled() {} };
    const call = invoke("LEVYPUT", [[[100]], [[0.05]], [[0]], [[0]], [[BS]]], invocation as never);
    invocation.onCanceled();
    await assert.rejects(call, { code: "#N/A" });
    assert.deepEqual(await settled(), []);
  });

  it("calculates a slow function once for the same arguments", async () => {
    const evaluate = mock.method(WORKSHEET_TASKS, "evaluate");
    const book = (spot: number) =>
      invoke(
        "LEVYBOOK",
        [
          [
            ["quantity", "type"],
            [3, "stock"],
          ],
          [[0.05]],
          [[`${BS} S=${spot}`]],
        ],
        {} as never,
      );
    const [first, other, again] = [await book(100), await book(101), await book(100)];
    const count = evaluate.mock.callCount();
    evaluate.mock.restore();
    assert.deepEqual([count, again], [2, first]);
    assert.notDeepEqual(other, first);
  });

  it("shows a slow call's progress until it ends", async () => {
    const counts: number[] = [];
    const stopWatching = watchCells((running) => counts.push(running.length));
    const evaluate = mock.method(WORKSHEET_TASKS, "evaluate", () => 7);
    evaluate.mock.mockImplementationOnce(() => {
      for (;;) checkpoint({ fraction: 0.5, note: "" });
    });
    assert.deepEqual(await put("Sheet1!A1", [[100]]).finally(() => evaluate.mock.restore()), [[7]]);
    stopWatching();
    assert.deepEqual(counts, [0, 1, 0]);
  });

  it("keeps an error to its own cell in a range of options, and fails the call for one in a table", () => {
    const cells = [[{ code: "#N/A" }], [1]];
    assert.deepEqual(fromExcel(cells, "K", { description: "", cellByCell: true }), [["#N/A"], [1]]);
    assert.throws(() => fromExcel(cells, "params", { description: "", table: true }), { code: "#N/A" });
  });

  it("passes on only the errors that an add-in may return", () => {
    const passed = (code: string) => {
      try {
        return fromExcel([[{ code }]], "K", { description: "" });
      } catch (error) {
        assert.ok((error as Error).message.includes(code));
        return (error as HostError).code;
      }
    };
    const codes = ["#NUM!", "#REF!", "#NAME?", "#SPILL!"];
    assert.deepEqual(codes.map(passed), ["#NUM!", "#VALUE!", "#VALUE!", "#VALUE!"]);
  });

  it("reads a table given as whole columns to its last row in use, and keeps a short one's zeros", () => {
    const table = { description: "", table: true };
    const used = [
      ["strike", "bid"],
      [0, 0],
      [100, 0],
    ];
    for (const blank of [0, null, ""]) {
      assert.deepEqual(fromExcel(used.concat(Array(1_048_573).fill([blank, blank])), "quotes", table), used);
    }
    assert.deepEqual(fromExcel([[-0.1], [0]], "spotMoves", table), [[-0.1], [0]]);
  });

  it("refuses a text that no cell could hold", async () => {
    assert.equal(String((await toExcel("x".repeat(32_767)))[0][0]).length, 32_767);
    await assert.rejects(toExcel("x".repeat(32_768)), { code: "#VALUE!", message: /32,767/ });
  });
});

import assert from "node:assert/strict";
import { watch } from "../../src/engine/progress";
import { checkResult, evaluate, INTERNAL_FAULT } from "../../src/functions/gate";
import * as levyput from "../../src/index";

const BS = "BlackScholes sigma=0.2";
const isOurs = (cell) => cell.code === "#VALUE!" && cell.message.startsWith(INTERNAL_FAULT);

describe("the gate", () => {
  it("returns a refusal as a fault, and a lone value bare", () => {
    assert.deepEqual(evaluate("LEVYPUT", [-1, 0.05, 1, 0, BS]), {
      code: "#VALUE!",
      message: "K must be above 0; got -1.",
    });
    assert.equal(evaluate("LEVYPUT", [[[100]], [[0.05]], [[0]], [[null]], [[BS]], [[90]], null]), 10);
  });

  it("refuses an unknown function and a surplus argument", () => {
    assert.match((evaluate("LEVYPUTT", []) as levyput.CellFault).message, /Did you mean LEVYPUT\?/);
    assert.match((evaluate("toString", []) as levyput.CellFault).message, /no function/);
    assert.match(
      (evaluate("LEVYPUT", [100, 0.05, 1, 0, BS, 100, null, "call"]) as levyput.CellFault).message,
      /at most 7 arguments; got 8/,
    );
  });

  it("passes over surplus arguments that are omitted", () => {
    assert.equal(evaluate("LEVYPUT", [100, 0.05, 0, 0, BS, 90, null, null, undefined]), 10);
  });

  it("lets nothing through that Excel would show as 0 or reject", () => {
    const [row] = checkResult([[-0, NaN, Infinity, undefined as never]]) as unknown[][];
    assert.equal(row[0], 0);
    assert.ok(row.slice(1).every(isOurs));
    assert.ok(isOurs(checkResult([[NaN]])));
    assert.ok(isOurs(checkResult([Object.assign(new Array(2), [1])])[0][1]));
    for (const result of [NaN, [], [[]], [[1, 2], [3]]]) assert.ok(isOurs(checkResult(result)), JSON.stringify(result));
  });

  it("marks a bug as its own fault, and lets a watcher's exception pass", () => {
    class Cancelled extends Error {}
    const throwing = (error: Error) => () => {
      throw error;
    };
    const twoSolves = () => evaluate("LEVYPUT", [100, 0.05, [[0.5, 1]], 0, BS]);
    assert.ok(isOurs(watch(throwing(new TypeError("x is undefined")), twoSolves)));
    assert.ok(isOurs(watch(throwing(new WebAssembly.RuntimeError("out of bounds")), twoSolves)));
    assert.throws(() => watch(throwing(new Cancelled()), twoSolves), Cancelled);
  });
});

describe("the Node entry", () => {
  it("throws a failed call with its code", () => {
    assert.throws(() => levyput.LEVYPUT(100, 5, 1, 0, BS), { code: "#VALUE!", message: /500%/ });
    assert.throws(() => levyput.LEVYIV(9.5, 100, 0.05, 1, 90), { code: "#N/A" });
  });

  it("keeps a failed place in its array", () => {
    assert.deepEqual(levyput.LEVYPUT([[100, "x"]], 0.05, 0, 0, BS, 90), [
      [10, { code: "#VALUE!", message: 'K must be a number; got "x".' }],
    ]);
  });
});

// What workbooks and programs got from release 0.1.0. The fixture is never written again: scripts/freeze/ made it.
import assert from "node:assert/strict";
import first from "../fixtures/released/0.1.0.json";
import second from "../fixtures/released/e4c0b40.json";
import { holdTo } from "./hold";

/** On the paper's grid its early-exercise premium included the grid's error, so the next release's premium stands in. */
function corrected(call) {
  const [, , , n] = call.args;
  if (call.name !== "LEVYGREEKS" || !n) return call;
  const later = second.calls.find(({ name, args }) => name === call.name && String(args) === String(call.args));
  assert.ok(later, `No later release has frozen LEVYGREEKS(${call.args}).`);
  const premium = call.result[0].findIndex((heading) => heading.startsWith("Early"));
  return { ...call, result: call.result.map((row, i) => row.with(premium, later.result[i][premium])) };
}

describe("release 0.1.0", () => holdTo({ ...first, calls: first.calls.map(corrected) }));

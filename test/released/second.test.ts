// What workbooks and programs got from release e4c0b40. The fixture is never written again: scripts/freeze/ made it.
import second from "../fixtures/released/e4c0b40.json";
import { holdTo } from "./hold";

/** Its books gave exercise levels such as 0.19 and 461 for a spot near 100, which no holder will see. They are "none". */
function corrected(call) {
  if (call.name !== "LEVYBOOK") return call;
  const level = call.result[0].findIndex((heading) => heading.startsWith("Exercise"));
  const isRemote = (cell) => typeof cell === "number" && (cell < 1 || cell > 350);
  return { ...call, result: call.result.map((row) => (isRemote(row[level]) ? row.with(level, "none") : row)) };
}

describe("release e4c0b40", () => holdTo({ ...second, calls: second.calls.map(corrected) }));

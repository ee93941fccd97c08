import assert from "node:assert/strict";
import { serialOf } from "../../src/cells/dates";
import { withRepeats } from "../../src/taskpane/views/price/repeat";

describe("a repeated dividend", () => {
  const date = serialOf(2025, 10, 6);
  const timesOf = (time: string, months: number, years: number) =>
    withRepeats([{ time, amount: "0.26" }, {}], months, { date, years }).map((row) => row.time);

  it("keeps to its day of the week and does not drift, up to the horizon", () => {
    const mondays =
      "2025-11-10 2026-02-09 2026-05-11 2026-08-10 2026-11-09 2027-02-08 2027-05-10 2027-08-09 2027-11-08";
    assert.deepEqual(timesOf("2025-11-10", 3, 2.3), mondays.split(" "));
    assert.deepEqual(timesOf("2025-12-31", 1, 0.5), ["2025-12-31", "2026-01-28", "2026-02-25", "2026-04-01"]);
  });

  it("goes on from one that is long past, and counts in years too", () => {
    assert.deepEqual(timesOf("2024-05-10", 6, 1), ["2024-05-10", "2025-11-07", "2026-05-08"]);
    assert.deepEqual(timesOf("0.1", 3, 0.7), ["0.1", "0.35", "0.6"]);
  });

  it("takes the latest row's amount, and reads its date in the table's order", () => {
    const rows = [
      { time: "05/02/2026", amount: "2%" },
      { time: "20/11/2025", amount: "1" },
    ];
    assert.deepEqual(withRepeats(rows, 3, { date, years: 0.7 }), [...rows, { time: "2026-05-07", amount: "2%" }]);
  });

  it("says why there is nothing to add", () => {
    assert.throws(() => withRepeats([{}], 3, { years: 1 }), /Type one dividend first/);
    assert.throws(() => timesOf("0.9", 3, 1), /after the last expiry/);
  });
});

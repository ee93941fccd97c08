import assert from "node:assert/strict";
import { RecentResults } from "../../../src/functions/background/recent-results";

describe("the recent results of slow calls", () => {
  let recent: RecentResults;
  let calculated: string;
  const get = (name: string, size = 1, result = "x".repeat(1000)) =>
    recent.get({ name, args: [] }, size, async () => ((calculated += name), result));

  beforeEach(() => {
    recent = new RecentResults(2500);
    calculated = "";
  });

  it("drops the one that was used longest ago", async () => {
    for (const name of "ABACAB") await get(name);
    assert.equal(calculated, "ABCB");
  });

  it("keeps no failure, and nothing that is too large", async () => {
    await get("A");
    await assert.rejects(recent.get({ name: "B", args: [] }, 1, () => Promise.reject(new Error("cancelled"))));
    for (let again = 0; again < 2; again++) await Promise.all([get("C", 1e6), get("D", 1, "x".repeat(3000))]);
    for (const name of "AB") await get(name);
    assert.equal(calculated, "ACDCDB");
  });
});

import assert from "node:assert/strict";
import { LEVYEUROPEAN, LEVYSURFACE } from "../../../src/index";

const RATE = 0.03;
const MARKET = "S=100 q=0.01 style=european";
const SELL_OFF = `FreeFormPlus until=[0.05 0.3] sigma=0.04 hump20=[0.03 0.002] hump9=[0.001 0.03] ${MARKET}`;
const CALM = `Kou sigma=0.15 lambda=3 p=0.3 eta1=25 eta2=12 ${MARKET}`;

/** Two cents either side of a market's prices, with the mids a little off them. */
function chainOf(params) {
  const rows = [0.05, 0.3].flatMap((years) =>
    Array.from({ length: 30 }, (_, i) => {
      const strike = 100 + (i - 21) * 2 * Math.sqrt(years);
      const type = strike < 100 ? "put" : "call";
      const mid = LEVYEUROPEAN(strike, RATE, years, params, null, type) + 0.008 * Math.sin(7 * i);
      return [type, strike, years, mid - 0.02, mid + 0.02];
    }),
  );
  return rows.filter(([, , , bid]) => bid > 0);
}

const fit = (rows, params, fixed = "S q") =>
  LEVYSURFACE([["Type", "Strike", "T", "Bid", "Ask"], ...rows], RATE, params, fixed);

const isHump = ([label]) => label.startsWith("hump");
const numbersOf = (row) =>
  row.slice(1).flatMap(
    (cell) =>
      String(cell)
        .match(/[\d.e-]+/g)
        ?.map(Number) ?? [],
  );
const humpsOf = (block) => block.filter(isHump).flatMap(numbersOf);

function shareInside(rows, block) {
  const inside = rows.filter(([type, strike, years, bid, ask]) => {
    const price = LEVYEUROPEAN(strike, RATE, years, block, null, type);
    return price >= bid && price <= ask;
  });
  return inside.length / rows.length;
}

describe("LEVYSURFACE with FreeFormPlus", () => {
  it("fits the smile of a sell-off, which FreeForm cannot, with a few humps", () => {
    const rows = chainOf(SELL_OFF);
    const [plain, plus] = ["FreeForm", "FreeFormPlus"].map((name) => fit(rows, `${name} ${MARKET}`));
    assert.ok(shareInside(rows, plain) < 0.7, `FreeForm fits ${shareInside(rows, plain)}`);
    assert.ok(shareInside(rows, plus) > 0.95, `FreeFormPlus fits ${shareInside(rows, plus)}`);
    assert.ok(humpsOf(plus).filter(Boolean).length <= 8, `${humpsOf(plus)}`);
    assert.ok(shareInside(rows, fit(rows, plus)) > 0.95, "a warm start loses the humps");
  });

  it("gives FreeForm's own fit where that will do", () => {
    const rows = chainOf(CALM);
    const [plain, plus] = ["FreeForm", "FreeFormPlus"].map((name) => fit(rows, `${name} ${MARKET}`));
    assert.deepEqual(humpsOf(plus).filter(Boolean), []);
    const values = (block) => block.filter((row) => !isHump(row) && row[0] !== "model" && row[0] !== "note");
    assert.deepEqual(values(plus), values(plain));
  });

  it("keeps a hump that is held, and fits the others beside it", () => {
    const rows = chainOf(SELL_OFF);
    const block = fit(rows, `FreeFormPlus hump20=0.002 ${MARKET}`, "S q hump20");
    assert.deepEqual(new Set(numbersOf(block.find(([label]) => label === "hump20"))), new Set([0.002]));
    assert.ok(shareInside(rows, block) > 0.9, `${shareInside(rows, block)}`);
  });
});

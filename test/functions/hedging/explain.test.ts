import assert from "node:assert/strict";
import fc from "fast-check";
import { isFault } from "../../../src/cells/faults";
import { LEVYBOOK, LEVYEXPLAIN } from "../../../src/index";
import { assertClose } from "../../engine/markets";
import { KOU } from "../calls";
import { bisect, black, HEADER, merton, MERTON, PAYING, QUANTLIB, rowsOf, slopesOf, TODAY } from "./references";

const PARTS = ["delta", "gamma", "events", "time", "carry", "volatility"];

function assertParts(line, expected: Record<string, number>, tolerance: number) {
  for (const name of [...PARTS, ...Object.keys(expected)])
    assertClose(line[name], expected[name] ?? 0, tolerance, name);
}

describe("LEVYEXPLAIN", () => {
  it("reprices Black-Scholes in the order given, through earnings, a new rate and another model", () => {
    const [expiry, left, event] = [60 / 365, 57 / 365, 0.06 ** 2];
    const before = merton("put", 95, expiry, 100, event);
    const withEvent = (spot, volatility) => black("put", 95, expiry, spot, Math.sqrt(volatility ** 2 + event / expiry));
    const volatility = bisect((one) => withEvent(100, one), before);
    const steps = [
      withEvent(93, volatility),
      black("put", 95, expiry, 93, volatility),
      black("put", 95, left, 93, volatility),
      black("put", 95, left, 93, volatility, 0.03, 0.02),
      black("put", 95, left, 93, 0.2, 0.03, 0.02),
    ];
    const delta = -7 * slopesOf((spot) => withEvent(spot, volatility)).delta;
    const [events, time, carry, rest] = steps.slice(1).map((price, index) => price - steps[index]);
    const table = LEVYEXPLAIN(
      [HEADER, [1, "put", 95, TODAY + 60, 1]],
      0.05,
      `${MERTON} S=100 date=${TODAY} events=${TODAY + 3} moves=6%`,
      `BS sigma=0.2 q=2% style=european S=93 date=${TODAY + 3}`,
      0.03,
    );
    const gamma = steps[0] - before - delta;
    assertParts(
      rowsOf(table)[0],
      { before, after: steps[4], delta, gamma, events, time, carry, volatility: rest },
      1e-4,
    );
  });

  it("has QuantLib's steps for Americans through an ex-date, and shares collect the dividend", () => {
    const after = `BS sigma=0.34 S=95 date=${TODAY + 4} exDates=${TODAY + 92} cash=1.5`;
    const book = [HEADER, [1, "put", 100, TODAY + 120, 1], [1, "call", 100, TODAY + 120, 1], [10, "shares", "", "", 1]];
    const lines = rowsOf(LEVYEXPLAIN(book, 0.05, PAYING, after, 0.04));
    [QUANTLIB.put, QUANTLIB.call].forEach(({ price, delta, moved, later, carried, after: value }, row) => {
      const parts = {
        gamma: moved - price + 4 * delta,
        time: later - moved,
        carry: carried - later,
        volatility: value - carried,
      };
      assertParts(lines[row], { before: price, after: value, delta: -4 * delta, ...parts }, 5e-4);
    });
    assertParts(lines[2], { before: 1000, after: 950, profit: -40, delta: -40 }, 0);
  });

  it("gives an option that expired its payoff, before any later dividend", () => {
    const book = [HEADER, [1, "call", 100, TODAY + 1, 1], [1, "call", 100, TODAY + 2, 1]];
    const market = `${KOU} exDates=${TODAY + 2} cash=2`;
    const lines = rowsOf(LEVYEXPLAIN(book, 0.05, `${market} S=100 date=${TODAY}`, `${market} S=103 date=${TODAY + 4}`));
    assert.deepEqual(
      lines.slice(0, 2).map(({ after, carry, volatility }) => [after, carry, volatility]),
      [
        [5, 0, 0],
        [3, 0, 0],
      ],
    );
  });

  it("finds nothing where nothing changed", () => {
    const params = PAYING.replace("BlackScholes sigma=0.3", `${KOU} until=[0.1 1] q=[3% 0] events=0.2 moves=4%`);
    const book = [HEADER, [1, "put", 100, 0.3, 1], [1, "put", 170, 0.3, 1], [-1, "call", 105, TODAY + 30, 1]];
    for (const line of rowsOf(LEVYEXPLAIN(book, 0.05, params, params))) assertParts(line, { profit: 0 }, 0);
  });

  it("adds up to the change in LEVYBOOK's values, and finds no carry in a date that only moves on", () => {
    const day = fc.integer({ min: 1, max: 12 });
    const cases = fc.record({
      days: day,
      exDate: day,
      event: day,
      isOnExpiry: fc.boolean(),
      spot: fc.integer({ min: 85, max: 115 }),
    });
    fc.assert(
      fc.property(cases, ({ days, exDate, event, isOnExpiry, spot }) => {
        const expiry = TODAY + 23;
        const book = [
          HEADER,
          [2, "put", 100, expiry, 10],
          [-1, "call", 97, expiry, 10],
          [1, "put", 150, expiry, 10],
          [1, "put", 101, TODAY + 6, 10],
        ];
        const dates = `events=${isOnExpiry ? expiry : TODAY + event} moves=5% exDates=${TODAY + exDate} cash=0.8 weekend=0.2`;
        const before = `${KOU} ${dates} S=100 date=${TODAY}`;
        const after = `VG sigma=0.2 nu=0.1 theta=-0.1 ${dates} S=${spot} date=${TODAY + days}`;
        const lines = rowsOf(LEVYEXPLAIN(book, 0.05, before, after));
        for (const line of lines) {
          assertClose(
            PARTS.reduce((sum, name) => sum + line[name], 0),
            line.profit,
            1e-10,
            "the parts",
          );
          assertClose(line.after - line.before, line.profit, 1e-10, "the profit");
          assertClose(line.carry, 0, 1e-6, "carry");
        }
        assertClose(lines[0].after, rowsOf(LEVYBOOK(book.slice(0, 2), 0.05, after))[0].value, 0.01, "after");
      }),
      { seed: 3, numRuns: 6 },
    );
  });

  const BOOK = [HEADER, [1, "put", 100, 0.5, 1], [1, "put", "x", 0.5, 1]];
  const on = (days: number, more = "") => `BS sigma=0.2 S=100 date=${TODAY + days} ${more}`;

  it("counts an expiry in years from the earlier date, and leaves a bad row out", () => {
    const lines = rowsOf(LEVYEXPLAIN(BOOK, 0.05, on(0, "style=european"), on(73, "style=european")));
    assertClose(lines[0].after, black("put", 100, 0.3, 100, 0.2, 0.05, 0), 1e-8, "after");
    assert.ok(isFault(lines[1].profit));
    assert.deepEqual(
      [lines[2].quantity, lines[2].profit],
      ["Total (incomplete: 1 of 2 positions left out)", lines[0].profit],
    );
  });

  it("refuses markets that do not go together, and says which is at fault", () => {
    const curve = "tenors=[1Y] rates=[5%]";
    assert.throws(() => LEVYEXPLAIN(BOOK, 0.05, on(1), on(0)), /after is dated 2026-01-15.*before, 2026-01-16/);
    assert.throws(() => LEVYEXPLAIN(BOOK, 0.05, on(0), "BS sigma=0.2 S=100"), /before has a date, and after has none/);
    assert.throws(() => LEVYEXPLAIN(BOOK, 0.05, on(0), on(1).replace("S=100", "")), /In after: The spot/);
    assert.throws(() => LEVYEXPLAIN(BOOK, 0, on(0, curve), on(1)), /In after.*rAfter/);
    assertClose(rowsOf(LEVYEXPLAIN(BOOK, 0.05, on(0), on(1, curve)))[0].carry, 0, 1e-9, "the same rate as a curve");
    const mixed = [HEADER.slice(0, 4), [1, "put", 100, 0.5], [50, "shares", "", ""]];
    assert.throws(() => LEVYEXPLAIN(mixed, 0.05, on(0), on(1)), /Multiplier/);
  });
});

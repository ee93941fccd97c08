import assert from "node:assert/strict";
import { isFault } from "../../../src/cells/faults";
import { watch } from "../../../src/engine/progress";
import { LEVYBOOK, LEVYHEDGE, LEVYSCENARIO } from "../../../src/index";
import { assertClose } from "../../engine/markets";
import { KOU } from "../calls";
import { bisect, black, HEADER, merton, MERTON, PAYING, QUANTLIB, rowsOf, slopesOf, TODAY } from "./references";

const one = (type, strike, expiry) => [HEADER, [1, type, strike, expiry, 1]];
const GREEKS = ["delta", "gamma", "theta", "vega"];

describe("LEVYHEDGE", () => {
  it("blends Merton's series with Black-Scholes at each option's own volatility", () => {
    for (const [type, strike] of [
      ["put", 85],
      ["call", 110],
    ] as const) {
      const volatility = bisect((one) => black(type, strike, 0.25, 100, one), merton(type, strike, 0.25, 100));
      const twin = (spot = 100, move = 0, days = 0) => black(type, strike, 0.25 - days / 365, spot, volatility + move);
      const [own, model] = [slopesOf((spot) => twin(spot)), slopesOf((spot) => merton(type, strike, 0.25, spot))];
      for (const stickiness of [0, undefined, 1.5]) {
        const [line] = rowsOf(LEVYHEDGE([HEADER, [-3, type, strike, 0.25, 100]], 0.05, `${MERTON} S=100`, stickiness));
        const blend = (name) => model[name] + (stickiness ?? 1) * (own[name] - model[name]);
        const expected = {
          delta: blend("delta"),
          gamma: blend("gamma"),
          theta: twin(100, 0, 1) - twin(),
          vega: 50 * (twin(100, 1e-4) - twin(100, -1e-4)),
        };
        assertClose(line.implied, volatility, 1e-5, "volatility");
        for (const name of GREEKS) assertClose(line[name] / -300 / expected[name], 1, 3e-4, `${type} ${name}`);
      }
    }
  });

  it("has QuantLib's Greeks under cash dividends, and a theta through tomorrow's ex-date", () => {
    for (const [type, figures] of Object.entries(QUANTLIB)) {
      const [line] = rowsOf(LEVYHEDGE(one(type, 100, TODAY + 120), 0.05, PAYING));
      for (const name of ["delta", "gamma", "vega"])
        assertClose(line[name] / figures[name], 1, 1e-3, `${type} ${name}`);
      assertClose(line.theta, figures.tomorrow - figures.price, 1e-4, `${type} theta`);
    }
  });

  it("takes theta to the next trading day, through a weekend, a holiday and earnings", () => {
    const friday = TODAY + 1;
    const params = `BS sigma=0.3 S=100 style=european date=${friday} weekend=0.2 holidays=NYSE events=${friday + 2} moves=5%`;
    const price = (days, tradingDays, event) => {
      const variance = (0.09 * (7 / 5.4) * (tradingDays + 0.2 * (days - tradingDays))) / 365 + event;
      return black("call", 100, days / 365, 100, Math.sqrt((variance * 365) / days), 0.05, 0);
    };
    const [line] = rowsOf(LEVYHEDGE(one("call", 100, friday + 7), 0.05, params));
    assertClose(line.implied, 0.3, 1e-5, "volatility");
    assertClose(line.theta, price(3, 3, 0) - price(7, 4, 0.05 ** 2), 1e-4, "to Tuesday");
  });

  it("gives an option that expires by tomorrow the loss of its time value", () => {
    const [line] = rowsOf(LEVYHEDGE(one("put", 100.5, 0.5 / 365), 0.05, `${MERTON} S=100`));
    assertClose(line.theta, 0.5 - merton("put", 100.5, 0.5 / 365, 100), 1e-5, "theta");
    const [expiring] = rowsOf(LEVYHEDGE(one("put", 105, TODAY), 0.05, `${KOU} S=100 date=${TODAY}`));
    GREEKS.forEach((name, index) => assertClose(expiring[name], [-1, 0, 0, 0][index], 1e-9, name));
  });

  it("keeps the model's Greeks where the price fixes no volatility", () => {
    const [line] = rowsOf(LEVYHEDGE(one("put", 160, 0.25), 0.05, `${KOU} S=100`, 2));
    assert.equal(line.implied, "none");
    GREEKS.forEach((name, index) => assertClose(line[name], [-1, 0, 0, 0][index], 1e-9, name));
    const deep = `VG sigma=0.2 nu=0.2 theta=-0.15 q=5% weekend=0.15 S=100 date=46005`;
    assert.equal(rowsOf(LEVYHEDGE(one("call", 30, 46006), -0.01, deep))[0].vega, 0);
  });

  // prettier-ignore
  const BOOK = [HEADER, [2, "put", 95, 0.5, 100], [40, "shares", "", "", 1], [-1, "call", 105, 0.25, 100], [3, "call", 100, 0.5, 100], [1, "put", -5, 0.5, 100]];

  it("adds up by expiry, with a row for shares, and says what it left out", () => {
    const [lines, groups] = [undefined, "expiry"].map((by) => rowsOf(LEVYHEDGE(BOOK, 0.05, `${KOU} S=100`, null, by)));
    assert.ok(isFault(lines[4].delta));
    const label = "Total (incomplete: 1 of 5 positions left out)";
    assert.equal(lines[5].quantity, label);
    assert.deepEqual(
      groups.map(({ expiry }) => expiry),
      [0.25, 0.5, "Shares", label],
    );
    assert.deepEqual(
      GREEKS.map((name) => groups[2][name]),
      [40, 0, 0, 0],
    );
    for (const name of GREEKS) {
      const [a, b, c, d] = lines.map((line) => line[name]);
      [c, a + d, b, a + b + c + d].forEach((sum, row) => assertClose(groups[row][name], sum, 1e-9, name));
      assert.equal(lines[5][name], groups[3][name]);
    }
    assertClose(
      lines[0].implied,
      rowsOf(LEVYBOOK(BOOK, 0.05, `${KOU} S=100`))[0].implied,
      1e-6,
      "the book's volatility",
    );
  });

  it("values an index's option as a European", () => {
    const positions = [
      ["quantity", "symbol"],
      [1, "SPXW261218P07500000"],
    ];
    const [line] = rowsOf(LEVYHEDGE(positions, 0.04, "BS sigma=0.17 S=6600 date=2026-03-19"));
    const { delta } = slopesOf((spot) => black("put", 7500, 274 / 365, spot, 0.17, 0.04, 0), 6600);
    assertClose(line.delta, 100 * delta, 1e-2, "delta");
  });

  it("refuses what it cannot read", () => {
    const params = `${KOU} S=100`;
    assert.throws(() => LEVYHEDGE(BOOK, 0.05, params, 3.5), /stickiness must be from 0 to 3.*3\.5/);
    assert.throws(() => LEVYHEDGE(BOOK, 0.05, params, 1, "strike"), /by must be position or expiry/);
    assert.throws(
      () =>
        LEVYHEDGE(
          BOOK.map((row) => row.slice(0, 4)),
          0.05,
          params,
        ),
      /Multiplier/,
    );
  });

  it("tells its progress position by position", () => {
    const fractions: number[] = [];
    watch(
      (progress) => progress && fractions.push(progress.fraction),
      () => LEVYHEDGE(BOOK, 0.05, `${KOU} S=101`),
    );
    assert.deepEqual(fractions, [0.25, 0.5, 0.75]);
  });
});

describe("LEVYBOOK", () => {
  it("says in its advice that a position has no quantity, and keeps the total complete", () => {
    const [, none, total] = rowsOf(LEVYBOOK([...one("put", 100, 0.5), [0, "put", 95, 0.5, 1]], 0.05, `${KOU} S=100`));
    assert.deepEqual([none.advice, none.value, total.quantity], ["The quantity is 0 or blank", 0, "Total"]);
  });
});

describe("LEVYSCENARIO with stickiness", () => {
  it("blends the two prices after a move of the spot and the date, and moves each strike's own volatility", () => {
    const today = merton("put", 90, 0.25, 100);
    const volatility = bisect((one) => black("put", 90, 0.25, 100, one), today);
    const left = 0.25 - 7 / 365;
    const profits = (move, stickiness) =>
      LEVYSCENARIO(one("put", 90, 0.25), 0.05, `${MERTON} S=100`, [[-0.08, 0.05]], move, 7, null, stickiness).slice(1);
    [92, 105].forEach((spot, row) => {
      const [model, twin] = [merton("put", 90, left, spot), black("put", 90, left, spot, volatility)];
      assertClose(profits(0, 1.5)[row][1], model + 1.5 * (twin - model) - today, 1e-4, "blend");
      assertClose(profits(0.05, 1)[row][1], black("put", 90, left, spot, volatility + 0.05) - today, 1e-4, "move");
    });
  });

  it("is exactly 0 where nothing moves, and the model's by default", () => {
    const book = [...one("put", 100, TODAY + 120), [-2, "call", 90, TODAY + 30, 1], [1, "put", 170, TODAY + 30, 1]];
    const params = PAYING.replace("BlackScholes sigma=0.3", KOU);
    const table = (stickiness?) => LEVYSCENARIO(book, 0.05, params, [[0, 0.1]], 0, 0, null, stickiness);
    assert.equal(table(3)[1][1], 0);
    assert.deepEqual(table(), table(0));
    assert.notEqual(table(1)[2][1], table(0)[2][1]);
  });

  it("holds a price within its bounds", () => {
    // Far out of the money the jumps give the model the higher price, so three times the gap is below 0.
    const today = merton("put", 100, 0.1, 100);
    const [, [, profit]] = LEVYSCENARIO(one("put", 100, 0.1), 0.05, `${MERTON} S=100`, 0.2, 0, 0, null, 3);
    assertClose(profit, -today, 1e-5, "all is lost, and no more");
  });
});

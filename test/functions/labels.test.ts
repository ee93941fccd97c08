import assert from "node:assert/strict";
import { isFault } from "../../src/cells/faults";
import { evaluate } from "../../src/functions/gate";
import { FUNCTION_HELP } from "../../src/functions/help";
import {
  LEVYBERMUDAN,
  LEVYCALL,
  LEVYEUROPEAN,
  LEVYEXACT,
  LEVYGREEKS,
  LEVYLOOKBACK,
  LEVYMODEL,
  LEVYPUT,
  LEVYRISK,
} from "../../src/index";
import { assertClose } from "../engine/markets";
import { BS, CALLS, KOU } from "./calls";

const TODAY = 46000;

/** Each falls before the shortest expiry among the calls, of a week. */
const LABELS: [label: string, text: string][] = [
  ["until", "until=[0.01 1] q=[30% 0]"],
  ["tenors", "tenors=[0.01 1] rates=[30% 5%]"],
  ["events", "events=[0.01] moves=[3%]"],
  ["exDates", "exDates=[0.01] cash=[1]"],
  ["exDates", "exDates=[0.01] proportional=[1%]"],
];

describe("every function honours each label of the market, or refuses it by name", () => {
  for (const { name, parameters } of FUNCTION_HELP) {
    const names = parameters.map((parameter) => parameter.name);
    const holder = names.find((one) => one === "params" || one === "market");
    if (!holder) continue;
    const sound = Object.fromEntries(names.map((one, index) => [one, CALLS[name][index]]));
    const call = (labels: string, changes = {}) => {
      const given = {
        ...sound,
        q: null,
        dividends: null,
        style: null,
        ...changes,
        [holder]: `${sound[holder] ?? ""} ${labels}`,
      };
      return evaluate(
        name,
        names.map((one) => given[one]),
      );
    };
    const numbers = (result) => [result].flat(2).filter((cell) => typeof cell === "number");

    const assertHeeded = (label: string, before, after) => {
      const fault = [after].flat(2).find(isFault);
      if (fault) assert.match(fault.message, new RegExp(label === "exDates" ? "exDates|cash|proportional" : label));
      else assert.notDeepEqual(numbers(after), numbers(before), `${label} changed nothing`);
    };

    it(name, () => {
      const plain = call("");
      assert.deepEqual([plain].flat(2).filter(isFault), []);
      assert.deepEqual(numbers(call('note="ignored"')), numbers(plain));
      for (const [label, text] of LABELS) {
        assertHeeded(label, plain, call(text, label === "tenors" ? { r: 0 } : {}));
      }
      // A Friday, so that the weekend comes first. A whole week has the same activity in all, so one day is a holiday.
      assertHeeded("weekend", call(`date=${TODAY + 3}`), call(`date=${TODAY + 3} weekend=0.1 holidays=${TODAY + 6}`));
      // Without a yield, a call is never exercised early.
      const [american, european] = [call("q=4% style=american"), call("q=4% style=european")];
      if (name === "LEVYEUROPEAN" || name === "LEVYSMILE") assert.deepEqual(european, american);
      else assertHeeded("style", american, european);
      assert.match([call("tolerance=1e-3")].flat(2).find(isFault)?.message ?? "", /tolerance/);
      assert.match([call("tenors=[1] rates=[5%]")].flat(2).find(isFault)?.message ?? "", /tenors/);

      // The close moves an expiry that is a date, or else moves `date` towards an event. A grid must be fine enough to tell.
      const expiry = names.find((one) => one === "T" || one === "exercise");
      const dated = expiry ? `date=${TODAY + 0.5}` : `date=${TODAY} events=[${TODAY + 3}] moves=[3%]`;
      const changes = expiry
        ? { [expiry]: TODAY + Math.round(365 * Number([sound[expiry]].flat(2).at(-1))), n: sound.n && 250, S: 100 }
        : {};
      assertHeeded(expiry ? "close" : "close|events", call(dated, changes), call(`${dated} close=23:00`, changes));
    });
  }
});

describe("the market through the worksheet", () => {
  it("gives a flat curve and equal periods the very price of a constant market", () => {
    const flat = `${KOU} until=[0.2 0.6] q=[1% 1%] tenors=[3M 2Y] rates=[5% 5%] events=[0.3] moves=[0]`;
    assert.equal(LEVYPUT(100, null, 1, 0, flat), LEVYPUT(100, 0.05, 1, 0, `${KOU} q=1%`));
    assert.equal(LEVYEXACT(100, 0, 1, 2, `${BS} tenors=1 rates=5%`), LEVYEXACT(100, 0.05, 1, 2, BS));
  });

  it("drops what has passed as date moves on", () => {
    const past =
      "until=[2026-01-10 2026-03-01] sigma=[0.9 0.2] events=[2026-01-15] moves=[9%] exDates=[2026-01-15] cash=[3]";
    assert.equal(LEVYPUT(100, 0.05, 0.5, 0, `BS date=2026-01-15 ${past}`), LEVYPUT(100, 0.05, 0.5, 0, BS));
  });

  it("prices on the day of expiry, given the close", () => {
    const now = `${BS} date=${TODAY + 10 / 24}`;
    assertClose(
      LEVYPUT(100, 0.05, TODAY, 0, `${now} close=16:00`),
      LEVYPUT(100, 0.05, 0.25 / 365, 0, BS),
      1e-8,
      "price",
    );
    assert.throws(() => LEVYPUT(100, 0.05, TODAY, 0, now), /expired.*close=16:00/);
  });

  it("adds the dividends of one date, and takes 2% for a share of the price", () => {
    const call = (params: string, dividends?) => LEVYCALL(100, 0.05, 1, 0, params, 100, dividends);
    assert.equal(
      call(BS, [
        [0.5, 1],
        [0.5, 0.5],
      ]),
      call(`${BS} exDates=0.5 cash=1.5`),
    );
    assertClose(
      LEVYEUROPEAN(100, 0.05, 1, BS, 100, "call", [[0.5, "2%"]]),
      LEVYEUROPEAN(100, 0.05, 1, BS, 98, "call"),
      1e-6,
      "call",
    );
  });

  it("pays a dividend on the expiry before the payoff, and lets a Bermudan exercise on either side of it", () => {
    const european = (strike: number, type: string, dividends?) =>
      LEVYEUROPEAN(strike, 0.05, 0.5, BS, 100, type, dividends);
    const bermudan = (type: string) => LEVYBERMUDAN(100, 0.05, 0.5, BS, 100, type, [[0.5, 2]]);
    assertClose(european(100, "call", [[0.5, 2]]), european(102, "call"), 2e-4, "European");
    assertClose(bermudan("call"), european(100, "call"), 2e-4, "call");
    assertClose(bermudan("put"), european(102, "put"), 2e-4, "put");
  });

  it("gives an option on a future Black's price, and its rho as the manual says", () => {
    const future = (rate: number) => [100, rate, 0.5, 0, `BS sigma=0.3 q=${rate} style=european`, 100] as const;
    const price = LEVYCALL(...future(0.05));
    // Black's formula at the money is e^(−rT)·F·erf(σ√T / (2√2)), so that its rho is −T times the price.
    assertClose(price, Math.exp(-0.025) * 8.44700266232283, 1e-6, "price");
    const rho =
      Number(LEVYGREEKS(...future(0.05), "call")[1][5]) + 0.01 * Number(LEVYRISK(...future(0.05), "call")[1].at(-1));
    assertClose(rho, -0.005 * price, 1e-4, "rho");
  });

  it("refuses style european on a grid, and a lookback whose two styles differ", () => {
    assert.throws(() => LEVYPUT(100, 0.05, 1, 12, `${BS} style=european`), /needs n = 0/);
    assert.throws(() => LEVYLOOKBACK(100, 0.05, 1, 0, `${BS} style=european`, 100, "put", "american"), /Keep one/);
  });

  it("passes the labels through LEVYMODEL", () => {
    const pairs = [
      "until",
      [[0.5], [1]],
      "q",
      [[0.02, 0]],
      "tenors",
      [["3M", "1Y"]],
      "rates",
      [[0.04, 0.05]],
      "close",
      2 / 3,
      "style",
      "european",
    ];
    assert.equal(
      LEVYMODEL("BS", 0.2, ...pairs, "events=[2026-01-29]", "note", "from the desk"),
      'BlackScholes until=[0.5 1] sigma=0.2 q=[0.02 0] close=16:00 style=european tenors=[3M 1Y] rates=[0.04 0.05] events=[2026-01-29] note="from the desk"',
    );
  });

  it("reprices a whole chain under 200 periods in one call", () => {
    const ends = Array.from({ length: 200 }, (_, period) => (period + 1) / 100);
    const params = `BS until=[${ends}] sigma=[${ends.map((end) => 0.2 + end / 100)}] style=european`;
    const strikes = Array.from({ length: 20 }, (_, index) => [90 + index]);
    const prices = LEVYPUT(strikes, 0.05, [ends], 0, params, 100) as number[][];
    const variance = ends.reduce((sum, end) => sum + (0.2 + end / 100) ** 2 / 200, 0);
    assert.deepEqual(prices.flat().filter(isFault), []);
    assertClose(prices[10][199], LEVYEUROPEAN(100, 0.05, 2, `BS sigma=${Math.sqrt(variance)}`), 1e-6, "last expiry");
  });
});

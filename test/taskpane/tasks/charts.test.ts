import assert from "node:assert/strict";
import { evaluate } from "../../../src/functions/gate";
import { boundaryFigure } from "../../../src/taskpane/charts/boundary-figure";
import { priceCall } from "../../../src/taskpane/sheet/insert/formulas";
import { check, type Request } from "../../../src/taskpane/state/check";
import { DEFAULT_INPUTS, withTerms } from "../../../src/taskpane/state/inputs";
import { FIGURES, PRESETS } from "../../../src/taskpane/state/presets";
import { boundaries } from "../../../src/taskpane/tasks/boundary";
import { smiles, valueCurves } from "../../../src/taskpane/tasks/curves";
import { price } from "../../../src/taskpane/tasks/price";
import { dayText } from "../../../src/taskpane/ui/format";

const presets = [...PRESETS, ...FIGURES].map(({ name, apply }) => ({ name, inputs: apply(DEFAULT_INPUTS) }));
type Changes = Partial<Omit<Request, "params">> & { params?: string };
const request = ({ params, ...changes }: Changes): Request => ({
  ...check(DEFAULT_INPUTS).request!,
  ...changes,
  ...(params && { params: [[params]] }),
});
const alone = (current: Request) => ({ current, pins: [], withPaper: true });
const figureOf = (current: Request) =>
  boundaryFigure(boundaries(alone(current)), current, {
    date: undefined,
    expiry: Number(current.T),
    exDates: [],
    events: [],
  });

describe("what the pane calculates", () => {
  for (const { name, inputs } of presets) {
    it(`prices and draws the preset ${name}, as a cell would price it`, () => {
      const current = check(inputs).request!;
      const call = priceCall(current, null);
      const { value } = price(current);
      assert.equal(value, evaluate(call.name, call.args));
      assert.deepEqual(
        valueCurves(alone(current)).current.find(([spot]) => spot === current.S),
        [current.S, value],
      );
      assert.ok(smiles(alone(current)).current.filter(([, volatility]) => volatility !== null).length > 15);
    });
  }

  it("gives the paper's Figure 1 its known value, and its 20 points", () => {
    const current = check(FIGURES[0].apply(withTerms(DEFAULT_INPUTS, { K: "10000", S: "10000" }))).request!;
    assert.equal(price(current).value.toFixed(2), "5129.74");
    assert.equal(boundaries(alone(current)).paper!.length, 20);
  });

  it("keeps the strike, the spot and the dividends through every preset", () => {
    const own = { ...withTerms(DEFAULT_INPUTS, { K: "250", S: "245" }), dividends: [{ time: "0.1", amount: "2" }] };
    for (const { name, apply } of [...PRESETS, ...FIGURES]) {
      const { terms, dividends } = apply(own);
      assert.deepEqual([terms.K, terms.S, dividends], ["250", "245", own.dividends], name);
    }
  });

  it("shows no far edge that the spot could never reach", () => {
    const { request: current, schedule } = check(presets.find(({ name }) => name.includes("dividends"))!.inputs);
    const { curves, marks } = boundaryFigure(boundaries(alone({ ...current!, n: 20 })), current!, schedule!);
    assert.ok(curves.every(({ points }) => points.every(([, level]) => level === null || level < 1000)));
    assert.deepEqual(
      marks.filter(({ label }) => label === "Ex-date").map(({ value }) => value),
      [0.15, 0.4, 0.65, 0.9],
    );
  });

  it("draws no exercise level that the spot would not reach, for a put before a dividend or a call with a small yield", () => {
    const levels = (changes: Changes) =>
      figureOf(request(changes)).curves[0].points.flatMap(([, level]) => level ?? []);
    const put = levels({ params: "BlackScholes sigma=0.2 exDates=[0.5] cash=[0.2]" });
    assert.ok(put.length > 10 && Math.min(...put) > 33, `${Math.min(...put)}`);
    // The call's boundary lies above r/q strikes, which is 714.
    assert.deepEqual(
      levels({ type: "call", params: "BlackScholes sigma=0.2 q=0.007" }).filter((level) => level > 101),
      [],
    );
  });

  it("keeps the moments before and after an ex-date apart on a dated axis", () => {
    const dated = withTerms(DEFAULT_INPUTS, { date: "2026-03-12", T: "2026-04-17" });
    for (const type of ["put", "call"] as const) {
      const { request: current, schedule } = check({
        ...dated,
        type,
        dividends: [{ time: "2026-03-20", amount: "2" }],
      });
      const { curves, restingX } = boundaryFigure(boundaries(alone(current!)), current!, schedule!);
      const { points } = curves[0];
      assert.ok(
        points.every(([x], index) => index === 0 || x > points[index - 1][0]),
        type,
      );
      assert.equal(dayText(restingX), "20 Mar 2026");
    }
  });

  it("draws a flat smile for Black-Scholes", () => {
    for (const [strike, volatility] of smiles(alone(request({ params: "BlackScholes sigma=0.3 q=0.02" }))).current) {
      assert.ok(Math.abs(volatility! - 0.3) < 1e-6, `${volatility} at ${strike}`);
    }
  });

  it("shades below a put's boundary, above a call's, and between two edges", () => {
    const slices = (changes: Changes) => figureOf(request(changes)).shade!.strips.flat();
    const cases = [
      [slices({}), (low: number, high: number) => low === 0 && high <= 100],
      [
        slices({ type: "call", params: "BlackScholes sigma=0.2 q=0.08" }),
        (low: number, high: number) => low >= 100 && high === Infinity,
      ],
      [
        slices({ r: -0.02, T: 0.25, params: "BlackScholes sigma=0.1 q=-0.05" }),
        (low: number, high: number) => low > 39 && high <= 100,
      ],
    ] as const;
    for (const [found, isRight] of cases)
      assert.ok(found.length > 10 && found.every(({ low, high }) => isRight(low, high)));
    assert.deepEqual(slices({ type: "call" }), []);
  });

  it("draws the limit under the points of a truncated model", () => {
    const params =
      "Beta sigma=0.2 c1=1 alpha1=4 beta1=5 lambda1=1.5 c2=1 alpha2=2 beta2=4 lambda2=1.5 Mplus=2 Mminus=2";
    assert.deepEqual(
      figureOf(request({ n: 10, params })).curves.map(({ style }) => style),
      ["points", "line"],
    );
  });

  it("prices a truncated model, beside the whole model's true price and smile", () => {
    const whole = "Beta sigma=0.2 c1=1 alpha1=4 beta1=5 lambda1=1.5 c2=1 alpha2=2 beta2=4 lambda2=1.5";
    const current = request({ n: 10, params: `${whole} Mplus=2 Mminus=2` });
    const { K, r, T, n, S, params } = current;
    const { value, gridError } = price(current);
    assert.equal(value, evaluate("LEVYPUT", [K, r, T, n, params, S]));
    assert.equal(gridError, value - Number(evaluate("LEVYPUT", [K, r, T, 0, whole, S])));
    assert.deepEqual(smiles(alone(current)), smiles(alone({ ...current, params: [[whole]] })));
  });

  it("shows the grid's error for n above 0, and keeps it out of the early-exercise premium", () => {
    const call = request({ type: "call", n: 4, params: "BlackScholes sigma=0.2" });
    const { value, error, gridError, premium } = price(call);
    // Without a yield a call is never exercised early, and Black and Scholes give it 10.450584.
    assert.ok(Math.abs(value - gridError! - 10.450584) < 1e-4 && Math.abs(gridError!) > 0.1, `${value} ${gridError}`);
    assert.ok(error === undefined && premium >= 0 && premium < 1e-4, `${premium}`);
  });

  it("says why there is nothing to draw at expiry", () => {
    assert.throws(() => boundaries(alone(request({ T: 0 }))), /no time left/);
    assert.throws(() => smiles(alone(request({ T: 0 }))), /too little time value/);
  });
});

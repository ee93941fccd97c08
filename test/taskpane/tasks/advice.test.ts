import assert from "node:assert/strict";
import { evaluate } from "../../../src/functions/gate";
import { check } from "../../../src/taskpane/state/check";
import { DEFAULT_INPUTS, withTerms, type Inputs } from "../../../src/taskpane/state/inputs";
import { PRESETS } from "../../../src/taskpane/state/presets";
import { risk } from "../../../src/taskpane/tasks/risk";
import { adviceInWords } from "../../../src/taskpane/views/advice";

const NO_JUMPS: Inputs = { ...DEFAULT_INPUTS, model: "BlackScholes", parameters: { sigma: "0.2" } };

function words(inputs: Inputs): string {
  const { request, schedule } = check(inputs);
  return adviceInWords({ ...risk(request!).advice!, type: request!.type, strike: request!.K }, schedule!);
}

describe("what the pane tells a trader", () => {
  it("tells a put's holder where to exercise", () => {
    assert.match(words(NO_JUMPS), /^Hold\. Exercise if the spot goes below 80\.8\d\.$/);
    assert.match(
      words(withTerms(NO_JUMPS, { S: "70" })),
      /^Exercise now\. Holding pays only with the spot above 80\.8\d\.$/,
    );
    assert.equal(words({ ...NO_JUMPS, type: "call" }), "Hold. Exercise does not pay today at any likely spot.");
  });

  it("names no level that only a worthless share would reach", () => {
    const put = { ...NO_JUMPS, dividends: [{ time: "0.01", amount: "1" }] };
    assert.equal(words(put), "Hold. Exercise does not pay today at any likely spot.");
  });

  it("names the ex-date before which a call should go, and the spot at which the dividend pays for its time value", () => {
    const eve = { ...withTerms(NO_JUMPS, { date: "2026-03-12", T: "2026-04-17" }), type: "call" as const };
    const call = { ...eve, dividends: [{ time: "2026-03-13", amount: "2" }] };
    const [, level] = /^Exercise before the ex-date of 13 Mar 2026, if the spot stays above ([\d.]+)\.$/.exec(
      words(withTerms(call, { S: "115" })),
    )!;
    const after = evaluate("LEVYEUROPEAN", [100, 0.05, 35 / 365, "BlackScholes sigma=0.2", Number(level) - 2, "call"]);
    assert.ok(Math.abs(Number(level) - 100 - Number(after)) < 0.005, `${level} ${after}`);
    assert.equal(words(call), `Hold. Exercise before the ex-date of 13 Mar 2026 if the spot is above ${level}.`);
  });

  it("gives a model of jumps alone about the Black-Scholes vega at the money", () => {
    const inputs = PRESETS.find(({ name }) => name.includes("NIG"))!.apply(withTerms(DEFAULT_INPUTS, { T: "0.25" }));
    const { vega } = risk(check(inputs).request!).greeks;
    // S·√T·φ(0) / 100.
    assert.ok(Math.abs(vega / 0.1995 - 1) < 0.04, `${vega}`);
  });
});

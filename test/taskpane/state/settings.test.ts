import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { paramsText } from "../../../src/cells/params/write";
import { check } from "../../../src/taskpane/state/check";
import { changesSince, isInUse } from "../../../src/taskpane/state/last-fit";
import { DEFAULT_SETTINGS, restoreSettings, settingsText } from "../../../src/taskpane/state/settings";

// Workbooks in use hold these texts. Never edit a fixture: add another for a new version.
const [VERSION_1, VERSION_2, VERSION_3] = [1, 2, 3].map((version) =>
  readFileSync(require.resolve(`../../fixtures/settings/version-${version}.json`), "utf8"),
);

const SINCE_3 = {
  ...{ version: 3, ticker: "", linkedCells: null, fit: null, kept: null, multiplier: "" },
  ...{ others: [], account: null, stickiness: "1" },
};

const restore = (stored: unknown) => restoreSettings(() => stored);

describe("the pane's saved settings", () => {
  it("reads format 1 to the option that it described", () => {
    const { settings, notice } = restore(VERSION_1);
    assert.equal(notice, undefined);
    assert.equal(settings.display, "value");
    const { request, draft } = check(settings.inputs);
    const { K, r, T, n, type } = request!;
    assert.deepEqual([K, r, T, n, type], [250, 0.04, "2026-06-19", 0, "call"]);
    assert.equal(
      paramsText(draft!),
      "HyperExp sigma=0.12 lambda1=[0.5 4] eta1=[12 60] lambda2=[0.3] eta2=[5] S=245.5 date=2026-01-05 " +
        "tenors=[1Y] rates=[0.04] exDates=[2026-03-13] cash=[1.25]",
    );
    assert.match(paramsText(check(settings.pins[0]).draft!), /^Beta .* Mplus=3 Mminus=4 S=250 q=0.01 /);
  });

  it("keeps every text of format 1 when it saves them as format 3", () => {
    const [old, saved] = [VERSION_1, settingsText(restore(VERSION_1).settings)].map((text) => JSON.parse(text));
    const widened = (inputs: { terms: object }) => ({
      ...inputs,
      terms: { ...inputs.terms, close: "", style: "american", tolerance: "", weekend: "", holidays: "" },
      ...{ events: [], curve: [], periods: [] },
    });
    assert.deepEqual(saved, {
      ...old,
      ...SINCE_3,
      inputs: widened(old.inputs),
      pins: old.pins.map(widened),
      link: null,
    });
  });

  it("reads format 2 to the market that it described", () => {
    assert.equal(
      paramsText(check(restore(VERSION_2).settings.inputs).draft!),
      "Kou until=[2026-02-20 2026-06-19] sigma=[0.35 0.1] lambda=[8 3] p=0.2 eta1=25 eta2=10 S=245.5 q=[0.2 0.01] " +
        "date=2026-01-05 close=16:00 tenors=[3M 2] rates=[0.041 0.036] events=[2026-01-29] moves=[0.07] " +
        "exDates=[2026-03-13 2026-06-12] cash=[1.25 0] proportional=[0 0.005]",
    );
  });

  it("keeps every text of format 2, under no ticker unless its block is the sample's", () => {
    const old = JSON.parse(VERSION_2);
    for (const { terms } of [old.inputs, ...old.pins]) Object.assign(terms, { weekend: "", holidays: "" });
    assert.deepEqual(JSON.parse(settingsText(restore(VERSION_2).settings)), { ...old, ...SINCE_3 });
    const link = { sheet: "Sample", row: 23, column: 7, rows: 46, columns: 5 };
    assert.equal(restore(JSON.stringify({ ...JSON.parse(VERSION_2), link })).settings.ticker, "Sample");
  });

  it("reads format 3 to each ticker's market, and writes it back", () => {
    const { settings } = restore(VERSION_3);
    assert.deepEqual(
      [settings, ...settings.others].map(({ ticker, inputs }) => `${ticker}: ${paramsText(check(inputs).draft!)}`),
      [
        "XYZ: BlackScholes sigma=0.31 S=50.2 date=2027-04-02 weekend=0.15 holidays=NYSE tenors=[1Y] rates=[0.04] events=[2027-04-29] " +
          "moves=[0.06] exDates=[2027-05-10] cash=[0.25]",
        ": VG sigma=0.18 nu=0.2 theta=-0.14 S=100 q=0.01 tenors=[1Y] rates=[0.05]",
      ],
    );
    assert.deepEqual(
      [isInUse(settings.fit!, settings.inputs), changesSince(settings.fit!, settings.inputs)],
      [true, []],
    );
    assert.deepEqual(JSON.parse(settingsText(settings)), JSON.parse(VERSION_3));
  });

  it("gives the defaults without a notice in a new workbook", () => {
    for (const nothing of [null, undefined])
      assert.deepEqual(restore(nothing), { settings: DEFAULT_SETTINGS, maySave: true });
  });

  it("gives the defaults and a notice for any damage", () => {
    const damaged = [
      ...[42, {}, "", "null", "[]", "{}", VERSION_1.slice(0, 200)],
      VERSION_1.replace('"version": 1', '"version": "1"'),
      VERSION_1.replace("HyperExp", "Heston"),
      VERSION_1.replace('"K": "250"', '"K": 250'),
      VERSION_1.replace('"display": "value"', '"display": "toString"'),
      VERSION_1.replace('"dividends": []', '"dividends": [null]'),
      VERSION_2.replace('"rows": 20', '"rows": 0'),
      VERSION_2.replace('"curve": [],', ""),
      VERSION_3.replace('["sigma", 0.3]', '["sigma", "high"]'),
      VERSION_3.replace('"fair"', '"fine"'),
    ];
    const unreadable = restoreSettings(() => assert.fail("the host cannot read them"));
    for (const restored of [...damaged.map(restore), unreadable]) {
      assert.equal(restored.settings, DEFAULT_SETTINGS);
      assert.match(restored.notice!, /damaged/);
    }
  });

  it("does not save over a later format", () => {
    const { notice, maySave } = restore('{"version":4}');
    assert.match(notice!, /newer levyput/);
    assert.equal(maySave, false);
  });

  it("leaves a form that can be checked, whatever piece of the text is replaced", () => {
    const edit = fc.tuple(
      fc.constantFrom(VERSION_1, VERSION_2, VERSION_3),
      fc.nat(VERSION_3.length),
      fc.nat(12),
      fc.string({ maxLength: 4 }),
    );
    const property = fc.property(edit, ([saved, at, length, text]) => {
      const { settings } = restore(saved.slice(0, at) + text + saved.slice(at + length));
      return [settings.inputs, ...settings.pins]
        .map(check)
        .every(({ request, problems }) => !request === problems.size > 0);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

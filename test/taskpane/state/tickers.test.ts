import assert from "node:assert/strict";
import { readDraftParams } from "../../../src/cells/params/read";
import { paramsRows } from "../../../src/cells/params/write";
import { check } from "../../../src/taskpane/state/check";
import { DEFAULT_INPUTS, withTerms, type Inputs } from "../../../src/taskpane/state/inputs";
import { changesSince, givenRows, isInUse, withFit } from "../../../src/taskpane/state/last-fit";
import { DEFAULT_SETTINGS } from "../../../src/taskpane/state/settings";
import { Store } from "../../../src/taskpane/state/store";
import { lacksMarket, SAMPLE_TICKER, type LastFit } from "../../../src/taskpane/state/underlying";
import { turnTo } from "../../../src/taskpane/views/ticker";

const TYPED: Inputs = {
  ...withTerms(DEFAULT_INPUTS, { K: "55", T: "18 Jun 2027", r: "4,0%" }),
  dividends: [{ time: "10 May 2027", amount: "$0.25" }],
  events: [{ time: "29 Apr 2027" }],
};
const FITTED = readDraftParams(
  "BlackScholes until=[2027-05-21 2027-06-18] sigma=[0.3 0.25] q=[0.01 0.02] S=50 date=2027-04-01 tenors=1Y " +
    "rates=4% events=2027-04-29 moves=6% exDates=2027-05-10 cash=0.25",
);
const FIT: LastFit = {
  ...{ source: "Sheet1!A1:E9", verdict: "good", summary: "", doubts: [] },
  given: givenRows(TYPED, FITTED)!,
  fitted: paramsRows(FITTED),
};

describe("each ticker's market", () => {
  it("never serves another, and is there again on return", () => {
    const store = new Store(DEFAULT_SETTINGS);
    const link = { sheet: "Sheet1", row: 0, column: 0, rows: 9, columns: 2 };
    store.choose({ ticker: "XYZ" });
    store.update({ inputs: TYPED, fit: FIT, link, kept: FIT.fitted, pins: [TYPED], multiplier: "10" });
    const [xyz] = store.underlyings;
    store.choose({ ticker: "QRS" });
    const { inputs, fit, kept, pins, multiplier } = store.settings;
    assert.deepEqual(
      [inputs.dividends, inputs.events, pins, fit, kept, store.settings.link, multiplier],
      [[], [], [], null, null, null, ""],
    );
    assert.ok(lacksMarket(inputs) && !store.checked.draft);
    assert.equal(inputs.terms.r, "4,0%");
    store.choose({ ticker: "XYZ" });
    assert.deepEqual(store.underlyings[0], xyz);
  });

  it("starts on the trading clock for a US stock or index only", () => {
    const store = new Store(DEFAULT_SETTINGS);
    const clocks = [true, false].map((isUS) => {
      store.choose({ ticker: `X${isUS}`, isUS });
      return [store.inputs.terms.weekend, store.inputs.terms.holidays];
    });
    assert.deepEqual(clocks, [
      ["0.15", "NYSE"],
      ["", ""],
    ]);
  });

  it("keeps the sample's for the sample's own cells", async () => {
    const store = new Store(DEFAULT_SETTINGS);
    const tickerAfter = async (sheet: string, rows: number) => {
      store.choose({ ticker: SAMPLE_TICKER });
      store.update({ inputs: TYPED });
      await turnTo(store, { sheet, row: 22, column: 0, rows, columns: 6 });
      return store.settings.ticker;
    };
    assert.equal(await tickerAfter("Sample 2", 38), SAMPLE_TICKER);
    assert.equal(await tickerAfter("Sample", 900), "");
    assert.equal(await tickerAfter("Sheet1", 38), "");
    store.choose({ ticker: SAMPLE_TICKER });
    store.choose({ ticker: "XYZ" });
    assert.equal(store.inputs.terms.r, DEFAULT_INPUTS.terms.r);
  });
});

describe("a ticker's last fit", () => {
  it("goes into the form without resetting what was typed", () => {
    const inputs = withFit(TYPED, FIT, { K: "50", T: "2027-05-21" });
    assert.deepEqual([inputs.terms.K, inputs.terms.T, inputs.terms.r], ["55", "18 Jun 2027", "4,0%"]);
    assert.deepEqual([inputs.dividends, inputs.events], [TYPED.dividends, [{ time: "29 Apr 2027", move: "6%" }]]);
    assert.deepEqual([isInUse(FIT, TYPED), isInUse(FIT, inputs), changesSince(FIT, inputs)], [false, true, []]);
  });

  it("brings an option of its own chain where the form's is another stock's", () => {
    const { request } = check(withFit(withTerms(TYPED, { K: "400" }), FIT, { K: "50", T: "2027-05-21" }));
    assert.deepEqual([request!.K, request!.T], [50, "2027-05-21"]);
  });

  it("is out of date once anything that it was given changes, but not when the spot or the date moves", () => {
    for (const form of [TYPED, withFit(TYPED, FIT)]) {
      const changes = (edit: Partial<Inputs>, terms = {}) => changesSince(FIT, withTerms({ ...form, ...edit }, terms));
      assert.deepEqual(changes({}, { S: "52", date: "2027-04-02", r: "0.04" }), []);
      assert.deepEqual(changes({ dividends: [{ time: "10 May 2027", amount: "2.5" }] }), ["dividends"]);
      assert.deepEqual(changes({ dividends: [], events: [] }), ["events", "dividends"]);
      assert.deepEqual(changes({ events: [{ time: "29 Apr 2027", move: "9%" }] }), ["events"]);
      assert.deepEqual(changes({}, { r: "5%", close: "16:00", style: "european" }), ["close", "style", "rate"]);
      assert.deepEqual(changes({ dividends: [{ time: "soon" }] }), ["market"]);
    }
  });
});

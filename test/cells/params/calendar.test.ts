import assert from "node:assert/strict";
import { transpose } from "../../../src/cells/grid";
import { readSetting } from "../../../src/cells/params/market";
import { readDraftParams } from "../../../src/cells/params/read";
import { paramsBlock, paramsRows, paramsText } from "../../../src/cells/params/write";
import { assertRefused, BLANKS } from "../refusal";

const canonical = (argument) => paramsText(readDraftParams(argument)).replace("BlackScholes ", "");

describe("an event before the open or after the close", () => {
  // prettier-ignore
  const typed = {
    "2025-10-31": ["2025-10-30 AMC", "2025-10-30 (amc)", "Oct 30, 2025 after close", "10/30/2025 - After Market Close", "30 Oct 2025, after the bell", "2025-10-30 after-hours", "2025-10-30 4:30 AMC"],
    "2025-10-30": ["2025-10-30 BMO", "Thu Oct 30 2025 before the open", "2025-10-30 pre-market", "45960 bmo"],
  };
  for (const [day, texts] of Object.entries(typed)) {
    for (const text of texts) {
      it(`reads ${text}`, () => {
        const clean = `events=[${day}] moves=[0.05]`;
        assert.equal(canonical(`BS events=${text} moves=5%`), clean);
        // prettier-ignore
        assert.equal(canonical([["model", "BS"], ["events", text], ["moves", 0.05]]), clean);
      });
    }
  }

  it("reads lists, and the words in cells of their own", () => {
    const clean = "events=[2025-10-31 2026-01-29]";
    assert.equal(canonical("BS events=[Oct 30 2025 after close, 2026-01-29 BMO]"), clean);
    // prettier-ignore
    const blocks = [
      [["model", "BS", null], ["events", "2025-10-30 AMC", "2026-01-29 BMO"]],
      [["model", "BS", null, null, null], ["events", 45960, "AMC", 46051, "BMO"]],
      [["model", "BS"], ["events", "When"], [45960, "AMC"], [46051, "Before open"]],
    ];
    for (const block of blocks) assert.equal(canonical(block), clean);
    assert.equal(canonical("BS events=2025-10-30 AMC close=16:00"), "close=16:00 events=[2025-10-31]");
  });

  it("refuses the words without a date, or on another kind of date", () => {
    assertRefused(() => canonical("BS events=[0.1 AMC]"), /give a date/);
    assertRefused(() => canonical("BS exDates=[2025-10-30 AMC] cash=1"), /exDates/);
  });
});

describe("the labels of the trading clock", () => {
  const texts = [
    ["BS weekend=15% holidays=nyse", "weekend=0.15 holidays=NYSE"],
    ["holidays NYSE weekend 0 BS", "weekend=0 holidays=NYSE"],
    ["BS weekend=1 holidays=[NYSE, 9 Jan 2025]", "weekend=1 holidays=[NYSE 2025-01-09]"],
    ["BS weekend=0,1 holidays=25/12/2025 01/05/2026", "weekend=0.1 holidays=[2025-12-25 2026-05-01]"],
  ];
  for (const [typed, clean] of texts) {
    it(`reads ${typed}, and what it writes of that`, () => {
      const draft = readDraftParams(typed);
      for (const params of [typed, paramsText(draft), paramsRows(draft), paramsBlock(draft)]) {
        assert.equal(canonical(params), clean);
      }
    });
  }

  for (const _ of BLANKS) {
    it(`reads a block whose blanks are ${JSON.stringify(_)}`, () => {
      // prettier-ignore
      const block = [["Weekend", 0, _], ["model", "BS", _], ["Holidays", 46016, "2026-01-01"]];
      for (const turned of [block, transpose(block)]) {
        assert.equal(canonical(turned), "weekend=0 holidays=[2025-12-25 2026-01-01]");
      }
    });
  }

  it("says what is missing or wrong", () => {
    assertRefused(() => canonical("BS holidays=NYSE"), /holidays needs weekend/);
    assertRefused(() => canonical("BS weekend=15"), /weekend.*from 0 to 1; got "15"/);
    assertRefused(() => canonical("BS weekend=0.1 holidays=LSE"), /holidays must be a date.*or NYSE; got "LSE"/);
    assertRefused(() => canonical("Beta weekend=0.1 Mplus=3 Mminus=3"), /Mplus.*weekend/);
    assertRefused(() => readSetting(readDraftParams("BS weekend=0.1"), 0), /weekend.*"date"/);
  });
});

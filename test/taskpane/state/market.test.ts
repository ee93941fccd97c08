import assert from "node:assert/strict";
import { readDraftParams } from "../../../src/cells/params/read";
import { paramsText } from "../../../src/cells/params/write";
import { evaluate } from "../../../src/functions/gate";
import { newBlock } from "../../../src/taskpane/sheet/block/cells";
import { editBlock } from "../../../src/taskpane/sheet/block/edit";
import { check } from "../../../src/taskpane/state/check";
import { changedLabels, withLabels } from "../../../src/taskpane/state/entries";
import { withDraft } from "../../../src/taskpane/state/from-draft";
import { DEFAULT_INPUTS, withModel, withTerms, type Inputs } from "../../../src/taskpane/state/inputs";
import { price } from "../../../src/taskpane/tasks/price";
import { withPaste } from "../../../src/taskpane/ui/paste";

const MARKETS = [
  "Kou until=[2026-02-20 2026-06-19] sigma=[0.35 0.1] lambda=[8 0] p=0.2 eta1=25 eta2=10 q=[0.2 0] S=101 date=2026-01-05 " +
    "close=16:00 tenors=[3M 2] rates=[0.041 0.036] events=[2026-01-29] moves=[0.07] exDates=[2025-12-12 2026-03-13] cash=[1 1.25] proportional=[0 0.005]",
  "HyperExp until=[0.25 1] sigma=0.1 lambda1=[1 2] eta1[1]=12 eta1[2]=[60 40] lambda2=[1] eta2=[5] S=100 tenors=1Y rates=[0]",
  "BlackScholes sigma=0.1234567890123456 S=1234.567 q=0.07000000000000002 date=46027.6543211 tenors=1 rates=-0.005 style=european",
  "VG sigma=0.2 nu=0.2 theta=-0.1 S=100 date=2026-01-16 weekend=0.15 holidays=[2026-01-19 2026-02-16] tenors=1Y rates=0.04",
];

const asDesktopSends = (block: unknown[][]) =>
  block.map((cells) => cells.map((cell) => (cell === "" ? 0 : cell))) as number[][];

describe("the whole market, between the form and a block", () => {
  for (const text of MARKETS) {
    const draft = readDraftParams(text);
    const checked = () => check(withDraft(withTerms(DEFAULT_INPUTS, { T: "0.4" }), draft));

    it(`carries ${draft.spec.name} through the form to the last bit`, () => {
      assert.deepEqual([...checked().problems], []);
      assert.deepEqual(changedLabels(checked().draft!, draft), []);
      assert.equal(price(checked().request!).value, evaluate("LEVYPUT", [100, 0, 0.4, 0, text]));
    });

    it(`writes ${draft.spec.name} to a new block, or over a narrow or a wide one, at the pane's price`, () => {
      const plain = newBlock(check(DEFAULT_INPUTS).draft!);
      const wide = plain.map((cells) => [...cells, "", "", ""]);
      const own = checked().draft!;
      for (const block of [newBlock(own), editBlock(plain, own).cells, editBlock(wide, own).cells]) {
        for (const sent of [block, asDesktopSends(block)]) {
          assert.equal(evaluate("LEVYPUT", [100, 0, 0.4, 0, sent]), price(checked().request!).value);
        }
      }
    });
  }

  it("takes rows in any order, passes over blank ones, and adds the dividends of one date", () => {
    const { draft } = check({
      ...withTerms(DEFAULT_INPUTS, { date: "2026-01-05" }),
      dividends: [
        { time: "6/5/2026", amount: "$1" },
        {},
        { time: "3/13/2026", amount: "2 %" },
        { time: "6/5/2026", amount: "0,5" },
      ],
      curve: [
        { tenor: "2 years", rate: "3.6%" },
        { tenor: "", rate: " " },
        { tenor: "3m", rate: "0.041" },
      ],
    });
    assert.match(
      paramsText(draft!),
      /tenors=\[3M 2Y\] rates=\[0.041 0.036\] exDates=\[2026-03-13 2026-06-05\] cash=\[0 1.5\] proportional=\[0.02 0\]$/,
    );
  });

  it("takes earnings dates with AMC or BMO, typed or pasted from a calendar", () => {
    const columns = ["time", "move"].map((name) => ({ name, title: name }));
    const typed = [
      { time: "2025-10-30 AMC", move: "5%" },
      { time: "29 Jan 2026 BMO", move: "4%" },
    ];
    const pasted = withPaste([], columns, { row: 0, column: 0 }, "10/30/2025\tAMC\t5%\n1/29/2026\tBefore open\t4%");
    for (const events of [typed, pasted]) {
      const { draft } = check({ ...withTerms(DEFAULT_INPUTS, { date: "2025-10-06" }), events });
      assert.match(paramsText(draft!), /events=\[2025-10-31 2026-01-29\] moves=\[0.05 0.04\]/);
    }
  });

  const refusals: [string, Partial<Inputs>, RegExp][] = [
    ["events", { events: [{ time: "0.1", move: "" }] }, /has no move/],
    ["date", withTerms(DEFAULT_INPUTS, { weekend: "0.15" }), /clock needs the valuation date/],
    [
      "events",
      {
        events: [
          { time: "0.1", move: "7%" },
          { time: "0.1", move: "2%" },
        ],
      },
      /Two rows have the time 0.1/,
    ],
    ["events", { events: [{}, { time: "2026-01-29", move: "7%" }] }, /time in row 2 looks like a date/],
    ["curve", { curve: [{ tenor: "3M", rate: "4" }] }, /rate in row 1 is 4, which means 400%/],
    ["periods", { periods: [{ until: "0.5", eta1: "0.9" }] }, /eta1 in row 1 must be above 1/],
    [
      "periods",
      { parameters: { ...DEFAULT_INPUTS.parameters, p: "" }, periods: [{ until: "0.5", p: "0.3" }, { until: "1" }] },
      /period 2.* p\b/,
    ],
  ];
  for (const [name, changes, message] of refusals) {
    it(`refuses ${name} with ${message}`, () => {
      const { problems, request } = check({ ...DEFAULT_INPUTS, ...changes });
      assert.deepEqual([[...problems.keys()], request], [[name], undefined]);
      assert.match(problems.get(name)!, message);
    });
  }

  it("keeps the yields by period under another model, and none of the old model's values", () => {
    const inputs = withModel(withDraft(DEFAULT_INPUTS, readDraftParams(MARKETS[0])), "BlackScholes", { sigma: "0.2" });
    assert.match(paramsText(check(inputs).draft!), /^BlackScholes until=\S+ \S+ sigma=0.2 S=101 q=\[0.2 0\]/);
  });

  it("takes a list from the sheet together with the lists that follow it", () => {
    const [own, sheet] = ["sigma=0.3 events=[0.1 0.3] moves=[0.05 0.06]", "sigma=0.2 events=0.2 moves=0.07"].map(
      (text) => readDraftParams(`BlackScholes ${text}`),
    );
    assert.equal(paramsText(withLabels(own, sheet, ["events"])), "BlackScholes sigma=0.3 events=[0.2] moves=[0.07]");
  });
});

import assert from "node:assert/strict";
import fc from "fast-check";
import { serialOf } from "../../../src/cells/dates";
import { transpose } from "../../../src/cells/grid";
import { periodValues, readSetting, withDividends } from "../../../src/cells/params/market";
import { locateEntries, readDraftParams, readMarketLabels, readParams } from "../../../src/cells/params/read";
import { paramsBlock, paramsRows, paramsText } from "../../../src/cells/params/write";
import { MODELS } from "../../../src/engine/models/registry";
import { assertRefused, BLANKS } from "../refusal";

const canonical = (argument) => paramsText(readDraftParams(argument));
const padded = (rows, blank) => {
  const width = Math.max(...rows.map(({ length }) => length));
  return rows.map((row) => [...row, ...Array(width - row.length).fill(blank)]);
};
const TODAY = serialOf(2026, 1, 15);

describe("the market in params, as text", () => {
  const DATED = "BlackScholes until=[2026-03-20 2026-06-19T16:00] sigma=[0.3 0.2]";
  const texts: [typed: string, clean: string][] = [
    ["BS until=[20 Mar 2026, Jun 19, 2026 4:00 pm] vol=[30 % 20%]", DATED],
    ["BS until=[Mar 20 2026 Jun 19 2026 16:00] sigma=0.3 0.2", DATED],
    ["BS sigma=[0,3; 0,2] until=[3/20/2026,6/19/2026 16:00]", DATED],
    ["BS until=2026-03-20 2026-06-19 16:00 sigma=(0.3, 0.2)", DATED],
    ["BS until=[2026-03-20 16:00 Jun 19 2026] sigma=0.2", "BlackScholes until=[2026-03-20T16:00 2026-06-19] sigma=0.2"],
    ["BS until=[04/03/2026 20/03/2026]", "BlackScholes until=[2026-03-04 2026-03-20]"],
    ['{"model":"BS","until":[0.5,1],"q":[0.02,0],"note":"a=b"}', 'BlackScholes until=[0.5 1] q=[0.02 0] note="a=b"'],
    [
      "BS tenors=[O/N,1w, 3 Mo 0.5 2 years] rates=[4%,4%,4.1%,4.2%,0]",
      "BlackScholes tenors=[1D 1W 3M 0.5 2Y] rates=[0.04 0.04 0.041 0.042 0]",
    ],
    ["BS tenor=3M zero rate=4,5%", "BlackScholes tenors=[3M] rates=[0.045]"],
    ["BS event=29 Jan 2026 move=7%", "BlackScholes events=[2026-01-29] moves=[0.07]"],
    ["BS events=[0.1 0.3] moves=[? 150%]", "BlackScholes events=[0.1 0.3] moves=[? 150%]"],
    [
      "BS until=[3M 1Y] events=[0.1 0.3] moves=[±7% +/-5%]",
      "BlackScholes until=[0.25 1] events=[0.1 0.3] moves=[0.07 0.05]",
    ],
    ["BS events=[0.1 0.3]", "BlackScholes events=[0.1 0.3]"],
    ["BS ex-date=0,5 cash=1,5", "BlackScholes exDates=[0.5] cash=[1.5]"],
    ["BS exDates=[0.2 0.7] proportional=[2% 0]", "BlackScholes exDates=[0.2 0.7] proportional=[0.02 0]"],
    ["BS close=4 pm style European q=1%", "BlackScholes q=0.01 close=16:00 style=european"],
    [
      "BS note=marked by the desk on Monday q=1% Note: [check S=3]",
      'BlackScholes q=0.01 note="marked by the desk on Monday" note="check S=3"',
    ],
    [
      "HyperExp until=[1 2] lambda1=[1 2] eta1=[12 60] eta1[2]=[60 40] lambda2[1]=[3 0] eta2[1]=5",
      "HyperExp until=[1 2] lambda1[1]=1 lambda1[2]=2 eta1[1]=12 eta1[2]=[60 40] lambda2[1]=[3 0] eta2[1]=5",
    ],
  ];
  for (const [typed, clean] of texts) it(`reads ${typed}`, () => assert.equal(canonical(typed), clean));

  const refusals: [string, RegExp][] = [
    ["until=[0.1 0.4 1] sigma=[0.3 0.2]", /^sigma has 2 values, but until has 3 entries/],
    ["sigma=[0.3 0.2]", /^sigma has 2 values, but until is missing/],
    ["until=[0.4 0.1]", /^Entry 2 of until, 0.1, comes before entry 1, 0.4/],
    ["date=2026-01-15 events=[2026-02-01 2026-02-01]", /^Entry 2 of events, 2026-02-01, repeats entry 1/],
    ["date=2026-01-15 exDates=[0.5 2026-02-01] cash=[1 1]", /^Entry 2 of exDates, 2026-02-01, comes before/],
    ["tenors=[12M 1Y] rates=[1% 2%]", /^Entry 2 of tenors, 1Y, repeats/],
    ["until=[0.1 0.4] sigma=[0.3 20]", /^Entry 2 of sigma is 20.*20%/],
    ["until=[0.1 0.4] q=[0 5000%]", /^Entry 2 of q must be within ±3000%/],
    ["until=[0.1 soon]", /^Entry 2 of until must be a number of years or a date.*"soon"/],
    ["until=[2026-03-20]", /^Entry 1 of until looks like a date.*"date"/],
    ["events=[0.1] moves=[7]", /^Entry 1 of moves is 7.*7%/],
    ["events=[0.1] moves=[-7%]", /^Entry 1 of moves must be from 0/],
    ["events=[0.1 0.2] moves=[7%]", /^moves has 1 value, but events has 2/],
    ["events=[0.1]", /^Entry 1 of events, 0.1, has no move/],
    ["moves=[7%]", /^moves has 1 value, but events is missing/],
    ["tenors=[1 2]", /^rates has no values, but tenors has 2/],
    ["tenors=[1 2] rates=[4% 5]", /^Entry 2 of rates is 5/],
    ["exDates=[0.5]", /^Entry 1 of exDates, 0.5, has no amount/],
    ["exDates=[0.5] cash=[2%]", /^Entry 1 of cash is "2%".*proportional/],
    ["exDates=[0.5] proportional=[2]", /^Entry 1 of proportional is 2.*2%/],
    ["close=16", /^close must be a time of day/],
    ["style=asian", /^style must be american or european/],
    ["sigma[2]=0.2", /sigma takes no number in brackets/],
    ["evnts=[0.1]", /Did you mean events\?/],
    [
      `until=[${Array.from({ length: 501 }, (_, i) => (i + 1) / 10).join(" ")}]`,
      /^until has 501 entries; the limit is 500/,
    ],
  ];
  for (const [labels, message] of refusals) {
    it(`refuses with ${message}`, () =>
      assertRefused(
        () => readSetting(readParams(`BS ${labels.includes("sigma") ? "" : "sigma=0.2"} ${labels}`), 0),
        message,
      ));
  }

  it("names the period whose values do not fit together, and an entry that is skipped", () => {
    assertRefused(() => readParams("VG until=[1 2] sigma=0.2 nu=[0.3 30] theta=0.1"), /^In period 2: /);
    assertRefused(() => readParams("HyperExp eta1[2]=5"), /has eta1\[2\], but no eta1\[1\]/);
  });
});

for (const _ of BLANKS) {
  describe(`the market in a block whose blanks are ${JSON.stringify(_)}`, () => {
    const bothWays = (rows) => [padded(rows, _), transpose(padded(rows, _))];
    const CLEAN =
      "Kou until=[0.1 0.4 0.8] sigma=[0.35 0.1 0.2] lambda=[8 3 0] p=0.2 eta1=25 eta2=10 S=100 q=[0 0.02 0] date=2026-01-15 " +
      "close=16:00 style=european tenors=[3M 1Y] rates=[0.04 0.05] events=[2026-01-29] moves=[0.07] " +
      'exDates=[0.25 0.75] cash=[1.5 0] proportional=[0 0.01] note="q" note="again"';

    it("reads lists across and down", () => {
      // prettier-ignore
      const rows = [
        ["Desk inputs"], ["model", "Kou"], ["Period", 1, 2, 3], ["until", 0.1, 0.4, 0.8], ["sigma", 0.35, "10%", 0.2],
        ["lambda", 8, 3, 0], ["p", "[0.2]"], ["eta1", 25], ["eta2", 10, 10, 10], ["q", 0, 0.02, 0], ["S", 100], ["date", TODAY],
        ["close", 2 / 3], ["style", "European"], ["Rates"], ["tenors", "3M", "1 Yr"], ["rates", 0.04, 0.05, "from the desk"],
        ["Events"], ["events", "29 Jan 2026"], ["moves", 0.07], ["exDates", 0.25, 0.75], ["cash", 1.5], ["proportional", _, 0.01],
        ["note", "q"], ["note", "again"],
      ];
      for (const block of bothWays(rows)) assert.equal(canonical(block), CLEAN);
    });

    it("reads tables whose rows run down, beneath single values", () => {
      // prettier-ignore
      const rows = [
        ["model", "Kou", _, "close", "16:00"], ["p", 0.2, _, "style", "european"], ["eta1", 25], ["eta2", 10], ["S", 100], ["date", TODAY],
        ["note", "q"], ["note", "again"], [],
        ["Period", "until", "sigma", "lambda", "q", _, "Tenor", "Zero rate"],
        [1, 0.1, 0.35, 8, 0, _, "3M", 0.04], [2, 0.4, 0.1, 3, 0.02, _, "1Y", 0.05], [3, 0.8, 0.2, 0, 0], [],
        ["Ex-date", "Cash", "Proportional", "Source", "Event", "Move"], [0.25, 1.5, _, "declared", TODAY + 14, 0.07], [0.75, _, 0.01],
      ];
      assert.equal(canonical(padded(rows, _)), CLEAN);
      const { cells } = locateEntries(padded(rows, _)).find(({ label }) => label === "rates")!;
      assert.deepEqual(cells.slice(0, 2), [
        { row: 10, column: 7 },
        { row: 11, column: 7 },
      ]);
    });

    it("never takes one value and blanks for a list that ends in zeros, nor the reverse", () => {
      const head = [
        ["model", "BS"],
        ["until", 0.5, 1],
        ["sigma", 0.3, 0.2],
      ];
      for (const [row, clean] of [
        [["q", 0.02], "q=0.02"],
        [["q", 0.02, 0], "q=[0.02 0]"],
      ] as const) {
        for (const block of bothWays([...head, row])) {
          if (_ === 0)
            assertRefused(
              () => canonical(block),
              /^q has 0.02 and then cells that are blank or 0.*\[0.02\].*\[0.02 0\]/,
            );
          else assert.ok(canonical(block).endsWith(clean));
        }
      }
    });

    const refusals: [unknown[][], RegExp][] = [
      [
        [
          ["until", 1, 2, 3],
          ["sigma", 0.3, 0.2],
        ],
        /sigma has 2 values|Entry 3 of sigma is blank or 0/,
      ],
      [
        [
          ["until", 1, 2],
          ["sigma", 0.3, "0.2x"],
        ],
        /Entry 2 of sigma.*"0.2x"/,
      ],
      [
        [
          ["until", 1, 2, 3],
          ["sigma", 0.3, "n/a", 0.2],
        ],
        /Entry 2 of sigma.*"n\/a"/,
      ],
      [[["until", 1, _, 3]], /Entry 2 of until/],
      [
        [
          ["tenors", 1, 2],
          ["rates", 0.05],
        ],
        /rates has 1 value|Entry 2 of rates is blank or 0/,
      ],
      [
        [
          ["exDates", 1, 2],
          ["cash", 1.5],
        ],
        /Entry 2 of exDates, 2, has no amount/,
      ],
      [
        [
          ["exDates", 1, 2],
          ["cahs", 0, 1.5],
          ["proportional", 0.01, 0.01],
        ],
        /"cahs"/,
      ],
      [
        [
          ["events", 1, 2],
          ["moves", 0.07],
        ],
        /Entry 2 of events, 2, has no move/,
      ],
    ];
    for (const [rows, message] of refusals) {
      it(`refuses with ${message}`, () => {
        for (const block of bothWays([["model", "BS"], ...rows]))
          assertRefused(() => readSetting(readDraftParams(block), 0), message);
      });
    }

    it("loses no row after a gap in a table, and no column that stands apart", () => {
      // prettier-ignore
      const rows = [
        ["model", "BS", _, "exDates", "cash", _, "proportional", _, "events"], ["sigma", 0.2, _, 0.25, 1, _, 0.01, _, 0.1],
        [], [_, _, _, 0.75, 2, _, 0.02],
      ];
      const clean = "BlackScholes sigma=0.2 events=[0.1] exDates=[0.25 0.75] cash=[1 2] proportional=[0.01 0.02]";
      assert.equal(canonical(padded(rows, _)), clean);
      rows[1][6] = _;
      assert.equal(canonical(padded(rows, _)), clean.replace("0.01", "0"));
      rows[2] = [_, _, _, "TBD", "TBD"];
      assertRefused(() => canonical(padded(rows, _)), /Entry 2 of exDates.*"TBD"/);
    });

    it("refuses a mistyped heading in a table", () => {
      assertRefused(
        () =>
          canonical(
            padded(
              [
                ["model", "BS"],
                ["until", "sigma", "qq"],
                [1, 0.2, 0.01],
              ],
              _,
            ),
          ),
        /"qq"/,
      );
    });
  });
}

describe("the market in years", () => {
  it("puts dates and period ends at the close, and leaves ex-dates and events at midnight", () => {
    const params = readParams(
      "BS sigma=0.2 date=2026-01-15 close=18:00 until=[2026-01-10 2026-01-20 2026-01-21T06:00] " +
        "exDates=[2026-01-20] cash=[1] events=[2026-01-01 2026-01-17] moves=[? 5%] tenors=[1W 3M 2027-01-15T18:00] rates=[1% 2% 3%]",
    );
    assert.deepEqual(
      params.pricedPeriods.map(({ until }) => until),
      [-5 / 365, 5 / 365, 5.5 / 365],
    );
    assert.deepEqual(readSetting(params, null), {
      jumps: [
        { time: -14.75 / 365, move: 0 },
        { time: 1.25 / 365, move: 0.05 },
      ],
      dividends: [{ time: 4.25 / 365, cash: 1, proportional: 0 }],
      curve: [
        { time: 7 / 365, rate: 0.01 },
        { time: 0.25, rate: 0.02 },
        { time: 1, rate: 0.03, isDate: true },
      ],
      style: "american",
    });
  });

  it("refuses r beside a curve, and dividends given twice", () => {
    assertRefused(() => readSetting(readDraftParams("BS tenors=1 rates=2%"), 0.05), /^r is 0.05.*tenors and rates/);
    assertRefused(() => withDividends(readDraftParams("BS exDates=1 cash=2"), [[0.5, 1]]), /exDates.*dividends/);
  });

  it("needs no model where there is a fallback, or where only the market is wanted", () => {
    assert.equal(readDraftParams("S=256.69", MODELS[1]).spec, MODELS[1]);
    assert.equal(
      readDraftParams(
        [
          ["S", 256.69],
          ["q", 0.01],
        ],
        MODELS[1],
      ).spot,
      256.69,
    );
    assert.equal(readMarketLabels("Kou lambda=[1 2 3] eta1[2]=0 q=2%").dividendYield, 0.02);
    assertRefused(() => readMarketLabels("evnts=1"), /Did you mean events/);
  });
});

describe("the writer", () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
  const orZero = (max: number) => fc.oneof(fc.constant(0), between(1e-9, max));
  const times = fc
    .oneof(
      fc.uniqueArray(between(1e-6, 30), { minLength: 1, maxLength: 4 }),
      fc.uniqueArray(fc.oneof(fc.integer({ min: 46000, max: 47000 }), between(46000, 47000)), {
        minLength: 1,
        maxLength: 4,
      }),
    )
    .map((list) => list.sort((a, b) => a - b));
  const listOf = (key: string, rest) =>
    fc.option(
      times.chain((list) => fc.tuple(...list.map((time) => fc.record({ [key]: fc.constant(time), ...rest })))),
      { nil: undefined },
    );
  const valuesOf = (spec) =>
    fc.record(
      Object.fromEntries(
        spec.parameters.map(({ name, typical, range, isVolatility }) => {
          const near = (value) =>
            fc.oneof(
              fc.constant(range.atLeast === 0 ? 0 : value),
              between(1, 1.001).map((factor) => value * factor),
            );
          if (range.oneOf) return [name, fc.constantFrom(...range.oneOf)];
          if (isVolatility && range.atLeast === 0) return [name, orZero(9)];
          return [name, typeof typical === "number" ? near(typical) : fc.tuple(...typical.map(near))];
        }),
      ),
    );
  const drafts = fc.constantFrom(...MODELS).chain((spec) =>
    fc.record({
      spec: fc.constant(spec),
      values: valuesOf(spec),
      dividendYield: orZero(3),
      periods: listOf("until", { values: valuesOf(spec), dividendYield: orZero(3) }),
      curve: listOf("tenor", { rate: fc.oneof(orZero(0.1), between(-3, 3)) }),
      events: listOf("time", { move: fc.option(orZero(3), { nil: undefined }) }),
      dividends: listOf("time", { cash: orZero(5000), proportional: orZero(0.5) }),
      spot: between(0.01, 1e5),
      date: between(46000, 46100),
      close: fc.option(fc.oneof(fc.constant(2 / 3), between(0.01, 0.99)), { nil: undefined }),
      style: fc.constantFrom(undefined, "european"),
      notes: fc.constantFrom(undefined, ["Good: 97% inside, q=2", "until"]),
    }),
  );
  const meaning = (draft) =>
    JSON.stringify([
      periodValues(draft).map(({ values, dividendYield }) => [
        draft.spec.parameters.map(({ name }) => values[name]),
        dividendYield,
      ]),
      draft.periods?.map(({ until }) => until),
      ...["curve", "events", "dividends", "spot", "date", "close", "style", "notes"].map((key) => draft[key]),
    ]);

  it("reads back to the same bits, as text, as two columns and as a block under any padding", () => {
    fc.assert(
      fc.property(drafts, (draft: never) => {
        const block = paramsBlock(draft);
        const onDesktop = block.map((row) => row.map((cell) => (cell === "" ? 0 : cell)));
        for (const written of [paramsText(draft), paramsRows(draft), block, onDesktop, transpose(onDesktop)]) {
          assert.equal(meaning(readDraftParams(written)), meaning(draft), JSON.stringify(written));
        }
      }),
      { seed: 1, numRuns: 200, endOnFailure: true },
    );
  });

  it("fits 200 periods of 22 labels in a block and in text, which are parsed once", () => {
    const spec = MODELS.find(({ name }) => name === "HyperExp")!;
    const list = (period: number) => [1, 2, 3, 4, 5].map((entry) => 2 + entry * Math.sqrt(period + 2));
    const periods = Array.from({ length: 200 }, (_, period) => ({
      until: (period + 1) / 73,
      values: {
        sigma: 0.1 + period / 997,
        lambda1: list(period),
        eta1: list(period),
        lambda2: list(period),
        eta2: list(period),
      },
      dividendYield: period / 9973,
    }));
    const draft = { spec, values: {}, periods };
    for (const written of [paramsBlock(draft), paramsText(draft)]) {
      const params = readParams(written);
      assert.equal(meaning(params), meaning(draft));
      assert.equal(readParams(structuredClone(written)), params);
    }
  });
});

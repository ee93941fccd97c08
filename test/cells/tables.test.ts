import assert from "node:assert/strict";
import { serialOf } from "../../src/cells/dates";
import { readDividends } from "../../src/cells/dividends";
import { readExercise } from "../../src/cells/contracts/exercise";
import { readPayoff } from "../../src/cells/contracts/payoff";
import { yearsTo } from "../../src/cells/times";
import { assertRefused, BLANKS } from "./refusal";

const TODAY = serialOf(2026, 1, 1);
const dividends = (range, today?) =>
  readDividends(range, { date: today }).map(({ time, cash }) => [yearsTo(time, { date: today }, "time"), cash]);
const exercise = (range, today?) => readExercise(range, { date: today }).map(({ from, to }) => [from, to]);
const payoff = (range) => readPayoff(range).map(({ price, payoff }) => [price, payoff]);

describe("dividends", () => {
  const clean = [
    [0.3, 2],
    [0.8, 2.5],
  ];

  for (const _ of BLANKS) {
    it(`passes over titles and padding of ${JSON.stringify(_)}`, () => {
      const range = [
        [_, "2026 dividends", _, _],
        [_, "Time", "Amount", _],
        [_, 0.8, 2.5, _],
        [_, _, _, _],
        [_, "0,3", "2", _],
        [_, _, _, _],
      ];
      assert.deepEqual(dividends(range), clean);
      for (const none of [
        _,
        [[_]],
        [[_, _]],
        [
          ["Time", "Amount"],
          [_, _],
        ],
      ])
        assert.deepEqual(dividends(none), []);
    });
  }

  it("follows a header that has the columns the other way round", () => {
    assert.deepEqual(
      dividends([
        ["Amount", "Ex-dividend date"],
        [2, 0.3],
        [2.5, 0.8],
      ]),
      clean,
    );
  });

  it("passes over a column of notes, but not a third column of numbers", () => {
    assert.deepEqual(
      dividends([
        ["Stock", "Time", "Amount", "Note"],
        ["ACME", 0.3, 2, null],
        ["ACME", 0.8, 2.5, "forecast"],
      ]),
      clean,
    );
    assertRefused(() => dividends([[0.3, 2, 0.35]]), /two columns/);
  });

  it("keeps what is paid already, for the timeline to drop, but not amounts of 0", () => {
    assert.deepEqual(
      dividends(
        [
          ["2025-12-01", 1],
          [TODAY, 1],
          ["2026-03-15", 2],
          [0.5, 0],
        ],
        TODAY,
      ),
      [
        [-31 / 365, 1],
        [0, 1],
        [73 / 365, 2],
      ],
    );
  });

  it("adds those of one time, and reads a percentage as a share of the price", () => {
    assert.deepEqual(
      readDividends(
        [
          [0.5, 1],
          [0.2, "2%"],
          [0.5, 0.25],
          [0.5, "1 %"],
        ],
        {},
      ),
      [
        { time: 0.2, cash: 0, proportional: 0.02 },
        { time: 0.5, cash: 1.25, proportional: 0.01 },
      ],
    );
  });

  it("settles day and month from the other rows", () => {
    assert.deepEqual(
      dividends(
        [
          ["01/02/2026", 1],
          ["15/03/2026", 2],
        ],
        TODAY,
      ),
      [
        [31 / 365, 1],
        [73 / 365, 2],
      ],
    );
    assertRefused(() => dividends([["01/02/2026", 1]], TODAY), /row 1 of dividends.*swapped/);
  });

  const refusals: [unknown, RegExp][] = [
    [
      [
        [0.5, "60%"],
        [0.5, "40%"],
      ],
      /at 0.5 add up to 100%/,
    ],
    [[[0.5, -1]], /amount in row 1.*at least 0; got -1/],
    [
      [
        [0.2, 1],
        [null, 1],
      ],
      /time in row 2.*blank/,
    ],
    [
      [
        [0.2, 1],
        ["Total", 1],
      ],
      /row 2.*"Total"/,
    ],
    [
      [
        ["#N/A", "#N/A"],
        [0.2, 1],
      ],
      /row 1.*#N\/A/,
    ],
    [
      [
        ["0.2y", "1x"],
        [0.5, 1],
      ],
      /row 1/,
    ],
    [[[46400, 1]], /looks like a date/],
    [0.02, /two columns/],
    [[[0.1, 0.2, 1]], /two columns.*got 3/],
    ["0.3 2; 0.8 2.5", /must be a range of numbers/],
    [Array.from({ length: 10_001 }, (_, i) => [(i + 1) / 100, 1]), /10,001 rows; the limit is 10,000/],
  ];
  for (const [range, message] of refusals)
    it(`refuses with ${message}`, () => assertRefused(() => dividends(range), message));
});

describe("exercise times", () => {
  const dates = [
    [0.25, 0.25],
    [0.5, 0.5],
    [1, 1],
  ];

  for (const _ of BLANKS) {
    it(`sorts them, and drops repeats and padding of ${JSON.stringify(_)}`, () => {
      assert.deepEqual(
        exercise([
          ["Dates", _],
          [1, _],
          [_, _],
          [0.25, _],
          [0.5, _],
          [1, _],
          [_, _],
        ]),
        dates,
      );
      assert.deepEqual(exercise([[0.25, 0.5, 1, _]]), dates);
      assertRefused(() => exercise([[_], [_]]), /no times/);
    });
  }

  it("takes a first 0 for exercise now", () => {
    assert.deepEqual(exercise([[0], [1]]), [
      [0, 0],
      [1, 1],
    ]);
    assert.deepEqual(exercise([[0, 1]]), [[0, 1]]);
    assert.deepEqual(exercise([[0], [0], [1]]), [[1, 1]]);
  });

  it("unites windows that overlap or touch", () => {
    assert.deepEqual(
      exercise([
        [0.7, 1],
        [0.1, 0.3],
        [0.2, 0.4],
        [0.4, 0.5],
        [0.8, 0.9],
      ]),
      [
        [0.1, 0.5],
        [0.7, 1],
      ],
    );
  });

  it("keeps what is left of a schedule that has begun", () => {
    assert.deepEqual(
      exercise(
        [
          ["2025-06-01", "2025-07-01"],
          ["2025-12-01", "2027-01-01"],
        ],
        TODAY,
      ),
      [[0, 1]],
    );
    assertRefused(() => exercise([["2025-06-01"]], TODAY), /expired/);
  });

  it("refuses what could be read two ways, by row", () => {
    assertRefused(
      () =>
        exercise([
          [0.1, 0.2],
          [0.9, 0.5],
        ]),
      /row 2.*before its start/,
    );
    assertRefused(
      () =>
        exercise([
          [0, 0.5],
          [0, 1],
        ]),
      /row 1 and row 2/,
    );
    assertRefused(() => exercise([[0.5], [-1]]), /row 2.*at least 0/);
  });
});

describe("a payoff table", () => {
  const put = [
    [50, 50],
    [100, 0],
    [150, 0],
  ];
  const call = [
    [0, 0],
    [100, 0],
    [200, 100],
  ];

  for (const _ of BLANKS) {
    it(`tells the point (0, 0) from padding of ${JSON.stringify(_)}`, () => {
      assert.deepEqual(payoff([["Price", "Payoff"], ...put, [_, _], [_, _]]), put);
      assert.deepEqual(payoff([put[0], [_, _], put[1], put[2]]), put);
      assert.deepEqual(payoff([["Price", "Payoff"], ...call, [_, _]]), call);
      assert.deepEqual(
        payoff([
          [_, _],
          [0, 100],
          [100, 0],
        ]),
        [
          [0, 100],
          [100, 0],
        ],
      );
    });
  }

  it("sorts the rows and drops exact repeats", () => {
    assert.deepEqual(payoff([put[2], put[0], put[1], put[0]]), put);
  });

  it("refuses what could be read two ways, by row", () => {
    assertRefused(
      () =>
        payoff([
          [90, 1],
          [100, 0],
          [90, 2],
        ]),
      /price 90, in row 1 and row 3/,
    );
    assertRefused(() => payoff([call[2], call[1], call[0]]), /0, 0 in row 3/);
    assertRefused(() => payoff([call[1], call[0], call[2]]), /0, 0 in row 2/);
    assertRefused(() => payoff([[100, 5]]), /at least two rows/);
    assertRefused(
      () =>
        payoff([
          [-1, 5],
          [1, 5],
        ]),
      /row 1.*at least 0/,
    );
  });
});

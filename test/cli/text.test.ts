import assert from "node:assert/strict";
import { readArgument } from "../../src/cli/call/arguments";
import { withDates } from "../../src/cli/call/dates";
import { asCsv, asText } from "../../src/cli/call/output";
import { showProgress } from "../../src/cli/call/progress";
import { InputError } from "../../src/engine/errors";

describe("a word of the command line", () => {
  const WORDS: [string, unknown][] = [
    ["-1e-2", -0.01],
    ["5%", "5%"],
    ["0x10", "0x10"],
    ["1e999", "1e999"],
    ["2025-10-06", "2025-10-06"],
    ["", null],
    ["-", null],
    ["{90; 100}", [[90], [100]]],
    [
      '{put,"a;""b""";,"7"}',
      [
        ["put", 'a;"b"'],
        ["", "7"],
      ],
    ],
  ];
  for (const [word, expected] of WORDS)
    it(`reads ${word || "nothing"}`, () => assert.deepEqual(readArgument(word), expected));

  for (const word of ["{", "{1,2", "{1}2", '{"a}', "{{1}}", "{0,5;1}"]) {
    it(`refuses ${word}`, () => assert.throws(() => readArgument(word), InputError));
  }
});

describe("the command's output", () => {
  it("lines numbers up on the decimal point, and text on the left", () => {
    const table = [
      ["Type", "Price"],
      ["put", 100],
      ["call", -1 / 8],
      ["a\u001b[2J", { code: "#N/A", message: "" } as const],
    ];
    assert.equal(asText(table), "Type     Price\nput    100\ncall    -0.125\na [2J     #N/A");
  });

  it("writes serials as dates under a date's heading or after its label, and leaves other numbers", () => {
    const chain = [
      ["Strike", "Expiry (date)", "Expiry", "Quote date"],
      [46_000, 46_101, 0.25, 45_936.5],
    ];
    assert.deepEqual(withDates(chain), [chain[0], [46_000, "2026-03-20", 0.25, "2025-10-06 12:00"]]);
    const block = [
      ["S", 46_000, "Quotes used", 20_000],
      ["date", 45_936, "Quotes dropped", 20_000],
      ["until", 46_101, 46_102, ""],
      ["exDates", "[46101 46102.5]", "", ""],
    ];
    assert.deepEqual(withDates(block), [
      block[0],
      ["date", "2025-10-06", "Quotes dropped", 20_000],
      ["until", "2026-03-20", "2026-03-21", ""],
      ["exDates", "[2026-03-20 2026-03-21T12:00]", "", ""],
    ]);
  });

  it("keeps text as text in CSV, and negative numbers as numbers", () => {
    assert.equal(asCsv([["=1+1", "@a\nb", 'x,"y"', -1.5, true]]), `"'=1+1","'@a\nb","x,""y""",-1.5,TRUE`);
  });

  it("guards a formula behind spaces, a tab or a line break, which a spreadsheet skips", () => {
    for (const text of [" =1+1", "  +1", "\t=1+1", "\tA1", "\r-1", "\n@a"]) assert.equal(asCsv(text), `"'${text}"`);
    assert.equal(asCsv("a=1"), "a=1");
  });

  for (const [isTTY, expected] of [
    [false, "F 25% step\nF 75% step\n"],
    [true, "\r\x1b[KF 25% step\r\x1b[KF 50% step\r\x1b[KF 75% step\r\x1b[K"],
  ] as const) {
    it(`shows a slow call's progress ${isTTY ? "on one line of a terminal" : "sparingly in a log"}`, () => {
      let written = "";
      let now = 0;
      const { watcher, finish } = showProgress("F", { isTTY, write: (text) => (written += text) }, () => now);
      [100, 1000, 2000, 7000].forEach((time, index) => {
        now = time;
        watcher({ fraction: index / 4, note: "step" });
      });
      finish();
      assert.equal(written, expected);
    });
  }
});

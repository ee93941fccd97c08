import assert from "node:assert/strict";
import fc from "fast-check";
import { readCsv } from "../../src/cells/files/csv";
import { readDate } from "../../src/cells/dates";
import { readDividends } from "../../src/cells/dividends";
import { readExercise } from "../../src/cells/contracts/exercise";
import { transpose } from "../../src/cells/grid";
import { readNumber } from "../../src/cells/numbers";
import { readDraftParams } from "../../src/cells/params/read";
import { paramsBlock, paramsRows, paramsText } from "../../src/cells/params/write";
import { readPayoff } from "../../src/cells/contracts/payoff";
import { yearsTo } from "../../src/cells/times";
import { InputError } from "../../src/engine/errors";
import { MODELS } from "../../src/engine/models/registry";
import { argument, cell, damaged, fuzzing, phrase } from "./arbitraries";

/** Each input is refused in our own words, or read into something that `check` accepts. Both must happen. */
function fuzz<Output>(
  inputs: fc.Arbitrary<unknown>,
  read: (input: never) => Output,
  check: (output: Output) => void,
): void {
  const seen = { read: 0, refused: 0 };
  const property = fc.property(inputs, (input) => {
    let output: Output;
    try {
      output = read(input as never);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      assert.doesNotMatch(error.message, /undefined|\[object/);
      seen.refused++;
      return;
    }
    check(output);
    seen.read++;
  });
  fc.assert(property, fuzzing(1500));
  assert.ok(seen.read > 0 && seen.refused > 0, JSON.stringify(seen));
}

const assertFinite = (values: number[]) => assert.ok(values.every(Number.isFinite), String(values));
const assertRising = (values: number[]) =>
  assert.ok(
    values.every((value, i) => i === 0 || value > values[i - 1]),
    String(values),
  );
const tables = fc.oneof(
  argument,
  damaged([
    ["Time", "Amount"],
    [0.25, 1],
    [2, 3],
    [4, 5],
  ]),
);

describe("fuzzing the readers", () => {
  it("numbers", () => {
    const texts = fc.string({ unit: fc.constantFrom(..."0123456789.,' e-+%$") });
    fuzz(
      fc.oneof(cell, texts),
      (input) => readNumber(input, "x"),
      (value) => assertFinite([value]),
    );
  });

  it("dates", () => {
    const pieces = fc.constantFrom(..."2026,1,02,13,31,99,-,/,., ,Mar,T,:,00,pm".split(","));
    fuzz(
      fc.oneof(cell, fc.string({ unit: pieces })),
      (input) => readDate(input, "x"),
      (serial) => assert.ok(serial > 18_000 && serial < 220_000),
    );
  });

  it("params, which read the same once written back", () => {
    const blocks = MODELS.map((spec) =>
      damaged(
        paramsRows({
          spec,
          values: Object.fromEntries(spec.parameters.map((p) => [p.name, p.typical])),
          spot: 95,
          date: 46000,
        }),
      ),
    );
    const texts = fc.tuple(fc.constantFrom(...MODELS), phrase).map(([{ name }, rest]) => `${name} ${rest}`);
    fuzz(fc.oneof(argument, texts, fc.oneof(...blocks)), readDraftParams, (draft) => {
      assertFinite([...Object.values(draft.values).flat(), draft.dividendYield, draft.spot ?? 0, draft.date ?? 0]);
      for (const written of [paramsText(draft), paramsRows(draft)]) {
        assert.deepEqual(readDraftParams(written), { ...draft, spotIsBlank: false });
      }
    });
  });

  it("markets, which read the same once written back", () => {
    const text =
      "BS until=[0.1 0.4] sigma=[0.3 0.2] q=[0 1%] tenors=[3M 1] rates=[4% 5%] events=[0.2] moves=[7%] " +
      "exDates=[46100 46200] cash=[1 2] date=46000 close=16:00 style=european note=fitted";
    const block = paramsBlock(readDraftParams(text));
    const texts = fc
      .tuple(fc.nat(text.length), fc.nat(6), phrase)
      .map(([at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut));
    fuzz(fc.oneof(texts, damaged(block), damaged(transpose(block))), readDraftParams, (draft) => {
      const written = paramsText(draft);
      assert.doesNotMatch(written.replace(/"[^"]*"/g, ""), /NaN|undefined|Infinity/);
      for (const form of [written, paramsBlock(draft)]) assert.equal(paramsText(readDraftParams(form)), written);
    });
  });

  it("dividends", () => {
    fuzz(
      tables,
      (input) => readDividends(input, { date: 45_000 }),
      (dividends) => {
        assertRising([...dividends.map(({ time }) => yearsTo(time, { date: 45_000 }, "time")), 201]);
        assert.ok(
          dividends.every(({ cash, proportional }) => cash + proportional > 0 && cash < Infinity && proportional < 1),
        );
      },
    );
  });

  it("exercise times", () => {
    fuzz(
      tables,
      (input) => readExercise(input, { date: 45_000 }),
      (windows) => {
        assert.ok(windows[0].from >= 0);
        assertRising([...windows.flatMap(({ from, to }) => (from === to ? [from] : [from, to])), 201]);
      },
    );
  });

  it("payoffs", () => {
    fuzz(tables, readPayoff, (points) => {
      assert.ok(points.length >= 2 && points[0].price >= 0);
      assertRising(points.map(({ price }) => price));
      assertFinite(points.flatMap(({ price, payoff }) => [price, payoff]));
    });
  });

  it("CSV files", () => {
    fuzz(
      fc.oneof(
        fc.uint8Array(),
        phrase.map((text) => Buffer.from(text)),
      ),
      (bytes) => readCsv(bytes, "a.csv"),
      (rows) => {
        assert.ok(rows.every((row) => row.length === rows[0].length));
        assert.ok(rows.flat().every((value) => typeof value === "string" || Number.isFinite(value)));
      },
    );
  });
});

import assert from "node:assert/strict";
import fc from "fast-check";
import { surveyChain } from "../../../src/cells/fits/request";
import { InputError } from "../../../src/engine/errors";
import { LEVYCHAIN } from "../../../src/functions/worksheet/chain";
import { EXPIRIES, longTable, SPOT, tidy, TODAY } from "./sample";

const [MARCH] = EXPIRIES;

describe("quotes that are unfit for use", () => {
  const cases = [
    [["put", 30, MARCH, 0, 0.05], "Zero bid"],
    [["put", 30, MARCH, "--", "--"], "Zero bid"],
    [["put", 30, MARCH, 0.05, ""], "No ask"],
    [["put", 51, MARCH, 2.4, 2.3], "Crossed: bid 2.4 is above ask 2.3"],
    [["put", 60, MARCH, 9.7, 10.1], "Below intrinsic value 10"],
    [["call", 40, MARCH, 9, 9.5], "Below intrinsic value 10"],
    [["call", 40, MARCH, 60, 61], "Above the spot"],
    [["put", 40, MARCH, 41, 42], "Above the strike"],
    [["put", 40, TODAY - 1, 1, 2], "Expired"],
    [["put", 40, TODAY, 1, 2], "Expires on the quote date"],
    [["put", 40, "soon", 1, 2], 'The expiry is "soon", not a date or a time'],
    [["straddle", 40, MARCH, 1, 2], 'The type is "straddle", not put or call'],
    [["put", "4o", MARCH, 1, 2], 'The strike is "4o", not a price'],
    [["put", 40, MARCH, -1, 2], "The bid is -1, not a price"],
    [["put", 57.5, MARCH, 20, 21], "Out of line with the strikes around it"],
    [["call", 48, MARCH, 9, 9.1], "Out of line with the strikes around it"],
    [["put", 60, MARCH, 9.9, 10.1], ""],
  ];
  for (const [row, reason] of cases) {
    it(`gives ${row} the reason "${reason}", and leaves the others alone`, () => {
      const rows = tidy([["Spot", SPOT], ...longTable(), row], TODAY);
      assert.equal(rows.pop().unfit, reason);
      assert.deepEqual(new Set(rows.map(({ unfit }) => unfit)), new Set([""]));
    });
  }

  it("drops the same quotes from its own table", () => {
    const range = [["Spot", SPOT], ...longTable(), ...cases.map(([row]) => row)];
    const dropped = (rows) => rows.map(({ unfit }) => unfit !== "");
    assert.deepEqual(dropped(tidy(LEVYCHAIN(range as never, TODAY))), dropped(tidy(range, TODAY)));
  });
});

describe("the spot of a chain", () => {
  it("passes where put-call parity agrees", () => {
    assert.equal(tidy([["Spot", SPOT + 0.1], ...longTable()], TODAY)[0].note, "");
  });

  it("is questioned where put-call parity does not", () => {
    assert.match(
      tidy([["Spot", 51], ...longTable()], TODAY)[0].note,
      /parity contradicts the spot 51: it implies about 50\./,
    );
  });

  it("comes from parity where none is given", () => {
    const rows = tidy([...longTable(), ["put", 60, MARCH, 9, 9.2]], TODAY);
    assert.match(rows[0].note, /parity implies about 50,/);
    assert.equal(rows.at(-1).unfit, "Below intrinsic value 10");
  });
});

describe("surveyChain", () => {
  it("lists the expiries that have usable quotes", () => {
    const survey = surveyChain([...longTable(), ["put", 30, MARCH + 7, 0, 0.05]] as never, { date: TODAY, spot: SPOT });
    assert.deepEqual([survey.usable, survey.dropped], [20, 1]);
    assert.deepEqual(survey.expiries, [
      { years: 18 / 365, date: MARCH, label: "2026-03-20", usable: 10 },
      { years: 95 / 365, date: EXPIRIES[1], label: "2026-06-05", usable: 10 },
    ]);
  });
});

describe("a damaged chain", () => {
  it("gives a finite table or one of our messages", () => {
    const words = [
      "Calls",
      "Puts",
      "Bid",
      "Ask",
      "Strike",
      "Spot",
      "T",
      "Days",
      "Date",
      "Symbol",
      "01/02/2026",
      "1,234",
      "",
    ];
    const cell = fc.oneof(fc.constantFrom(...words, null, true, 0, TODAY), fc.double(), fc.string());
    const damage = fc.array(fc.tuple(fc.nat(7), fc.nat(5), cell), { maxLength: 12 });
    fc.assert(
      fc.property(damage, (changes) => {
        const range = [["Spot", SPOT], ...longTable().slice(0, 7)];
        for (const [row, column, value] of changes) range[row][column] = value;
        try {
          const cells = (LEVYCHAIN(range as never, TODAY) as unknown[][]).flat();
          return cells.every((value) =>
            typeof value === "string" ? !value.includes("undefined") : Number.isFinite(value),
          );
        } catch (error) {
          return error instanceof InputError;
        }
      }),
      { seed: 6, numRuns: 1500 },
    );
  });
});

import assert from "node:assert/strict";
import { isFault } from "../../src/cells/faults";
import { CATALOG } from "../../src/functions/catalog";
import { evaluate } from "../../src/functions/gate";
import * as library from "../../src/index";
import { levyput } from "../support/command";
import { builtFunctions } from "../support/excel";
import { tolerance } from "./tolerances";

const rowsOf = (result) => (Array.isArray(result) ? result : [[result]]);

function assertSameAnswer(name: string, args: unknown[], actual, frozen) {
  const given = Object.fromEntries(Object.keys(CATALOG[name].args).map((label, index) => [label, args[index]]));
  const expected = rowsOf(frozen);
  const held = rowsOf(actual).map((row, i) =>
    row.map((cell, j) => {
      const wanted = expected[i]?.[j];
      const heading = i > 0 && typeof expected[0][j] === "string" ? expected[0][j] : "";
      if (isFault(cell)) return { code: cell.code };
      // Notes are prose, which may be reworded as messages may.
      if (heading.startsWith("Note on") && typeof cell === "string") return wanted;
      if (typeof cell !== "number" || typeof wanted !== "number") return cell;
      // A boundary's row beside an ex-date has moved up to it, to show its other side.
      const isBesideDate = (k: number) => Math.abs(cell - expected[k]?.[j]) < 1e-11;
      if (name === "LEVYBOUNDARY" && j === 0 && (isBesideDate(i - 1) || isBesideDate(i + 1))) return wanted;
      return Math.abs(cell - wanted) <= tolerance({ name, given, heading, value: wanted }) ? wanted : cell;
    }),
  );
  assert.deepEqual(held, expected);
  assert.equal(Array.isArray(actual), Array.isArray(frozen));
}

/** An optimiser may end elsewhere, so long as it fits as well. */
function assertAsGoodAFit(actual, frozen) {
  const skeleton = (table) => table.map((row) => row.map((cell, j) => (j % 2 === 0 ? cell : typeof cell)));
  assert.deepEqual(skeleton(actual), skeleton(frozen));
  assert.deepEqual([actual[0], actual[1][1]], [frozen[0], frozen[1][1]]);
  const statistic = (table, name: string) => table.find((row) => row[2] === name)[3];
  const [error, was] = [actual, frozen].map((table) => statistic(table, "RMS error (price)"));
  assert.ok(error <= 1.1 * was, `The error is ${error}; it was ${was}.`);
  assert.equal(statistic(actual, "Quotes used"), statistic(frozen, "Quotes used"));
}

/** A surface keeps its rows, its periods and its inputs, and is still a good fit. */
function assertAsGoodASurface(actual, frozen) {
  const skeleton = (table) => table.map(([label, ...cells]) => [label, ...cells.map((cell) => typeof cell)]);
  const inputs = (table) => table.filter(([label]) => /^(model|until|S|events|moves|exDates|cash)$/.test(label));
  const verdict = (table) => table.find(([label]) => label === "note")[1].match(/^\w+ fit|[\d.]+%/g);
  for (const part of [skeleton, inputs, verdict]) assert.deepEqual(part(actual), part(frozen));
}

/** The tests that hold today's code to a release's fixture. */
export function holdTo(released) {
  describe("answers", () => {
    released.calls.forEach(({ name, args, result }, index) => {
      it(`${index}: ${name}(${JSON.stringify(args).slice(1, -1).slice(0, 80)})`, () => {
        const actual = evaluate(name, args as never);
        if (name === "LEVYFIT") assertAsGoodAFit(actual, result);
        else if (name === "LEVYSURFACE") assertAsGoodASurface(actual, result);
        else assertSameAnswer(name, args, actual, result);
      });
    });

    it("keeps the library's exports", () => {
      for (const name of released.exports) assert.equal(typeof library[name], "function", name);
    });
  });

  describe("in the build", () => {
    it("keeps each function's name and arguments, and adds only optional ones at the end", () => {
      const built = JSON.parse(JSON.stringify(builtFunctions()), (key, value) =>
        key === "description" ? undefined : value,
      );
      for (const { id, name, parameters, result } of released.functions) {
        const now = built.find((one) => one.id === id);
        assert.deepEqual(
          [now?.name, now.result, now.parameters.slice(0, parameters.length)],
          [name, result, parameters],
        );
        for (const added of now.parameters.slice(parameters.length)) assert.ok(added.optional, `${name} ${added.name}`);
      }
    });

    for (const { words, status, stdout } of released.commands) {
      it(`levyput ${words.join(" ")} exits with ${status}`, () => {
        const rounded = (text: string) => text.replace(/\d+\.\d+/g, (number) => Number(number).toFixed(3));
        const now = levyput(...words);
        assert.deepEqual([now.status, rounded(now.stdout)], [status, rounded(stdout)]);
      });
    }

    it("keeps the command's flags", () => {
      for (const { words, flags } of released.flags) {
        const { stdout } = levyput(...words);
        for (const flag of flags) assert.ok(stdout.includes(flag), `${words.join(" ")}: ${flag}`);
      }
    });
  });
}

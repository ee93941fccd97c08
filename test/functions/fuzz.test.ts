import assert from "node:assert/strict";
import fc from "fast-check";
import { isFault } from "../../src/cells/faults";
import { paramsText } from "../../src/cells/params/write";
import type { Argument } from "../../src/cells/types";
import { MODELS } from "../../src/engine/models/registry";
import { watch } from "../../src/engine/progress";
import { FUNCTION_NAMES } from "../../src/functions/catalog";
import { evaluate, INTERNAL_FAULT } from "../../src/functions/gate";
import { argument, damaged, fuzzing, number } from "../cells/arbitraries";
import { CALLS } from "./calls";

/** Sound input may ask for minutes of work. A call that keeps reporting has not hung, and is cancelled as a user would. */
const MOST_CHECKPOINTS = 300;
class Cancelled extends Error {}

function cellsOf(name: string, args: readonly unknown[]): unknown[] | undefined {
  let checkpoints = 0;
  const watcher = () => {
    if (++checkpoints > MOST_CHECKPOINTS) throw new Cancelled();
  };
  try {
    return [watch(watcher, () => evaluate(name, args as Argument[]))].flat(2);
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  }
}

/** Any model, at its typical values but for one that is extreme. */
const oddParams = fc.tuple(fc.constantFrom(...MODELS), fc.nat(), number).map(([spec, index, value]) => {
  const values = Object.fromEntries(spec.parameters.map(({ name, typical }) => [name, typical]));
  const labels = [...Object.keys(values), "q"];
  const label = labels[index % labels.length];
  return `${paramsText({ spec, values: { ...values, [label]: undefined as never } })} ${label}=${value}`;
});

/** Mostly values of the argument's own kind, which get past the readers and into the engine. */
function replacement(sound: unknown): fc.Arbitrary<unknown> {
  if (typeof sound === "number") return fc.oneof(number, number, argument);
  if (typeof sound === "string")
    return fc.oneof(argument, sound.includes("=") ? oddParams : fc.constantFrom("call", "european", "regions"));
  return fc.oneof(argument, damaged((sound as unknown[][]) ?? [[0.25, 1]]));
}

describe("fuzzing the worksheet functions", () => {
  for (const name of FUNCTION_NAMES) {
    it(`${name} gives finite results or its own messages`, () => {
      const sound = CALLS[name];
      const baseline = [evaluate(name, sound as Argument[])].flat(2);
      assert.deepEqual(baseline.filter(isFault), []);

      const change = fc.oneof(...sound.map((value, index) => fc.tuple(fc.constant(index), replacement(value))));
      const property = fc.property(fc.array(change, { minLength: 1, maxLength: 2 }), (changes) => {
        const args = Object.assign([...sound], Object.fromEntries(changes));
        const cells = cellsOf(name, args);
        // A cancelled call has shown nothing. Another takes its place, and the test fails once half are cancelled.
        fc.pre(cells !== undefined);
        for (const cell of cells) {
          if (!isFault(cell)) assert.ok(typeof cell !== "number" || Number.isFinite(cell));
          else {
            assert.ok(!cell.message.startsWith(INTERNAL_FAULT), cell.message);
            // A message may quote such a word from the input, but not come by it through arithmetic.
            assert.doesNotMatch(cell.message.replace(/"[^"]*"/g, ""), /NaN|undefined|\[object/);
          }
        }
      });
      fc.assert(property, { ...fuzzing(100), maxSkipsPerRun: 1, endOnFailure: true });
    });
  }
});

import { isFault } from "../../src/cells/faults";
import { readArgument } from "../../src/cli/call/arguments";
import { wordsOfFormula } from "../../src/cli/function-help";
import { alignTable, rowsOf } from "../../src/cli/call/output";
import { evaluate } from "../../src/functions/gate";

const MOST_ROWS = 7;

function showNumber(value: number): string {
  if (Math.abs(value) >= 1e6) return value.toExponential(3);
  return Number.isInteger(value) ? String(value) : value.toFixed(3);
}

/** What a formula returns, as the reference prints it. An error in any cell is a mistake in the example. */
export function runExample(formula: string): string {
  const name = formula.slice(1, formula.indexOf("("));
  const rows = rowsOf(evaluate(name, wordsOfFormula(formula).map(readArgument)));
  const fault = rows.flat().find(isFault);
  if (fault) throw new Error(`The example ${formula} fails: ${fault.message}`);
  return alignTable(rows.slice(0, MOST_ROWS), showNumber) + (rows.length > MOST_ROWS ? "\n…" : "");
}

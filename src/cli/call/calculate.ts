import { isFault } from "../../cells/faults";
import type { Argument, Result } from "../../cells/types";
import { watch } from "../../engine/progress";
import { evaluate } from "../../functions/gate";
import { loadArgument } from "./arguments";
import { withDates } from "./dates";
import { EXIT, UsageError } from "../errors";
import { argumentLabels, type FunctionHelp } from "../function-help";
import { asCsv, asJson, asText, printable, rowsOf } from "./output";
import { showProgress } from "./progress";

const FORMATS: Readonly<Record<string, (result: Result) => string>> = { "--csv": asCsv, "--json": asJson };
const MOST_FAULTS_LISTED = 20;

function chooseFormat(options: readonly string[]): (result: Result) => string {
  const unknown = options.find((option) => !(option in FORMATS));
  if (unknown) throw new UsageError(`There is no option ${unknown}. A function takes --csv or --json.`);
  if (new Set(options).size > 1) throw new UsageError("Choose one of --csv and --json.");
  // A program that reads the output gets serials, as a cell does.
  return FORMATS[options[0]] ?? (process.stdout.isTTY ? (result) => asText(withDates(result)) : asText);
}

function checkCount(help: FunctionHelp, count: number): void {
  const { name, parameters } = help;
  const usage = `${name} takes ${argumentLabels(help).join(" ")}`;
  const missing = parameters.slice(count).filter(({ optional }) => !optional);
  if (missing.length > 0) throw new UsageError(`${usage}; missing: ${missing.map((one) => one.name).join(", ")}.`);
  if (count > parameters.length && !parameters.some(({ repeating }) => repeating)) {
    throw new UsageError(`${usage}; got ${count} arguments. Put quotes around one that holds spaces.`);
  }
}

function evaluateWithProgress(name: string, args: Argument[]): Result {
  const { watcher, finish } = showProgress(name, process.stderr);
  try {
    return watch(watcher, () => evaluate(name, args));
  } finally {
    finish();
  }
}

function describeFaults(result: Result): string[] {
  const faults = rowsOf(result).flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      // A table repeats a row's fault across the row.
      const before = cells[column - 1];
      if (!isFault(cell) || (isFault(before) && before.message === cell.message)) return [];
      return `row ${row + 1}, column ${column + 1}: ${cell.code} ${printable(cell.message)}`;
    }),
  );
  const unlisted = faults.length - MOST_FAULTS_LISTED;
  return unlisted > 0
    ? [...faults.slice(0, MOST_FAULTS_LISTED), `and ${unlisted} more; --json gives them all`]
    : faults;
}

/** Runs a worksheet function, prints its result, and returns the exit code. */
export async function calculate(help: FunctionHelp, words: readonly string[]): Promise<number> {
  // Only two dashes mark an option, so -0.01 is a number.
  const isOption = (word: string): boolean => word.startsWith("--");
  const format = chooseFormat(words.filter(isOption));
  const values = words.filter((word) => !isOption(word));
  checkCount(help, values.length);

  const args = await Promise.all(values.map((word, index) => loadArgument(word, help.parameters[index]?.name)));
  const result = evaluateWithProgress(help.name, args);
  if (isFault(result)) {
    console.error(`levyput: ${result.code} ${printable(result.message)}`);
    return EXIT.refused;
  }
  console.log(format(result));
  const faults = describeFaults(result);
  faults.forEach((fault) => console.error(`levyput: ${fault}`));
  return faults.length > 0 ? EXIT.partial : EXIT.done;
}

import path from "node:path";
import { closest } from "../cells/text";
import { InputError } from "../engine/errors";
import { collectGarbage } from "../exit-deadlock";
import { FUNCTION_HELP, type FunctionHelp } from "../functions/help";
import { calculate } from "./call/calculate";
import { deploy, DEPLOY_HELP } from "./deploy";
import { EXIT, UsageError } from "./errors";
import { functionHelp, generalHelp } from "./help";
import { printable } from "./call/output";
import { serve, SERVE_HELP } from "./serve";

/** The build puts the version here. */
declare const PACKAGE_VERSION: string;

// This file runs as dist/node/cli.js.
const ADDIN_FOLDER = path.join(__dirname, "../addin");

function findFunction(word: string): FunctionHelp {
  const found = FUNCTION_HELP.find(({ name }) => name === word.toUpperCase());
  if (found) return found;
  const guess = closest(word, [...FUNCTION_HELP.map(({ name }) => name), "deploy", "serve"]);
  throw new UsageError(`There is no function or command "${word}".${guess ? ` Did you mean ${guess}?` : ""}`);
}

function helpOn(topic: string | undefined): string {
  if (topic === undefined) return generalHelp(FUNCTION_HELP);
  if (topic === "deploy") return DEPLOY_HELP;
  return topic === "serve" ? SERVE_HELP : functionHelp(findFunction(topic));
}

/** With a value, and after deploy, `--version` is the manifest's. */
function asksForVersion(command: string | undefined, words: string[]): boolean {
  const at = words.indexOf("--version");
  return at >= 0 && (command !== "deploy" || (words[at + 1] ?? "--").startsWith("--"));
}

async function run(words: string[]): Promise<number> {
  // Options may stand before the command as well as after it.
  const command = words.find((word) => !word.startsWith("-"));
  const rest = words.filter((_, index) => command === undefined || index !== words.indexOf(command));
  if (command === "help") console.log(helpOn(rest[0]));
  else if (rest.includes("--help") || rest.includes("-h")) console.log(helpOn(command));
  else if (asksForVersion(command, rest)) console.log(PACKAGE_VERSION);
  else if (command === undefined) throw new UsageError("Name a function, such as LEVYPUT, or deploy or serve.");
  else if (command === "deploy") deploy(rest, ADDIN_FOLDER);
  else if (command === "serve") await serve(rest, ADDIN_FOLDER);
  else return calculate(findFunction(command), rest);
  return EXIT.done;
}

function report(error: unknown): number {
  if (!(error instanceof UsageError || error instanceof InputError)) throw error;
  console.error(`levyput: ${printable(error.message)}`);
  if (error instanceof InputError) return EXIT.refused;
  console.error('Run "levyput --help" for more.');
  return EXIT.usage;
}

void run(process.argv.slice(2))
  .catch(report)
  .then((code) => {
    process.exitCode = code;
    collectGarbage();
  });

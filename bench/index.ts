import { accuracy } from "./accuracy/references";
import { random } from "./accuracy/random";
import { accounts } from "./desk/accounts";
import { barriers } from "./prices/barriers";
import { book } from "./desk/book";
import { calibration } from "./desk/calibration";
import { cold } from "./prices/cold";
import { constants } from "./accuracy/constants";
import { dividends } from "./prices/dividends";
import { describeMachine, loadEntry } from "./support/entry";
import { exact } from "./prices/exact";
import { exit } from "./exit";
import { fft } from "./prices/fft";
import { kernel } from "./prices/kernel";
import { ladders } from "./prices/ladders";
import { morning } from "./desk/morning";
import { writeToManual } from "./support/pages";
import { paper } from "./prices/paper";
import { periods } from "./prices/periods";
import { type Section, toMarkdown } from "./support/section";
import { sheets } from "./desk/sheets";
import { surface } from "./desk/surface";
import { tolerance } from "./prices/tolerance";

const TIMED = [
  ladders,
  cold,
  periods,
  dividends,
  tolerance,
  barriers,
  calibration,
  surface,
  book,
  morning,
  accounts,
  sheets,
  fft,
  paper,
  exact,
  kernel,
];
const SECTIONS: readonly Section[] = [...TIMED, exit, accuracy, random, constants];

async function main(words: readonly string[]): Promise<void> {
  const names = words.filter((word) => word !== "--write");
  const unknown = names.find((name) => !SECTIONS.some((section) => section.name === name));
  if (unknown !== undefined) {
    console.error(
      `There is no section "${unknown}". The sections are: ${SECTIONS.map(({ name }) => name).join(", ")}.`,
    );
    process.exitCode = 2;
    return;
  }
  const report = (name: string, markdown: string): void => {
    console.log(markdown);
    if (words.includes("--write")) writeToManual(name, markdown);
  };
  const levyput = loadEntry();
  const chosen = SECTIONS.filter(({ name }) => names.length === 0 || names.includes(name));
  if (chosen.some((section) => TIMED.includes(section))) report("machine", `Measured on ${describeMachine()}.`);
  for (const section of chosen) {
    console.log(`\n### ${section.title}\n`);
    report(section.name, (await section.run(levyput)).map(toMarkdown).join("\n\n"));
  }
}

void main(process.argv.slice(2));

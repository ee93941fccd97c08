import { accuracy } from "./accuracy";
import { random } from "./accuracy-random";
import { accounts } from "./accounts";
import { barriers } from "./barriers";
import { book } from "./book";
import { calibration } from "./calibration";
import { cold } from "./cold";
import { constants } from "./constants";
import { dividends } from "./dividends";
import { describeMachine, loadEntry } from "./entry";
import { exact } from "./exact";
import { exit } from "./exit";
import { fft } from "./fft";
import { kernel } from "./kernel";
import { ladders } from "./ladders";
import { morning } from "./morning";
import { writeToManual } from "./pages";
import { paper } from "./paper";
import { periods } from "./periods";
import { type Section, toMarkdown } from "./section";
import { sheets } from "./sheets";
import { surface } from "./surface";
import { tolerance } from "./tolerance";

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

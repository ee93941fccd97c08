/**
 * FreeForm beside FreeFormPlus on daily chains: npx tsx bench/days/sell-off.ts FOLDER [--rate 0.023] [--style european]
 * docs/contributing/jumps.md has its figures.
 */
import { parseArgs } from "node:util";
import { formatDate } from "../../src/cells/dates";
import { groupBy, median } from "../../src/engine/math/lists";
import { sumOver } from "../../src/engine/math/sum";
import { column, evenlySpaced, loadEntry, numbersOf } from "../support/entry";
import { type Table, toMarkdown } from "../support/section";
import { fresh, showTime } from "../support/timing";
import { chainOf, type Day, type DayQuote, readDays, USUAL_CARRY } from "./read";
import { type Block, fit, type Study } from "./study";

const MODELS = ["FreeForm", "FreeFormPlus"];
/** The table lists this many days, those that FreeForm fits worst. */
const LISTED = 6;
const LADDER_DAYS = [7, 30, 91, 270];

interface Fitted {
  readonly block: Block;
  /** Shares inside the spread. */
  readonly all: number;
  readonly unseen: number;
  readonly milliseconds: number;
}

/** A day, fitted by each model. */
interface Trial {
  readonly day: Day;
  readonly fits: readonly Fitted[];
}

/** The least CPU time of several runs, in milliseconds, which leaves out the compiler's and other programs' work. */
function leastTime(runs: number, work: () => unknown): number {
  const times = Array.from({ length: runs }, () => {
    const start = process.cpuUsage();
    work();
    return process.cpuUsage(start).user / 1000;
  });
  return Math.min(...times);
}

function shareInside({ levyput, rate }: Study, quotes: readonly DayQuote[], block: Block): number {
  const expiries = levyput.LEVYMARK(chainOf(quotes), rate, block, "expiry").slice(1);
  const inside = sumOver(expiries, ([, , count, share]) => Number(count) * Number(share));
  return inside / sumOver(expiries, ([, , count]) => Number(count));
}

/** Every other strike of each expiry, and the rest. */
function alternate(quotes: readonly DayQuote[]): DayQuote[][] {
  const halves: DayQuote[][] = [[], []];
  for (const slice of groupBy(quotes, ([, , expiry]) => expiry).values()) {
    const strikes = [...new Set(slice.map(([, strike]) => strike))].sort((a, b) => a - b);
    for (const quote of slice) halves[strikes.indexOf(quote[1]) % 2].push(quote);
  }
  return halves;
}

function fitted(study: Study, day: Day, model: string): Fitted {
  let block: Block = [];
  const milliseconds = leastTime(2, () => (block = fit(study, day, model)));
  const [seen, unseen] = alternate(day.quotes);
  const half = fit(study, { ...day, quotes: seen }, model);
  return { block, milliseconds, all: shareInside(study, day.quotes, block), unseen: shareInside(study, unseen, half) };
}

function fitTable(trials: readonly Trial[]): Table {
  const figuresOf = ({ fits }: Trial): number[] => [
    ...fits.flatMap(({ all, unseen }) => [all, unseen, all - unseen].map((share) => 100 * share)),
    fits[1].milliseconds / fits[0].milliseconds,
  ];
  const row = (name: string, figures: readonly number[]): string[] => [name, ...figures.map((each) => each.toFixed(1))];
  const figures = trials.map(figuresOf);
  const overDays = (name: string, pick: (values: number[]) => number): string[] =>
    row(
      name,
      figures[0].map((_, place) => pick(figures.map((day) => day[place]))),
    );
  const withHumps = trials.filter(({ fits: [plain, plus] }) => plus.all !== plain.all).length;
  return {
    caption:
      "The percentage of usable quotes inside the spread. Unseen strikes are those left out of a fit to every other " +
      `strike. The two models differ on ${withHumps} of the ${trials.length} days.`,
    header: ["Day", ...MODELS.flatMap((model) => [`\`${model}\``, "Unseen", "Gap"]), "Ratio of CPU times"],
    rows: [
      ...trials.slice(0, LISTED).map((trial) => row(formatDate(trial.day.date), figuresOf(trial))),
      overDays("Least of any day", (values) => Math.min(...values)),
      overDays("Median", (values) => median(values) ?? NaN),
      overDays("Most of any day", (values) => Math.max(...values)),
    ],
  };
}

function ladderTable({ levyput, rate }: Study, { day, fits }: Trial): Table {
  const strikes = column(evenlySpaced(0.7 * day.spot, 1.3 * day.spot, 200));
  const rows = LADDER_DAYS.map((days) => {
    const times = fits.map(({ block }) => {
      const american = block.filter(([label]) => label !== "style");
      const ladder = (): number[] => numbersOf(levyput.LEVYPUT(strikes, fresh(rate), days / 365, 0, american));
      return leastTime(15, ladder);
    });
    return [`${days}`, ...times.map(showTime), (times[1] / times[0]).toFixed(1)];
  });
  return {
    caption: `CPU time of 200 American puts on the surfaces of ${formatDate(day.date)}.`,
    header: ["Days to expiry", ...MODELS.map((model) => `\`${model}\``), "Ratio"],
    rows,
  };
}

function main(): void {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: {
      rate: { type: "string", default: `${USUAL_CARRY.rate}` },
      style: { type: "string", default: "european" },
    },
  });
  const carry = { ...USUAL_CARRY, rate: Number(values.rate) };
  const files = positionals.flatMap((folder) => readDays(folder, carry));
  if (files.length === 0) {
    console.error("Give a folder of CSV files, each with the headings date, expiry, type, strike, bid and ask.");
    process.exitCode = 2;
  }
  for (const { name, days } of files) {
    const study = { levyput: loadEntry(), days, ...carry, style: values.style };
    const trials = days.map((day) => ({ day, fits: MODELS.map((model) => fitted(study, day, model)) }));
    trials.sort((a, b) => a.fits[0].all - b.fits[0].all);
    console.log([`### ${name}`, ...[fitTable(trials), ladderTable(study, trials[0])].map(toMarkdown)].join("\n\n"));
  }
}

main();

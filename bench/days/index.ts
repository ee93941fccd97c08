/**
 * Hedges, the trading clock and theta on daily chains:
 * npx tsx bench/days/index.ts FOLDER [--rate 0.023] [--yield 0.019] [--style european]
 * docs/hedging.md says where its files come from.
 */
import { parseArgs } from "node:util";
import { loadEntry } from "../support/entry";
import { toMarkdown } from "../support/section";
import { hedges } from "./hedges";
import { readDays, USUAL_CARRY } from "./read";
import { CLOCK, fit } from "./study";
import { theta } from "./theta";
import { weekends } from "./weekends";

function main(): void {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: {
      rate: { type: "string", default: `${USUAL_CARRY.rate}` },
      yield: { type: "string", default: `${USUAL_CARRY.dividendYield}` },
      style: { type: "string", default: "european" },
    },
  });
  const carry = { rate: Number(values.rate), dividendYield: Number(values.yield) };
  const files = positionals.flatMap((folder) => readDays(folder, carry));
  if (files.length === 0) {
    console.error("Give a folder of CSV files, each with the headings date, expiry, type, strike, bid and ask.");
    process.exitCode = 2;
  }
  for (const { name, days } of files) {
    const study = { levyput: loadEntry(), days, ...carry, style: values.style };
    const blocks = new Map(days.map((day) => [day, fit(study, day, CLOCK)]));
    console.log(`### ${name}\n\nEach day is fitted with \`${CLOCK}\`. In brackets are 90% intervals.\n`);
    for (const measure of [hedges, weekends, theta]) console.log(`${toMarkdown(measure(study, blocks))}\n`);
  }
}

main();

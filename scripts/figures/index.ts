// Redraws the paper's five figures for docs/paper.md, and prints that page's measured tables.
import { join, relative } from "node:path";
import { toMarkdown } from "../../bench/support/section";
import { launchBrowser, openPage } from "../../test/support/browser";
import { paperCharts } from "./charts";
import { boundariesAtExpiry, departures } from "./departures";
import { drawChart } from "./draw";

const FOLDER = join(__dirname, "../../docs/figures");

async function main(): Promise<void> {
  const charts = paperCharts();
  const browser = await launchBrowser();
  try {
    const { page } = await openPage(browser, { deviceScaleFactor: 1.5, locale: "en-US" });
    for (const [index, chart] of charts.entries()) {
      const path = join(FOLDER, `figure-${index + 1}.png`);
      await drawChart(page, chart, path);
      console.log(`Wrote ${relative(process.cwd(), path)}`);
    }
  } finally {
    await browser.close();
  }
  for (const table of [departures(), boundariesAtExpiry()]) console.log(`\n${toMarkdown(table)}`);
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});

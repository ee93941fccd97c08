/**
 * The figures on real chains: npx tsx bench/real-chains.ts FOLDER [surface] [morning] [stability] [models].
 * docs/contributing/fit.md says where the files come from.
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readCsv } from "../src/cells/files/csv";
import { groupBy } from "../src/engine/math/lists";
import type { Argument, Cell } from "../src/cells/types";
import { column, loadEntry, statistic, worstGap } from "./support/entry";
import { MORNING_STEPS, timeMorning } from "./desk/morning-steps";
import { type Table, toMarkdown } from "./support/section";
import { showTime } from "./support/timing";

/** No file carries a rate or a yield, so these are assumed. Only LEVYFIT is given the yield. */
const CHAINS = [
  { name: "AAPL 2019", file: "cboe_AAPL_2019-08-23.csv", spot: 202.63, rate: 0.02, dividendYield: 0.015 },
  { name: "AAPL 2025", file: "yfinance_AAPL_2025-10-06.csv", spot: 256.69, rate: 0.04, dividendYield: 0.004 },
  { name: "Agilent 2016", file: "eod_A_2016-01-05.csv", spot: 40.55, rate: 0.005, dividendYield: 0.011 },
  { name: "NVDA 2025", file: "fidelity_NVDA_2025-12-17.csv", spot: 172.095, rate: 0.037, dividendYield: 0 },
  { name: "SPY 2025", file: "cboe_SPY_2025-05-16.csv", spot: 594.07, rate: 0.043, dividendYield: 0 },
  { name: "SPX 2026", file: "cboe_SPX_2026-03-13.csv", spot: 6632.19, rate: 0.037, dividendYield: 0.012 },
];

const EX_DATES = "2025-11-10 2026-02-09 2026-05-11 2026-08-10 2026-11-09 2027-02-08 2027-05-10 2027-08-09 2027-11-08";
const AAPL = `date=2025-10-06 events=2025-10-31 exDates=[${EX_DATES}]`;

/** Each chain's morning is timed as it stands, and these with what is added to their markets too. */
const DIVIDENDS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "AAPL 2025": {
    "nine dividends and earnings": `${AAPL} cash=[0.26 0.26 0.27 0.27 0.27 0.27 0.28 0.28 0.28]`,
    "dividends of 2.50": `${AAPL} cash=[${"2.5 ".repeat(9)}]`,
  },
};

type Chain = (typeof CHAINS)[number] & { readonly raw: Argument };
type Row = [type: string, strike: number, years: number, bid: number, ask: number];

const HEADER = ["Type", "Strike", "T", "Bid", "Ask"];
const levyput = loadEntry();

function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** The fit to the untouched file, its usable quotes, and the `params` that fit those again from a cold start. */
function surfaceOf({ raw, rate, spot }: Chain): { block: Cell[][]; rows: Row[]; params: string } {
  const block = levyput.LEVYSURFACE(raw, rate, `S=${spot}`) as Cell[][];
  const usable = levyput.LEVYMARK(raw, rate, block).filter((mark) => mark.at(-1) === "");
  const rows = usable.map(([type, strike, , years, bid, ask]) => [type, strike, years, bid, ask] as Row);
  const style = block.find(([label]) => label === "style")?.[1] ?? "american";
  return { block, rows, params: `S=${spot} style=${style}` };
}

/** Through LEVYPUT and LEVYCALL, or LEVYEUROPEAN. A refusal is NaN. */
function pricesOf(rows: readonly Row[], rate: number, block: Argument, european = false): number[] {
  const prices = new Map<Row, number>();
  for (const ladder of groupBy(rows, ([type, , years]) => `${type} ${years}`).values()) {
    const [[type, , years]] = ladder;
    const strikes = column(ladder.map(([, strike]) => strike));
    const result = european
      ? levyput.LEVYEUROPEAN(strikes, rate, years, block, null, type)
      : levyput[type === "put" ? "LEVYPUT" : "LEVYCALL"](strikes, rate, years, 0, block);
    [result].flat(2).forEach((price, index) => prices.set(ladder[index], Number(price)));
  }
  return rows.map((row) => prices.get(row) ?? NaN);
}

function shareInside(rows: readonly Row[], rate: number, block: Argument): string {
  const inside = pricesOf(rows, rate, block).filter(
    (price, index) => price >= rows[index][3] && price <= rows[index][4],
  );
  return percent(inside.length / rows.length);
}

function surfaceRow(chain: Chain): string[] {
  const { block, rows, params } = surfaceOf(chain);
  const [fitted, unseen]: Row[][] = [[], []];
  for (const slice of groupBy(rows, ([, , years]) => years).values()) {
    const strikes = [...new Set(slice.map(([, strike]) => strike))].sort((a, b) => a - b);
    for (const row of slice) (strikes.indexOf(row[1]) % 2 === 0 ? fitted : unseen).push(row);
  }
  const shares = ["FreeForm", "FreeFormPlus"].flatMap((model) => {
    const whole = levyput.LEVYSURFACE(chain.raw, chain.rate, `${model} S=${chain.spot}`);
    const half = levyput.LEVYSURFACE([HEADER, ...fitted], chain.rate, `${model} ${params}`);
    return [shareInside(rows, chain.rate, whole), shareInside(unseen, chain.rate, half)];
  });
  const periods = block.find(([label]) => label === "until")?.length ?? 1;
  return [chain.name, `${rows.length}`, `${periods - 1}`, ...shares];
}

/** Each quote moves by up to a quarter of its spread either way, by the same seeded numbers at every run. */
function stabilityRow(chain: Chain): string[] {
  const { rate } = chain;
  const { block, rows, params } = surfaceOf(chain);
  let seed = 1;
  const shaken = rows.map(([type, strike, years, bid, ask]): Row => {
    seed = (seed * 16807) % 2147483647;
    const move = ((seed / 2147483647 - 0.5) * (ask - bid)) / 2;
    return [type, strike, years, bid + move, ask + move];
  });
  const [before, after] = [block, levyput.LEVYSURFACE([HEADER, ...shaken], rate, params)].map((market) => {
    const europeans = pricesOf(rows, rate, market, true);
    return {
      premiums: pricesOf(rows, rate, market).map((price, i) => (price - europeans[i]) / (rows[i][4] - rows[i][3])),
      deltas: levyput
        .LEVYMARK([HEADER, ...rows], rate, market)
        .slice(1)
        .map((mark) => Number(mark[11])),
    };
  });
  const changes = before.deltas.map((delta, i) => Math.abs(delta - after.deltas[i]));
  const large = changes.filter((change) => !(change <= 0.01)).length;
  return [
    chain.name,
    Math.max(...changes).toFixed(4),
    `${large}`,
    worstGap(before.premiums, after.premiums).toFixed(2),
  ];
}

function morningRows({ name, raw, rate, spot }: Chain): string[][] {
  return [["", ""], ...Object.entries(DIVIDENDS[name] ?? {})].map(([title, market]) => [
    title ? `${name}, ${title}` : name,
    ...timeMorning(levyput, { quotes: raw, rate, market: `S=${spot} ${market}` }).map(showTime),
  ]);
}

function modelRow({ name, raw, rate, spot, dividendYield }: Chain): string[] {
  const market = `S=${spot} style=${name.startsWith("SPX") ? "european" : "american"}`;
  const single = ["BlackScholes", "Kou", "CGMY"].map((model) => {
    const fit = levyput.LEVYFIT(raw, rate, `${model} ${market} q=${dividendYield}`);
    return percent(Number(statistic(fit, "Share inside the spread (0 to 1)")));
  });
  const byPeriod = ["Kou", "CGMY"].map((model) => {
    const [, ...expiries] = levyput.LEVYMARK(raw, rate, levyput.LEVYSURFACE(raw, rate, `${model} ${market}`), "expiry");
    const total = (part: (row: unknown[]) => number): number => expiries.reduce((sum, row) => sum + part(row), 0);
    return percent(total((row) => Number(row[2]) * Number(row[3])) / total((row) => Number(row[2])));
  });
  return [name, ...single, ...byPeriod];
}

const TABLES: Readonly<Record<string, Omit<Table, "rows"> & { rowsOf(chain: Chain): string[][] }>> = {
  surface: {
    caption:
      "`LEVYSURFACE`: the share of usable quotes whose `LEVYPUT` or `LEVYCALL` is inside the spread. Unseen strikes are those left out of a fit to every other one.",
    header: ["Chain", "Quotes", "Expiries", "FreeForm", "Unseen strikes", "FreeFormPlus", "Unseen strikes"],
    rowsOf: (chain) => [surfaceRow(chain)],
  },
  morning: {
    caption: "A desk's morning on each chain, one step after another.",
    header: ["Chain", ...MORNING_STEPS],
    rowsOf: morningRows,
  },
  stability: {
    caption: "Fitted again with each quote moved at random within a quarter of its spread.",
    header: ["Chain", "Largest change in delta", "Deltas that move over 0.01", "Largest change in premium, in spreads"],
    rowsOf: (chain) => [stabilityRow(chain)],
  },
  models: {
    caption: "The share inside the spread for one law (`LEVYFIT`), and for a law a period (`LEVYSURFACE`).",
    header: ["Chain", "One BlackScholes", "One Kou", "One CGMY", "Kou a period", "CGMY a period"],
    rowsOf: (chain) => [modelRow(chain)],
  },
};

function main([folder, ...wanted]: readonly (string | undefined)[]): void {
  const found = CHAINS.filter(({ file }) => folder && existsSync(join(folder, file)));
  if (!folder || found.length === 0) {
    console.error(`Give a folder that holds any of: ${CHAINS.map(({ file }) => file).join(", ")}.`);
    process.exitCode = 2;
    return;
  }
  const chains = found.map((chain) => ({ ...chain, raw: readCsv(readFileSync(join(folder, chain.file)), chain.file) }));
  for (const [name, { rowsOf, ...table }] of Object.entries(TABLES)) {
    if (wanted.length === 0 || wanted.includes(name))
      console.log(`${toMarkdown({ ...table, rows: chains.flatMap(rowsOf) })}\n`);
  }
}

main(process.argv.slice(2));

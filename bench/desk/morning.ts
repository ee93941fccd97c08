import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Cell } from "../../src/cells/types";
import { column, loadEntry, numbersOf } from "../support/entry";
import { type Morning, MORNING_STEPS, timeMorning } from "./morning-steps";
import { gridMilliseconds } from "../quantlib/grid";
import type { Levyput, Section } from "../support/section";
import { showTime } from "../support/timing";

// A made-up stock with what makes a real one hard: weekly expiries and then monthly ones out to over two years, strikes
// from a fiftieth of the spot to twice it, earnings, nine dividends, a skew with fat tails, and a q a little below 0.
const [SPOT, RATE] = [250, 0.04];
const DAYS = [4, 11, 18, 25, 32, 39, 46, 74, 102, 137, 165, 193, 221, 255, 319, 347, 438, 466, 619, 802, 837];
const EX_DATES = Array.from({ length: 9 }, (_, quarter) => (35 + 91 * quarter) / 365);
const EVENT = `events=[${25 / 365}]`;

/** The variance a year of each rung of jumps, at the first expiry and at the last. */
const RUNGS = {
  up10: [0, 0.005],
  up20: [0.003, 0.004],
  up50: [0.008, 0.001],
  down1: [0.002, 0.05],
  down3: [0.003, 0.02],
  down7: [0.005, 0.02],
  down20: [0.005, 0.002],
  down50: [0.02, 0.0005],
  down200: [0.01, 0.0002],
};

const dividendsOf = (cash: number): string =>
  cash > 0 ? `exDates=[${EX_DATES.join(" ")}] cash=[${`${cash} `.repeat(EX_DATES.length)}]` : "";

function trueMarket(cash: number): string {
  const byPeriod = ([first, last]: readonly number[], wobble: number): string => {
    const at = (period: number): number => first + ((last - first) * period) / (DAYS.length - 1);
    return `[${DAYS.map((_, period) => at(period) * (1 + wobble * Math.sin(2 * period))).join(" ")}]`;
  };
  const jumps = Object.entries(RUNGS).map(([label, ends]) => `${label}=${byPeriod(ends, 0.2)}`);
  return (
    `FreeForm S=${SPOT} until=[${DAYS.map((days) => days / 365).join(" ")}] sigma=${byPeriod([0.1, 0.03], 0.2)} ` +
    `q=${byPeriod([-0.006, -0.0005], 1.2)} ${jumps.join(" ")} ${EVENT} moves=[0.03] ${dividendsOf(cash)}`
  );
}

/** Every third of the longer expiries lists strikes from 5. */
function strikesOf(days: number, place: number): number[] {
  const reach = 0.25 + 0.55 * Math.sqrt(days / 365);
  const low = days > 60 && place % 3 === 0 ? 5 : SPOT * Math.exp(-1.4 * reach);
  const strikes = Array.from({ length: 90 }, (_, i) => 5 * (i + 1));
  return strikes.filter((K) => K >= low && K <= SPOT * Math.exp(reach) && (K < 300 || K % 10 === 0));
}

function morningOf(levyput: Levyput, cash: number): Morning {
  const params = trueMarket(cash);
  const rows = DAYS.flatMap((days, place) =>
    (["put", "call"] as const).flatMap((type) => {
      const strikes = strikesOf(days, place);
      const prices = levyput[type === "put" ? "LEVYPUT" : "LEVYCALL"](column(strikes), RATE, days / 365, 0, params);
      return numbersOf(prices).map((price, i): Cell[] => {
        const half = 0.01 + 0.008 * price;
        const [bid, ask] = [Math.max(0, Math.floor(100 * (price - half))), Math.ceil(100 * (price + half))];
        return [type, strikes[i], days / 365, bid / 100, ask / 100];
      });
    }),
  );
  const quotes = [["Type", "Strike", "T", "Bid", "Ask"], ...rows];
  return { quotes, rate: RATE, market: `S=${SPOT} ${EVENT} ${dividendsOf(cash)}` };
}

/** Nothing is cached or compiled there. */
function inNewProcess(work: Morning): number[] {
  const input = JSON.stringify(work);
  return JSON.parse(execFileSync(process.execPath, ["--require", "tsx/cjs", __filename], { input, encoding: "utf8" }));
}

const CASES = { "Dividends of 0.27": 0.27, "Dividends of 2.50": 2.5, "No dividends": 0 };

export const morning: Section = {
  name: "morning",
  title: "A stock's morning",
  async run(levyput) {
    const mornings = Object.values(CASES).map((cash) => morningOf(levyput, cash));
    const columns = mornings.map(inNewProcess).map((times) => [...times, times.reduce((sum, time) => sum + time)]);
    const [count, grid] = [(mornings[0].quotes as Cell[][]).length - 1, gridMilliseconds()];
    const caption =
      `A made-up chain of ${count} quotes over ${DAYS.length} expiries, with earnings and nine dividends. Each column is one ` +
      `new process. ${grid ? `QuantLib's 400 by 400 grid takes ${showTime(grid)} on the same machine.` : ""}`;
    const rows = [...MORNING_STEPS, "All five"].map((step, row) => [
      step,
      ...columns.map((times) => showTime(times[row])),
    ]);
    return [{ caption: caption.trim(), header: ["Step", ...Object.keys(CASES)], rows }];
  },
};

if (require.main === module) {
  console.log(JSON.stringify(timeMorning(loadEntry(), JSON.parse(readFileSync(0, "utf8")))));
}

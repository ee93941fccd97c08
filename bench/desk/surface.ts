import type { Cell } from "../../src/cells/types";
import { worstGap } from "../support/entry";
import type { Levyput, Section, Table } from "../support/section";
import { MARKET, syntheticChain, type SyntheticQuote, withSpreads } from "./synthetic-chain";
import { fresh, medianMilliseconds, showError, showTime } from "../support/timing";

const ENDS = [65, 236, 730].map((days) => days / 365);
/** A fitted q is often a little below 0, where the engine must look further for a call's exercise. */
const YIELDS = [0.06, -0.01, 0.01];
const EVENT = "events=[0.08]";
const MOVE = 0.07;
const DIVIDENDS = "exDates=[0.2 0.45 0.7 0.95] cash=[0.6 0.6 0.6 0.6]";

/** Kou in three periods, with borrow and an event. `nerves` scales the diffusion. */
function marketOf(nerves: number): string {
  const volatilities = [0.25, 0.2, 0.18].map((volatility) => nerves * volatility);
  return (
    `Kou until=[${ENDS.join(" ")}] sigma=[${volatilities.join(" ")}] lambda=[5 3 2] p=0.3 eta1=25 eta2=12 ` +
    `q=[${YIELDS.join(" ")}] ${EVENT} moves=[${MOVE}]`
  );
}

/** The spreads of `withSpreads`, about the exact prices. */
function centred(quotes: readonly SyntheticQuote[]): Cell[][] {
  const rows = quotes.map(([type, strike, years, price]) => {
    const half = 0.01 + 0.01 * price;
    return [type, strike, years, Math.max(price - half, 0), price + half];
  });
  return [["Type", "Strike", "T", "Bid", "Ask"], ...rows];
}

function valuesOf(block: readonly (readonly Cell[])[], label: string): number[] {
  return (block.find(([first]) => first === label) ?? [])
    .slice(1)
    .filter((cell) => cell !== "")
    .map(Number);
}

async function fits(levyput: Levyput): Promise<Table> {
  const rows: string[][] = [];
  const measure = async (
    title: string,
    quotes: Cell[][],
    params: string | Cell[][],
    repeats: number,
  ): Promise<Cell[][]> => {
    let [block, rate]: [Cell[][], number] = [[], 0];
    const time = await medianMilliseconds(
      () => (block = levyput.LEVYSURFACE(quotes, (rate = fresh(MARKET.rate)), params)),
      repeats,
    );
    const marks = levyput.LEVYMARK(quotes, rate, block).filter((mark) => mark.at(-1) === "");
    const inside = marks.filter((mark) => mark[7] === 0).length / marks.length;
    const error = worstGap(
      marks.map((mark) => Number(mark[6])),
      marks.map((mark) => (Number(mark[4]) + Number(mark[5])) / 2),
    );
    const [ends, yields] = ["until", "q"].map((label) => valuesOf(block, label));
    // The periods that lie within one of the true market's.
    const carryErrors = ends.flatMap((end, i) => {
      const period = ENDS.findIndex((last) => end <= last);
      return (ends[i - 1] ?? 0) >= (ENDS[period - 1] ?? 0) ? Math.abs(yields[i] - YIELDS[period]) : [];
    });
    const percent = (share: number, digits: number): string => `${(100 * share).toFixed(digits)}%`;
    const recovered = [percent(Math.max(...carryErrors), 2), percent(valuesOf(block, "moves")[0], 2)];
    rows.push([title, showTime(time), percent(inside, 1), showError(error / MARKET.spot), ...recovered]);
    return block;
  };

  const given = `S=${MARKET.spot} ${EVENT}`;
  const exact = syntheticChain(levyput, marketOf(1), 2000);
  const block = await measure("2,000, in cents", withSpreads(exact), given, 3);
  await measure(
    "The same, 2% more volatile, from that block",
    withSpreads(syntheticChain(levyput, marketOf(1.02), 2000)),
    block,
    3,
  );
  await measure("20,000, in cents", withSpreads(syntheticChain(levyput, marketOf(1), 20_000)), given, 1);
  await measure("2,000, exact mids", centred(exact), given, 1);
  const paying = syntheticChain(levyput, `${marketOf(1)} ${DIVIDENDS}`, 2000);
  await measure("2,000, in cents, four cash dividends", withSpreads(paying), `${given} ${DIVIDENDS}`, 1);
  await measure("2,000, exact mids, four cash dividends", centred(paying), `${given} ${DIVIDENDS}`, 1);
  return {
    caption:
      "`LEVYSURFACE` with `FreeForm`, to synthetic puts and calls over 20 expiries. They come from Kou in three " +
      "periods, with a borrow of 6%, −1% and 1%, and an event of 7%.",
    header: ["Quotes", "Time", "Inside the spread", "Largest error / S", "Largest error in q", "Move"],
    rows,
  };
}

export const surface: Section = {
  name: "surface",
  title: "Fitting a whole chain",
  run: async (levyput) => [await fits(levyput)],
};

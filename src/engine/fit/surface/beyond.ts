// A market's last period runs for ever. A fit's may be a day long, and hold a weekend's settlement or an earnings date.
import { InputError, unless } from "../../errors";
import type { Market, Period } from "../../market/types";
import { sumOver } from "../../math/sum";
import { atTheMoneyVolatility } from "../../risk/volatility-move";
import type { Law } from "./family";
import type { SurfaceSlice } from "./forecast";
import type { Start } from "./start";
import type { Guess } from "./unknowns";

/** A period this long spans a cycle of dividends and earnings, so it can stand for the time after it. */
const QUARTER = 0.25;
/** A shorter one can too, unless its q is this far from the mean, or its volatility this share. A period without a weekend differs by 18%. */
const FAR = { dividendYield: 0.01, volatility: 0.25 };
/** A carry this far above 0 and its neighbours', and this share of the spot in all, is more likely a dividend than borrow. */
const SPIKE = { dividendYield: 0.05, ofSpot: 0.001 };

/** Whether the period's q looks like a dividend that was not listed. */
export function isSpike(periods: readonly Period[], index: number): boolean {
  const neighbours = [periods[index - 1], periods[index + 1]].flatMap((period) => period?.dividendYield ?? []);
  const excess = periods[index].dividendYield - Math.max(0, ...neighbours);
  const duration = periods[index].until - (periods[index - 1]?.until ?? 0);
  return neighbours.length > 0 && excess > SPIKE.dividendYield && excess * duration > SPIKE.ofSpot;
}

/** The law and the q of some periods, each counted by its length. */
function meanOf(
  slices: readonly SurfaceSlice[],
  { laws, yields }: Guess,
  some: readonly number[],
): { law: Law; dividendYield: number } {
  const mean = (time: "duration" | "length", of: (i: number) => number): number =>
    of(some[0]) + sumOver(some, (i) => slices[i][time] * (of(i) - of(some[0]))) / sumOver(some, (i) => slices[i][time]);
  return {
    law: laws[0].map((_, axis) => mean("length", (i) => laws[i][axis])),
    dividendYield: mean("duration", (i) => yields[i]),
  };
}

/** The guess with this period and the next at their mean, which leaves every later forward and variance as it is. */
export function withJoined(slices: readonly SurfaceSlice[], guess: Guess, period: number): Guess {
  const { law, dividendYield } = meanOf(slices, guess, [period, period + 1]);
  const isJoined = (i: number): boolean => i === period || i === period + 1;
  return {
    ...guess,
    laws: guess.laws.map((own, i) => (isJoined(i) ? law : own)),
    yields: guess.yields.map((own, i) => (isJoined(i) ? dividendYield : own)),
  };
}

/** The mean law and q of the chain's last year, and whether the last period is too far from them to stand for later times. */
export function periodBeyond(
  market: Market,
  { slices, family, freedom }: Start,
  guess: Guess,
): { period: Period; isNeeded: boolean } {
  const { periods } = market;
  const last = periods[periods.length - 1];
  const usual = [...periods.keys()].filter((i) => periods[i].until > last.until - 1 && !isSpike(periods, i));
  const { law, dividendYield } = meanOf(slices, guess, usual.length > 0 ? usual : [periods.length - 1]);
  const period = {
    until: last.until + 1,
    model: family.modelOf(law, periods.length - 1),
    dividendYield: freedom.yields ? Number(dividendYield.toFixed(6)) + 0 : last.dividendYield,
  };
  const volatilityOf = (one: Period): number =>
    unless(InputError, () => atTheMoneyVolatility({ ...market, periods: [one], jumps: [] }, QUARTER)) ?? Infinity;
  const isNeeded =
    slices[slices.length - 1].duration < QUARTER &&
    (Math.abs(last.dividendYield - period.dividendYield) > FAR.dividendYield ||
      Math.abs(volatilityOf(last) / volatilityOf(period) - 1) > FAR.volatility);
  return { period, isNeeded };
}

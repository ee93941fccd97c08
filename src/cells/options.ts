import type { VanillaOption } from "../engine/contracts/types";
import { InputError, quoteNumber } from "../engine/errors";
import { MOST_STEPS } from "../engine/limits";
import { forwardsOf } from "../engine/market/curve";
import type { Market } from "../engine/market/types";
import { once } from "../engine/math/cache";
import { type Batch, broadcast, calculateLadders, type Solve } from "./broadcast";
import { readType } from "./choices";
import { omitIfBlank, singleCell } from "./grid";
import { readPositive, readSteps } from "./numbers";
import { settingsOf, withDividends } from "./params/market";
import { type Params, readParams, readSpot } from "./params/read";
import { readExpiry } from "./times";
import type { Argument, Cell } from "./types";

export type OptionArguments = Readonly<
  Record<"K" | "r" | "T" | "params", Argument> & Partial<Record<"n" | "S" | "type" | "dividends", Argument>>
>;

/** One option, ready for the engine. */
export interface OptionCase {
  readonly market: Market;
  readonly option: VanillaOption;
  readonly spot: number;
}

export function readMarket(r: Cell, params: Params, dividends?: Argument): Market {
  return marketReader(params, dividends)(r);
}

/** Cells with one rate share one market, which spares the engine compiling it for each. */
export function marketReader(params: Params, dividends?: Argument): (r: Cell) => Market {
  const settingAt = settingsOf(withDividends(params, dividends));
  const markets = new Map<Cell, Market>();
  return (r) => {
    const market = markets.get(r) ?? { periods: params.pricedPeriods, ...settingAt(r) };
    markets.set(r, market);
    return market;
  };
}

/** n. The paper's truncation needs it above 0, as it cuts the law of one step; a European option has no grid. */
export function readStepsFor({ truncation, style }: Pick<Params, "truncation" | "style">, n: Cell): number {
  const stepsPerYear = readSteps(n);
  if (stepsPerYear > 0 && style === "european") {
    throw new InputError(`style is european, which needs n = 0; got ${quoteNumber(stepsPerYear)}.`);
  }
  if (stepsPerYear > 0 || !truncation) return stepsPerYear;
  throw new InputError("Mplus and Mminus need n above 0. Remove them from params, or price on the paper's grid.");
}

/** The arguments that the vanilla functions share, broadcast into options. */
export function readOptions({ K, r, T, n, S, type, ...shared }: OptionArguments): Batch<OptionCase> {
  const params = readParams(shared.params);
  const marketAt = marketReader(params, shared.dividends);
  return broadcast({ K, r, T, n, S, type: omitIfBlank(type, "type") }, (cells) => {
    const strike = readPositive(cells.K, "K");
    const market = marketAt(cells.r);
    const expiry = readExpiry(cells.T, params);
    const stepsPerYear = readStepsFor(params, cells.n);
    const spot = readSpot(cells.S, params, strike);
    return { market, option: { type: readType(cells.type), strike, expiry, stepsPerYear }, spot };
  });
}

/** One option, for a function whose whole table describes it. */
export function readOption(given: OptionArguments): OptionCase {
  for (const name of ["K", "r", "T", "n", "S", "type"] as const) singleCell(given[name], name);
  return readOptions(given).items[0] as OptionCase;
}

/** Computes each option from what `request` makes of its whole ladder: the options that differ only in strike and spot. */
export function calculateOptions<Output>(
  options: Batch<OptionCase>,
  request: (market: Market, ladder: readonly VanillaOption[]) => (place: number, spot: number) => Output,
): Batch<Output> {
  const prepare = (ladder: readonly OptionCase[]): ((item: OptionCase, place: number) => Output) => {
    const answer = once(() =>
      request(
        ladder[0].market,
        ladder.map(({ option }) => option),
      ),
    );
    return ({ spot }, place) => answer()(place, spot);
  };
  return calculateLadders(options, prepare, solveOfOption);
}

/** One solve serves every strike and spot, unless a cash dividend sets a scale. */
export function solveOfOption({ market, option }: OptionCase, exerciseDates = 0): Solve {
  const { type, strike, expiry, stepsPerYear } = option;
  const paysCash = market.dividends.some(({ time, cash }) => cash > 0 && time > 0 && time <= expiry);
  const solve = solveOf(market, expiry, stepsPerYear, type, exerciseDates);
  return paysCash ? { ...solve, strike } : solve;
}

/** `contract` tells apart the contracts of one call that cannot share a solve. Their markets differ only in `r`. */
export function solveOf(market: Market, expiry: number, stepsPerYear: number, contract = "", exerciseDates = 0): Solve {
  // An option past the limit on steps is refused in its own place, and costs nothing.
  const steps = Math.round(stepsPerYear * expiry);
  return {
    key: `${market.curve[0].rate} ${expiry} ${stepsPerYear} ${contract}`,
    steps: steps <= MOST_STEPS ? steps : 0,
    dates: () => datesOf(market).filter((time) => time > 0 && time <= expiry).length + exerciseDates,
  };
}

function datesOf({ periods, curve, jumps, dividends }: Market): number[] {
  const ends = [...periods.slice(0, -1), ...forwardsOf(curve)].map(({ until }) => until);
  return [...ends, ...[...jumps, ...dividends].map(({ time }) => time)];
}

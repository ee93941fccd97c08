import { intrinsicValue } from "../contracts/option-claim";
import type { Market } from "../market/types";
import { forwardVolatility } from "./implied/european-volatility";
import { engineValues, europeanValues, forwardOf, type Valuer } from "./pricing";
import { laddersOf, type Terms } from "./quotes/quotes";
import { groupBy } from "../math/lists";
import { type Priced, type SmilePoint, smilePoints } from "./quotes/smile";
import { forwardTerms } from "./surface/slices";

/** What a market says of one expiry. */
export interface TermPoint {
  readonly forward: number;
  /** The mean of q since the expiry before. */
  readonly carry: number;
  /** Black's, for a European option struck at the forward. */
  readonly atTheMoneyVolatility: number | undefined;
}

/**
 * Delta is differenced over this many standard deviations of the log price each way. The truncation error is about a
 * sixth of its square, and the engine's own error over the step is about as small.
 */
const DELTA_STEP = 0.01;

/** The engine's price and the volatilities of each option, in the order given. Undefined where it refuses. */
export function markOptions<Option extends Omit<Priced, "modelPrice">>(
  market: Market,
  options: readonly Option[],
  spot: number,
  valuer: Valuer = engineValues,
): ((Option & SmilePoint) | undefined)[] {
  const rows = laddersOf(options).flat();
  const ordered = rows.map((row) => options[row]);
  const priced = valuer(market, ordered, spot).flatMap((modelPrice, place) =>
    modelPrice === undefined ? [] : { ...ordered[place], modelPrice, row: rows[place] },
  );
  const marks = new Array<(Option & SmilePoint) | undefined>(options.length).fill(undefined);
  for (const point of smilePoints(market, priced, spot)) marks[point.row] = point;
  return marks;
}

function atTheMoneyVolatility(market: Market, expiry: number, spot: number): number | undefined {
  const forward = forwardOf(market, expiry, spot);
  const option = { type: "call", strike: (forward.netSpot * forward.share) / forward.cash, expiry } as const;
  return forwardVolatility(europeanValues(market, [[option]], spot)[0], option, forward);
}

/** From the solves that gave the prices, so it costs no more of them. */
export function deltasOf(market: Market, options: readonly Terms[], spot: number): (number | undefined)[] {
  const deltas = new Array<number | undefined>(options.length).fill(undefined);
  for (const [expiry, rows] of groupBy(laddersOf(options).flat(), (row) => options[row].expiry)) {
    const deviation = (atTheMoneyVolatility(market, expiry, spot) ?? 0) * Math.sqrt(expiry);
    const step = spot * DELTA_STEP * Math.min(Math.max(deviation, 1e-4), 1);
    for (const row of rows) {
      const option = options[row];
      const [below, above] = [spot - step, spot + step].map((near) => engineValues(market, [option], near)[0]);
      if (below === undefined || above === undefined) continue;
      const isExercised =
        below > 0 &&
        above > 0 &&
        below === intrinsicValue(option, spot - step) &&
        above === intrinsicValue(option, spot + step);
      deltas[row] = isExercised ? Math.sign(above - below) : (above - below) / (2 * step);
    }
  }
  return deltas;
}

/** The expiries rise. */
export function termStructure(market: Market, expiries: readonly number[], spot: number): TermPoint[] {
  const forwards = expiries.map((expiry) => forwardOf(market, expiry, spot));
  const carried = expiries.map((expiry, i) => Math.log(forwardTerms(market, expiry).kept / forwards[i].share));
  return expiries.map((expiry, i) => ({
    forward: (forwards[i].netSpot * forwards[i].share) / forwards[i].cash,
    // A difference of logarithms leaves noise in the last digits of a round q.
    carry: Number(((carried[i] - (carried[i - 1] ?? 0)) / (expiry - (expiries[i - 1] ?? 0))).toFixed(10)) + 0,
    atTheMoneyVolatility: atTheMoneyVolatility(market, expiry, spot),
  }));
}

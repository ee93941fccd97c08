import { groupBy } from "../../math/lists";
import type { SmilePoint } from "./smile";

export type Verdict = "good" | "fair" | "poor";

/** How near some prices are to their quotes. A figure is undefined where no quote has it. */
export interface Quality {
  readonly shareInside: number | undefined;
  /** Root mean squares against the mids. Volatilities are in points. */
  readonly priceError: number | undefined;
  readonly volatilityError: number | undefined;
  readonly outOfTheMoneyError: number | undefined;
}

/**
 * A good fit can mark a book: on a liquid chain, one quote in ten is stale or out of line. A poor one is outside the
 * spread more often than not. Quotes without spreads are judged by a liquid option's, about half a volatility point.
 */
const VERDICTS = [
  { verdict: "good", shareInside: 0.8, volatilityError: 0.5 },
  { verdict: "fair", shareInside: 0.5, volatilityError: 2 },
] as const;

function rootMeanSquare(errors: readonly number[]): number | undefined {
  if (errors.length === 0) return undefined;
  return Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
}

function volatilityError(points: readonly SmilePoint[]): number | undefined {
  return rootMeanSquare(
    points.flatMap(({ modelVolatility, marketVolatility }) =>
      modelVolatility === undefined || marketVolatility === undefined ? [] : 100 * (modelVolatility - marketVolatility),
    ),
  );
}

/** `unpriced` quotes, which the engine refused, count as outside the spread. */
export function qualityOf(points: readonly SmilePoint[], unpriced = 0): Quality {
  const inside = points.flatMap(({ bid, ask, modelPrice }) =>
    bid === undefined || ask === undefined ? [] : modelPrice >= bid && modelPrice <= ask,
  );
  return {
    shareInside: inside.length === 0 ? undefined : inside.filter(Boolean).length / (inside.length + unpriced),
    priceError: rootMeanSquare(
      points.flatMap(({ modelPrice, price }) => (price === undefined ? [] : modelPrice - price)),
    ),
    volatilityError: volatilityError(points),
    outOfTheMoneyError: volatilityError(points.filter(({ outOfTheMoney }) => outOfTheMoney)),
  };
}

/** Whether most do. A bid that equals its ask is a single price. */
export function hasSpreads(points: readonly SmilePoint[]): boolean {
  return 2 * points.filter(({ bid = 0, ask = 0 }) => ask > bid).length >= points.length;
}

export function verdictOn(points: readonly SmilePoint[], quality: Quality): Verdict {
  const error = quality.outOfTheMoneyError ?? quality.volatilityError ?? Infinity;
  const meets = ({ shareInside, volatilityError }: (typeof VERDICTS)[number]): boolean =>
    hasSpreads(points) ? (quality.shareInside ?? 0) >= shareInside : error <= volatilityError;
  return VERDICTS.find(meets)?.verdict ?? "poor";
}

/** This many neighbouring strikes that miss on the same side are a run. Of random misses, under a quarter lie in one. */
const SHORTEST_RUN = 3;

/** The quotes outside their spreads, but for those in runs of strikes, and the count of those. Strikes rise in each expiry. */
export function missesOf(points: readonly SmilePoint[]): { scattered: SmilePoint[]; inRuns: number } {
  const sideOf = ({ bid = 0, ask = 0, modelPrice }: SmilePoint): number =>
    ask > bid ? Number(modelPrice > ask) - Number(modelPrice < bid) : 0;
  const runs: SmilePoint[][] = [];
  for (const ladder of groupBy(points, ({ type, expiry }) => `${type} ${expiry}`).values()) {
    ladder.forEach((point, i) => {
      if (i > 0 && sideOf(point) === sideOf(ladder[i - 1])) runs[runs.length - 1].push(point);
      else runs.push([point]);
    });
  }
  const missing = runs.filter(([first]) => sideOf(first) !== 0);
  const scattered = missing.filter(({ length }) => length < SHORTEST_RUN).flat();
  return { scattered, inRuns: missing.flat().length - scattered.length };
}

/** The point nearest the money, among those that have both volatilities. */
export function nearestTheMoney<Point extends SmilePoint>(smile: readonly Point[], spot: number): Point | undefined {
  const distance = ({ strike }: Point): number => Math.abs(Math.log(strike / spot));
  return smile
    .filter((point) => point.marketVolatility !== undefined && point.modelVolatility !== undefined)
    .sort((a, b) => distance(a) - distance(b) || Number(b.outOfTheMoney) - Number(a.outOfTheMoney))[0];
}

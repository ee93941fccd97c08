import { readOption, type OptionCase } from "../../cells/options";
import { europeanPrice, vanillaPrice } from "../../engine/pricing/vanilla";
import { InputError } from "../../engine/errors";
import { europeanVolatility } from "../../engine/fit/implied/european-volatility";
import { carryOf } from "../../engine/market/carry";
import { timelineOf } from "../../engine/market/timeline";
import type { Point } from "../charts/figure";
import type { Request } from "../state/check";
import { unlessRefused } from "./unless-refused";
import { untruncated } from "./whole-model";

/** Below this share of the spot, a price has too few good digits to imply a volatility. */
const SMALLEST_SMILE_PRICE = 1e-6;

export interface Comparison {
  readonly current: Request;
  readonly pins: readonly Request[];
}

export interface Curves {
  readonly current: Point[];
  readonly pins: (Point[] | undefined)[];
}

function forwardOf({ market, option, spot }: OptionCase): number {
  const { share, cash } = carryOf(timelineOf(market, option.expiry)).atExpiry;
  return (spot * share) / cash;
}

/** Black-Scholes volatility of the out-of-the-money European option, which holds the most digits. */
function volatilityAt(given: OptionCase, strike: number): number | undefined {
  const { spot } = given;
  const dividends = given.market.dividends.map((dividend) => ({ ...dividend, cash: 0 }));
  const market = { ...untruncated(given.market), dividends };
  const option = { type: strike < forwardOf(given) ? "put" : "call", strike, expiry: given.option.expiry } as const;
  const price = europeanPrice(market, option, spot);
  if (!(price > SMALLEST_SMILE_PRICE * spot)) return undefined;
  const { share, cash } = carryOf(timelineOf(market, option.expiry)).atExpiry;
  return europeanVolatility(price, { ...option, spot: spot * share, strike: strike * cash, rate: 0, dividendYield: 0 });
}

/** Round prices, about two standard deviations either side of `centre`, with the landmarks among them. */
function priceAxis(given: OptionCase, centre: number, landmarks: number[], count: number): number[] {
  const volatility = unlessRefused(() => volatilityAt(given, forwardOf(given))) ?? 0;
  const reach = Math.max(0.03, 2 * volatility * Math.sqrt(given.option.expiry));
  const low = Math.min(centre * Math.exp(-reach), ...landmarks.map((price) => 0.98 * price));
  const high = Math.max(centre * (1 + Math.min(reach, 1.5)), ...landmarks.map((price) => 1.02 * price));
  const decade = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = decade * ([1, 2, 5].find((factor) => (high - low) / (factor * decade) <= 1.5 * count) ?? 10);
  const first = Math.max(1, Math.floor(low / step));
  const round = Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
  return [...new Set([...round, ...landmarks])].sort((a, b) => a - b);
}

function trace(
  { current, pins }: Comparison,
  xs: number[],
  at: (given: OptionCase, x: number) => number | undefined,
): Curves {
  const curve = (request: Request): Point[] => {
    const given = readOption(request);
    return xs.map((x) => [x, at(given, x) ?? null]);
  };
  return { current: curve(current), pins: pins.map((pin) => unlessRefused(() => curve(pin))) };
}

/** The American value against the spot. */
export function valueCurves(comparison: Comparison): Curves {
  const { K, S } = comparison.current;
  const spots = priceAxis(readOption(comparison.current), K, [K, S], 80);
  return trace(comparison, spots, ({ market, option }, spot) => vanillaPrice(market, option, spot).value);
}

/** Implied volatility against the strike. Cash dividends are left out. */
export function smiles(comparison: Comparison): Curves {
  const given = readOption(comparison.current);
  const curves = trace(comparison, priceAxis(given, given.spot, [given.option.strike], 40), volatilityAt);
  if (curves.current.some(([, volatility]) => volatility !== null)) return curves;
  throw new InputError("These options have too little time value to imply a volatility.");
}

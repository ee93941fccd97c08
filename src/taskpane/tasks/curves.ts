import { readOption, type OptionCase } from "../../cells/options";
import { europeanPrice, vanillaPrice } from "../../engine/pricing/vanilla";
import { InputError } from "../../engine/errors";
import { forwardVolatility } from "../../engine/fit/implied/european-volatility";
import { forwardOf } from "../../engine/market/forward";
import type { Market } from "../../engine/market/types";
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

/** The smile's market, which has no cash dividends. */
function smileMarket({ market }: OptionCase): Market {
  return { ...untruncated(market), dividends: market.dividends.map((dividend) => ({ ...dividend, cash: 0 })) };
}

/** Black-Scholes volatility of the out-of-the-money European option, which holds the most digits. */
function volatilityAt(given: OptionCase, strike: number): number | undefined {
  const [{ spot }, { expiry }, market] = [given, given.option, smileMarket(given)];
  const forward = forwardOf(market, expiry, spot);
  const option = { type: strike < forward.price ? "put" : "call", strike, expiry } as const;
  const price = europeanPrice(market, option, spot);
  return price > SMALLEST_SMILE_PRICE * spot ? forwardVolatility(price, option, forward) : undefined;
}

/** Round prices, about two standard deviations either side of `centre`, with the landmarks among them. */
function priceAxis(given: OptionCase, centre: number, landmarks: number[], count: number): number[] {
  const forward = (): number => forwardOf(smileMarket(given), given.option.expiry, given.spot).price;
  const volatility = unlessRefused(() => volatilityAt(given, forward())) ?? 0;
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

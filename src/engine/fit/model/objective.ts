import { intrinsicValue } from "../../contracts/option-claim";
import { type Residuals, sumOfSquares } from "./least-squares";
import { engineValues, europeanValues, type Slice } from "../pricing";
import { halfSpread, type Quote } from "../quotes/quotes";
import { median } from "../../math/lists";
import type { MarketSpace } from "./market-space";
import { measureSlopes, type Slope } from "./slopes";

/**
 * The American prices at one point x₀ of the search, from which European prices E give a quick forecast of them
 * nearby: A(x) ≈ A(x₀) + share·(E(x) − E(x₀)) + rest·(x − x₀).
 */
export interface Anchor {
  readonly point: readonly number[];
  /** Undefined where the engine refuses. */
  readonly american: readonly (number | undefined)[];
  readonly european: readonly number[];
  readonly slopes: readonly Slope[];
  readonly cost: number;
  /** The cost with each error cut to WILD times the median. Gains are judged by it, or one wild quote would hide them. */
  readonly movable: number;
}

/** The weighted squared errors of some quotes. */
export interface Objective {
  /** A cost at the level of the American engine's own error. */
  readonly negligible: number;
  /** The errors of the forecast. At the anchor's own point they are the American errors. */
  residuals(anchor: Anchor): Residuals;
  /** One run of the American engine. It keeps the slopes of `earlier`, corrected by how far its forecast was off. */
  anchorAt(point: readonly number[], earlier?: Anchor): Anchor;
  /** One more run for each free parameter. */
  withMeasuredSlopes(anchor: Anchor, shift: number): Anchor;
  /** The cost of being wrong by this share of each early-exercise premium. */
  premiumCost(anchor: Anchor, share: number): number;
}

/** As a share of the strike. */
const ENGINE_NOISE = 2e-7;
/** Beyond this many median errors, a quote is wrong and not merely hard to fit. */
const WILD = 100;
/** No quote counts as tighter than this share of the median spread: a locked or lucky one would rule the fit. */
const TIGHTEST = 0.05;

/** 1 / spread. A quote with no spread has the median one, and where none has any the weights are equal. */
export function weightOf(quotes: readonly Quote[]): (quote: Quote) => number {
  const typical = median(quotes.flatMap((quote) => halfSpread(quote) || [])) ?? 1;
  return (quote) => 1 / Math.max(halfSpread(quote) || typical, TIGHTEST * typical);
}

export function objectiveOf(
  space: MarketSpace,
  slices: readonly Slice[],
  spot: number,
  weight: (quote: Quote) => number,
): Objective {
  const quotes = slices.flat();
  const weights = Float64Array.from(quotes, weight);
  const { style } = space.marketAt(space.start);
  const intrinsic = quotes.map((quote) => (style === "european" ? 0 : intrinsicValue(quote, spot)));
  const weighted = (error: (row: number) => number): Float64Array => weights.map((value, row) => value * error(row));
  const europeanAt = (point: readonly number[]): number[] => europeanValues(space.marketAt(point), slices, spot);
  const priceAt = ({ american, european }: Pick<Anchor, "american" | "european">, row: number): number =>
    american[row] ?? Math.max(european[row], intrinsic[row]);

  const forecast = (anchor: Anchor, point: readonly number[], european: readonly number[], row: number): number => {
    const { share, rest } = anchor.slopes[row];
    let price = priceAt(anchor, row) + share * (european[row] - anchor.european[row]);
    for (let index = 0; index < rest.length; index++) price += rest[index] * (point[index] - anchor.point[index]);
    return Math.max(price, intrinsic[row]);
  };

  return {
    negligible: sumOfSquares(weighted((row) => ENGINE_NOISE * quotes[row].strike)),

    residuals: (anchor) => (point) => {
      const european = europeanAt(point);
      return weighted((row) => forecast(anchor, point, european, row) - quotes[row].price);
    },

    anchorAt: (point, earlier) => {
      const prices = { american: engineValues(space.marketAt(point), quotes, spot), european: europeanAt(point) };
      const move = point.map((value, index) => value - (earlier?.point[index] ?? 0));
      const squaredLength = sumOfSquares(Float64Array.from(move));
      const slopes = quotes.map(({ strike, price }, row): Slope => {
        const noise = ENGINE_NOISE * strike;
        // A quote that is exercised at once stays put as the model moves, unless the market says that it should not be.
        const exercised = intrinsic[row] > 0 && Math.max(price, priceAt(prices, row)) <= intrinsic[row] + noise;
        if (!earlier || exercised) return { share: exercised ? 0 : 1, rest: point.map(() => 0) };
        // Broyden's update: the least change that accounts for the surprise.
        const { share, rest } = earlier.slopes[row];
        const surprise = priceAt(prices, row) - forecast(earlier, point, prices.european, row);
        if (!(Math.abs(surprise) > noise && squaredLength > 0)) return { share, rest };
        return { share, rest: rest.map((slope, index) => slope + (surprise * move[index]) / squaredLength) };
      });
      const errors = weighted((row) => Math.abs(priceAt(prices, row) - quotes[row].price));
      const wild = WILD * (median([...errors]) || Infinity);
      const movable = sumOfSquares(errors.map((error) => Math.min(error, wild)));
      return { point, ...prices, slopes, cost: sumOfSquares(errors), movable };
    },

    withMeasuredSlopes: (anchor, shift) => ({
      ...anchor,
      slopes: measureSlopes(space, anchor, slices, spot, shift),
    }),

    premiumCost: (anchor, share) =>
      sumOfSquares(weighted((row) => share * anchor.slopes[row].share * (priceAt(anchor, row) - anchor.european[row]))),
  };
}

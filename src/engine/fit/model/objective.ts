import { intrinsicValue } from "../../contracts/option-claim";
import { median } from "../../math/lists";
import type { Accuracy } from "../../pricing/request";
import { escrowedPrices } from "../escrowed";
import { halfSpread, type Quote, type Slice } from "../quotes/quotes";
import { enginePrices, type Prices } from "../rounds";
import { type Residuals, sumOfSquares } from "./least-squares";
import type { MarketSpace } from "./market-space";

/** How an American price moves: by a share of its European twin's move, and by a slope in each coordinate for the rest. */
interface Slope {
  readonly share: number;
  readonly rest: readonly number[];
}

/**
 * The engine's prices A at one point x₀ of the search, from which European prices E give a quick forecast of them
 * nearby: A(x) ≈ A(x₀) + share·(E(x) − E(x₀)) + rest·(x − x₀).
 */
export interface Anchor {
  readonly point: readonly number[];
  readonly accuracy: Accuracy;
  readonly american: Prices;
  readonly european: readonly number[];
  readonly slopes: readonly Slope[];
  readonly cost: number;
  /** The cost with each error cut to WILD times the median. Gains are judged by it, or one wild quote would hide them. */
  readonly movable: number;
  /** The cost of the engine's own errors. */
  readonly negligible: number;
}

/** The engine's usual error as a share of the strike: a tenth of the most that it allows itself. */
const NOISE: Readonly<Record<Accuracy, number>> = { fine: 2e-7, medium: 2e-6, coarse: 1e-5 };
/** Beyond this many median errors, a quote is wrong and not merely hard to fit. */
const WILD = 100;
/** No quote counts as tighter than this share of the median spread: a locked or lucky one would rule the fit. */
const TIGHTEST = 0.05;
/** An American price moves no more than its European twin, but for noise where that hardly moves. */
const LARGEST_SHARE = 2;

/** 1 / spread. A quote with no spread has the median one, and where none has any the weights are equal. */
export function weightOf(quotes: readonly Quote[]): (quote: Quote) => number {
  const typical = median(quotes.flatMap((quote) => halfSpread(quote) || [])) ?? 1;
  return (quote) => 1 / Math.max(halfSpread(quote) || typical, TIGHTEST * typical);
}

/** The weighted squared errors of some quotes. */
export class Objective {
  readonly quotes: readonly Quote[];
  private readonly weights: Float64Array;
  private readonly intrinsic: readonly number[];

  constructor(
    readonly space: MarketSpace,
    private readonly slices: readonly Slice[],
    readonly spot: number,
    weight: (quote: Quote) => number,
  ) {
    this.quotes = slices.flat();
    this.weights = Float64Array.from(this.quotes, weight);
    const { style } = space.marketAt(space.start);
    this.intrinsic = this.quotes.map((quote) => (style === "european" ? 0 : intrinsicValue(quote, spot)));
  }

  /** The errors of the forecast. At the anchor's own point they are the engine's. */
  residuals(anchor: Anchor): Residuals {
    return (point) => {
      const european = this.europeanAt(point);
      return this.weighted((row) => this.forecast(anchor, point, european, row) - this.quotes[row].price);
    };
  }

  /** It keeps the slopes of `earlier`, corrected by how far its forecast was off. */
  anchorAt(point: readonly number[], accuracy: Accuracy, given?: Prices, earlier?: Anchor): Anchor {
    const prices = { american: given ?? this.americanAt(point, accuracy), european: this.europeanAt(point) };
    const move = point.map((value, index) => value - (earlier?.point[index] ?? 0));
    const squaredLength = sumOfSquares(Float64Array.from(move));
    const slopes = this.quotes.map(({ strike, price }, row): Slope => {
      const [noise, intrinsic, own] = [NOISE.fine * strike, this.intrinsic[row], this.priceAt(prices, row)];
      // A quote that is exercised at once stays put as the model moves, unless the market says that it should not be.
      const exercised = intrinsic > 0 && Math.max(price, own) <= intrinsic + noise;
      if (!earlier || exercised) return { share: exercised ? 0 : 1, rest: point.map(() => 0) };
      // Broyden's update: the least change that accounts for the surprise.
      const { share, rest } = earlier.slopes[row];
      const surprise = own - this.forecast(earlier, point, prices.european, row);
      if (!(Math.abs(surprise) > noise && squaredLength > 0)) return { share, rest };
      return { share, rest: rest.map((slope, index) => slope + (surprise * move[index]) / squaredLength) };
    });
    const errors = this.weighted((row) => Math.abs(this.priceAt(prices, row) - this.quotes[row].price));
    const wild = WILD * (median([...errors]) || Infinity);
    const movable = sumOfSquares(errors.map((error) => Math.min(error, wild)));
    const negligible = sumOfSquares(this.weighted((row) => NOISE[accuracy] * this.quotes[row].strike));
    return { point, accuracy, ...prices, slopes, cost: sumOfSquares(errors), movable, negligible };
  }

  /** By one-sided differences. Each share is the regression of a quote's American moves on its European ones. */
  withMeasuredSlopes(anchor: Anchor, shift: number): Anchor {
    const moves = anchor.point.map((coordinate, index) => {
      const step = coordinate + shift > 1 || coordinate + shift < 0 ? -shift : shift;
      const point = anchor.point.map((value, other) => (other === index ? value + step : value));
      const european = this.europeanAt(point).map((price, row) => (price - anchor.european[row]) / step);
      const american = this.americanAt(point, anchor.accuracy).map((price, row) => {
        const before = anchor.american[row];
        return price === undefined || before === undefined ? european[row] : (price - before) / step;
      });
      return { american, european };
    });
    const slopes = this.quotes.map((_, row): Slope => {
      const product = moves.reduce((sum, { american, european }) => sum + american[row] * european[row], 0);
      const square = moves.reduce((sum, { european }) => sum + european[row] ** 2, 0);
      const share = square > 0 ? Math.min(Math.max(product / square, 0), LARGEST_SHARE) : 1;
      return { share, rest: moves.map(({ american, european }) => american[row] - share * european[row]) };
    });
    return { ...anchor, slopes };
  }

  /** The cost of being wrong by this share of each early-exercise premium. */
  premiumCost(anchor: Anchor, share: number): number {
    const premium = (row: number): number => this.priceAt(anchor, row) - anchor.european[row];
    return sumOfSquares(this.weighted((row) => share * anchor.slopes[row].share * premium(row)));
  }

  private weighted(error: (row: number) => number): Float64Array {
    return this.weights.map((weight, row) => weight * error(row));
  }

  private americanAt(point: readonly number[], accuracy: Accuracy): Prices {
    return enginePrices(this.space.marketAt(point), this.quotes, this.spot, accuracy);
  }

  private europeanAt(point: readonly number[]): number[] {
    const market = this.space.marketAt(point);
    return this.slices.flatMap((slice) => escrowedPrices(market, slice, this.spot));
  }

  private priceAt({ american, european }: Pick<Anchor, "american" | "european">, row: number): number {
    return american[row] ?? Math.max(european[row], this.intrinsic[row]);
  }

  private forecast(anchor: Anchor, point: readonly number[], european: readonly number[], row: number): number {
    const { share, rest } = anchor.slopes[row];
    let price = this.priceAt(anchor, row) + share * (european[row] - anchor.european[row]);
    for (let index = 0; index < rest.length; index++) price += rest[index] * (point[index] - anchor.point[index]);
    return Math.max(price, this.intrinsic[row]);
  }
}

import type { Quote } from "../quotes/quotes";
import { dot } from "../optimiser/normal-equations";
import {
  amplitudeOf,
  FREQUENCIES,
  fourierTable,
  integrateProducts,
  type Sampled,
  SAMPLED_LENGTH,
} from "./fourier-table";

/** The derivative of Ψ(u) + (½ + iu)·log(share) in log(share). */
const SHARE_SLOPE: Sampled = Float64Array.from({ length: SAMPLED_LENGTH }, (_, i) =>
  i & 1 ? FREQUENCIES[i >> 1] : 0.5,
);

/** The table is built again once the forward has moved by this many standard deviations of the log price. */
const LARGEST_SHIFT = 0.25;

/**
 * The European prices of one expiry's quotes, by Lewis' formula. With k = log(share/cash),
 * E[min(S, K)] = √(share·cash)/π · ∫ Re[e^(iuk + Ψ(u))]/(u² + ¼) du.
 */
export class SlicePrices {
  /** The present values of the distinct strikes, and each quote's place among them. */
  private readonly cash: number[];
  private readonly places: number[];
  private table: Float64Array = new Float64Array(0);
  private tableShare = NaN;

  constructor(
    private readonly quotes: readonly Quote[],
    discount: number,
    private readonly deviation: number,
  ) {
    const places = new Map([...new Set(quotes.map(({ strike }) => strike))].map((strike, place) => [strike, place]));
    this.cash = [...places.keys()].map((strike) => strike * discount);
    this.places = quotes.map(({ strike }) => places.get(strike) ?? 0);
  }

  /** `share` is the present value of the forward. */
  prices(exponent: Sampled, share: number): Float64Array {
    const amplitude = this.amplitude(exponent, share);
    const least = this.cash.map(
      (cash, place) => Math.sqrt(share * cash) * dot(amplitude, this.table, place * SAMPLED_LENGTH),
    );
    const prices = new Float64Array(this.quotes.length);
    for (let row = 0; row < prices.length; row++) {
      const place = this.places[row];
      prices[row] = (this.quotes[row].type === "call" ? share : this.cash[place]) - least[place];
    }
    return prices;
  }

  /** The prices' derivatives along each slope of the exponent, and last in log(share), each times its quote's weight. */
  slopes(
    exponent: Sampled,
    share: number,
    exponentSlopes: readonly Sampled[],
    weights: readonly number[],
  ): Float64Array[] {
    const { quotes, places } = this;
    const amplitude = this.amplitude(exponent, share);
    const directions = [...exponentSlopes, SHARE_SLOPE];
    const integrals = integrateProducts(this.table, amplitude, directions);
    const scales = weights.map((weight, row) => -weight * Math.sqrt(share * this.cash[places[row]]));
    const all = new Float64Array(directions.length * quotes.length);
    const columns = directions.map((_, direction) => {
      const column = all.subarray(direction * quotes.length, (direction + 1) * quotes.length);
      const first = direction * this.cash.length;
      for (let row = 0; row < column.length; row++) column[row] = scales[row] * integrals[first + places[row]];
      return column;
    });
    quotes.forEach(
      ({ type }, row) => (columns[exponentSlopes.length][row] += type === "call" ? weights[row] * share : 0),
    );
    return columns;
  }

  private amplitude(exponent: Sampled, share: number): Sampled {
    if (!(Math.abs(Math.log(share / this.tableShare)) < LARGEST_SHIFT * this.deviation)) {
      this.table = fourierTable(this.cash.map((cash) => Math.log(share / cash)));
      this.tableShare = share;
    }
    return amplitudeOf(exponent, Math.log(share / this.tableShare));
  }
}

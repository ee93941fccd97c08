import { intrinsicValue } from "../../contracts/option-claim";
import { checkpoint } from "../../progress";
import { type Linear, valueOf } from "../optimiser/linear";
import type { Problem, SlopeBlock } from "../optimiser/problem";
import { escrowedSpot } from "../../market/forward";
import type { Quote } from "../quotes/quotes";
import type { Span } from "./family";
import { addScaled, DIFFUSION_EXPONENT, type Sampled } from "./fourier-table";
import type { SlicePrices } from "./slice-prices";
import type { Unknowns } from "./unknowns";

/** The quotes of one expiry, and what is known of the market up to it. */
export interface SurfaceSlice extends Span {
  /** In calendar years, as carry counts them. The span's own times are on the trading clock. */
  readonly expiry: number;
  readonly duration: number;
  readonly quotes: readonly Quote[];
  readonly european: SlicePrices;
  readonly discount: number;
  /** The forward's present value is kept·(spot − cashDividends)·e^(−∫q dt). Proportional dividends leave the share `kept`. */
  readonly kept: number;
  readonly cashDividends: number;
  /** The places, among the market's scheduled jumps, of those that come before the expiry. */
  readonly events: readonly number[];
}

/**
 * A quote's price near the last market that the engine priced: held·European + (1 − held)·intrinsic value + offset.
 * `held` is 1 for an option that is held to its expiry, and 0 for one that is exercised now.
 */
export interface Forecast {
  readonly held: number;
  readonly offset: number;
  /** The unit of its error. */
  readonly tolerance: number;
}

interface State {
  readonly spot: number;
  readonly exponents: readonly Sampled[];
  /** The forwards' present values. */
  readonly shares: readonly number[];
}

function stateAt(slices: readonly SurfaceSlice[], unknowns: Unknowns, point: Float64Array): State {
  const spot = unknowns.spotAt(point);
  const scheduled = ({ events }: SurfaceSlice): number =>
    events.reduce((sum, event) => sum + valueOf(unknowns.eventVariances[event], point), 0);
  return {
    spot,
    exponents: unknowns.laws
      .exponents(point)
      .map((exponent, period) => addScaled(exponent, DIFFUSION_EXPONENT, scheduled(slices[period]))),
    shares: slices.map(
      (slice, period) =>
        slice.kept * escrowedSpot(spot, slice.cashDividends) * Math.exp(-valueOf(unknowns.carries[period], point)),
    ),
  };
}

export function europeanPricesAt(
  slices: readonly SurfaceSlice[],
  unknowns: Unknowns,
  point: Float64Array,
): Float64Array {
  const { exponents, shares } = stateAt(slices, unknowns, point);
  const prices = new Float64Array(slices.reduce((count, { quotes }) => count + quotes.length, 0));
  let first = 0;
  slices.forEach(({ european, quotes }, period) => {
    prices.set(european.prices(exponents[period], shares[period]), first);
    first += quotes.length;
  });
  return prices;
}

/** The forecast prices' errors, in tolerances, and their analytic derivatives. */
export function forecastErrors(
  slices: readonly SurfaceSlice[],
  unknowns: Unknowns,
  forecasts: readonly Forecast[],
): Pick<Problem, "errors" | "slopes"> {
  const allQuotes = slices.flatMap(({ quotes }) => quotes);

  const errors = (point: Float64Array): Float64Array => {
    const spot = unknowns.spotAt(point);
    return europeanPricesAt(slices, unknowns, point).map((european, row) => {
      const { held, offset, tolerance } = forecasts[row];
      const quote = allQuotes[row];
      return (held * european + (1 - held) * intrinsicValue(quote, spot) + offset - quote.price) / tolerance;
    });
  };

  const slopes = (point: Float64Array): SlopeBlock[] => {
    const { spot, exponents, shares } = stateAt(slices, unknowns, point);
    let first = 0;
    return unknowns.laws.slopes(point).map((lawSlopes, period) => {
      checkpoint();
      const slice = slices[period];
      const rows = slice.quotes.length;
      const own = forecasts.slice(first, (first += rows));
      const events = slice.events.map((event) => unknowns.eventVariances[event]);
      const directions = [...lawSlopes.map(({ slope }) => slope), ...events.slice(0, 1).map(() => DIFFUSION_EXPONENT)];
      const weights = own.map(({ held, tolerance }) => held / tolerance);
      const inLaws = slice.european.slopes(exponents[period], shares[period], directions, weights);
      const inLogShare = inLaws[directions.length];
      const inLogSpot = inLogShare.map((slope, row) => {
        const quote = slice.quotes[row];
        const exercised = intrinsicValue(quote, spot) === 0 ? 0 : quote.type === "call" ? spot : -spot;
        return (
          (slope * spot) / escrowedSpot(spot, slice.cashDividends) +
          ((1 - own[row].held) * exercised) / own[row].tolerance
        );
      });

      const columns = lawSlopes.map(({ column }) => column);
      const parts = inLaws.slice(0, columns.length);
      const add = (linear: Linear, sign: number, slope: Float64Array): void =>
        linear.columns.forEach((column, i) => {
          columns.push(column);
          parts.push(slope.map((value) => sign * linear.coefficients[i] * value));
        });
      add(unknowns.carries[period], -1, inLogShare);
      for (const variance of events) add(variance, 1, inLaws[lawSlopes.length]);
      add(unknowns.logSpot, 1, inLogSpot);
      return { columns, rows, slopes: parts };
    });
  };
  return { errors, slopes };
}

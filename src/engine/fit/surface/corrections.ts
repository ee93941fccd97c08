import { intrinsicValue } from "../../contracts/option-claim";
import type { ExerciseStyle } from "../../market/types";
import { halfSpread, type Quote } from "../quotes/quotes";
import { median } from "../../math/lists";
import type { Forecast, SurfaceSlice } from "./forecast";

/** The engine's own error, as a share of the spot. No quote counts as tighter. */
const ENGINE_ERROR = 2e-6;
/** Where no quote has a spread, each is given a liquid option's: these shares of the spot and of its price, added. */
const USUAL_HALF_SPREAD = { ofSpot: 1e-4, ofPrice: 0.005 };
/** A put's early-exercise premium is seldom more than this share of its price. */
const LARGEST_PREMIUM = 0.15;
/** What a call may gain by exercise from dividends that are not listed, as a share of the interest: a yield of 0.8% at 4%. */
const UNLISTED_DIVIDENDS = 0.2;
/** A premium also depends on earlier periods, which its forecast leaves out. So this share of it widens the tolerance. */
const PREMIUM_DOUBT = 0.05;

/** Half of each quote's spread. One that has none takes the median. */
export function tolerancesOf(quotes: readonly Quote[], spot: number): number[] {
  const typical = median(quotes.flatMap((quote) => halfSpread(quote) || []));
  const usual = ({ price }: Quote): number => USUAL_HALF_SPREAD.ofSpot * spot + USUAL_HALF_SPREAD.ofPrice * price;
  return quotes.map((quote) => Math.max(halfSpread(quote) || (typical ?? usual(quote)), ENGINE_ERROR * spot));
}

/**
 * Forecasts for a search that knows no American price yet. Each premium is taken to be anything from 0 to its likely
 * most, and each tolerance is widened by `slack` times the quote's time value.
 */
export function firstForecasts(
  slices: readonly SurfaceSlice[],
  tolerances: readonly number[],
  { spot, style, slack }: { spot: number; style: ExerciseStyle; slack: number },
): Forecast[] {
  let row = 0;
  return slices.flatMap(({ quotes, discount, kept, cashDividends }) =>
    quotes.map((quote) => {
      const interest = quote.strike * Math.abs(1 - discount);
      const dividends = spot - kept * (spot - cashDividends) + UNLISTED_DIVIDENDS * interest;
      const gain = quote.type === "put" ? interest : dividends;
      const premium = style === "european" ? 0 : Math.min(LARGEST_PREMIUM * quote.price, gain);
      const timeValue = Math.max(quote.price - intrinsicValue(quote, spot), 0);
      return { held: 1, offset: premium / 2, tolerance: tolerances[row++] + premium / 2 + slack * timeValue };
    }),
  );
}

/**
 * The forecast that agrees with the engine's price. Near the exercise boundary the time value grows as the square of
 * the distance, and the price's slopes as the distance, so `held` is the root of the time value's share.
 */
export function forecastFrom(
  quote: Quote,
  { engine, european }: { engine: number; european: number },
  spot: number,
  tolerance: number,
): Forecast {
  const intrinsic = intrinsicValue(quote, spot);
  const premium = engine - european;
  // A quote that the model exercises at once must still be able to move, if its bid says that it should.
  const timeValue = Math.max(engine, quote.bid ?? quote.price, intrinsic) - intrinsic;
  const held = intrinsic > 0 && premium > ENGINE_ERROR * spot ? Math.sqrt(timeValue / (timeValue + premium)) : 1;
  return {
    held,
    offset: engine - held * european - (1 - held) * intrinsic,
    tolerance: Math.hypot(tolerance, PREMIUM_DOUBT * premium),
  };
}

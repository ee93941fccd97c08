// The stage that puts the strikes and the prices in one unit.
import { InputError, quoteNumber } from "../../engine/errors";
import { median } from "../../engine/math/lists";
import { type Priced, type Series, seriesOf } from "./series";
import { asTyped, type ChainQuote, type Noted } from "./quote";

/**
 * Prices and strikes share a unit when C − P falls by about 1 for each unit of strike. With no pairs, an option's own
 * price changes by at most 1, and near the money by a fair share of that.
 */
interface Slope {
  readonly value: number;
  /** Measured on C − P, where it should equal the discount factor. The slope of one option only has to stay below 1. */
  readonly isParity: boolean;
  readonly years: number;
}

interface Conversion {
  readonly strikeDivisor: number;
  readonly priceDivisor: number;
  /** The least slope of one option's price that confirms it, where there are no pairs. */
  readonly leastSlope: number;
  readonly note: string;
}

/**
 * The slopes that a chain in one unit can have, allowing for discounting and stale quotes. The smallest contract is for
 * 2 units, so `most` stays below 2, unless there are so few quotes that one stale price would pass it.
 */
const SOUND = { leastParity: 0.3, leastNearTheMoney: 0.02, most: 1.6, mostOfAFew: 3, few: 6 };
/** With no spot, a ladder this flat is more likely in thousandths or in coins than far out of the money. */
const FLAT = { slope: 0.002, quotes: 4 };
/** A conversion is certain if it brings the parity slope this near to a discount factor, at rates up to 10%. */
const CERTAIN = { slack: 0.05, rate: 0.1 };

/** Converts strikes or prices that are in another unit than the rest where that is certain, and else refuses them. */
export function inOneUnit(
  quotes: readonly ChainQuote[],
  known: { readonly spot?: number; readonly multiplier?: number },
): Noted {
  const series = seriesOf(quotes);
  const priced = series.flatMap(({ call, put }) => [...call, ...put]);
  const ladders = ladderSlopes(series);
  const slope = paritySlope(series) ?? middleSlope(ladders);
  // A column that holds each expiry's forward is nearest to the spot in the first.
  const spot = known.spot ?? priced.find((quote) => quote.spot)?.spot;
  if (!slope || isSound(slope, priced, spot) || isDeepOnBothSides(slope, ladders)) return { quotes, notes: [] };

  const confirmed = conversions(priced, spot, known.multiplier).find((conversion) => confirms(slope, conversion));
  if (!confirmed) throw unitsDiffer(slope, spot);
  const { strikeDivisor, priceDivisor, note } = confirmed;
  const divided = (price: number | undefined): number | undefined => price && asTyped(price / priceDivisor);
  const converted = quotes.map((quote) => ({
    ...quote,
    strike: quote.strike && asTyped(quote.strike / strikeDivisor),
    bid: divided(quote.bid),
    ask: divided(quote.ask),
    price: divided(quote.price),
    spot: priceDivisor < 1 ? quote.spot && spot : quote.spot,
  }));
  return { quotes: converted, notes: [`The units differ: ${note}.`] };
}

/** The median slope between points half the list apart, which a few stale quotes cannot move. */
function medianSlope(points: readonly (readonly [strike: number, value: number])[]): number | undefined {
  const apart = points.length >> 1;
  const slopes = points
    .slice(apart)
    .map(([strike, value], place) => (value - points[place][1]) / (strike - points[place][0]));
  return median(slopes.filter(Number.isFinite));
}

function middleSlope(slopes: Slope[]): Slope | undefined {
  return slopes.sort((a, b) => a.value - b.value)[slopes.length >> 1];
}

function paritySlope(series: readonly Series[]): Slope | undefined {
  return middleSlope(
    series.flatMap(({ pairs, years = 1 }) => {
      const value = medianSlope(pairs.map(({ strike, lead }) => [strike, -lead]));
      return value === undefined ? [] : { value, isParity: true, years };
    }),
  );
}

/** Over the dearer half of each ladder, where it is steepest. */
function ladderSlopes(series: readonly Series[]): Slope[] {
  return series.flatMap(({ call, put, years = 1 }) =>
    [call, [...put].reverse()].flatMap((ladder) => {
      const dearer = ladder.slice(0, Math.max(2, ladder.length >> 1));
      const value = medianSlope(dearer.map(({ type, strike, price }) => [strike, type === "put" ? price : -price]));
      return value === undefined || ladder.length < 3 ? [] : { value, isParity: false, years };
    }),
  );
}

/** Under a huge borrow both a call and its put can be deep in the money, each with a slope of up to 1. */
function isDeepOnBothSides({ value, isParity }: Slope, ladders: readonly Slope[]): boolean {
  const most = 1 + CERTAIN.slack;
  return isParity && value > 1 && value <= 2 * most && ladders.length > 0 && ladders.every((one) => one.value <= most);
}

function isSound({ value, isParity, years }: Slope, priced: readonly Priced[], spot: number | undefined): boolean {
  const isFew = priced.length < SOUND.few;
  if (value > (isFew ? SOUND.mostOfAFew : SOUND.most)) return false;
  if (isParity)
    return (
      value >= SOUND.leastParity * Math.exp(-CERTAIN.rate * years) ||
      (isFew && value > SOUND.leastNearTheMoney) ||
      value === 0
    );
  if (value < -SOUND.leastNearTheMoney) return false;
  if (value >= SOUND.leastNearTheMoney || value <= 0) return true;
  if (spot === undefined)
    return (
      value >= FLAT.slope ||
      priced.length < FLAT.quotes ||
      priced.some(({ price, strike }) => price > FLAT.slope * strike)
    );
  // A flat ladder is sound only far out of the money, so none of its strikes may come within 1% of the spot.
  const reachesSpot = priced.some(({ type, strike }) => (type === "put" ? strike > 0.99 * spot : strike < 1.01 * spot));
  return !reachesSpot && liesAmong(spot, priced, 1, 10);
}

/** Whether the spot is within a factor of the strikes, once they are divided. */
function liesAmong(spot: number, priced: readonly Priced[], divisor: number, factor: number): boolean {
  const strikes = priced.map(({ strike }) => strike / divisor);
  return strikes.some((strike) => strike <= factor * spot) && strikes.some((strike) => factor * strike >= spot);
}

/** The other units that vendors use, less those that the spot rules out. */
function conversions(
  priced: readonly Priced[],
  spot: number | undefined,
  multiplier: number | undefined,
): Conversion[] {
  const ofStrikes = (strikeDivisor: number, unit: string): Conversion => ({
    strikeDivisor,
    priceDivisor: 1,
    leastSlope: spot === undefined ? Infinity : SOUND.leastNearTheMoney,
    note: `the strikes are in ${unit}, and are divided by ${strikeDivisor}`,
  });
  const ofPrices = (priceDivisor: number, leastSlope: number): Conversion => ({
    strikeDivisor: 1,
    priceDivisor,
    leastSlope,
    note: `the prices are for a contract or in cents, and are divided by ${quoteNumber(priceDivisor)}`,
  });
  // Without a stated size, 100 is assumed only for a slope of 80 or more: a lower one also fits a contract of 50.
  const byContract = [...(multiplier ? [ofPrices(multiplier, 0.2)] : []), ofPrices(100, 0.8)];
  if (spot === undefined) {
    // Prices in coins have a slope of 1/S. Near a spot of 1,000 that looks the same as strikes in thousandths.
    return liesAmong(1000, priced, 1, 1.1) && priced.every(({ price }) => price < 1)
      ? []
      : [ofStrikes(1000, "thousandths"), ...byContract];
  }
  const inCoins = {
    ...ofPrices(1 / spot, 0.1),
    note: `the prices are in coins of the underlying, and are multiplied by the spot ${quoteNumber(spot)}`,
  };
  const all = [ofStrikes(1000, "thousandths"), ofStrikes(100, "hundredths"), ...byContract, inCoins];
  return all.filter(({ strikeDivisor }) => liesAmong(spot, priced, strikeDivisor, 2));
}

function confirms({ value, isParity, years }: Slope, { strikeDivisor, priceDivisor, leastSlope }: Conversion): boolean {
  const converted = (value * strikeDivisor) / priceDivisor;
  const least = isParity ? Math.exp(-CERTAIN.rate * years) - CERTAIN.slack : leastSlope;
  // Early exercise steepens C − P, by up to the dividends or the interest that it saves.
  return converted >= least && converted <= 1 + CERTAIN.slack * (1 + years);
}

function unitsDiffer({ value, isParity }: Slope, spot: number | undefined): InputError {
  if (value < 0) {
    return new InputError(
      "In quotes the calls get dearer as the strike rises, or the puts cheaper. Check which are marked as puts and " +
        "which as calls, and that the prices are the options' own.",
    );
  }
  const found = isParity
    ? `a call less its put changes by ${quoteNumber(value, 3)} for each 1 of strike, where parity needs about 1`
    : `a price changes by ${quoteNumber(value, 3)} for each 1 of strike, where it should be between 0.1 and 1`;
  const advice =
    value > 1
      ? "If the prices are for a whole contract, add a Multiplier column with its size."
      : "Divide strikes in thousandths by 1000, or multiply prices in coins by the spot" +
        (spot === undefined ? '; or give the spot, in a column headed "Spot".' : ".");
  return new InputError(`The prices and strikes in quotes are not in the same unit: ${found}. ${advice}`);
}

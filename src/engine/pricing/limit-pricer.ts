import { isTruncated, ratesOf } from "../contracts/claim";
import { largestGain, logMoneyness, spotAt } from "../contracts/option-claim";
import type { OptionType } from "../contracts/types";
import { sumOver } from "../math/sum";
import { carryOf } from "../market/carry";
import { isStationary, paysCash, type Timeline } from "../market/timeline";
import { Cache } from "../math/cache";
import { cashDividendPricer } from "./cash-dividend-pricer";
import { certainPrice } from "./certain-price";
import { diffusionPricer } from "./diffusion-pricer";
import type { Estimate, Pricer } from "./estimate";
import { fourierPrice } from "./european/european";
import { optionValuation, solvedPrice } from "./option-valuation";
import { terminalLaw, timeValueOf } from "./european/time-value";
import { bytesOf } from "./valuation";

/** An early-exercise premium below this share of the strike is smaller than the mesh's error. */
const NEGLIGIBLE_PREMIUM = 1e-10;

/** Whether the true price is the Fourier integral's. */
export function isEuropean(timeline: Timeline, type: OptionType): boolean {
  const { entries, stretches } = timeline;
  if (isTruncated(timeline) || paysCash(timeline)) return false;
  if (!entries.some((entry) => entry.kind === "exercise" || (entry.kind === "stretch" && entry.exercisable)))
    return true;
  if (type === "call" && entries.some(({ kind }) => kind === "dividend")) return false;
  const { most } = carryOf(timeline);
  const gain = sumOver(stretches, (stretch) => stretch.duration * largestGain(stretch, type));
  return gain * (type === "put" ? most.cash : most.share) < NEGLIGIBLE_PREMIUM;
}

export function isCertain(timeline: Timeline): boolean {
  const { variance, jumps } = terminalLaw(timeline);
  return variance === 0 && jumps.length === 0;
}

/** One solve, held above the exact European price and, far from the money, below an exact upper bound. */
function meshPricer(timeline: Timeline, type: OptionType): Pricer {
  const [timeValue, { atExpiry, least, most }] = [timeValueOf(timeline), carryOf(timeline)];
  const valuation = optionValuation(timeline, { type, strike: 1, stepsPerYear: 0 });
  // Receive at the best moment's discount and pay at the worst's: then it is best to wait, and the price is European.
  const bestTiming = type === "put" ? { cash: most.cash, share: least.share } : { cash: least.cash, share: most.share };

  const isAboveEuropean = (x: number): boolean => {
    const option = { type, strike: 1 };
    const { value, error } = solvedPrice(valuation, option, spotAt(option, x));
    return value - fourierPrice(timeValue, atExpiry, option, spotAt(option, x)).value > 1e-5 + 10 * error;
  };
  // Where the premium only grows as the option goes into the money, a ladder need not integrate for each strike.
  const premiumGrows = isStationary(timeline) && ratesOf(timeline.stretches[0], type === "call").dividendYield >= 0;
  const clearBelow = (premiumGrows ? [0.8, 0.4, 0.2, 0.1, 0.05, 0].find(isAboveEuropean) : undefined) ?? -Infinity;

  const price = (strike: number, spot: number): Estimate => {
    const option = { type, strike };
    const solved = solvedPrice(valuation, option, spot);
    // Far from the money the mesh holds only noise, and the ceiling is the better guide.
    const isFar =
      solved.value < 1e-6 * Math.max(spot, strike) || solved.value > 0.99 * (type === "put" ? strike : spot);
    if (!isFar && logMoneyness(option, spot) < clearBelow) return solved;
    const floor = fourierPrice(timeValue, atExpiry, option, spot);
    if (!isFar) return floor.value > solved.value ? { value: floor.value, error: solved.error } : solved;
    const ceiling = fourierPrice(timeValue, bestTiming, option, spot);
    return {
      value: Math.max(floor.value, Math.min(solved.value, ceiling.value)),
      error: Math.min(solved.error, Math.abs(ceiling.value - floor.value)) + ceiling.error,
    };
  };
  return { price, bytes: bytesOf(valuation) + timeValue.bytes };
}

function choosePricer(timeline: Timeline, type: OptionType): Pricer {
  if (isEuropean(timeline, type)) {
    const [timeValue, { atExpiry }] = [timeValueOf(timeline), carryOf(timeline)];
    return {
      price: (strike, spot) => fourierPrice(timeValue, atExpiry, { type, strike }, spot),
      bytes: timeValue.bytes,
    };
  }
  if (isCertain(timeline)) {
    return { price: (strike, spot) => ({ value: certainPrice(timeline, { type, strike }, spot), error: 0 }), bytes: 0 };
  }
  if (paysCash(timeline)) return cashDividendPricer(timeline, type);
  return diffusionPricer(timeline, type) ?? meshPricer(timeline, type);
}

/** One for each type, so that a look-up needs no key but the timeline's own. */
const pricers = { put: new Cache<Pricer>(({ bytes }) => bytes), call: new Cache<Pricer>(({ bytes }) => bytes) };

export function limitPricer(timeline: Timeline, type: OptionType): Pricer {
  return pricers[type].get(timeline.key, () => choosePricer(timeline, type));
}

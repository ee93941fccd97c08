import { type Claim, claimLike } from "../contracts/claim";
import { logMoneyness, optionClaim, type Strike } from "../contracts/option-claim";
import type { VanillaOption } from "../contracts/types";
import { carryOf } from "../market/carry";
import { isStationary, type Timeline, timelineFrom, timelineOf } from "../market/timeline";
import type { Market } from "../market/types";
import { fourierPrice } from "../pricing/european/european";
import { exerciseInterval } from "../pricing/boundary/exercise-region";
import { isEuropean } from "../pricing/limit-pricer";
import { optionValuation } from "../pricing/option-valuation";
import { limitProblem, paperScheme } from "../pricing/schemes";
import { kinkStrikes } from "../pricing/strike-lattice";
import { computeTimeValue, FOURIER_TOLERANCE, terminalLaw } from "../pricing/european/time-value";
import { stretchesOf } from "../solver/contract";
import type { ValueCurve } from "../solver/mesh/value-curve";
import { march } from "../solver/march";
import { type Plan, priceScale, solveWith } from "../solver/refinement/problem";
import type { Region } from "../solver/region";
import type { MarchOptions, Solution } from "../solver/solution";
import type { RateRoom, Stencil } from "./bumps";
import { bumpScale, type Features, featuresOf, rateRoom } from "./features";

/** A quantity in price units, at any spot. Without cash dividends it holds for any strike too. */
export type SpotFunction = (option: Strike, spot: number) => number;

/** An option's price near given inputs, solved finely enough to be differentiated. */
export interface LocalPrices {
  /** Memory held so far. */
  readonly bytes: () => number;
  readonly derivative: (stencil: Stencil) => SpotFunction;
  readonly detail: () => Detail;
  /** Bumps must be this share of the usual ones. */
  readonly scale: number;
  readonly roomFor: (name: "rate" | "dividendYield") => RateRoom;
}

export interface Detail {
  readonly price: SpotFunction;
  /** The step in log price over which to difference it. */
  readonly spacing: SpotFunction;
  /** The derivative as the expiry and every date move away together, given the delta there. */
  readonly timeSlope: (option: Strike, spot: number, delta: number) => number;
  /** Where to exercise now, in the claim's coordinate. */
  readonly interval: Region;
}

const PHASE_TOLERANCE = 1e-8;

/**
 * Derivatives converge more slowly than the price, so they take more steps and finer panels. With dates, the price's
 * own steps went mostly on corners that the differences cancel, and fewer give a derivative its three or four digits.
 */
const BUMPED = { stepFactor: { stationary: 4 / 3, changing: 0.55 }, fewestSteps: 40, tolerance: 4e-8 };
const DETAILED = {
  stepFactor: { stationary: 5 / 3, changing: 1 },
  fewestSteps: 80,
  tolerance: 2e-9,
  wants: "timeSlope",
} as const;

/** A second difference errs by step²/12 in units of its feature's width, so these cost 5e-6 and 1e-4 of gamma. */
const SHARE_OF_FEATURE = 0.008;
const SHARE_OF_PANEL = 0.04;

function weightedSum(
  { terms }: Stencil,
  timelines: readonly Timeline[],
  priceOn: (timeline: Timeline) => SpotFunction,
): SpotFunction {
  // What moved lies beyond the expiry, or in the past.
  if (timelines.every(({ key }) => key === timelines[0].key)) return () => 0;
  const prices = timelines.map(priceOn);
  return (option, spot) => prices.reduce((sum, price, i) => sum + terms[i].weight * price(option, spot), 0);
}

function europeanPrices(claim: Claim, { widest }: Features): LocalPrices {
  const { expiry, entries, stretches } = claim.timeline;
  let bytes = 0;
  const priceOn = (timeline: Timeline): SpotFunction => {
    const [timeValue, { atExpiry }] = [computeTimeValue(terminalLaw(timeline), FOURIER_TOLERANCE), carryOf(timeline)];
    bytes += timeValue.bytes;
    return (option, spot) => fourierPrice(timeValue, atExpiry, option, spot).value;
  };
  const detail = (): Detail => {
    const [first] = stretches;
    const bump = Math.min(1e-4 * expiry, first.duration);
    const [shorter, longer] = [-bump, bump].map((change) =>
      priceOn(timelineFrom(claim.timeline, [{ ...first, duration: first.duration + change }, ...entries.slice(1)])),
    );
    const timeSlope: SpotFunction = (option, spot) => (longer(option, spot) - shorter(option, spot)) / (2 * bump);
    return { price: priceOn(claim.timeline), spacing: () => SHARE_OF_FEATURE * widest, timeSlope, interval: [] };
  };
  return {
    bytes: () => bytes,
    derivative: (stencil) =>
      weightedSum(
        stencil,
        stencil.terms.map(({ market }) => timelineOf(market, expiry)),
        priceOn,
      ),
    detail,
    scale: 1,
    roomFor: (name) => ({ ...rateRoom(claim, name, { widest, narrowest: widest }), distance: Infinity }),
  };
}

type Fineness = MarchOptions & Pick<typeof BUMPED, "stepFactor" | "fewestSteps">;

function solveLike(
  claim: Claim,
  plan: Plan | undefined,
  { stepFactor, fewestSteps, tolerance, wants }: Fineness,
  scale: number,
): Solution {
  if (!plan) {
    return march(claim.contract, paperScheme(claim, PHASE_TOLERANCE), {
      tolerance: (scale * DETAILED.tolerance) / 4,
      wants,
    });
  }
  const problem = limitProblem(claim, PHASE_TOLERANCE);
  const steps = Math.max(
    fewestSteps,
    Math.round(plan.steps * stepFactor[isStationary(claim.timeline) ? "stationary" : "changing"]),
  );
  return solveWith(problem, { ...plan, steps }, { tolerance: scale * tolerance * priceScale(problem), wants });
}

/** The markets of a stencil share one grid in time, so that the grid's error cancels in the differences. */
function meshPrices(market: Market, first: VanillaOption, features: Features): LocalPrices {
  const { expiry } = first;
  const { claim, plan } = optionValuation(timelineOf(market, expiry), first);
  let bytes = 0;
  const inPriceUnits = (curve: ValueCurve): SpotFunction => {
    bytes += curve.bytes;
    return (option, spot) => (claim.inShares ? spot : option.strike) * curve.at(logMoneyness(option, spot));
  };

  // A kink left by a date that is near is smoothed in that one wait, which has only a quarter of the steps.
  const bumped = bumpScale(features) < 1 ? { ...BUMPED, fewestSteps: DETAILED.fewestSteps } : BUMPED;
  const derivative = (stencil: Stencil): SpotFunction => {
    const markets = stencil.terms.map((term) => term.market);
    const cuts = [market, ...markets].flatMap((each) => timelineOf(each, expiry).stretches.map(({ time }) => time));
    const [base, ...timelines] = [market, ...markets].map((each) => timelineOf(each, expiry, { cuts }));
    const cut = optionClaim(base, first);
    return weightedSum(stencil, timelines, (timeline) =>
      inPriceUnits(solveLike(claimLike(cut, timeline), plan, bumped, stencil.scale).value),
    );
  };

  const detail = (): Detail => {
    const { widest, narrowest } = features;
    // The panels' noise is divided by the square of the step.
    const { value, timeSlope, velocity, region } = solveLike(
      claim,
      plan,
      DETAILED,
      Math.min(1, (3 * narrowest) / widest) ** 2,
    );
    const [price, inFrame] = [value, timeSlope ?? value].map(inPriceUnits);
    return {
      price,
      spacing: (option, spot) => {
        const local = SHARE_OF_PANEL * value.widthAt(logMoneyness(option, spot));
        return Math.min(Math.max(local, SHARE_OF_FEATURE * narrowest), SHARE_OF_FEATURE * widest);
      },
      timeSlope: (option, spot, delta) =>
        inFrame(option, spot) + velocity * (claim.inShares ? price(option, spot) - spot * delta : spot * delta),
      interval: exerciseInterval(claim, region, stretchesOf(claim.contract).at(-1)),
    };
  };
  const roomFor: LocalPrices["roomFor"] = (name) => {
    const room = rateRoom(claim, name, features);
    // Rho has a cusp where the interest on the strike matches a dividend. Those strikes go as 1/rate.
    const kinks = name === "rate" ? kinkStrikes(claim.timeline, first.type) : [];
    const distances = kinks.map((kink) => 3 * room.level * Math.abs(first.strike / kink - 1));
    return { ...room, distance: Math.min(room.distance, ...distances) };
  };
  return { bytes: () => bytes, derivative, detail, scale: bumpScale(features), roomFor };
}

export function localPrices(market: Market, option: VanillaOption): LocalPrices {
  const claim = optionClaim(timelineOf(market, option.expiry), option);
  const features = featuresOf(claim);
  const isFourier = option.stepsPerYear === 0 && isEuropean(claim.timeline, option.type);
  return isFourier ? europeanPrices(claim, features) : meshPrices(market, option, features);
}

import { type Claim, ratesOf } from "../../contracts/claim";
import { smoothingWidth, type Increment, standardDeviation } from "../../law/increments";
import { stepLaw } from "../../law/step-law";
import { phasesOf } from "../phases";
import { dynamicsOf } from "../schemes";
import { stretchesOf } from "../../solver/contract";
import { jumpIncrements } from "../../solver/steps/normal-jump";
import { kinkStrikes } from "./kinks";
import type { Bump, Room } from "./pricer";

/** The lengths in log price over which a claim's value bends. Differences must be short beside them. */
export interface Features {
  /** Of what the expiry leaves. */
  readonly widest: number;
  /** Of what the nearest date leaves, such as the kink at which a call is exercised for a dividend. */
  readonly narrowest: number;
}

/** `increments` end with the one that is under way now. */
function widthAfter(increments: readonly Increment[], time: number): number {
  const { rates, masses } = stepLaw(increments[increments.length - 1].process, 1 / time).down;
  // A strong drift away from the boundary confines the time value to a layer as deep as the usual fall.
  const usualFall = rates.reduce((sum, rate, j) => sum + masses[j] / rate, 0) || Infinity;
  const core = Math.max(smoothingWidth(increments), 0.1 * standardDeviation(increments));
  return Math.max(1e-4, Math.min(core, 2 * usualFall, 0.5));
}

export function featuresOf(claim: Claim): Features {
  const { entries, stretches, expiry } = claim.timeline;
  const dynamics = dynamicsOf(claim, phasesOf(stretches, 1e-5, expiry));
  const widest = widthAfter([...jumpIncrements(claim.contract), ...dynamics], expiry);
  const nearest = entries.find(({ kind }) => kind === "exercise" || kind === "dividend")?.time ?? expiry;
  const sinceThen = dynamics.slice(-Math.max(1, stretches.filter(({ time }) => time < nearest).length));
  return { widest, narrowest: Math.min(widest, widthAfter(sinceThen, nearest || stretches[0].duration)) };
}

/** A usual bump moves a kink by about a five-hundredth of the widest feature, which must stay small beside the narrowest. */
export function bumpScale({ widest, narrowest }: Features): number {
  return Math.min(1, (10 * narrowest) / widest);
}

/** A rate's usual bump moves a kink by up to 2% of its strike. One that is further than this does not feel it. */
const NEAR_KINK = 0.07;

/** `strike` is the claim's own. */
export function roomOf(claim: Claim, features: Features, moves: Bump["moves"], strike: number): Room {
  const scale = bumpScale(features);
  if (!moves) return { scale, distance: Infinity };
  const { timeline, contract, inShares } = claim;
  const isDiscountRate = (moves === "rate") !== inShares;
  const distances = stretchesOf(contract).flatMap((stretch) => {
    const { rate, dividendYield } = ratesOf(stretch, inShares);
    if (stretch.exercise === "none") return [];
    if (rate <= 0) return Math.abs(rate - dividendYield);
    // The boundary starts from min(1, r/q), which turns within a feature's width of r = q.
    const fromTurn =
      dividendYield > 0 ? Math.max(Math.abs(rate - dividendYield), 2 * features.widest * rate) : Infinity;
    return Math.min(fromTurn, isDiscountRate ? rate : Math.max(rate, Math.abs(dividendYield)));
  });
  // Rho has a cusp where the interest on the strike matches a dividend. Those strikes go as 1/rate.
  const level = Math.max(...timeline.stretches.map(({ rate }) => Math.abs(rate)));
  const cusps = (moves === "rate" ? kinkStrikes(timeline, inShares ? "call" : "put") : [])
    .map((kink) => Math.abs(strike / kink - 1))
    .flatMap((gap) => (gap < NEAR_KINK ? 3 * level * gap : []));
  return { scale, distance: Math.min(...distances, ...cusps) };
}

import { type Claim, ratesOf } from "../contracts/claim";
import { smoothingWidth, type Increment, standardDeviation } from "../law/increments";
import { stepLaw } from "../law/step-law";
import { phasesOf } from "../pricing/phases";
import { dynamicsOf } from "../pricing/schemes";
import { stretchesOf } from "../solver/contract";
import { jumpIncrements } from "../solver/steps/normal-jump";
import type { RateRoom } from "./bumps";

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
  const { stretches, expiry } = claim.timeline;
  const dynamics = dynamicsOf(claim, phasesOf(stretches, 1e-5, expiry));
  const widest = widthAfter([...jumpIncrements(claim.contract), ...dynamics], expiry);
  return { widest, narrowest: Math.min(widest, widthAfter(dynamics.slice(-1), stretches[0].duration)) };
}

/** A usual bump moves a kink by about a five-hundredth of the widest feature, which must stay small beside the narrowest. */
export function bumpScale({ widest, narrowest }: Features): number {
  return Math.min(1, (10 * narrowest) / widest);
}

export function rateRoom(claim: Claim, name: "rate" | "dividendYield", features: Features): RateRoom {
  const { expiry, stretches } = claim.timeline;
  const isDiscountRate = (name === "rate") !== claim.inShares;
  const distances = stretchesOf(claim.contract).flatMap((stretch) => {
    const { rate, dividendYield } = ratesOf(stretch, claim.inShares);
    if (stretch.exercise === "none") return [];
    return rate <= 0 ? Math.abs(rate - dividendYield) : isDiscountRate ? rate : Math.max(rate, Math.abs(dividendYield));
  });
  const level = Math.max(...stretches.map((stretch) => Math.abs(stretch[name])));
  return { expiry, level, distance: Math.min(...distances), scale: bumpScale(features) };
}

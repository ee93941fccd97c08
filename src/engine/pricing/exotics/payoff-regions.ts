import { type Lines, linesOf, payoffClaim, scaleNear } from "../../contracts/payoff-table";
import type { PayoffClaim } from "../../contracts/types";
import { timelineOf } from "../../market/timeline";
import type { Market } from "../../market/types";
import { tableValue } from "./payoff";

/** An interval of prices in which to exercise. `from` may be 0 and `to` may be Infinity. */
export interface PriceInterval {
  readonly from: number;
  readonly to: number;
}

/** Prices this many powers of e beyond the outer kinks are as good as 0 or infinite, and regions there are noise. */
const FAR = 10;

/** Narrower holes and islands than this, in log price, come from the mesh's error. */
const SLIVER = 1e-3;

/** Waiting that gains less than this share of the scale is a tie, and a tie does not split a region. */
const TIE = 1e-6;

/** At the expiry, the holder takes whatever is not 0. */
function regionsAtExpiry({ kinks, intercepts, slopes }: Lines): PriceInterval[] {
  const regions: { from: number; to: number }[] = [];
  slopes.forEach((slope, i) => {
    if (slope === 0 && intercepts[i] === 0) return;
    const [from, to] = [kinks[i - 1] ?? 0, kinks[i] ?? Infinity];
    if (regions.at(-1)?.to === from) regions[regions.length - 1].to = to;
    else regions.push({ from, to });
  });
  return regions;
}

export function payoffRegions(market: Market, claim: PayoffClaim): PriceInterval[] {
  const lines = linesOf(claim);
  if (claim.expiry === 0) return regionsAtExpiry(lines);
  if (market.style === "european") return [];
  const scale = scaleNear(lines, 0);
  const { payoff } = payoffClaim(timelineOf(market, claim.expiry), lines, scale, claim.stepsPerYear).contract;
  const { region, at } = tableValue(market, claim, scale).whole();
  const valueAt = (x: number): number => at(lines.unit * Math.exp(x)) / scale;
  const [lowest, highest] = [(payoff.breaks.at(0) ?? 0) - FAR, (payoff.breaks.at(-1) ?? 0) + FAR];
  const isTie = (from: number, to: number): boolean =>
    [0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99].every((share) => {
      const x = from + share * (to - from);
      return payoff.at(x) !== 0 && valueAt(x) - payoff.at(x) < TIE * Math.max(1, Math.abs(payoff.at(x)));
    });

  const joined: [number, number][] = [];
  for (let i = 0; i < region.length; i += 2) {
    const previous = joined.at(-1);
    if (region[i + 1] < lowest || region[i] > highest) continue;
    if (previous && (region[i] - previous[1] < SLIVER || isTie(previous[1], region[i]))) previous[1] = region[i + 1];
    else joined.push([region[i], region[i + 1]]);
  }
  const [first, last] = [joined.at(0), joined.at(-1)];
  if (first && first[0] > lowest && isTie(lowest, first[0])) first[0] = -Infinity;
  if (last && last[1] < highest && isTie(last[1], highest)) last[1] = Infinity;
  // A peak at which the value touches the payoff is a region of its own, however narrow.
  for (const { x, height } of payoff.peaks) {
    const isCovered = joined.some(([from, to]) => x > from - SLIVER && x < to + SLIVER);
    if (!isCovered && valueAt(x) - height < TIE) joined.push([x, x]);
  }

  const priceAt = (x: number): number => {
    if (x < lowest || x > highest) return x < lowest ? 0 : Infinity;
    const peak = payoff.peaks.find((candidate) => Math.abs(candidate.x - x) < SLIVER / 5);
    return peak ? lines.kinks[payoff.breaks.indexOf(peak.x)] : lines.unit * Math.exp(x);
  };
  const holdsPeak = (from: number, to: number): boolean =>
    payoff.peaks.some(({ x }) => x > from - SLIVER && x < to + SLIVER);
  return joined
    .filter(([from, to]) => to - from >= SLIVER || holdsPeak(from, to))
    .sort(([a], [b]) => a - b)
    .map(([from, to]) => ({ from: priceAt(from), to: priceAt(to) }));
}

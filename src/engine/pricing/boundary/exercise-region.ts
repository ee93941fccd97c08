import { type Claim, ratesOf } from "../../contracts/claim";
import { dual, type PhaseProcess } from "../../law/phase-process";
import { sumOver } from "../../math/sum";
import { centredSpectrum } from "../../law/spectrum";
import type { Stretch } from "../../market/timeline";
import { findRoot } from "../../math/find-root";
import { type ContractStretch, stretchesOf } from "../../solver/contract";
import { mainInterval, type Region } from "../../solver/region";
import type { MarchOptions, StretchHistory } from "../../solver/solution";
import { type Escape, escapesAcross, exponentialEscape, sizedEscape } from "./escapes";

/** Below this x, six millionths of the strike, exercise gains less than rounding. It counts as a price of 0. */
const FURTHEST = -12;

/**
 * The part of the prices from `low` to `high`, where V = f, in which exercise still pays an instant earlier. There the
 * interest beats what waiting offers: r > q·s + ∫(V − f)(s·eʸ) Π(dy). The difference is concave in s.
 */
function wherePays(stretch: Stretch, inShares: boolean, escapes: readonly Escape[], low: number, high: number): Region {
  const { rate, dividendYield } = ratesOf(stretch, inShares);
  const gain = (s: number): number => rate - dividendYield * s - sumOver(escapes, (escape) => escape.at(s));
  const slope = (s: number): number => -dividendYield - sumOver(escapes, (escape) => escape.slope(s));
  const best = gain(low) > 0 || slope(low) <= 0 ? low : slope(high) >= 0 ? high : findRoot(slope, low, high);
  if (!(gain(best) > 0)) return [];
  const edges = [gain(low) >= 0 ? low : findRoot(gain, low, best), gain(high) >= 0 ? high : findRoot(gain, best, high)];
  return edges.map(Math.log);
}

/** The region's limit as the expiry nears, if nothing else happens then. Diffusion plays no part in it. */
export function regionAtExpiry({ contract, inShares }: Claim): Region {
  const [stretch] = stretchesOf(contract);
  if (!stretch.exercisable) return [];
  const spectrum = centredSpectrum(stretch.model);
  const { up, sized } = inShares ? dual(spectrum) : spectrum;
  const escapes = up.masses.map((size, j) => exponentialEscape(size, 1, up.points[j] + 0.5));
  if (sized) escapes.push(sizedEscape(sized, () => 0, -Infinity, 0));
  return wherePays(stretch, inShares, escapes, 0, 1);
}

/** Where to exercise at the last instant before the date on which a stretch ends. */
export function regionBeforeDate(
  claim: Claim,
  { stretch, start }: StretchHistory,
  { up, down, sized }: PhaseProcess,
): Region {
  const { previous, value } = start;
  if (!previous) return regionAtExpiry(claim);
  if (previous.kind === "exercise") return exerciseInterval(claim, start.region);
  if (previous.kind !== "stretch" || stretch.exercise === "none") return [];
  const [from, to] = exerciseInterval(claim, start.region, previous);
  if (to === undefined) return [];
  const escapes = [
    ...escapesAcross(value, to, 1, up),
    ...(from > -Infinity ? escapesAcross(value, from, -1, down) : []),
    ...(sized ? [sizedEscape(sized, (x) => value.at(x), from, to)] : []),
  ];
  return wherePays(stretch, claim.inShares, escapes, Math.exp(from), Math.exp(to));
}

/** The region during a stretch, or at a date, as the one interval that a put or a call has. */
export function exerciseInterval({ stepsPerYear }: Claim, region: Region, stretch?: ContractStretch): Region {
  const visible = region.filter((_, i) => region[i | 1] > FURTHEST);
  const interval = mainInterval(visible.map((edge) => Math.max(edge, FURTHEST)));
  if (interval.length === 0) return interval;
  const reachesZero = interval[0] === FURTHEST || (stretch?.exercise === "halfLine" && stepsPerYear === 0);
  return reachesZero ? [-Infinity, interval[1]] : interval;
}

/** Panels must resolve a small part of what exercise gains, which with small rates is very little. */
export function historyOptions({ contract }: Claim, tolerance: number): MarchOptions {
  const gains = stretchesOf(contract).flatMap(({ rate, dividendYield, exercise }) =>
    exercise === "none" ? [] : Math.max(Math.abs(rate), Math.abs(dividendYield), 1e-8),
  );
  return { tolerance, toleranceAYear: 1e3 * tolerance * Math.min(...gains), wants: "history" };
}

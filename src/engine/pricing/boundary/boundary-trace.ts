import type { Claim } from "../../contracts/claim";
import { AccuracyError, quoteNumber } from "../../errors";
import { looseness } from "../../market/timeline";
import { keepsToHalfLine, type ContractStretch, stretchesOf } from "../../solver/contract";
import { candidateFrames } from "../../solver/schemes/frames";
import { type Plan, type LimitProblem, solveWith } from "../../solver/refinement/problem";
import type { Region } from "../../solver/region";
import type { Moment } from "../../solver/solution";
import { exerciseInterval, historyOptions, regionBeforeDate } from "./exercise-region";
import { limitProblem } from "../schemes";
import type { Valuation } from "../valuation";

/** A row of the boundary's table: a share of the way back through one of the claim's stretches. */
export interface Row {
  readonly index: number;
  readonly share: number;
  /** A second solve may put the same boundary this much earlier or later, as a share of the stretch. */
  readonly slack: number;
}

const FIRST_STEPS = 128;
const MOST_BOUNDARY_STEPS = 2048;
const PHASE_TOLERANCE = 1e-9;
const PANEL_TOLERANCE = 1e-8;

/** As shares of the strike: the steps double until two solves are within `good`, and beyond `worst` there is no answer. */
const GAPS = { halfLine: { good: 2e-4, worst: 2e-3 }, twoEdges: { good: 1e-3, worst: 5e-3 } };

/** Where two edges are about to meet, both are all but vertical, and a gap would mean nothing. */
const NARROW = 0.3;

/** One solve's boundary, at any share of the way back through any stretch. */
type Trace = (index: number, share: number) => Moment;

/** Between steps, the edges are linear in the root of the time since the stretch began. */
function interpolate(moments: readonly Moment[], timeToExpiry: number): Region {
  const start = moments[0].timeToExpiry;
  const later = Math.max(
    1,
    moments.findIndex((moment) => moment.timeToExpiry >= timeToExpiry),
  );
  const [before, after] = [moments[later - 1], moments[later]];
  const [from, to] = [before, after].map((moment) => Math.sqrt(moment.timeToExpiry - start));
  const share = (Math.sqrt(timeToExpiry - start) - from) / (to - from);
  if (before.region.length !== after.region.length || !(share < 1)) return (share < 0.5 ? before : after).region;
  return before.region.map((edge, i) => Math.log(Math.exp(edge) * (1 - share) + Math.exp(after.region[i]) * share));
}

function traceOf(claim: Claim, problem: LimitProblem, plan: Plan): Trace {
  const { history } = solveWith(problem, plan, historyOptions(claim, PANEL_TOLERANCE));
  const byStretch = history.map((traced, i): Moment[] => {
    const { stretch, start, moments } = traced;
    const first = regionBeforeDate(claim, traced, problem.dynamics[i].process);
    // With no exercise in the stretch, the region of its date has gone an instant earlier.
    const atStart = stretch.exercise === "none" ? [first, []] : [first];
    return [
      ...atStart.map((region) => ({ timeToExpiry: start.timeToExpiry, region })),
      ...moments.map(({ timeToExpiry, region }) => ({
        timeToExpiry,
        region: exerciseInterval(claim, region, stretch),
      })),
    ];
  });
  return (index, share) => {
    const moments = byStretch[index];
    if (share <= 0 || share >= 1) return moments[share <= 0 ? 0 : moments.length - 1];
    const timeToExpiry = moments[0].timeToExpiry + share * history[index].stretch.duration;
    return { timeToExpiry, region: interpolate(moments, timeToExpiry) };
  };
}

/** How far a row's edges lie outside the range that the coarser solve gives them. */
function gapAt({ index, share, slack }: Row, { exercise }: ContractStretch, fine: Trace, coarse: Trace): number {
  const { region } = fine(index, share);
  const others = [-slack, 0, slack].map((offset) => coarse(index, share + offset).region);
  if (exercise === "anywhere" && !(region[1] - region[0] > NARROW && others[1].length > 0)) return 0;
  const gaps = [0, 1].map((edge) => {
    const [own, ...range] = [region, ...others].map((edges) => Math.exp(edges[edge] ?? -Infinity));
    return Math.max(0, own - Math.max(...range), Math.min(...range) - own);
  });
  return Math.max(...gaps);
}

/** The region at each row, from a solve that a coarser one confirms. */
export function confirmedBoundary({ claim, plan }: Valuation, rows: readonly Row[], strike: number): Moment[] {
  const problem = limitProblem(claim, PHASE_TOLERANCE);
  const stretches = stretchesOf(claim.contract);
  const { worst, ...gaps } = keepsToHalfLine(claim.contract) ? GAPS.halfLine : GAPS.twoEdges;
  // The time value leaves the boundary as a square, so the boundary's error goes as the root of the price's.
  const good = Math.min(worst, gaps.good * Math.sqrt(looseness(claim.timeline)));
  for (const frame of new Set([plan?.frame ?? "fixed", ...candidateFrames(claim.contract, problem.dynamics)])) {
    let coarse = traceOf(claim, problem, { steps: FIRST_STEPS / 2, frame });
    let best = { gap: Infinity, trace: coarse };
    for (let steps = FIRST_STEPS; steps <= MOST_BOUNDARY_STEPS && best.gap > good; steps *= 2) {
      const trace = traceOf(claim, problem, { steps, frame });
      const gap = rows.reduce((widest, row) => Math.max(widest, gapAt(row, stretches[row.index], trace, coarse)), 0);
      if (gap < best.gap) best = { gap, trace };
      coarse = trace;
    }
    if (best.gap <= worst) return rows.map(({ index, share }) => best.trace(index, share));
  }
  throw new AccuracyError(
    `The boundary cannot be placed to within ${quoteNumber(worst * strike, 2)}: over a wide range of prices, ` +
      "early exercise and waiting are worth almost the same. Prices are not affected.",
  );
}

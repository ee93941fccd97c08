import { type Claim, claimLike } from "../../contracts/claim";
import { logMoneyness, spotAt } from "../../contracts/option-claim";
import { isStationary, looseness, paysCash } from "../../market/timeline";
import { once } from "../../math/cache";
import { stretchesOf } from "../../solver/contract";
import { march } from "../../solver/march";
import type { ValueCurve } from "../../solver/mesh/value-curve";
import { type Plan, priceScale, solveWith } from "../../solver/refinement/problem";
import type { Region } from "../../solver/region";
import type { MarchOptions, Solution } from "../../solver/solution";
import { exerciseInterval } from "../boundary/exercise-region";
import { optionValuation, solvedPrice } from "../option-valuation";
import { paperScheme } from "../schemes";
import { bytesOf, type Valuation } from "../valuation";
import { bumpScale, roomOf } from "./features";
import type { Pricer } from "./pricer";
import { exercisedSlopes, SHARE_OF_FEATURE, SHARE_OF_PANEL, spotSlopes } from "./spot-slopes";
import { problemOf, type SpotFunction, type Workspace } from "./workspace";

/** How finely one solve is made. The paper's grid, whose steps are given, has no plan. */
export interface Fineness {
  readonly plan: Plan | undefined;
  /** The tolerances of the panels and of the phases. */
  readonly panels: number;
  readonly phases: number;
}

/** The solves of one strike. Read at another, they price it as if the cash dividends were in the same proportion to it. */
export interface MeshPricer extends Pricer {
  readonly plan: Plan | undefined;
}

function solve(space: Workspace, claim: Claim, fineness: Fineness, scale = 1, wants?: MarchOptions["wants"]): Solution {
  const { plan, panels, phases } = fineness;
  const problem = plan && problemOf(claim, phases);
  const solution = problem
    ? solveWith(problem, plan, { tolerance: scale * panels * priceScale(problem), wants })
    : march(claim.contract, paperScheme(claim, phases), { tolerance: scale * panels, wants });
  space.hold(2 * solution.value.bytes);
  return solution;
}

/**
 * Where to exercise now: the interval of LEVYBOUNDARY, and any beyond it. With q < 0, a put just before a cash dividend
 * is exercised at prices below the dividend itself, and again beyond a gap.
 */
function intervalsNow(claim: Claim, region: Region): Region[] {
  const main = exerciseInterval(claim, region, stretchesOf(claim.contract).at(-1));
  const beyond = paysCash(claim.timeline) && !claim.inShares ? region.filter((edge) => edge > main[1]) : [];
  return beyond.length > 0 ? [main, exerciseInterval(claim, beyond)] : [main];
}

/**
 * A bump is small where a rate is near 0. The premium is then far below the tolerance, so nothing has refined it, and
 * yet it is much of rho. The error falls as the cube of the steps.
 */
function finerFor({ plan, ...rest }: Fineness, scale: number): Fineness {
  const factor = Math.min(4, Math.max(1, Math.cbrt(0.2 / scale)));
  return { ...rest, plan: plan && { ...plan, steps: Math.round(factor * plan.steps) } };
}

/** Greeks: the slopes from one detailed solve, and each bump from solves of the fineness `bumped`. */
function greeksFrom(
  space: Workspace,
  node: number,
  detail: () => Solution,
  bumped: () => Fineness,
  oneSided = false,
): Omit<Pricer, "price"> {
  const { type } = space;
  const claim = once(() => space.claimAt(node));
  const intervals = once(() => intervalsNow(claim(), detail().region));
  const valueOn = (curve: ValueCurve, strike: number, spot: number): number =>
    (type === "call" ? spot : strike) * curve.at(logMoneyness({ type, strike }, spot));

  const edgesOf = (interval: Region, strike: number): number[] => {
    const edges = interval.map((edge) => spotAt({ type, strike }, edge));
    return type === "put" ? edges : edges.reverse();
  };
  const region: Pricer["region"] = (strike, spot) => {
    const all = intervals().map((interval) => edgesOf(interval, strike));
    return all.find(([from, to]) => spot >= from && spot <= to) ?? all[0];
  };
  const slopes: Pricer["slopes"] = (strike, spot) => {
    const edges = edgesOf(intervals()[intervals().length - 1], strike);
    if (spot >= edges[0] && spot <= edges[1]) return exercisedSlopes(type);
    const [{ value, timeSlope = value, velocity }, { widest, narrowest }] = [detail(), space.features()];
    const byPanel = SHARE_OF_PANEL * value.widthAt(logMoneyness({ type, strike }, spot));
    const spacing = Math.min(Math.max(byPanel, SHARE_OF_FEATURE * narrowest), SHARE_OF_FEATURE * widest);
    const [delta, gamma] = spotSlopes((at) => valueOn(value, strike, at), spot, spacing, edges);
    // The solve's own slope is at a fixed point of a mesh that may be moving.
    const alongMesh = type === "call" ? valueOn(value, strike, spot) - spot * delta : spot * delta;
    return { delta, gamma, timeSlope: valueOn(timeSlope, strike, spot) + velocity * alongMesh };
  };
  const change = space.changeBy(
    (moves) => roomOf(claim(), space.features(), moves, node),
    (timeline, { base, scale }): SpotFunction => {
      const isSolved = oneSided && scale === 1 && timeline.key === space.timeline.key;
      const { value } = isSolved
        ? detail()
        : solve(space, claimLike(space.claimAt(node, base), timeline), finerFor(bumped(), scale), scale);
      return (strike, spot) => valueOn(value, strike, spot);
    },
    { oneSided },
  );
  return { region, slopes, change };
}

/** Derivatives converge more slowly than the price, so they take this many times its steps, and finer panels. */
const DETAILED = { steps: 5 / 3, fewest: 80, panels: 2e-9 };
const BUMPED = { steps: 4 / 3, fewest: 40, panels: 4e-8 };

/** With dates, the price's steps went mostly on corners that a difference cancels. */
const BUMPED_WITH_DATES = { steps: 0.3, fewest: 32, panels: 4e-8 };

const ON_PAPERS_GRID: Fineness = { plan: undefined, panels: 5e-10, phases: 1e-8 };

/** On a timeline with dates, the fine solve's own phases serve, which spares compressing each period's model again. */
export function phaseTolerance({ fineTimeline }: Workspace): number {
  return isStationary(fineTimeline()) ? 1e-8 : 1e-7 * looseness(fineTimeline());
}

/** The price is refined until it meets the timeline's tolerance. */
export function finePricer(space: Workspace, node: number): MeshPricer {
  const { timeline, type, stepsPerYear } = space;
  const valuation = optionValuation(space.fineTimeline(), { type, strike: node, stepsPerYear });
  space.hold(bytesOf(valuation));
  const { plan } = valuation;
  const finenessOf = ({ steps, fewest, panels }: typeof BUMPED): Fineness => {
    if (!plan) return ON_PAPERS_GRID;
    const finer = { ...plan, steps: Math.max(fewest, Math.round(steps * plan.steps)) };
    return { plan: finer, panels, phases: phaseTolerance(space) };
  };
  // Over several stretches the price has steps enough for its slopes, unless a near date has left a sharp kink.
  const hasSpareSteps = (): boolean =>
    !!plan && timeline.stretches.length > 2 && looseness(timeline) <= 1 && bumpScale(space.features()) === 1;
  const detail = once(() => {
    if (hasSpareSteps()) return valuation.solution;
    const { widest, narrowest } = space.features();
    // Gamma divides the panels' noise by the square of the step.
    return solve(
      space,
      space.claimAt(node),
      finenessOf(DETAILED),
      Math.min(1, (3 * narrowest) / widest) ** 2,
      "timeSlope",
    );
  });
  return {
    plan,
    price: (strike, spot) => solvedPrice(valuation, { type, strike }, spot),
    ...greeksFrom(space, node, detail, () => finenessOf(hasSpareSteps() ? BUMPED_WITH_DATES : BUMPED)),
  };
}

/** About the worst on a stock's chain, as a share of the strike. Nothing measures it. */
export const COARSE_ERROR = 5e-5;

/** One solve gives the price and its slopes. */
export function coarsePricer(space: Workspace, node: number, fineness: Fineness, oneSided = false): Pricer {
  const valuation = once((): Valuation => {
    const claim = space.claimAt(node);
    return { claim, solution: solve(space, claim, fineness), errorAt: () => 0 };
  });
  const detail = (): Solution => valuation().solution;
  return {
    price: (strike, spot) => ({
      value: solvedPrice(valuation(), { type: space.type, strike }, spot).value,
      error: COARSE_ERROR * strike,
    }),
    ...greeksFrom(space, node, detail, () => fineness, oneSided),
  };
}

/** Each strike by its own solves. Without cash dividends, those of one strike serve all. */
export function byNode({ timeline }: Workspace, pricerAt: (node: number) => Pricer): Pricer {
  const at = paysCash(timeline) ? pricerAt : once(() => pricerAt(1));
  return {
    price: (strike, spot) => at(strike).price(strike, spot),
    region: (strike, spot) => at(strike).region(strike, spot),
    slopes: (strike, spot) => at(strike).slopes(strike, spot),
    change: (bump, strike, spot) => at(strike).change(bump, strike, spot),
  };
}

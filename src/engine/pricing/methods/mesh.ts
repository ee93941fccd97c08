import { type Claim, claimLike } from "../../contracts/claim";
import { logMoneyness, spotAt } from "../../contracts/option-claim";
import { isStationary, looseness, paysCash } from "../../market/timeline";
import { once } from "../../math/cache";
import { stretchesOf } from "../../solver/contract";
import { march } from "../../solver/march";
import type { Curve } from "../../solver/mesh/value-curve";
import { type Plan, priceScale } from "../../solver/refinement/problem";
import { solvePlan } from "../../solver/refinement/extrapolation";
import type { Region } from "../../solver/region";
import type { MarchOptions, Solution } from "../../solver/solution";
import { exerciseInterval } from "../boundary/exercise-region";
import { solvedPrice } from "../option-valuation";
import { paperScheme, sharedProblem } from "../schemes";
import { bytesOf, solveClaim, type Valuation } from "../valuation";
import { bumpScale, roomOf } from "./features";
import type { Pricer } from "./pricer";
import { exercisedSlopes, SHARE_OF_FEATURE, SHARE_OF_PANEL, spotSlopes } from "./spot-slopes";
import type { SpotFunction, Workspace } from "./workspace";

/** How finely one solve is made. The paper's grid, whose steps are given, has no plan. */
export interface Fineness {
  readonly plan: Plan | undefined;
  /** The tolerances of the panels and of the phases. */
  readonly panels: number;
  readonly phases: number;
  readonly wants?: MarchOptions["wants"];
}

/** What a kept solve and a strike's pricer take beside their values, as the heap shows after a real chain's book. */
const BYTES = { solve: 4000, pricer: 10_000 };

function solve(space: Workspace, claim: Claim, fineness: Fineness, scale = 1): Solution {
  const { plan, panels, phases, wants } = fineness;
  const problem = plan && sharedProblem(claim, phases);
  const solution = problem
    ? solvePlan(problem, plan, { tolerance: scale * panels * priceScale(problem), wants })
    : march(claim.contract, paperScheme(claim, phases), { tolerance: scale * panels, wants });
  space.hold(BYTES.solve + solution.value.bytes);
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
  return { ...rest, plan: plan && { ...plan, steps: 2 * Math.round((factor * plan.steps) / 2) } };
}

/** As a share of the widest feature. It holds a difference's points, and the gap between two grades' boundaries. */
const BESIDE_EDGE = 0.1;

/** Greeks: the slopes from one detailed solve, and each bump from solves of the fineness `bumped`. */
function greeksFrom(
  space: Workspace,
  node: number,
  detail: () => Solution,
  bumped: () => Fineness,
): Omit<Pricer, "price"> {
  const { type } = space;
  const claim = once(() => space.claimAt(node));
  const intervals = once(() => intervalsNow(claim(), detail().region));
  const valueOn = (curve: Curve, strike: number, spot: number): number =>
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
    const [solution, { widest, narrowest }] = [detail(), space.features()];
    const isBesideEdge = edges.some((edge) => Math.abs(Math.log(spot / edge)) < BESIDE_EDGE * widest);
    const { value, timeSlope = value, velocity } = (isBesideEdge && solution.unextrapolated) || solution;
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
      const { value } = solve(space, claimLike(space.claimAt(node, base), timeline), finerFor(bumped(), scale), scale);
      return (strike, spot) => valueOn(value, strike, spot);
    },
  );
  return { region, slopes, change };
}

/** Derivatives converge more slowly than the price, so they take this many times its steps, and finer panels. */
const DETAILED = { steps: 5 / 3, fewest: 80, grades: 2, panels: 2e-9 };
const BUMPED = { steps: 4 / 3, fewest: 40, grades: 1, panels: 4e-8 };

const ON_PAPERS_GRID: Fineness = { plan: undefined, panels: 5e-10, phases: 1e-8 };

/** On a timeline with dates, the fine solve's own phases serve, which spares compressing each period's model again. */
function phaseTolerance({ fineTimeline }: Workspace): number {
  return isStationary(fineTimeline()) ? 1e-8 : 1e-7 * looseness(fineTimeline());
}

/** One strike, refined until it meets the tolerance. Read at another, it takes the cash dividends in the same proportion. */
export function finePricer(space: Workspace, node: number): Pricer {
  const { timeline, type } = space;
  const valuation = solveClaim(space.claimAt(node, space.fineTimeline()));
  space.hold(BYTES.pricer + bytesOf(valuation));
  const { plan } = valuation;
  const finenessOf = ({ steps, fewest, grades, panels }: typeof BUMPED): Fineness => {
    if (!plan) return ON_PAPERS_GRID;
    const finer = plan.paired ? grades * Math.max(4, plan.steps) : Math.max(fewest, Math.round(steps * plan.steps));
    return { plan: { ...plan, steps: finer }, panels, phases: phaseTolerance(space) };
  };
  // Over several stretches the price has steps enough for its slopes, unless a near date has left a sharp kink.
  const hasSpareSteps = (): boolean =>
    !!plan && timeline.stretches.length > 2 && looseness(timeline) <= 1 && bumpScale(space.features()) === 1;
  const detail = once(() => {
    if (hasSpareSteps()) return valuation.solution;
    const { widest, narrowest } = space.features();
    // Gamma divides the panels' noise by the square of the step.
    const scale = Math.min(1, (3 * narrowest) / widest) ** 2;
    return solve(space, space.claimAt(node), { ...finenessOf(DETAILED), wants: "timeSlope" }, scale);
  });
  const bumped = (): Fineness => {
    const usual = finenessOf(BUMPED);
    if (!plan?.paired) return usual;
    // The price's last grade went mostly on errors that a difference cancels.
    return hasSpareSteps() ? { ...usual, plan: { ...plan, steps: plan.steps / 2 } } : { ...usual, wants: "timeSlope" };
  };
  return {
    price: (strike, spot) => solvedPrice(valuation, { type, strike }, spot),
    ...greeksFrom(space, node, detail, bumped),
  };
}

/** As a share of the strike: about the worst of the backward formula's coarse solves. Nothing measures it. */
export const COARSE_ERROR = 5e-5;

/** One solve gives the price and its slopes. */
export function coarsePricer(space: Workspace, node: number, fineness: Fineness): Pricer {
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
    ...greeksFrom(space, node, detail, () => fineness),
  };
}

/** Each strike and spot by the pricer that is chosen for it. */
export function chosenPricer(at: (strike: number, spot: number) => Pricer): Pricer {
  return {
    price: (strike, spot) => at(strike, spot).price(strike, spot),
    region: (strike, spot) => at(strike, spot).region(strike, spot),
    slopes: (strike, spot) => at(strike, spot).slopes(strike, spot),
    change: (bump, strike, spot) => at(strike, spot).change(bump, strike, spot),
  };
}

/** Each strike by its own solves. Without cash dividends, those of one strike serve all. */
export function byNode({ timeline }: Workspace, pricerAt: (node: number) => Pricer): Pricer {
  return chosenPricer(paysCash(timeline) ? pricerAt : once(() => pricerAt(1)));
}

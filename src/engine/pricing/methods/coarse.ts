import { paysCash } from "../../market/timeline";
import { steadyFrames } from "../../solver/refinement/problem";
import { sharedProblem } from "../schemes";
import { kept } from "../../math/cache";
import { byNode, COARSE_ERROR, coarsePricer, type Fineness } from "./mesh";
import type { Pricer } from "./pricer";
import { StrikeNodes } from "./strike-nodes";
import type { Workspace } from "./workspace";

/** The steps leave about 3e-5·K, and the grade of paired steps a tenth of that. The panels and the phases leave less. */
const COARSE = { steps: 16, grade: 2, panels: 1e-6, phases: 2e-6 };

/** As a share of the strike. */
const MOST_INTERPOLATED = 1e-5;

/** The same steps in every market, so that nearby ones have nearly the same error. */
function finenessOf(space: Workspace): Fineness {
  const problem = sharedProblem(space.claimAt(1), COARSE.phases);
  const [{ paired }, [frame]] = [problem, steadyFrames(problem)];
  return { ...COARSE, plan: { steps: paired ? COARSE.grade : COARSE.steps, frame, paired } };
}

/** One coarse solve, or under cash dividends one for each node. */
export function coarsePricers(space: Workspace): (strikes: readonly number[]) => Pricer {
  const [fineness, nodes] = [finenessOf(space), new Map<number, Pricer>()];
  const at = (node: number): Pricer => kept(nodes, node, () => coarsePricer(space, node, fineness));
  const own = byNode(space, at);
  if (!paysCash(space.timeline)) return () => own;
  return (strikes) => {
    const ladder = new StrikeNodes(strikes);
    const price: Pricer["price"] = (strike, spot) => {
      const valueAt = (node: number): number => at(node).price(strike, spot).value;
      const { value, error } = ladder.interpolate(strike, valueAt, () => MOST_INTERPOLATED * strike, "smooth");
      return { value, error: error + COARSE_ERROR * strike };
    };
    return { ...own, price };
  };
}

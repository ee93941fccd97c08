// Cash dividends. A coarse solve's error hardly depends on D/K, so one strike, the anchor K₀, is solved finely, and
//
//     V(K)/K ≈ fine(K₀) + coarse(K) − coarse(K₀),  all at the same S/K.
//
// The same difference from solves of half the steps tells its error. The Greeks are taken in the same way.
import { AccuracyError, unless } from "../../errors";
import { USUAL_ESTIMATE } from "../../limits";
import { looseness } from "../../market/timeline";
import { kept, once } from "../../math/cache";
import { sumOver } from "../../math/sum";
import { stepCounts } from "../../solver/refinement/problem";
import type { Estimate } from "../estimate";
import { bumpScale } from "./features";
import { kinkStrikes } from "./kinks";
import { coarsePricer, type MeshPricer, phaseTolerance } from "./mesh";
import type { Derivatives, Pricer } from "./pricer";
import { StrikeNodes } from "./strike-nodes";
import { problemOf, type Workspace } from "./workspace";

/** The first coarse solves, which serve a quarterly dividend of 0.1%. The steps double from there, and the panels halve. */
const FIRST = { steps: 16, panels: 3e-7 };

/**
 * Third order would make the error a seventh of the gap between two solves. A put's price is far less regular, because
 * its boundary leaps ahead of each dividend at a time that falls anywhere in a step.
 */
const ERROR_OVER_GAP = { call: 1 / 3, put: 1, greek: 1 / 2 };

/** What a price's reported error multiplies a difference's estimate by. `npm run bench -- dividends` counts how often it covers. */
const MARGIN = 1.5;

/** A price's gap is also read this share of the value's widest feature to either side, since one can be 0 by chance. */
const BESIDE = 0.25;

/** The share of an allowance that is for the error in time. Its estimate runs further above the truth than the interpolation's. */
const IN_TIME = 2 / 3;

/** The estimates allowed, which are as a rule five times the errors. A price's is a share of the strike. */
const PRICE_ERROR = 2e-6;
/** A share of the Greek, or of a hundredth of its usual size. */
const SHARE_OF_GREEK = 1.2e-3;
/** The most for delta, which is traded on. It is less just before a date, when exercise turns on it. */
const DELTA_ERROR = 8e-4;
/** An edge of the exercise region, as a share of itself or of the strike. */
const SHARE_OF_EDGE = 6e-4;

type Reading = (pricer: Pricer) => number;

/** Something that every solve can tell of one strike. */
interface Quantity {
  readonly kind: keyof typeof ERROR_OVER_GAP;
  readonly strike: number;
  /** The strikes between which it may be interpolated. */
  readonly ladder: StrikeNodes;
  readonly read: Reading;
  /** The readings whose gaps tell its error in time. */
  readonly checks: readonly Reading[];
  /** What that error and the interpolation's may be together. */
  readonly allowed: (value: number) => number;
}

/** One fine solve, and the coarse ones that are measured from it. */
class Anchor {
  private readonly solved = new Map<number, Map<number, Pricer>>();
  private readonly differs = new Map<number, boolean>();

  constructor(
    private readonly space: Workspace,
    private readonly strike: number,
    readonly fine: MeshPricer,
  ) {}

  /** By the fewest steps that are accurate enough. Undefined where that is about as many as the fine solve's. */
  estimate(quantity: Quantity): Estimate | undefined {
    const { strike, ladder, read, allowed } = quantity;
    const [first] = ladder.around(strike);
    for (let steps = FIRST.steps; steps <= (this.fine.plan?.steps ?? 0); steps *= 2) {
      if (!this.tellsError(steps)) continue;
      const offset = read(this.fine) - read(this.coarse(this.strike, steps));
      const valueAt = (node: number): number => offset + read(this.coarse(node, steps));
      const [inTime, room] = [this.errorInTime(quantity, first, steps), IN_TIME * allowed(valueAt(first[0]))];
      if (!(inTime <= room)) continue;
      const { value, error, nodes } = ladder.interpolate(strike, valueAt, (at) => (1 - IN_TIME) * allowed(at));
      // Where the value is too rough to interpolate, so is its error.
      const checked = nodes.length === 1 ? this.errorInTime(quantity, nodes, steps) : inTime;
      if (checked <= room) return { value, error: error + checked };
    }
    return undefined;
  }

  /** Jumps that are an explicit term need a least number of steps, which can leave the two solves all but alike. */
  private tellsError(steps: number): boolean {
    return kept(this.differs, steps, () => {
      const problem = problemOf(this.space.claimAt(this.strike), phaseTolerance(this.space));
      const [fewer, more] = [steps / 2, steps].map((each) => sumOver(stepCounts(problem, each), Number));
      return fewer <= 0.6 * more;
    });
  }

  /** It grows with the distance from the anchor, so the line between the nodes on either side lies above it. */
  private errorInTime(
    { kind, strike, checks }: Quantity,
    [below, above = below]: readonly number[],
    steps: number,
  ): number {
    const share = above > below ? (1 / below - 1 / strike) / (1 / below - 1 / above) : 0;
    const gaps = checks.flatMap((read) => {
      const gapAt = (node: number): number => read(this.coarse(node, steps)) - read(this.coarse(node, steps / 2));
      const own = gapAt(this.strike);
      // Both coarse solves can lie on the other side of the boundary from the fine one, and then say nothing of it.
      const unforeseen = Math.abs(read(this.fine) - read(this.coarse(this.strike, steps))) - 3 * Math.abs(own);
      return [unforeseen, (1 - share) * Math.abs(gapAt(below) - own) + share * Math.abs(gapAt(above) - own)];
    });
    return ERROR_OVER_GAP[kind] * Math.max(0, ...gaps);
  }

  private coarse(node: number, steps: number): Pricer {
    const byNode = kept(this.solved, steps, () => new Map<number, Pricer>());
    return kept(byNode, node, () => {
      const plan = this.fine.plan && { ...this.fine.plan, steps };
      // A near date leaves a narrow feature, whose slopes magnify the panels' noise.
      const panels = (bumpScale(this.space.features()) * FIRST.panels * FIRST.steps) / steps;
      return coarsePricer(this.space, node, { plan, panels, phases: phaseTolerance(this.space) }, steps <= FIRST.steps);
    });
  }
}

/** What the anchor cannot give accurately enough is interpolated between fine solves. */
function anchoredPricer(
  space: Workspace,
  anchor: Anchor,
  ladder: StrikeNodes,
  fineAt: (node: number) => Pricer,
): Pricer {
  const { timeline, type } = space;
  const kinks = once(() => kinkStrikes(timeline, type));
  const estimate = (quantity: Quantity): Estimate | undefined => unless(AccuracyError, () => anchor.estimate(quantity));
  const finely = ({ strike, ladder, read, allowed }: Quantity): Estimate =>
    unless(AccuracyError, () =>
      ladder.interpolate(
        strike,
        (node) => read(fineAt(node)),
        (at) => (1 - IN_TIME) * allowed(at),
      ),
    ) ?? {
      value: read(fineAt(strike)),
      error: 0,
    };
  const valueOf = (quantity: Quantity): number => (estimate(quantity) ?? finely(quantity)).value;

  const price = (strike: number, spot: number): Estimate => {
    const { value, error } = anchor.fine.price(strike, spot);
    const size = Math.max(strike, value);
    // A looser tolerance is a share of the strike, however large the price.
    const loosened = (looseness(timeline) * strike) / size;
    // A tolerance that is given must hold for all the estimates together.
    const room = Math.min(
      PRICE_ERROR * Math.max(loosened, Math.min(1, looseness(timeline))),
      ((timeline.tolerance ?? Infinity) - error / size) / MARGIN,
    );
    const checks = [0, -BESIDE, BESIDE].map((offset): Reading => {
      const at = spot * Math.exp(offset * space.features().widest);
      return (pricer) => pricer.price(strike, at).value;
    });
    if (!(room > 0)) return fineAt(strike).price(strike, spot);
    const quantity = { kind: type, strike, ladder, read: checks[0], checks, allowed: () => room * size };
    const found = estimate(quantity);
    if (found) return { ...found, error: MARGIN * found.error + error };
    let worst = 0;
    const between = finely({
      ...quantity,
      read(pricer) {
        const solved = pricer.price(strike, spot);
        worst = Math.max(worst, solved.error);
        return solved.value;
      },
    });
    const total = MARGIN * between.error + worst;
    return total <= (timeline.tolerance ?? USUAL_ESTIMATE + MARGIN * room) * size
      ? { value: between.value, error: total }
      : fineAt(strike).price(strike, spot);
  };
  const greek = (strike: number, read: Reading, usual: number): Quantity => ({
    kind: "greek",
    strike,
    ladder,
    read,
    checks: [read],
    allowed: (value) => SHARE_OF_GREEK * Math.max(Math.abs(value), usual / 100),
  });
  const slope = (name: keyof Derivatives, strike: number, spot: number): Quantity => {
    const read: Reading = (pricer) => pricer.slopes(strike, spot)[name];
    const quantity = greek(strike, read, { delta: 1, gamma: 2 / strike, timeSlope: strike / 30 }[name]);
    if (name !== "delta") return quantity;
    const most = DELTA_ERROR * bumpScale(space.features()) ** 2;
    return { ...quantity, allowed: (value) => Math.min(quantity.allowed(value), most) };
  };

  return {
    price,
    region(strike, spot) {
      const edges = [0, 1].map((edge) => {
        // Finite stand-ins for no edge and for an endless one.
        const read: Reading = (pricer) => Math.min(pricer.region(strike, spot)[edge] ?? -strike, Number.MAX_VALUE);
        return valueOf({ ...greek(strike, read, 0), allowed: (value) => SHARE_OF_EDGE * Math.max(value, strike) });
      });
      return edges[1] < 0 ? [] : edges;
    },
    slopes(strike, spot) {
      // A chain's marks need only delta, and the others may take more solves.
      return {
        delta: valueOf(slope("delta", strike, spot)),
        get gamma() {
          return valueOf(slope("gamma", strike, spot));
        },
        get timeSlope() {
          return valueOf(slope("timeSlope", strike, spot));
        },
      };
    },
    change(bump, strike, spot) {
      const read: Reading = (pricer) => pricer.change(bump, strike, spot);
      const quantity = greek(strike, read, (strike * timeline.expiry) / 200);
      if (!bump.moves) return valueOf(quantity);
      // The rates move a put's leaps within their steps, which makes the gap a poorer guide. They also give each kink a
      // cusp, which the nodes' polynomial can miss.
      const allowed = (value: number): number => quantity.allowed(value) / (type === "put" ? 2 : 1);
      return valueOf({ ...quantity, allowed, ladder: ladder.between(kinks(), strike) });
    },
  };
}

/**
 * Anchors are powers of √2, so that calls share them. Separate cells, whose every strike is a node, take them 6% apart,
 * which the first coarse solves can span. A ladder's is near its upper quartile: D/K changes least among the high strikes, and their puts, which lie near
 * the boundary, are the hardest.
 */
function anchorOf({ strikes }: StrikeNodes): number {
  const anOctave = strikes.length > 1 ? 2 : 12;
  return 2 ** (Math.round(anOctave * Math.log2(strikes[Math.floor(0.75 * strikes.length)])) / anOctave);
}

export function anchoredPricers(
  space: Workspace,
  fineAt: (node: number) => MeshPricer,
  own: Pricer,
): (strikes: readonly number[]) => Pricer {
  const anchors = new Map<number, Anchor>();
  return (strikes) => {
    const ladder = new StrikeNodes(strikes);
    const node = anchorOf(ladder);
    const anchor = unless(AccuracyError, () => kept(anchors, node, () => new Anchor(space, node, fineAt(node))));
    return anchor ? anchoredPricer(space, anchor, ladder, fineAt) : own;
  };
}

// With cash dividends, V/K depends on S/K and on D/K, and is smooth in D/K but for a few kinks. So at one moneyness, a
// few of a ladder's strikes, its nodes, give the values of the rest. All distances here are in 1/K.
import { kept } from "../../math/cache";
import type { Estimate } from "../estimate";

/** A cubic. Higher orders save hardly a node, and their last terms miss the kinks. */
const NODES = 4;

/**
 * The last terms tell the error only of a curve that the nodes have seen. So the two beside a strike may be at most this
 * ratio apart, and the furthest at most this many times their gap away.
 */
const WIDEST_RATIO = 2;
const FURTHEST_NODE = 4.8;

/** They are 3% apart. At twice that, dividends of 1% leave a third of the strikes to solves of their own. */
const NODES_AN_OCTAVE = 24;

/**
 * What the last two terms count for in the error. Either alone can be 0 by chance, and a kink in the middle of a gap
 * costs three times the earlier one. A parabola tells so little that it serves only a smooth value that is all but straight.
 */
const TERM_WEIGHTS = {
  parabola: { last: 2, earlier: 1 / 400 },
  smooth: { last: 1, earlier: 1 / 4 },
  kinked: { last: 1, earlier: 1.5 },
};

/** "smooth" has no kink. "slope" is a derivative, in which a kink is a jump that the terms do not miss. */
export type Shape = "smooth" | "kinked" | "slope";

const gapBetween = (strike: number, other: number): number => Math.abs(1 / strike - 1 / other);

/** The nodes on either side and the next two, or the strike alone if it is a node. Undefined if they are too sparse. */
function nodesAround(nodes: readonly number[], strike: number): number[] | undefined {
  const place = nodes.findIndex((node) => node >= strike);
  const [below, above] = [nodes[place - 1], nodes[place]];
  if (above === strike) return [strike];
  const first = Math.max(0, Math.min(place - 2, nodes.length - NODES));
  const others = nodes.slice(first, first + NODES).filter((node) => node !== below && node !== above);
  const [third, fourth] = others.sort((a, b) => gapBetween(a, strike) - gapBetween(b, strike));
  const isClose =
    above <= WIDEST_RATIO * below && gapBetween(fourth, strike) <= FURTHEST_NODE * gapBetween(below, above);
  return isClose ? [below, above, third, fourth] : undefined;
}

/** Ever more of a ladder's strikes: its ends, and then in each round the one nearest to the middle of every gap. */
export class StrikeNodes {
  /** Distinct and rising. */
  readonly strikes: readonly number[];
  /** The newest round's places in `strikes`. */
  private places: number[];
  private readonly rounds: number[][] = [];
  private readonly parts = new Map<number, StrikeNodes>();

  /** `fixed` are the nodes to try, in place of the rounds'. */
  constructor(
    strikes: readonly number[],
    private readonly fixed?: readonly number[][],
  ) {
    this.strikes = [...new Set(strikes)].sort((a, b) => a - b);
    this.places = [...new Set([0, this.strikes.length - 1])];
  }

  /** A lone strike first tries the nearest nodes of one fixed lattice, which separate cells then share. */
  static lone(strike: number): StrikeNodes {
    const below = Math.floor(NODES_AN_OCTAVE * Math.log2(strike));
    const lattice = [0, 1, 2, -1].map((offset) => 2 ** ((below + offset) / NODES_AN_OCTAVE));
    return new StrikeNodes([...lattice, strike], [lattice.slice(0, 3), lattice, [strike]]);
  }

  /** Those of the strikes that no cut parts from `strike`. */
  between(cuts: readonly number[], strike: number): StrikeNodes {
    const low = Math.max(0, ...cuts.filter((cut) => cut <= strike));
    const high = Math.min(...cuts.filter((cut) => cut > strike));
    if (low <= this.strikes[0] && high > this.strikes[this.strikes.length - 1]) return this;
    return kept(this.parts, low, () => new StrikeNodes(this.strikes.filter((each) => each >= low && each < high)));
  }

  /** Ever closer nodes for one of the strikes. The last is the strike alone. */
  private *around(strike: number): Generator<number[]> {
    if (this.fixed) return yield* this.fixed;
    for (let round = 0; ; round++) {
      const nodes = nodesAround((this.rounds[round] ??= this.nextRound()), strike);
      if (nodes) yield nodes;
      if (nodes?.length === 1) return;
    }
  }

  /** Through the first nodes that leave no more error than the value is `allowed`. */
  interpolate(
    strike: number,
    valueAt: (node: number) => number,
    allowed: (value: number) => number,
    shape: Shape,
  ): Estimate {
    let found: Estimate = { value: NaN, error: Infinity };
    for (const nodes of this.around(strike)) {
      if (nodes.length === NODES - 1 && shape !== "smooth") continue;
      found = polynomialAt(nodes, valueAt, strike, shape);
      if (found.error <= allowed(found.value)) break;
    }
    return found;
  }

  private nextRound(): number[] {
    do this.places = this.places.flatMap((place, i, all) => [place, ...this.middleOf(place, all[i + 1])]);
    while (this.places.length < Math.min(NODES, this.strikes.length));
    return this.places.map((place) => this.strikes[place]);
  }

  private middleOf(from: number, to = from): number[] {
    const { strikes } = this;
    const twiceMiddle = 1 / strikes[from] + 1 / strikes[to];
    let place = from + 1;
    while (place + 1 < to && 1 / strikes[place] + 1 / strikes[place + 1] > twiceMiddle) place++;
    return place < to ? [place] : [];
  }
}

/** Newton's polynomial in 1/K. */
function polynomialAt(
  nodes: readonly number[],
  valueAt: (node: number) => number,
  strike: number,
  shape: Shape,
): Estimate {
  const differences = nodes.map(valueAt);
  let [value, basis, last, earlier] = [differences[0], 1, 0, 0];
  for (let order = 1; order < nodes.length; order++) {
    for (let i = nodes.length - 1; i >= order; i--) {
      differences[i] = (differences[i] - differences[i - 1]) / (1 / nodes[i] - 1 / nodes[i - order]);
    }
    basis *= 1 / strike - 1 / nodes[order - 1];
    [earlier, last] = [last, basis * differences[order]];
    value += last;
  }
  const weights = TERM_WEIGHTS[nodes.length < NODES ? "parabola" : shape === "kinked" ? shape : "smooth"];
  const error = weights.last * Math.abs(last) + weights.earlier * Math.abs(earlier);
  const unseen = nodes.length < NODES || shape === "smooth" ? 0 : Math.abs(differences[3]) * blindness(nodes);
  return { value, error: Math.max(error, unseen) };
}

/**
 * In a ladder's outermost gap, no further node shows a kink, and the terms make little of it. It can cost as much as the
 * end lies off the parabola through the other three, which is their last divided difference times this.
 */
function blindness(nodes: readonly number[]): number {
  const end = nodes.slice(0, 2).find((node) => node === Math.min(...nodes) || node === Math.max(...nodes));
  return end ? nodes.reduce((product, node) => product * (node === end ? 1 : gapBetween(node, end)), 1) : 0;
}

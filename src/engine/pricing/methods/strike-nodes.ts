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

/** A parabola has only its last term to go by, so it serves only where the value is all but straight. */
const PARABOLA_MARGIN = 2;

const gapBetween = (strike: number, other: number): number => Math.abs(1 / strike - 1 / other);

/** The nodes on either side and the next nearest, or the strike alone if it is a node. Undefined if they are too sparse. */
function nodesAround(nodes: readonly number[], strike: number): number[] | undefined {
  const place = nodes.findIndex((node) => node >= strike);
  const [below, above] = [nodes[place - 1], nodes[place]];
  if (above === strike) return [strike];
  const others = [...nodes.slice(Math.max(0, place - 3), place - 1), ...nodes.slice(place + 1, place + 3)];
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
  interpolate(strike: number, valueAt: (node: number) => number, allowed: (value: number) => number): Estimate {
    let found: Estimate = { value: NaN, error: Infinity };
    for (const nodes of this.around(strike)) {
      found = polynomialAt(nodes, valueAt, strike);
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

/** Newton's polynomial in 1/K. A cubic's last two terms give its error, since either alone can be 0 by chance. */
function polynomialAt(nodes: readonly number[], valueAt: (node: number) => number, strike: number): Estimate {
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
  return {
    value,
    error: nodes.length < NODES ? PARABOLA_MARGIN * Math.abs(last) : Math.abs(last) + Math.abs(earlier) / 4,
  };
}

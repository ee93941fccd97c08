import { LEVELS, ORDER, WIDTHS } from "./mesh/memory";
import { LEFTS } from "./mesh/mesh";
import { addPart, EXPONENTIALS } from "./mesh/panel";

/** A break at which the slope falls. */
export interface Peak {
  readonly x: number;
  readonly height: number;
  /** By how much, in x. */
  readonly fall: number;
}

/** Many small peaks act as one smooth curve, which needs no special care. */
const MOST_PEAKS = 12;

/** A continuous payoff in the log price x: piece i, which ends at `breaks[i]`, is constants[i] + slopes[i]·eˣ. */
export class Payoff {
  /** Where a payoff that is never negative is 0, exercise is pointless, and its rounding noise is best left alone. */
  private readonly idle: readonly boolean[];
  /** The sharpest few. */
  readonly peaks: readonly Peak[];

  constructor(
    readonly breaks: readonly number[],
    readonly constants: readonly number[],
    readonly slopes: readonly number[],
    neverNegative: boolean,
  ) {
    this.idle = constants.map((constant, i) => neverNegative && constant === 0 && slopes[i] === 0);
    this.peaks = breaks
      .map((x, i) => ({ x, height: this.at(x), fall: (slopes[i] - slopes[i + 1]) * Math.exp(x) }))
      .filter(({ fall }) => fall > 0)
      .sort((a, b) => b.fall - a.fall)
      .slice(0, MOST_PEAKS);
  }

  /** Whether it is unbounded on the right. */
  get grows(): boolean {
    return this.slopes[this.breaks.length] !== 0;
  }

  /** The piece just right of x. */
  pieceAt(x: number): number {
    let low = 0;
    for (let high = this.breaks.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.breaks[middle] <= x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private pieceValue(piece: number, x: number): number {
    return this.constants[piece] + (this.slopes[piece] === 0 ? 0 : this.slopes[piece] * Math.exp(x));
  }

  at(x: number): number {
    return this.pieceValue(this.pieceAt(x), x);
  }

  private projectPiece(piece: number, level: number, right: number, series: Float64Array): void {
    const scale = this.slopes[piece] === 0 ? 0 : this.slopes[piece] * Math.exp(right);
    for (let n = 0; n < ORDER; n++) series[n] = scale * EXPONENTIALS[level * ORDER + n];
    series[0] += this.constants[piece];
  }

  /** Writes its series on a panel, where the mesh's coordinate is x + `shift`. */
  project(panel: number, shift: number, series: Float64Array): void {
    const width = WIDTHS[LEVELS[panel]];
    const left = LEFTS[panel] - shift;
    let piece = this.pieceAt(left);
    if (!(this.breaks[piece] < left + width)) return this.projectPiece(piece, LEVELS[panel], left + width, series);
    series.fill(0);
    for (let from = -1; from < 1; piece++) {
      const to = piece < this.breaks.length ? Math.min(1, (2 * (this.breaks[piece] - left)) / width - 1) : 1;
      const own = piece;
      addPart(series, from, to, (xi) => this.pieceValue(own, left + (width * (xi + 1)) / 2));
      from = to;
    }
  }

  /**
   * The same, as a floor for a value that is never negative. Returns false where there is nothing to compare. A piece
   * beside an idle one simply carries on below 0, which spares the panel a kink.
   */
  projectFloor(panel: number, shift: number, series: Float64Array): boolean {
    const level = LEVELS[panel];
    const left = LEFTS[panel] - shift;
    const right = left + WIDTHS[level];
    const piece = this.pieceAt(left);
    const { breaks, idle } = this;
    if (piece === breaks.length || breaks[piece] >= right) {
      if (idle[piece]) return false;
      this.projectPiece(piece, level, right, series);
    } else if (idle[piece] !== idle[piece + 1] && !(breaks[piece + 1] < right) && WIDTHS[level] <= 1) {
      this.projectPiece(idle[piece] ? piece + 1 : piece, level, right, series);
    } else {
      this.project(panel, shift, series);
    }
    return true;
  }
}

/** (1 − eˣ)⁺. */
export const PUT = new Payoff([0], [1, 0], [-1, 0], true);

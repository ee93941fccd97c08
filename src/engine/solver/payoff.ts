/** height·e^(−rate·(x − origin)), which is negligible from `end` on. */
export interface Layer {
  readonly height: number;
  readonly rate: number;
  readonly end: number;
}

/** What exercise holds a value above. Piece i, which ends at `breaks[i]`, is constants[i] + slopes[i]·eˣ. */
export interface Floor {
  readonly breaks: readonly number[];
  readonly constants: readonly number[];
  readonly slopes: readonly number[];
  /** The pieces on which exercise cannot pay, so that the value's rounding noise is best left alone. */
  readonly idle: readonly boolean[];
  /** Added to the pieces, beside a barrier at `origin`. */
  readonly layers?: readonly Layer[];
  readonly origin?: number;
}

/** A break at which the slope falls. */
export interface Peak {
  readonly x: number;
  readonly height: number;
  /** The fall of ∂/∂x. */
  readonly fall: number;
}

/** Many small peaks act as one smooth curve, which needs no special care. */
const MOST_PEAKS = 12;

/** A continuous payoff in the log price x. */
export class Payoff implements Floor {
  readonly idle: readonly boolean[];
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

  at(x: number): number {
    let piece = 0;
    while (piece < this.breaks.length && this.breaks[piece] <= x) piece++;
    return this.constants[piece] + (this.slopes[piece] === 0 ? 0 : this.slopes[piece] * Math.exp(x));
  }
}

/** (1 − eˣ)⁺. */
export const PUT = new Payoff([0], [1, 0], [-1, 0], true);

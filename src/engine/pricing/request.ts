// The one way to the price and the Greeks of a put or a call. Only what lies behind it knows how they are solved.
import { intrinsicValue } from "../contracts/option-claim";
import type { EuropeanOption, OptionType } from "../contracts/types";
import { WORST_ERROR } from "../limits";
import { carryOf } from "../market/carry";
import { isExercisableNow, isStationary, paysCash, type Timeline, timelineOf } from "../market/timeline";
import type { Market } from "../market/types";
import { kept, once } from "../math/cache";
import { INSTANT } from "../solver/solution";
import { type Estimate, requireAccuracy } from "./estimate";
import { methodOf } from "./methods/choice";
import { withTolerance } from "./methods/workspace";
import type { Accuracy, Bump, Pricer, Derivatives } from "./methods/pricer";

export { INSTANT };
export type { Accuracy, Bump, Room, Slopes, Stencil } from "./methods/pricer";

const MEDIUM_TOLERANCE = 2e-5;

export interface Request {
  readonly timeline: Timeline;
  readonly type: OptionType;
  /** All that will be asked for. Under cash dividends they share their solves. */
  readonly strikes: readonly number[];
  readonly accuracy?: Accuracy;
  /** The paper's n. Without it, the true price. */
  readonly stepsPerYear?: number;
}

/** A request's answer. Nothing is solved until it is asked for, and one set of solves serves every spot. */
export class Ladder {
  private readonly pricer: () => Pricer;
  private readonly isExercisable: boolean;
  /** The true values keep these bounds, so holding the solved ones to them can only remove error. */
  private readonly bounds = once(() => {
    const { timeline, type, stepsPerYear } = this.request;
    return {
      steepest: stepsPerYear ? Infinity : carryOf(timeline).most.share,
      // A put is concave at the price that a cash dividend would take wholly.
      leastGamma: type === "call" || !paysCash(timeline) ? 0 : -Infinity,
      leastTimeSlope: isStationary(timeline) && isExercisableNow(timeline) ? 0 : -Infinity,
    };
  });

  constructor(readonly request: Request) {
    const { timeline, type, strikes, accuracy = "fine", stepsPerYear } = request;
    this.isExercisable = isExercisableNow(timeline);
    this.pricer = once(() => {
      const isLoosened = accuracy === "medium" && timeline.tolerance === undefined && paysCash(timeline);
      const asked = isLoosened ? withTolerance(timeline, MEDIUM_TOLERANCE) : timeline;
      return methodOf(asked, type, stepsPerYear)(strikes, accuracy);
    });
  }

  private get sign(): number {
    return this.request.type === "put" ? -1 : 1;
  }

  private get isOver(): boolean {
    return this.request.timeline.expiry < INSTANT;
  }

  price(strike: number, spot: number): Estimate {
    const { timeline, type, accuracy = "fine" } = this.request;
    const intrinsic = intrinsicValue({ type, strike }, spot);
    if (timeline.expiry === 0) return { value: intrinsic, error: 0 };
    const { value, error } = this.pricer().price(strike, spot);
    const held = { value: Math.max(value, this.isExercisable ? intrinsic : 0), error };
    return requireAccuracy(held, strike, accuracy === "fine" ? timeline.tolerance : WORST_ERROR);
  }

  /** The lowest and the highest spot at which to exercise now, or neither. */
  region(strike: number, spot: number): readonly number[] {
    if (!this.isOver) return this.pricer().region(strike, spot);
    return this.request.type === "put" ? [0, strike] : [strike, Infinity];
  }

  delta(strike: number, spot: number): number {
    return this.bounded(this.solvedSlopes(strike, spot).delta);
  }

  slopes(strike: number, spot: number): Derivatives {
    const { delta, gamma, timeSlope } = this.solvedSlopes(strike, spot);
    const { leastGamma, leastTimeSlope } = this.bounds();
    return {
      delta: this.bounded(delta),
      gamma: Math.max(gamma, leastGamma),
      timeSlope: Math.max(timeSlope, leastTimeSlope),
    };
  }

  /** Before they are held to their bounds. */
  solvedSlopes(strike: number, spot: number): Derivatives {
    if (!this.isOver) return this.pricer().slopes(strike, spot);
    return { delta: (this.sign + Math.sign(spot - strike)) / 2, gamma: 0, timeSlope: 0 };
  }

  private bounded(delta: number): number {
    return this.sign * Math.min(Math.max(this.sign * delta, 0), this.bounds().steepest) + 0;
  }

  /** The weighted sum of prices that the bump's stencil asks for. Its market must be the timeline's own. */
  change(bump: Bump, strike: number, spot: number): number {
    return this.isOver ? 0 : this.pricer().change(bump, strike, spot);
  }
}

/** One strike of a ladder. */
export class PricedOption {
  constructor(
    private readonly ladder: () => Ladder,
    readonly option: EuropeanOption,
  ) {}

  price(spot: number): Estimate {
    return this.ladder().price(this.option.strike, spot);
  }

  region(spot: number): readonly number[] {
    return this.ladder().region(this.option.strike, spot);
  }

  /** That of `slopes`, for less work. */
  delta(spot: number): number {
    return this.ladder().delta(this.option.strike, spot);
  }

  slopes(spot: number): Derivatives {
    return this.ladder().slopes(this.option.strike, spot);
  }

  change(bump: Bump, spot: number): number {
    return this.ladder().change(bump, this.option.strike, spot);
  }
}

type Terms = EuropeanOption & Pick<Request, "stepsPerYear">;

/** One for each option, in their order. Those of one expiry, type and n make one request. */
export function priceOptions(market: Market, options: readonly Terms[], accuracy?: Accuracy): PricedOption[] {
  const requests = new Map<string, { strikes: number[]; ladder: () => Ladder }>();
  let last: { terms: Terms; strikes: number[]; ladder: () => Ladder } | undefined;
  return options.map((option) => {
    const { type, expiry, stepsPerYear } = option;
    // Options mostly come ladder by ladder, and a key costs as much as a Black-Scholes price.
    if (last?.terms.expiry !== expiry || last.terms.type !== type || last.terms.stepsPerYear !== stepsPerYear) {
      const request = kept(requests, `${type} ${expiry} ${stepsPerYear ?? 0}`, () => {
        const strikes: number[] = [];
        const ladder = once(
          () => new Ladder({ timeline: timelineOf(market, expiry), type, strikes, accuracy, stepsPerYear }),
        );
        return { strikes, ladder };
      });
      last = { ...request, terms: option };
    }
    last.strikes.push(option.strike);
    return new PricedOption(last.ladder, option);
  });
}

export function priceOption(market: Market, option: Terms, accuracy?: Accuracy): PricedOption {
  return priceOptions(market, [option], accuracy)[0];
}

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

/** What the strikes of a request share. */
class Ladder {
  readonly isExercisable: boolean;

  readonly pricer = once((): Pricer => {
    const { timeline, type, strikes, accuracy = "fine", stepsPerYear } = this.request;
    const isLoosened = accuracy === "medium" && timeline.tolerance === undefined && paysCash(timeline);
    const asked = isLoosened ? withTolerance(timeline, MEDIUM_TOLERANCE) : timeline;
    return methodOf(asked, type, stepsPerYear)(strikes, accuracy);
  });

  /** The true values keep these bounds, so holding the solved ones to them can only remove error. */
  readonly bounds = once(() => {
    const { timeline, type, stepsPerYear } = this.request;
    return {
      steepest: stepsPerYear ? Infinity : carryOf(timeline).most.share,
      // A put is concave at the price that a cash dividend would take wholly.
      leastGamma: type === "call" || !paysCash(timeline) ? 0 : -Infinity,
      leastTimeSlope: isStationary(timeline) && this.isExercisable ? 0 : -Infinity,
    };
  });

  constructor(readonly request: Request) {
    this.isExercisable = isExercisableNow(request.timeline);
  }
}

/** One strike of a request. Nothing is solved until it is asked for, and one set of solves serves every spot. */
export class PricedOption {
  constructor(
    private readonly ladder: () => Ladder,
    readonly option: EuropeanOption,
  ) {}

  price(spot: number): Estimate {
    const { option } = this;
    const intrinsic = intrinsicValue(option, spot);
    if (option.expiry === 0) return { value: intrinsic, error: 0 };
    const { request, pricer, isExercisable } = this.ladder();
    const { value, error } = pricer().price(option.strike, spot);
    const tolerance = (request.accuracy ?? "fine") === "fine" ? request.timeline.tolerance : WORST_ERROR;
    return requireAccuracy({ value: Math.max(value, isExercisable ? intrinsic : 0), error }, option.strike, tolerance);
  }

  /** The lowest and the highest spot at which to exercise now, or neither. */
  region(spot: number): readonly number[] {
    const { type, strike, expiry } = this.option;
    if (expiry >= INSTANT) return this.ladder().pricer().region(strike, spot);
    return type === "put" ? [0, strike] : [strike, Infinity];
  }

  /** That of `slopes`, for less work. */
  delta(spot: number): number {
    return this.bounded(this.solvedSlopes(spot).delta);
  }

  slopes(spot: number): Derivatives {
    const { delta, gamma, timeSlope } = this.solvedSlopes(spot);
    const { leastGamma, leastTimeSlope } = this.ladder().bounds();
    return {
      delta: this.bounded(delta),
      gamma: Math.max(gamma, leastGamma),
      timeSlope: Math.max(timeSlope, leastTimeSlope),
    };
  }

  /** Before they are held to their bounds. */
  solvedSlopes(spot: number): Derivatives {
    const { strike, expiry } = this.option;
    if (expiry >= INSTANT) return this.ladder().pricer().slopes(strike, spot);
    return { delta: (this.sign + Math.sign(spot - strike)) / 2, gamma: 0, timeSlope: 0 };
  }

  /** The weighted sum of prices that the bump's stencil asks for. Its market must be the option's own. */
  change(bump: Bump, spot: number): number {
    const { strike, expiry } = this.option;
    return expiry < INSTANT ? 0 : this.ladder().pricer().change(bump, strike, spot);
  }

  private get sign(): number {
    return this.option.type === "put" ? -1 : 1;
  }

  private bounded(delta: number): number {
    return this.sign * Math.min(Math.max(this.sign * delta, 0), this.ladder().bounds().steepest) + 0;
  }
}

/** One for each of its strikes. */
export function priceRequest(request: Request): PricedOption[] {
  const [ladder, { type, timeline }] = [new Ladder(request), request];
  return request.strikes.map((strike) => new PricedOption(() => ladder, { type, strike, expiry: timeline.expiry }));
}

type Terms = EuropeanOption & Pick<Request, "stepsPerYear">;

/** One for each option, in their order. Those of one expiry, type and n make one request. */
export function priceOptions(market: Market, options: readonly Terms[], accuracy?: Accuracy): PricedOption[] {
  const requests = new Map<string, { terms: Terms; strikes: number[]; ladder: () => Ladder }>();
  let last: ReturnType<typeof requests.get>;
  return options.map((terms) => {
    const { type, expiry, stepsPerYear } = terms;
    // Options mostly come ladder by ladder, and a key costs as much as a Black-Scholes price.
    if (last?.terms.expiry !== expiry || last.terms.type !== type || last.terms.stepsPerYear !== stepsPerYear) {
      last = kept(requests, `${type} ${expiry} ${stepsPerYear ?? 0}`, () => {
        const strikes: number[] = [];
        const request = (): Request => ({
          timeline: timelineOf(market, expiry),
          type,
          strikes,
          accuracy,
          stepsPerYear,
        });
        return { terms, strikes, ladder: once(() => new Ladder(request())) };
      });
    }
    last.strikes.push(terms.strike);
    return new PricedOption(last.ladder, terms);
  });
}

export function priceOption(market: Market, option: Terms, accuracy?: Accuracy): PricedOption {
  return priceOptions(market, [option], accuracy)[0];
}

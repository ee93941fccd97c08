import {
  type BarrierOption,
  cashClaim,
  knockInClaim,
  knockOutClaim,
  type Levels,
  placeOf,
} from "../../contracts/barrier";
import type { Claim } from "../../contracts/claim";
import { intrinsicValue, type Strike } from "../../contracts/option-claim";
import { InputError, quoteNumber } from "../../errors";
import { carryOf } from "../../market/carry";
import { isExercisableNow, type Timeline, timelineOf, withoutExercise } from "../../market/timeline";
import type { Market } from "../../market/types";
import { type Estimate, requireAccuracy } from "../estimate";
import { isEuropean } from "../methods/choice";
import { sharpProblem } from "./sharp-problem";
import { spotValue } from "./spot-value";
import { vanillaPrice } from "../vanilla";

/** The mesh places a barrier to 4e-9 of its price, so this leaves a few hundred places between two. */
const LEAST_GAP = 1e-6;

function checkLevels({ lower, upper }: Levels): void {
  if (lower === undefined && upper === undefined) {
    throw new InputError("A barrier option needs lower, upper or both; got neither. A blank or 0 is no barrier.");
  }
  if (lower === undefined || upper === undefined || upper >= lower * (1 + LEAST_GAP)) return;
  const rule = upper > lower ? "at least a millionth below" : "below";
  throw new InputError(`lower must be ${rule} upper; got lower ${quoteNumber(lower)} and upper ${quoteNumber(upper)}.`);
}

const exactly = (value: number): Estimate => ({ value, error: 0 });

function add(first: Estimate, weight: number, second: Estimate): Estimate {
  return { value: first.value + weight * second.value, error: first.error + Math.abs(weight) * second.error };
}

/** The pieces that every barrier option is made of, in currency, at a spot between the barriers. */
class Pieces {
  private readonly key: string;

  constructor(
    private readonly levels: Levels,
    private readonly spot: number,
  ) {
    this.key = `${levels.lower};${levels.upper}`;
  }

  cash(timeline: Timeline, atExpiry: number, atHit: number): Estimate {
    const { levels } = this;
    const scale = Math.max(atExpiry, atHit);
    if (scale === 0) return exactly(0);
    const [late, early] = [atExpiry / scale, atHit / scale];
    const key = `cash;${late};${early};${this.key};${timeline.key}`;
    const problem = sharpProblem(key, () => cashClaim(timeline, levels, late, early));
    return add(exactly(0), scale, spotValue(problem, placeOf(levels, false, this.spot)));
  }

  knockOut(timeline: Timeline, option: Strike, rebate: number): Estimate {
    const claim = (): Claim => knockOutClaim(timeline, option, this.levels, rebate);
    return this.option(`out;${rebate};${timeline.key}`, option, claim);
  }

  knockIn(timeline: Timeline, option: Strike): Estimate {
    return this.option(`in;${timeline.key}`, option, () => knockInClaim(timeline, option, this.levels));
  }

  private option(key: string, { type, strike }: Strike, claim: () => Claim): Estimate {
    const unit = type === "put" ? strike : this.spot;
    const problem = sharpProblem(`${type};${strike};${this.key};${key}`, claim);
    const x = placeOf(this.levels, type === "call", this.spot);
    return add(exactly(0), unit, spotValue(problem, x, Math.min(1, strike / unit)));
  }
}

/** Before any bound is applied. */
export function barrierEstimate(market: Market, option: BarrierOption, spot: number): Estimate {
  checkLevels(option);
  const { type, strike, expiry, lower = 0, upper = Infinity, knock, rebate } = option;
  const timeline = timelineOf(market, expiry);
  const isAmerican = market.style === "american";
  const { atExpiry, most } = carryOf(timeline);
  const plain = (at = market): Estimate =>
    type === "cash"
      ? exactly(isAmerican ? strike : strike * atExpiry.cash)
      : vanillaPrice(at, { type, strike, expiry, stepsPerYear: 0 }, spot);
  if (spot <= lower || spot >= upper) return knock === "out" ? exactly(rebate) : plain();
  if (expiry === 0) return knock === "out" ? plain() : exactly(rebate);

  const pieces = new Pieces(option, spot);
  if (knock === "out") {
    if (type !== "cash") return pieces.knockOut(timeline, { type, strike }, rebate);
    return isAmerican && rebate <= strike && most.cash <= 1 ? plain() : pieces.cash(timeline, strike, rebate);
  }
  if (type === "cash") {
    const european = withoutExercise(timeline);
    if (isAmerican) return pieces.cash(european, rebate, strike);
    return add(plain(), rebate - strike, pieces.cash(european, 1, 0));
  }
  // A knock-in is the sum of up to three parts, whose errors add.
  const finer = market.tolerance === undefined ? market : { ...market, tolerance: market.tolerance / 3 };
  const rights = timelineOf(finer, expiry);
  const european = withoutExercise(rights);
  const knockedIn =
    isAmerican && !isEuropean(rights, type)
      ? pieces.knockIn(rights, { type, strike })
      : add(plain(finer), -1, pieces.knockOut(european, { type, strike }, 0));
  return add(knockedIn, 1, pieces.cash(european, rebate, 0));
}

/** A continuously watched barrier option, in the market's style. */
export function barrierPrice(market: Market, option: BarrierOption, spot: number): Estimate {
  const { value, error } = barrierEstimate(market, option, spot);
  const { type, strike, expiry, lower = 0, upper = Infinity, knock, rebate } = option;
  const canExercise = knock === "out" && spot > lower && spot < upper && isExercisableNow(timelineOf(market, expiry));
  const floor = !canExercise ? 0 : type === "cash" ? strike : intrinsicValue({ type, strike }, spot);
  return requireAccuracy({ value: Math.max(value, floor), error }, Math.max(strike, rebate), market.tolerance);
}

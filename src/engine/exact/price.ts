import type Decimal from "decimal.js";
import type { VanillaOption } from "../contracts/types";
import { constantConditions } from "../market/conditions";
import type { Market } from "../market/types";
import { InputError } from "../errors";
import { stepCount } from "../limits";
import { arithmetic } from "../math/arithmetic";
import { ClosedForm } from "./closed-form";
import { priceSeconds } from "./cost";
import { checkHasClosedForm } from "../models/exact/jumps";
import { evaluateFormula } from "./formula";
import { MOST_SECONDS, passSize, plannedSeconds, type Problem, quoteDuration, sharpestSeconds } from "./plan";

export const MOST_DIGITS = 100;

/** An American put on the paper's grid. */
export type GridPut = Pick<VanillaOption, "strike" | "expiry" | "stepsPerYear">;

/** One formula serves every strike and spot. A large one holds tens of megabytes, so only the latest is kept. */
let latest: { key: string; closedForm: ClosedForm } | undefined;

/** The paper's Vₖ, rounded to `digits` significant digits. */
export function exactPrice(market: Market, put: GridPut, spot: number, digits: number): Decimal {
  const problem = problemOf(market, put, digits);
  if (put.expiry === 0) {
    const Real = arithmetic(digits);
    return Real.max(0, new Real(put.strike).minus(spot));
  }
  const key = keyOf(problem);
  if (latest?.key !== key) latest = { key, closedForm: new ClosedForm(problem) };
  const price = latest.closedForm.confirm(
    (formula) => evaluateFormula(formula, put.strike, spot),
    (value) => [value],
  );
  return price.toSignificantDigits(digits);
}

/** Refuses a batch that would take too long in all. A put that is too slow even alone is refused in its own place. */
export function checkBatchAffordable(batch: readonly { market: Market; option: GridPut }[], digits: number): void {
  if (batch.length < 2) return;
  const solveSeconds = new Map<string, number>();
  let seconds = 0;
  let fitting = 0;
  for (const { market, option } of batch) {
    if (option.expiry > 0 && option.stepsPerYear > 0) {
      const problem = problemOf(market, option, digits);
      const key = keyOf(problem);
      let solve = solveSeconds.get(key);
      if (solve === undefined) {
        solve = plannedSeconds(problem);
        // A sharp estimate takes milliseconds, which only a long solve in an undecided batch is worth.
        if (solve > 1 && seconds <= MOST_SECONDS) solve = sharpestSeconds(problem);
        solveSeconds.set(key, solve);
        if (solve <= MOST_SECONDS) seconds += solve;
      }
      if (solve <= MOST_SECONDS) seconds += 2 * priceSeconds(passSize(problem, 1));
    }
    if (seconds <= MOST_SECONDS) fitting++;
  }
  if (fitting === batch.length) return;
  throw new InputError(
    `These ${batch.length} closed-form prices would take ${quoteDuration(seconds)}; the limit is ` +
      `${MOST_SECONDS / 60} minutes a call. The first ${Math.max(1, fitting)} would fit: split the range, or lower n.`,
  );
}

export function problemOf(given: Market, { expiry, stepsPerYear }: GridPut, digits: number): Problem {
  const market = constantConditions(given, "The closed form");
  if (given.style === "european") throw new InputError("The closed form is for the American put. Remove style.");
  checkHasClosedForm(market.model);
  if (stepsPerYear === 0) {
    throw new InputError("n must be above 0: the closed form is for the paper's grid. For the limit, use LEVYPUT.");
  }
  return { market, expiry, steps: stepCount(stepsPerYear, expiry), digits, isTabulated: false };
}

function keyOf({ market, expiry, steps, digits }: Problem): string {
  return [market.model.key, market.rate, market.dividendYield, expiry, steps, digits].join(" ");
}

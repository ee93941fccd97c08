import { quoteNumber } from "../../engine/errors";
import { hasSpreads, type Quality, type Verdict } from "../../engine/fit/quotes/quality";
import type { SmilePoint } from "../../engine/fit/quotes/smile";
import { listWords } from "../../cells/text";

const VERDICT_WORDS: Readonly<Record<Verdict, string>> = { good: "Good fit", fair: "Fair fit", poor: "Poor fit" };
/** A note names this many expiries, and counts the rest. */
const MOST_NAMED = 3;

export function percent(share: number, digits = 0): string {
  return `${(100 * share).toFixed(digits)}%`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function named(labels: readonly string[]): string {
  const rest = labels.length - MOST_NAMED;
  return listWords(rest > 1 ? [...labels.slice(0, MOST_NAMED), `${rest} more`] : labels, "and");
}

/** The verdict, and the figure on which it rests. */
export function summaryOf(verdict: Verdict, points: readonly SmilePoint[], quality: Quality, unpriced = 0): string {
  const { shareInside, outOfTheMoneyError, volatilityError } = quality;
  const quotes = counted(points.length + unpriced, "usable quote");
  const opening = VERDICT_WORDS[verdict];
  if (hasSpreads(points) && shareInside !== undefined) {
    // Rounded down, so that 100% means all.
    const share = percent(Math.floor(1000 * shareInside + 1e-9) / 1000, 1);
    return `${opening}: the model's price is inside the spread for ${share} of ${quotes}.`;
  }
  const error = outOfTheMoneyError ?? volatilityError;
  if (error === undefined) return `${opening}: none of the ${quotes} has a volatility to compare.`;
  return `${opening}: the ${quotes} have no spreads, and the model is off by ${quoteNumber(error, 2)} volatility points (RMS).`;
}

export function unpricedNote(unpriced: number, outcome: string): string[] {
  return unpriced > 0 ? [`The engine could not price ${unpriced} of the quotes accurately enough; ${outcome}.`] : [];
}

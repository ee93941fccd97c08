import { isFault } from "../../cells/faults";
import { readBook, requireMultiplier } from "../../cells/positions/book";
import { readStickiness } from "../../cells/positions/moves";
import type { Argument } from "../../cells/types";
import { groupBy } from "../../engine/math/lists";
import { type HedgeGreeks, hedgeGreeks } from "../../engine/risk/hedging/stickiness";
import { isOption, type Lines, linesOf, type PositionTerms, priceTogether, totalOf, twinOfHeld } from "./lines";

export type { HedgeGreeks };

export type HedgeArguments = Readonly<Record<"positions" | "r" | "params", Argument> & { stickiness?: Argument }>;

/** The Greeks are the whole position's. */
export type HedgeLine = PositionTerms & HedgeGreeks & { readonly impliedVolatility?: number };

export type ExpiryHedge = HedgeGreeks & { readonly expiry: number; readonly expiryDate?: number };

export interface HedgedBook extends Lines<HedgeLine, HedgeGreeks> {
  readonly spot: number;
  readonly date?: number;
  readonly stickiness: number;
  /** In rising order. These and the shares add up to the total. */
  readonly expiries: readonly ExpiryHedge[];
  readonly shares: HedgeGreeks;
}

/** Each strike keeps its volatility. docs/hedging.md has the evidence. */
export const USUAL_STICKINESS = 1;

export const HEDGE_GREEKS = ["delta", "gamma", "theta", "vega"] as const;

const ONE_SHARE: HedgeGreeks = { delta: 1, gamma: 0, theta: 0, vega: 0 };

/** An index's options of one date are one expiry, whether they settle at the open or the close. */
function byExpiry(lines: readonly HedgeLine[]): ExpiryHedge[] {
  const options = lines.filter(({ type }) => type !== "shares");
  return [...groupBy(options, ({ expiry, expiryDate }) => expiryDate ?? expiry).values()]
    .map((own) => ({
      expiry: own.reduce((last, { expiry = 0 }) => Math.max(last, expiry), 0),
      expiryDate: own[0].expiryDate,
      ...totalOf(own, HEDGE_GREEKS),
    }))
    .sort((a, b) => a.expiry - b.expiry);
}

/** What LEVYHEDGE shows, as plain data. */
export function hedgeBook(given: HedgeArguments): HedgedBook {
  const stickiness = readStickiness(given.stickiness, USUAL_STICKINESS);
  const book = readBook(given);
  requireMultiplier(book);
  const { spot, date } = book;
  const priced = priceTogether(book.rows.filter(isOption));
  const hedged = linesOf(book, HEDGE_GREEKS, (held): HedgeGreeks & { impliedVolatility?: number } => {
    if (!isOption(held)) return ONE_SHARE;
    const model = priced.get(held)!;
    const twin = twinOfHeld(held, model, spot);
    return { ...hedgeGreeks(twin, model, stickiness), impliedVolatility: twin.volatility };
  });
  const sound = hedged.lines.filter((line): line is HedgeLine => !isFault(line));
  const shares = totalOf(
    sound.filter(({ type }) => type === "shares"),
    HEDGE_GREEKS,
  );
  return { ...hedged, spot, date, stickiness, expiries: byExpiry(sound), shares };
}

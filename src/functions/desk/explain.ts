import { type ExplainArguments, readTwoMarkets } from "../../cells/positions/after";
import { requireMultiplier } from "../../cells/positions/book";
import { DAYS_A_YEAR } from "../../engine/market/types";
import { type Explanation, explainOption, explainShares, FIGURES } from "../../engine/risk/hedging/explain";
import { type HeldOption, isOption, type Lines, linesOf, type PositionTerms, priceTogether, twinOfHeld } from "./lines";

export type { ExplainArguments, Explanation };

/** The figures are the whole position's, and the years to its expiry are the earlier market's. */
export type ExplainLine = PositionTerms & Explanation;

export interface ExplainedBook extends Lines<ExplainLine, Explanation> {
  /** Calendar days between the two markets. */
  readonly days: number;
}

/** What LEVYEXPLAIN shows, as plain data. */
export function explainBook(given: ExplainArguments): ExplainedBook {
  const { book, after, marketOf, yearsLeft } = readTwoMarkets(given);
  requireMultiplier(book);
  const expiryOf = (held: HeldOption): number => yearsLeft(held, held.holding.expiry);
  const options = book.rows.filter(isOption);
  const earlier = priceTogether(options);
  const later = priceTogether(
    options.filter((held) => expiryOf(held) > 0),
    (held) => ({ market: marketOf(held), option: { ...held.holding, expiry: expiryOf(held) } }),
  );
  const explained = linesOf(book, FIGURES, (held) => {
    if (!isOption(held)) return explainShares(book.market, book.spot, after);
    const value = later.get(held)?.price(after.spot).value;
    const alive = value === undefined ? undefined : { expiry: expiryOf(held), value };
    return explainOption(twinOfHeld(held, earlier.get(held)!, book.spot), after, alive);
  });
  return { ...explained, days: DAYS_A_YEAR * after.years };
}

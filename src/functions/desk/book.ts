import { type BookArguments, readBook } from "../../cells/positions/book";
import { volatilityOfPrice } from "../../engine/fit/implied/american-volatility";
import { type Advice, adviceFor } from "../../engine/risk/advice";
import { riskOf } from "../../engine/risk/greeks";
import { IMPLIED_VEGA } from "../../engine/risk/volatility-move";
import { isOption, type Lines, linesOf, type PositionTerms, priceTogether } from "./lines";

const TOTALLED = ["value", "delta", "gamma", "theta", "vega", "rho", "error"] as const;

/** Of a whole position, or of the book. `error` is the value's estimated error. */
export type Totals = Readonly<Record<(typeof TOTALLED)[number], number>>;

interface UnitLine extends Totals, Partial<Advice> {
  readonly multiplier: number;
  /** Of one unit. */
  readonly price: number;
  readonly impliedVolatility?: number;
  /** What was assumed in reading the position. */
  readonly note?: string;
}

export type BookLine = PositionTerms & UnitLine;

export interface ValuedBook extends Lines<BookLine, Totals> {
  readonly spot: number;
  readonly date?: number;
}

/** What LEVYBOOK shows, as plain data. */
export function valueBook(given: BookArguments): ValuedBook {
  const book = readBook(given);
  const { spot, date } = book;
  const options = priceTogether(book.rows.filter(isOption));
  const valued = linesOf(book, TOTALLED, (held): UnitLine => {
    const { multiplier, note } = held;
    if (!isOption(held)) {
      return { multiplier, note, price: spot, value: spot, delta: 1, gamma: 0, theta: 0, vega: 0, rho: 0, error: 0 };
    }
    const { market, holding: option } = held;
    const risk = riskOf(market, options.get(held)!, spot, IMPLIED_VEGA);
    const { price, error, delta, gamma, theta, vega, rho } = risk;
    return {
      ...{ multiplier, note, price, value: price, delta, gamma, theta, vega, rho },
      // A short position's error is no smaller for it.
      error: Math.sign(held.quantity * multiplier) * error,
      impliedVolatility: risk.isExercised
        ? undefined
        : volatilityOfPrice({ value: price, error }, market, option, spot),
      ...adviceFor(market, option, spot, risk),
    };
  });
  return { spot, date, ...valued };
}

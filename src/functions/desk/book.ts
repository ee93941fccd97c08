import { calculate } from "../../cells/broadcast";
import { isFault } from "../../cells/faults";
import { type Book, type BookArguments, type Held, inRow, readBook, solveOfHolding } from "../../cells/positions/book";
import type { CellFault } from "../../cells/types";
import type { EuropeanOption } from "../../engine/contracts/types";
import { AccuracyError, NoAnswerError, unless } from "../../engine/errors";
import { americanVolatility } from "../../engine/fit/implied/american-volatility";
import { sumOver } from "../../engine/math/sum";
import type { Advice } from "../../engine/risk/advice";
import { type OptionRisk, optionRisk } from "../../engine/risk/option-risk";
import type { Holding } from "../../engine/risk/scenario";

const TOTALLED = ["value", "delta", "gamma", "theta", "vega", "rho", "error"] as const;

/** Of a whole position, or of the book. `error` is the value's estimated error. */
export type Totals = Readonly<Record<(typeof TOTALLED)[number], number>>;

export interface BookLine extends Totals, Partial<Advice> {
  readonly quantity: number;
  readonly type: Holding["type"];
  readonly strike?: number;
  /** In years. */
  readonly expiry?: number;
  readonly expiryDate?: number;
  readonly multiplier: number;
  /** Of one unit. */
  readonly price: number;
  readonly impliedVolatility?: number;
}

export interface ValuedBook {
  readonly spot: number;
  readonly date?: number;
  readonly lines: readonly (BookLine | CellFault)[];
  /** Of the lines that are not faults. */
  readonly total: Totals;
  /** How many are. */
  readonly leftOut: number;
}

/** Undefined where the price does not fix it: at its floor, or where a whole point moves it by less than its error. */
function impliedVolatility({ market, spot }: Book, option: EuropeanOption, risk: OptionRisk): number | undefined {
  if (!(Math.abs(risk.vega) > risk.error)) return undefined;
  return unless(NoAnswerError, () =>
    unless(AccuracyError, () => americanVolatility(risk.price, market, option, spot, "lone")),
  );
}

function lineOf(book: Book, { quantity, multiplier, holding, expiryDate }: Held): BookLine {
  const size = quantity * multiplier;
  const terms = { quantity, multiplier, ...holding };
  if (holding.type === "shares") {
    return {
      ...terms,
      price: book.spot,
      value: size * book.spot,
      delta: size,
      gamma: 0,
      theta: 0,
      vega: 0,
      rho: 0,
      error: 0,
    };
  }
  const risk = optionRisk(book.market, holding, book.spot);
  return {
    ...terms,
    ...risk,
    expiryDate,
    value: size * risk.price,
    delta: size * risk.delta,
    gamma: size * risk.gamma,
    theta: size * risk.theta,
    vega: size * risk.vega,
    rho: size * risk.rho,
    error: Math.abs(size) * risk.error,
    impliedVolatility: impliedVolatility(book, holding, risk),
  };
}

/** What LEVYBOOK shows, as plain data. */
export function valueBook(given: BookArguments): ValuedBook {
  const book = readBook(given);
  const { items: lines } = calculate(
    { columns: 1, items: book.rows },
    (held) => inRow(held.row, () => lineOf(book, held)),
    ({ holding }) => solveOfHolding(book, holding),
  );
  const sound = lines.filter((line): line is BookLine => !isFault(line));
  const total = Object.fromEntries(TOTALLED.map((name) => [name, sumOver(sound, (line) => line[name])])) as Totals;
  return { spot: book.spot, date: book.date, lines, total, leftOut: lines.length - sound.length };
}

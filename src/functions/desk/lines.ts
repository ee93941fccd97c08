// What the tables of a book share: a line a position, priced together, and totals of those that are not faults.
import { calculate, type Solve } from "../../cells/broadcast";
import { isFault } from "../../cells/faults";
import { type Book, type Held, inRow, solveOfHolding } from "../../cells/positions/book";
import type { CellFault } from "../../cells/types";
import type { EuropeanOption } from "../../engine/contracts/types";
import { volatilityOfPrice } from "../../engine/fit/implied/american-volatility";
import type { Market } from "../../engine/market/types";
import { groupBy } from "../../engine/math/lists";
import { sumOver } from "../../engine/math/sum";
import { type PricedOption, priceOptions } from "../../engine/pricing/request";
import { type Twin, twinOf } from "../../engine/risk/hedging/twin";

export interface PositionTerms {
  readonly quantity: number;
  readonly type: Held["holding"]["type"];
  readonly strike?: number;
  /** In years. */
  readonly expiry?: number;
  /** As it was written, where it was a date. */
  readonly expiryDate?: number;
}

export type HeldOption = Held & { readonly holding: EuropeanOption };

export function isOption(row: Held | CellFault): row is HeldOption {
  return !isFault(row) && row.holding.type !== "shares";
}

/** One request for each market, so that the options share their solves. */
export function priceTogether(
  rows: readonly HeldOption[],
  place: (row: HeldOption) => { market: Market; option: EuropeanOption } = ({ market, holding }) => ({
    market,
    option: holding,
  }),
): Map<Held, PricedOption> {
  const priced = new Map<Held, PricedOption>();
  for (const [market, own] of groupBy(rows, (row) => place(row).market)) {
    const options = own.map((row) => place(row).option);
    priceOptions(market, options).forEach((option, index) => priced.set(own[index], option));
  }
  return priced;
}

/** Its volatility is that of the option's price. Its changes start from that price too, unless another `value` is given. */
export function twinOfHeld(
  { market, holding: option }: HeldOption,
  priced: PricedOption,
  spot: number,
  value?: number,
): Twin {
  const price = priced.price(spot);
  return twinOf({
    market,
    option,
    spot,
    value: value ?? price.value,
    volatility: volatilityOfPrice(price, market, option, spot),
  });
}

/** Each strike has its own volatility, and so its own solves. */
export function solveOfTwin(book: Book, held: Held): Solve {
  return { ...solveOfHolding(book, held.holding), strike: isOption(held) ? held.holding.strike : undefined };
}

export interface Lines<Line, Total> {
  /** One for each position, in their order. */
  readonly lines: readonly (Line | CellFault)[];
  /** Of the lines that are not faults. */
  readonly total: Total;
  /** How many are. */
  readonly leftOut: number;
}

/** `unitOf` gives one unit's figures, and those that are `summed` become the whole position's. */
export function linesOf<Name extends string, Unit extends Readonly<Record<Name, number>>>(
  book: Book,
  summed: readonly Name[],
  unitOf: (held: Held) => Unit,
): Lines<PositionTerms & Unit, Record<Name, number>> {
  const lineOf = (held: Held): PositionTerms & Unit => {
    const { quantity, multiplier, holding, expiryDate } = held;
    const unit = unitOf(held);
    // Adding 0 turns a short position's −0 into 0.
    const whole = Object.fromEntries(summed.map((name) => [name, quantity * multiplier * unit[name] + 0]));
    return { quantity, ...holding, expiryDate, ...unit, ...whole };
  };
  const { items: lines } = calculate(
    { columns: 1, items: book.rows },
    (held) => inRow(held.row, () => lineOf(held)),
    (held) => solveOfTwin(book, held),
  );
  const sound = lines.filter((line): line is PositionTerms & Unit => !isFault(line));
  return { lines, total: totalOf(sound, summed), leftOut: lines.length - sound.length };
}

export function totalOf<Name extends string>(
  lines: readonly Readonly<Record<NoInfer<Name>, number>>[],
  summed: readonly Name[],
): Record<Name, number> {
  return Object.fromEntries(summed.map((name) => [name, sumOver(lines, (line) => line[name])])) as Record<Name, number>;
}

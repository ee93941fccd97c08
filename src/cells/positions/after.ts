// The two markets between which a book's profit is explained.
import { InputError } from "../../engine/errors";
import { DAYS_A_YEAR, type ExerciseStyle, type Market } from "../../engine/market/types";
import type { After } from "../../engine/risk/hedging/explain";
import { formatDate } from "../dates";
import { isBlank, singleCell } from "../grid";
import { readMarket } from "../options";
import { type Params, readParams, readSpot } from "../params/read";
import { atClose } from "../times";
import type { Argument } from "../types";
import { type Book, type Held, readBook } from "./book";

export type ExplainArguments = Readonly<
  Record<"positions" | "r" | "before" | "after", Argument> & { rAfter?: Argument }
>;

export interface TwoMarkets {
  /** In the earlier market. */
  readonly book: Book;
  readonly after: After;
  /** A position's later market, in its own style. */
  marketOf(held: Held): Market;
  /** The years that an option has left then, below 0 once it has expired. */
  yearsLeft(held: Held, expiry: number): number;
}

/** The readers speak of "params", so a refusal must say which. */
function within<Value>(name: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`In ${name}: ${error.message}`) : error;
  }
}

function readBlock(argument: Argument): Params {
  const params = readParams(argument);
  if (params.truncation)
    throw new InputError("A book is priced at n = 0, which takes no Mplus and Mminus. Remove them.");
  if (params.spot === undefined) throw new InputError("The spot is missing or blank. Give it as S, such as S=100.");
  return params;
}

/** Each market's moment as a serial. With no dates, both are at 0. */
function momentsOf(before: Params, after: Params): [number, number] {
  if (before.date === undefined && after.date === undefined) return [0, 0];
  if (before.date === undefined || after.date === undefined) {
    const [dated, other] = before.date === undefined ? ["after", "before"] : ["before", "after"];
    throw new InputError(
      `${dated} has a date, and ${other} has none. Give date in both, or in neither if no time passes.`,
    );
  }
  const [from, to] = [atClose(before.date, before.close), atClose(after.date, after.close)];
  if (to >= from) return [from, to];
  throw new InputError(
    `after is dated ${formatDate(to)}, which is earlier than before, ${formatDate(from)}. Swap them.`,
  );
}

function readLaterMarket(given: ExplainArguments, before: Params, after: Params): Market {
  const rate = singleCell(given.rAfter, "rAfter");
  if (!isBlank(rate) || after.curve) return readMarket(rate, after);
  if (!before.curve) return readMarket(singleCell(given.r, "r"), after);
  throw new InputError("There is no rate curve, as there is in before. Give one, or give rAfter.");
}

export function readTwoMarkets(given: ExplainArguments): TwoMarkets {
  const [before, after] = (["before", "after"] as const).map((name) => within(name, () => readBlock(given[name])));
  const [from, to] = momentsOf(before, after);
  within("before", () => readMarket(singleCell(given.r, "r"), before));
  const market = within("after", () => readLaterMarket(given, before, after));
  const markets: Record<ExerciseStyle, Market> = {
    american: { ...market, style: "american" },
    european: { ...market, style: "european" },
  };
  const closeMove = (after.close ?? 0) - (before.close ?? 0);
  return {
    book: readBook({ positions: given.positions, r: given.r, params: given.before }),
    after: { years: (to - from) / DAYS_A_YEAR, market, spot: readSpot(undefined, after) },
    marketOf: (held) => markets[after.style ?? held.market.style],
    yearsLeft({ expiryDate }, expiry) {
      const move = Number.isInteger(expiryDate) ? closeMove : 0;
      // By way of its serial, an expiry stays on an ex-date or an event that it shares, to the last bit.
      return to === from && move === 0 ? expiry : (from + DAYS_A_YEAR * expiry + move - to) / DAYS_A_YEAR;
    },
  };
}

import { isFault } from "../../cells/faults";
import { surveyAccount, type Underlying } from "../../cells/positions/account";
import type { Argument, Cell } from "../../cells/types";
import { valueBook, type ValuedBook } from "../../functions/desk/book";
import { hedgeBook, type HedgedBook } from "../../functions/desk/hedge";
import type { MarketArguments } from "../state/check";

/** What an account holds of one ticker. */
export interface Holdings extends Omit<Underlying, "table"> {
  /** What LEVYPOSITIONS gives, as the next function receives it: an error is its code. */
  readonly table: Cell[][];
  /** Only if the table needs one, as for expiries with no year. */
  readonly date?: number;
}

export interface AccountQuestion {
  readonly positions: Argument;
  readonly multiplier?: number;
  readonly date?: number;
}

export function holdingsOf({ positions, multiplier, date }: AccountQuestion): Holdings[] {
  const undated = surveyAccount(positions, { multiplier });
  const mayNeedDate = date !== undefined && undated.some(({ faults }) => faults > 0);
  return (mayNeedDate ? surveyAccount(positions, { multiplier, date }) : undated).map((dated) => {
    const plain = undated.find(({ ticker }) => ticker === dated.ticker);
    const chosen = plain && plain.faults <= dated.faults ? plain : { ...dated, date };
    const table = chosen.table.map((cells) => cells.map((cell) => (isFault(cell) ? cell.code : cell)));
    return { ...chosen, table };
  });
}

/** One ticker's positions, as LEVYPOSITIONS gives them, in its market. */
export interface BookQuestion extends MarketArguments {
  readonly positions: Argument;
  readonly stickiness: number;
}

export interface BookRisk {
  readonly valued: ValuedBook;
  readonly hedge: HedgedBook;
}

/** LEVYBOOK and LEVYHEDGE in one job, so that they share their solves. */
export function bookRisk(question: BookQuestion): BookRisk {
  return { valued: valueBook(question), hedge: hedgeBook(question) };
}

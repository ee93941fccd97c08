import { InputError } from "../../engine/errors";
import type { ExerciseStyle, Market } from "../../engine/market/types";
import type { Holding } from "../../engine/risk/scenario";
import type { Solve } from "../broadcast";
import { isDate } from "../dates";
import { faultOf } from "../faults";
import { singleCell } from "../grid";
import { readMarket, solveOfOption } from "../options";
import { type Params, readParams, readSpot } from "../params/read";
import { readExpiry, readTime } from "../times";
import type { Argument, CellFault } from "../types";
import { TRADING_DAY } from "../vendors/index-roots";
import { mixesWithoutMultiplier, NO_QUANTITY } from "./account";
import type { Position } from "./position";
import { readPositions } from "./read";

export type BookArguments = Readonly<Record<"positions" | "r" | "params", Argument> & { dividends?: Argument }>;

/** A position that can be priced. */
export interface Held {
  readonly row: number;
  readonly quantity: number;
  readonly multiplier: number;
  readonly holding: Holding;
  /** The book's market in this position's own style: the one typed in params, else its index's, else American. */
  readonly market: Market;
  /** What the user should know of a row that is no error. */
  readonly note?: string;
  /** As it was written, where it was a date. */
  readonly expiryDate?: number;
}

export interface Book {
  readonly market: Market;
  readonly spot: number;
  readonly date?: number;
  /** One for each position, in their order. */
  readonly rows: readonly (Held | CellFault)[];
  /** Shares stand beside options whose multiplier is 1 only because nothing gives one. */
  readonly lacksMultiplier: boolean;
}

/** The work's result, or its refusal as the fault of one row. */
export function inRow<Value>(row: number, work: () => Value): Value | CellFault {
  try {
    return work();
  } catch (error) {
    const fault = faultOf(error);
    if (!fault) throw error;
    return { ...fault, message: `Row ${row} of positions: ${fault.message}` };
  }
}

function heldOf(
  position: Position,
  params: Params,
  markets: Readonly<Record<ExerciseStyle, Market>>,
): Held | CellFault {
  if (position.fault) return position.fault;
  const { row, quantity, multiplier, style, settlesAtOpen } = position;
  const note = quantity === 0 ? NO_QUANTITY : undefined;
  const held = { row, quantity, multiplier, note, market: markets[params.style ?? style ?? "american"] };
  if (position.type === "shares") return { ...held, holding: { type: "shares" } };
  const { type, strike, expiry } = position;
  const expiryDate = isDate(expiry) ? expiry : undefined;
  const moment = settlesAtOpen && Number.isInteger(expiryDate) ? expiry + ((params.close ?? 0) - TRADING_DAY) : expiry;
  return inRow(row, () => {
    // A closed position may have expired since, and is no error then.
    const years =
      quantity === 0 ? Math.max(0, readTime(moment, params, "Expiry")) : readExpiry(moment, params, "Expiry");
    return { ...held, expiryDate, holding: { type, strike, expiry: years } };
  });
}

export function readBook(given: BookArguments): Book {
  const params = readParams(given.params);
  if (params.truncation) {
    throw new InputError("Mplus and Mminus need n above 0, and a book is priced at n = 0. Remove them from params.");
  }
  if (params.spot === undefined && !params.spotIsBlank) {
    throw new InputError("A book needs the spot. Add it to params as S, such as S=100.");
  }
  const spot = readSpot(undefined, params);
  const market = readMarket(singleCell(given.r, "r"), params, given.dividends);
  const positions = readPositions(given.positions, { date: params.date });
  const markets = { american: market, european: { ...market, style: "european" as const }, [market.style]: market };
  const rows = positions.map((position) => heldOf(position, params, markets));
  return { market, spot, date: params.date, rows, lacksMultiplier: mixesWithoutMultiplier(positions) };
}

/** For the functions that say what to trade, where a contract taken for one share would turn the answer round. */
export function requireMultiplier({ lacksMultiplier }: Book): void {
  if (!lacksMultiplier) return;
  throw new InputError(
    "positions holds shares and options, but does not say how many shares an option is for. Add a Multiplier " +
      "column: 100 for US contracts, or 1 if the options are counted in shares.",
  );
}

/** The positions of an expiry and a type share their solves. */
export function solveOfHolding({ market, spot }: Book, holding: Holding): Solve {
  if (holding.type === "shares") return { key: "", steps: 0 };
  return solveOfOption({ market, option: { ...holding, stepsPerYear: 0 }, spot });
}

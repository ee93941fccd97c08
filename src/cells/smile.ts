import { InputError, quoteNumber } from "../engine/errors";
import type { Market } from "../engine/market/types";
import type { Batch } from "./broadcast";
import { isDate, readDate } from "./dates";
import { faultOf } from "./faults";
import { isBlank, singleCell, toGrid } from "./grid";
import { decimalMark, readNumber } from "./numbers";
import { readMarket, readStepsFor } from "./options";
import { type Params, readParams, readSpot } from "./params/read";
import { parseTerm, readExpiry, yearsOfTerm } from "./times";
import type { Argument, Cell, CellFault } from "./types";

export type SmileArguments = Readonly<Record<"T" | "r" | "params", Argument> & { deltas?: Argument }>;

export interface SmileExpiry {
  /** In years. */
  readonly expiry: number;
  /** As it was written, where it was a date. */
  readonly expiryDate?: number;
}

export interface SmileRequest {
  readonly market: Market;
  readonly spot: number;
  readonly expiries: Batch<SmileExpiry>;
  readonly deltas: readonly number[];
}

const USUAL_DELTAS = [0.25, 0.1];
const MOST_EXPIRIES = 1000;
const MOST_DELTAS = 20;

/** Below this delta, a price's error of 2e-6 of the strike is more than a tenth of a point of a month's volatility. */
const LEAST_DELTA = 0.002;

function readDeltas(argument: Argument): number[] {
  const cells = toGrid(argument, "deltas", MOST_DELTAS)
    .flat()
    .filter((cell) => !isBlank(cell));
  const mark = decimalMark(cells);
  const deltas = cells.map((cell) => {
    const delta = readNumber(cell, "deltas", mark);
    if (delta >= LEAST_DELTA && delta <= 0.5) return delta;
    throw new InputError(
      `deltas must be from ${LEAST_DELTA} to 0.5, where 0.25 is the 25-delta put and call; got ${quoteNumber(delta)}.`,
    );
  });
  return deltas.length > 0 ? deltas : USUAL_DELTAS;
}

function readSmileExpiry(cell: Cell, params: Params): SmileExpiry | CellFault {
  try {
    const term = parseTerm(cell);
    const expiry = readExpiry(term ? yearsOfTerm(term) : cell, params);
    if (expiry === 0) throw new InputError("T is 0 or blank. A smile needs some time to the expiry.");
    return { expiry, expiryDate: isDate(cell) ? readDate(cell, "T") : undefined };
  } catch (error) {
    const fault = faultOf(error);
    if (!fault) throw error;
    return fault;
  }
}

export function readSmile(given: SmileArguments): SmileRequest {
  const params = readParams(given.params);
  readStepsFor(params, 0);
  if (params.spot === undefined) throw new InputError("A smile needs the spot. Add it to params as S, such as S=100.");
  const market = readMarket(singleCell(given.r, "r"), params);
  const cells = toGrid(given.T, "T", MOST_EXPIRIES)
    .flat()
    .filter((cell) => !isBlank(cell));
  if (cells.length === 0) throw new InputError("T is blank. Give one or more expiries, in years or as dates.");
  const expiries = { columns: 1, items: cells.map((cell) => readSmileExpiry(cell, params)) };
  return { market, spot: readSpot(undefined, params), expiries, deltas: readDeltas(given.deltas) };
}

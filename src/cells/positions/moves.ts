import { DAYS_A_YEAR } from "../../engine/market/types";
import { InputError, quoteNumber } from "../../engine/errors";
import { isBlank, isBlankOrZero, quoteShape, singleCell, toGrid } from "../grid";
import { decimalMark, readNumber } from "../numbers";
import type { Argument } from "../types";

/** Along one side of a table of scenarios. */
const MOST_MOVES = 1000;

/** Far more likely than a stock that goes up sixfold is a move of 5% without its sign. */
const SPOT_MOVES_BELOW = 5;

/** Fifty years. A date typed in the place of a count is larger. */
const MOST_DAYS = 18_250;

const MOST_STICKINESS = 3;

/** A row or a column of numbers, without its blanks. `refusal` words what is wrong with one, if anything is. */
function readMoves(argument: Argument, name: string, refusal: (move: number) => string | undefined): number[] {
  const grid = toGrid(argument, name, MOST_MOVES);
  if (grid.length > 1 && grid[0].length > 1) {
    throw new InputError(`${name} must be one row or one column; got ${quoteShape(grid)}.`);
  }
  const cells = grid.flat().filter((cell) => !isBlank(cell));
  const mark = decimalMark(cells);
  return cells.map((cell) => {
    const move = readNumber(cell, name, mark);
    const reason = refusal(move);
    if (reason === undefined) return move;
    const typed = quoteNumber(move);
    throw new InputError(`${name} ${reason}; got ${typed}. For ${typed} per cent, type ${quoteNumber(move / 100)}.`);
  });
}

export function readSpotMoves(argument: Argument): number[] {
  const moves = readMoves(argument, "spotMoves", (move) =>
    move > -1 && move < SPOT_MOVES_BELOW ? undefined : `are shares of the spot, above −1 and below ${SPOT_MOVES_BELOW}`,
  );
  if (moves.length > 0) return moves;
  throw new InputError("spotMoves is blank. Give one or more moves of the spot, such as {-0.1,0,0.1}.");
}

export function readVolatilityMoves(argument: Argument): number[] {
  const moves = readMoves(argument, "volMoves", (move) =>
    Math.abs(move) < 1 ? undefined : "lie between −1 and 1, where 0.05 is five points",
  );
  return moves.length > 0 ? moves : [0];
}

/** Calendar days, as years. */
export function readHorizon(argument: Argument): number {
  const cell = singleCell(argument, "days");
  const days = isBlankOrZero(cell) ? 0 : readNumber(cell, "days");
  if (days >= 0 && days <= MOST_DAYS) return days / DAYS_A_YEAR;
  throw new InputError(`days must be a count of calendar days, from 0 to ${MOST_DAYS}; got ${quoteNumber(days)}.`);
}

export function readStickiness(argument: Argument, usual: number): number {
  const cell = singleCell(argument, "stickiness");
  const stickiness = isBlank(cell) ? usual : readNumber(cell, "stickiness");
  if (stickiness >= 0 && stickiness <= MOST_STICKINESS) return stickiness;
  throw new InputError(
    `stickiness must be from 0 to ${MOST_STICKINESS}, where 0 is the model and 1 keeps each strike's volatility; ` +
      `got ${quoteNumber(stickiness)}.`,
  );
}

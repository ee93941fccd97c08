import type { PayoffClaim } from "../../engine/contracts/types";
import { InputError, quoteNumber } from "../../engine/errors";
import { CELL_LIMITS } from "../limits";
import { type DecimalMark, readNumber, readPositive } from "../numbers";
import { readPairs, type Row, type Rows, startsAtZero } from "../rows";
import type { Argument } from "../types";

interface Point {
  readonly number: number;
  readonly price: number;
  readonly payoff: number;
}

/** A payoff's corners, in strictly rising order of price. */
export function readPayoff(argument: Argument): PayoffClaim["table"] {
  const table = readPairs(argument, "payoff", "price and payoff", [/price|spot|underlying|^s$/, /pay|value/]);
  const given = table.rows.map((row) => readPoint(row, table.spelling.mark));
  const points = dropRepeats([...given].sort((a, b) => a.price - b.price));
  if (points.length > 0 && points[0].price > 0 && includesOrigin(table, given, points)) {
    points.unshift({ number: 0, price: 0, payoff: 0 });
  }
  if (points.length < 2)
    throw new InputError(`payoff needs at least two rows of price and payoff; got ${points.length}.`);
  return points.map(({ price, payoff }) => ({ price, payoff }));
}

function readPoint({ number, cells }: Row, mark: DecimalMark | undefined): Point {
  const [priceName, payoffName] = ["price", "payoff"].map((column) => `The ${column} in row ${number} of payoff`);
  const price = readNumber(cells[0], priceName, mark);
  if (price < 0) throw new InputError(`${priceName} must be at least 0; got ${quoteNumber(price)}.`);
  const payoff = readNumber(cells[1], payoffName, mark);
  if (Math.abs(payoff) > CELL_LIMITS.largestPrice) {
    throw new InputError(
      `${payoffName} must be within ±${CELL_LIMITS.largestPrice.toExponential()}; got ${quoteNumber(payoff)}.`,
    );
  }
  return { number, price: price === 0 ? 0 : readPositive(price, priceName), payoff };
}

function dropRepeats(sorted: readonly Point[]): Point[] {
  return sorted.filter((point, index) => {
    const previous = sorted[index - 1];
    if (point.price !== previous?.price) return true;
    if (point.payoff === previous.payoff) return false;
    throw new InputError(
      `payoff gives two payoffs at the price ${quoteNumber(point.price)}, in row ${previous.number} and row ${point.number}. ` +
        "For a step, move one price a little.",
    );
  });
}

/** Whether a row of zeros is the point (0, 0) or a blank row. Its place in the order of prices tells. */
function includesOrigin(table: Rows, given: readonly Point[], sorted: readonly Point[]): boolean {
  if (table.zeroRows.length === 0) return false;
  if (startsAtZero(table)) return true;
  const [first, second] = sorted;
  if (!second) return false;
  const readingsAgree = first.payoff * second.price === second.payoff * first.price;
  const rising = given.every((point, index) => index === 0 || point.price >= given[index - 1].price);
  const [zeros] = table.zeroRows;
  const outOfPlace = zeros.number > given[1].number || (zeros.number > given[0].number && given.length > 2);
  if (readingsAgree || (rising && outOfPlace)) return false;
  throw new InputError(
    `payoff has 0, 0 in row ${zeros.number}, which may be a point or a blank row. ` +
      "Put a point at price 0 in the first row, and leave blank rows out of the range.",
  );
}

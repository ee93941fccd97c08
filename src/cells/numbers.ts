import { InputError, quoteNumber } from "../engine/errors";
import { isBlank, isBlankOrZero } from "./grid";
import { CELL_LIMITS } from "./limits";
import { quoteCell, tidyText } from "./text";
import type { Cell } from "./types";

export type DecimalMark = "." | ",";

/** The largest volatility in the paper. A greater one is far more likely a percentage without its sign. */
export const LARGEST_PLAIN_VOLATILITY = 6;
/** A rate from 100% a year up must be written with its sign. */
export const PLAIN_RATES_BELOW = 1;
const LARGEST_RATE = 3;
/** A move of this standard deviation leaves the price under a tenth of itself three times in four. */
const LARGEST_SHARE = 3;
const LONGEST_NUMBER = 400;

/** Sign, currency, digits with their marks, exponent, and per cent or currency. */
const NUMBER = /^([+-]?) ?(?:[$€£¥] ?)?([+-]?)([\d.,][\d.,' ’]*?)(?:e([+-]?\d{1,3}))? ?([%$€£¥]?)$/i;
/** Most figures in a file are these, which can be read only one way, and many times faster. */
const PLAIN = /^-?\$?\d{1,15}(?:\.\d\d?|\.\d{4,20})?$/;
/** One mark before three digits: a decimal in one country and thousands in the next. */
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;
const DIGITS: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}(?:[,' ’]\d{3})+)(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}(?:[.' ’]\d{3})+)(?:,(\d+))?$/,
};

function splitNumber(text: string): RegExpExecArray | null {
  return text.length > LONGEST_NUMBER ? null : NUMBER.exec(tidyText(text).replace(/^'/, ""));
}

/** The decimal mark that these digits show by themselves. */
function ownMark(digits: string): DecimalMark | undefined {
  if (EITHER_WAY.test(digits)) return undefined;
  const point = DIGITS["."].test(digits);
  return point === DIGITS[","].test(digits) ? undefined : point ? "." : ",";
}

/** The decimal mark of the cells that show one, where they all agree. */
export function decimalMark(cells: Iterable<Cell>): DecimalMark | undefined {
  let found: DecimalMark | undefined;
  for (const cell of cells) {
    if (typeof cell !== "string" || !/[.,]/.test(cell)) continue;
    const mark = PLAIN.test(cell) ? "." : ownMark(splitNumber(cell)?.[3] ?? "");
    if (mark && found && mark !== found) return undefined;
    found ??= mark;
  }
  return found;
}

/** A cell's number, or undefined. `mark` settles "1,234" and "1.234"; without it the first is not read. */
export function parseNumber(cell: Cell, mark?: DecimalMark): number | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : undefined;
  if (typeof cell !== "string") return undefined;
  if (PLAIN.test(cell)) return Number(cell.replace("$", "")) + 0;
  const parts = splitNumber(cell);
  if (!parts) return undefined;
  const [, sign, signAfterCurrency, digits, exponent = "0", unit] = parts;
  if (sign && signAfterCurrency) return undefined;
  const eitherWay = EITHER_WAY.test(digits);
  if (eitherWay && !mark && digits.includes(",") && unit !== "%") return undefined;

  // Nobody writes thousands of per cent, so there the mark is the decimal one.
  const shown = digits.includes(",") ? "," : ".";
  const chosen = eitherWay ? (unit === "%" ? shown : (mark ?? ".")) : (ownMark(digits) ?? ".");
  const halves = DIGITS[chosen].exec(digits);
  if (!halves) return undefined;
  // Shifting the exponent gives "7.1%" the very bits of 0.071, which dividing by 100 would not.
  const power = Number(exponent) - (unit === "%" ? 2 : 0);
  const value = Number(`${sign}${signAfterCurrency}${halves[1].replace(/\D/g, "")}.${halves[2] ?? ""}e${power}`);
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** Whether a cell holds a number, even one whose decimal mark is in doubt. */
export function isNumeric(cell: Cell): boolean {
  return parseNumber(cell, ".") !== undefined;
}

export function readNumber(cell: Cell, name: string, mark?: DecimalMark): number {
  const value = parseNumber(cell, mark);
  if (value !== undefined) return value;
  if (isBlank(cell)) throw new InputError(`${name} is ${cell === undefined ? "missing" : "blank"}; it needs a number.`);
  if (!isNumeric(cell)) throw new InputError(`${name} must be a number; got ${quoteCell(cell)}.`);
  throw ambiguousNumber(cell, name);
}

/** Whether a cell's value depends on the decimal mark, as that of "1.250" does. */
export function dependsOnMark(cell: Cell): boolean {
  return parseNumber(cell, ".") !== parseNumber(cell, ",");
}

export function ambiguousNumber(cell: Cell, name: string): InputError {
  const [small, large] = [parseNumber(cell, "."), parseNumber(cell, ",")].sort(
    (a = 0, b = 0) => Math.abs(a) - Math.abs(b),
  );
  return new InputError(
    `${name} is ${quoteCell(cell)}, which could mean ${small} or ${large}. Type the one that you mean.`,
  );
}

/** A price level, such as a strike or a spot. */
export function readPositive(cell: Cell, name: string, mark?: DecimalMark): number {
  const value = readNumber(cell, name, mark);
  const { smallestPrice, largestPrice } = CELL_LIMITS;
  if (value >= smallestPrice && value <= largestPrice) return value;
  if (value === 0) throw new InputError(`${name} must be above 0; got 0 or a blank cell.`);
  if (value < 0) throw new InputError(`${name} must be above 0; got ${quoteNumber(value)}.`);
  const bounds = `${smallestPrice.toExponential()} to ${largestPrice.toExponential()}`;
  throw new InputError(`${name} must be from ${bounds}; got ${quoteNumber(value)}.`);
}

export function readWholeNumber(cell: Cell, name: string, least: number, most: number): number {
  const value = readNumber(cell, name);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}; got ${quoteNumber(value)}.`);
}

/** The paper's n. A blank asks for the limit, as 0 does. */
export function readSteps(cell: Cell): number {
  const value = isBlankOrZero(cell) ? 0 : readNumber(cell, "n");
  if (value >= 0) return value;
  throw new InputError(`n must be 0, for the true American price, or grid points a year; got ${quoteNumber(value)}.`);
}

/** An interest rate or a dividend yield. */
export function readRate(cell: Cell, name: string, mark?: DecimalMark, largest = LARGEST_RATE): number {
  const value = readNumber(cell, name, mark);
  if (Math.abs(value) < PLAIN_RATES_BELOW) return value;
  if (!hasPercentSign(cell)) throw missingPercentSign(name, value);
  if (Math.abs(value) <= largest) return value;
  throw new InputError(`${name} must be within ±${100 * largest}% a year; got ${quoteCell(cell)}.`);
}

export function readVolatility(cell: Cell, name: string, mark?: DecimalMark): number {
  const value = readNumber(cell, name, mark);
  if (value > LARGEST_PLAIN_VOLATILITY && !hasPercentSign(cell)) throw missingPercentSign(name, value);
  return value;
}

/** A share of the price, such as a move or a proportional dividend. */
export function readShare(cell: Cell, name: string, mark?: DecimalMark): number {
  const value = readNumber(cell, name, mark);
  const typed = quoteNumber(value);
  if (value >= 1 && !hasPercentSign(cell)) {
    throw new InputError(
      `${name} is ${typed}, which means ${quoteNumber(100 * value)}% of the price. ` +
        `For ${typed} per cent, type ${typed}% or ${quoteNumber(value / 100)}.`,
    );
  }
  if (value >= 0 && value <= LARGEST_SHARE) return value;
  throw new InputError(`${name} must be from 0 to ${100 * LARGEST_SHARE}%; got ${quoteCell(cell)}.`);
}

export function hasPercentSign(cell: Cell): boolean {
  return typeof cell === "string" && /[%％]/.test(cell);
}

function missingPercentSign(name: string, value: number): InputError {
  const typed = quoteNumber(value);
  if (Math.abs(value) > 1000)
    return new InputError(`${name} must be a fraction a year, such as 5% or 0.05; got ${typed}.`);
  return new InputError(
    `${name} is ${typed}, which means ${quoteNumber(100 * value)}% a year. ` +
      `For ${typed} per cent, type ${typed}% or ${quoteNumber(value / 100)}.`,
  );
}

import { InputError, quoteNumber } from "../engine/errors";
import { isOmitted } from "./grid";
import { CELL_LIMITS } from "./limits";
import { type DecimalMark, hasPercentSign, readNumber, readShare } from "./numbers";
import type { DraftDividend } from "./params/types";
import { readPairs } from "./rows";
import { quoteCell } from "./text";
import { type Dating, quoteTime, readGivenTime, yearsTo } from "./times";
import type { Argument, Cell } from "./types";

/** The argument `dividends`, in order of time, past ones included. Those of one time are added up. */
export function readDividends(argument: Argument, dating: Dating): DraftDividend[] {
  if (isOmitted(argument)) return [];
  const titles = [/time|date|year/, /amount|cash|div/] as const;
  const { rows, spelling } = readPairs(argument, "dividends", "time and cash amount", titles);

  const byYears = new Map<number, DraftDividend>();
  for (const { number, cells } of rows) {
    const [timeName, name] = ["time", "amount"].map((column) => `The ${column} in row ${number} of dividends`);
    const time = readGivenTime(cells[0], timeName, spelling);
    const years = yearsTo(time, dating, timeName);
    let { cash, proportional } = byYears.get(years) ?? { cash: 0, proportional: 0 };
    if (hasPercentSign(cells[1])) proportional += readProportional(cells[1], name, spelling.mark);
    else cash += readCash(cells[1], name, spelling.mark);
    if (proportional >= 1)
      throw new InputError(`The dividends at ${quoteTime(time)} add up to 100% of the price or more.`);
    if (cash + proportional > 0) byYears.set(years, { time, cash, proportional });
  }
  return [...byYears].sort(([a], [b]) => a - b).map(([, dividend]) => dividend);
}

export function readCash(cell: Cell, name: string, mark?: DecimalMark): number {
  if (hasPercentSign(cell)) {
    throw new InputError(`${name} is ${quoteCell(cell)}. A share of the price goes under the label proportional.`);
  }
  const amount = readNumber(cell, name, mark);
  if (amount >= 0 && amount <= CELL_LIMITS.largestPrice) return amount;
  const bound = amount < 0 ? "at least 0" : `at most ${CELL_LIMITS.largestPrice.toExponential()}`;
  throw new InputError(`${name} must be ${bound}; got ${quoteNumber(amount)}.`);
}

export function readProportional(cell: Cell, name: string, mark?: DecimalMark): number {
  const share = readShare(cell, name, mark);
  if (share < 1) return share;
  throw new InputError(`${name} must be below 100% of the price; got ${quoteCell(cell)}.`);
}

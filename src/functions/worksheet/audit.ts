import type Decimal from "decimal.js";
import { calculate, spill } from "../../cells/broadcast";
import { isFault } from "../../cells/faults";
import { isBlankOrZero, singleCell } from "../../cells/grid";
import { CELL_LIMITS, checkLimit } from "../../cells/limits";
import { readSteps, readWholeNumber } from "../../cells/numbers";
import { type OptionCase, readMarket, readOption, readOptions, solveOfOption } from "../../cells/options";
import { readParams } from "../../cells/params/read";
import { table } from "../../cells/table";
import type { Argument, ResultCell } from "../../cells/types";
import { InputError } from "../../engine/errors";
import { exactTerms, mostTerms, type Term, TERM_DIGITS } from "../../engine/exact/coefficients";
import { checkBatchAffordable, exactPrice, MOST_DIGITS } from "../../engine/exact/price";
import { type ExponentialMixture, trueRoots } from "../../engine/law/true-roots";
import { constantConditions } from "../../engine/market/conditions";
import { K, nAboveZero, params, r, S, T } from "../arguments";
import { worksheetFunction } from "../definition";

/** The significant digits that a number in a cell keeps. */
const CELL_DIGITS = 15;
const MOST_ROOTS = 1000;
/** Rows for a model with infinitely many roots, where neither `count` nor a truncation says how many. */
const USUAL_ROOTS = 20;

const TERM_HEADER = [
  "Interval m",
  "From (price)",
  "To (price)",
  "Term",
  "Root j",
  "Power i",
  "zeta (per log price)",
  "Coefficient (x = ln S)",
  "Anchor (price)",
  "Weight (price; x = ln(S/anchor))",
];

const ROOT_HEADER = [
  "j",
  "zeta+ (down; per log price)",
  "c+ (per log price)",
  "zeta- (up; per log price)",
  "c- (per log price)",
  "Cumulative mass (of 1)",
];

export const LEVYEXACT = worksheetFunction({
  topic: "audit",
  description:
    "The paper's closed form for the American put on a grid, in currency, in arbitrary precision. It can take " +
    "minutes.",
  args: {
    K,
    r,
    T,
    n: nAboveZero,
    params,
    S,
    digits: { description: "Significant digits, 15 if omitted. Above 15 the result is text.", optional: true },
  },
  returns: "number | string | ResultCell[][]",
  slow: true,
  remarks:
    "It shares no solver with LEVYPUT, so it audits LEVYPUT at the same n. It runs in the background, shows its " +
    "progress in the pane, and stops if you edit the cell.",
  examples: ['=LEVYEXACT(100, 5%, 1, 4, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10", 100, 30)'],
  calculate({ K, r, T, n, params, S, digits }) {
    const wanted = readCount(digits, "digits", MOST_DIGITS) ?? CELL_DIGITS;
    const puts = readOptions({ K, r, T, n, params, S });
    checkBatchAffordable(
      puts.items.filter((item): item is OptionCase => !isFault(item)),
      wanted,
    );
    const price = ({ market, option, spot }: OptionCase): ResultCell => {
      const value = exactPrice(market, option, spot, wanted);
      return wanted > CELL_DIGITS ? value.toPrecision(wanted) : value.toNumber();
    };
    return spill(calculate(puts, price, solveOfOption));
  },
});

export const LEVYCOEFFICIENTS = worksheetFunction({
  topic: "audit",
  description: "Table of the closed form's intervals and its coefficients A, B and C, a row a term.",
  args: { K, r, T, n: nAboveZero, params },
  returns: "Table",
  slow: true,
  remarks: "The table grows quickly with the number of steps.",
  examples: ['=LEVYCOEFFICIENTS(100, 5%, 1, 1, "BlackScholes sigma=0.2")'],
  calculate(given) {
    const { market, option } = readOption(given);
    checkTermsFit((stepsPerYear) => mostTerms(market, { ...option, stepsPerYear }), option);
    return table(TERM_HEADER, exactTerms(market, option).map(termRow));
  },
});

export const LEVYROOTS = worksheetFunction({
  topic: "audit",
  description: "Table of the model's own roots ζ+ and ζ−, their weights c+ and c−, and the cumulative mass.",
  args: {
    r,
    n: nAboveZero,
    params,
    count: { description: "How many roots of each side to list.", optional: true },
  },
  returns: "Table",
  remarks: "As in the paper, + marks the down side. A model that has no such roots is refused.",
  examples: ['=LEVYROOTS(5%, 12, "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10")'],
  calculate({ r, n, params, count }) {
    const given = readParams(params);
    const { model, rate, dividendYield } = constantConditions(readMarket(singleCell(r, "r"), given), "LEVYROOTS");
    const growth = rate - dividendYield;
    const stepRate = readSteps(singleCell(n, "n"));
    if (stepRate === 0) throw new InputError("n must be above 0: the roots are those of one step, of mean 1/n years.");
    if (given.style === "european")
      throw new InputError("The roots belong to the American grid. Remove style from params.");
    const asked = readCount(count, "count", MOST_ROOTS);
    const rootsOf = (side: "up" | "down"): number => {
      if (asked !== undefined) return asked;
      if (model.truncation) return model.truncation[side] + 1;
      return model.process[side].kind === "finite" ? MOST_ROOTS : USUAL_ROOTS;
    };
    const { up, down } = trueRoots(model, growth, stepRate, { up: rootsOf("up"), down: rootsOf("down") });
    let mass = 0;
    const rows = Array.from({ length: Math.max(1, up.rates.length, down.rates.length) }, (_, j) => {
      mass += (down.masses[j] ?? 0) + (up.masses[j] ?? 0);
      return [j, ...rootCells(down, j, 1), ...rootCells(up, j, -1), Math.min(1, mass)];
    });
    return table(ROOT_HEADER, rows);
  },
});

/** Undefined where it is left out or blank, which the desktop shows as 0. */
function readCount(argument: Argument, name: string, most: number): number | undefined {
  const cell = singleCell(argument, name);
  return isBlankOrZero(cell) ? undefined : readWholeNumber(cell, name, 1, most);
}

function checkTermsFit(
  termsAt: (stepsPerYear: number) => number,
  { expiry, stepsPerYear }: OptionCase["option"],
): void {
  const mostRows = CELL_LIMITS.tableCells / TERM_HEADER.length;
  const rows = termsAt(stepsPerYear);
  if (rows <= mostRows) return;
  let steps = 1;
  while (termsAt((steps + 1) / expiry) <= mostRows) steps++;
  const advice = `Lower n until n × T is at most ${steps}.`;
  checkLimit(rows, mostRows, (count) => `The table would have up to ${count} rows`, advice);
}

function termRow(term: Term): ResultCell[] {
  const { interval, from, to, name, rootIndex, power, zeta, coefficient, anchor, weight } = term;
  const edges = [decimalCell(from), to.isFinite() ? decimalCell(to) : "infinity"];
  return [interval, ...edges, name, rootIndex ?? "", power, ...[zeta, coefficient, anchor, weight].map(decimalCell)];
}

/** A number, or text where it is outside Excel's range and would otherwise become 0 or infinite. */
function decimalCell(value: Decimal): number | string {
  const fits = value.isZero() || Math.abs(value.e) <= 307;
  return fits ? value.toNumber() : value.toExponential(TERM_DIGITS - 1);
}

/** The paper's ζ and c. Its density is c·e^(ζx), so ζ is positive on the down side. */
function rootCells({ rates, masses }: ExponentialMixture, j: number, sign: number): (number | undefined)[] {
  return j < rates.length ? [sign * rates[j], rates[j] * masses[j]] : [undefined, undefined];
}

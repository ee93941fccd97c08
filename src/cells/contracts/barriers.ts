import type { BarrierOption } from "../../engine/contracts/barrier";
import { InputError, quoteNumber } from "../../engine/errors";
import type { ExerciseStyle, Market } from "../../engine/market/types";
import { type Batch, broadcast, type Solve } from "../broadcast";
import { parseType, readChoice, readStyle } from "../choices";
import { isBlankOrZero, omitIfBlank } from "../grid";
import { hasPercentSign, parseNumber, readNumber, readPositive } from "../numbers";
import { marketReader, solveOf } from "../options";
import { type Params, readParams, readSpot } from "../params/read";
import { labelKey, quoteCell } from "../text";
import { readExpiry } from "../times";
import type { Argument, Cell } from "../types";

type Term = "K" | "r" | "T" | "S" | "lower" | "upper" | "type" | "knock" | "style" | "rebate";

export interface BarrierCase {
  readonly market: Market;
  readonly option: BarrierOption;
  readonly spot: number;
}

/** An amount of currency, or undefined for a blank or 0. */
function readAmount(cell: Cell, name: string): number | undefined {
  if (isBlankOrZero(cell) || parseNumber(cell) === 0) return undefined;
  if (hasPercentSign(cell)) throw new InputError(`${name} is in currency, not per cent; got ${quoteCell(cell)}.`);
  const value = readNumber(cell, name);
  if (value < 0) throw new InputError(`${name} must be above 0, or blank or 0 for none; got ${quoteNumber(value)}.`);
  return readPositive(value, name);
}

function readBarrierType(cell: Cell): BarrierOption["type"] {
  const type = cell === undefined ? "put" : labelKey(String(cell)) === "cash" ? "cash" : parseType(cell);
  if (type) return type;
  throw new InputError(`type must be put, call or cash; got ${quoteCell(cell)}.`);
}

/** Also as term sheets have it: "knock-out", "KI". */
function readKnock(cell: Cell): BarrierOption["knock"] {
  const word = typeof cell === "string" ? /^k(?:nock)?(out|in|o|i)$/.exec(labelKey(cell))?.[1] : undefined;
  return readChoice(word ?? cell, "knock", ["out", "in"] as const);
}

/** The argument outranks the label. For cash, "american" says when a touch is paid, even in a European market. */
function readBarrierStyle(cell: Cell, type: BarrierOption["type"], params: Params): ExerciseStyle {
  const style = readStyle(cell) ?? params.style ?? "european";
  if (style === "european" || type === "cash" || params.style !== "european") return style;
  throw new InputError("The argument style is american, but style in params is european. Keep one.");
}

export function readBarriers(given: Readonly<Record<Term | "params" | "dividends", Argument>>): Batch<BarrierCase> {
  const { params: block, dividends, ...terms } = given;
  const params = readParams(block);
  const marketAt = {
    european: marketReader({ ...params, style: "european" }, dividends),
    american: marketReader({ ...params, style: "american" }, dividends),
  };
  return broadcast({ ...terms, type: omitIfBlank(terms.type, "type") }, (cells) => {
    const option = {
      strike: readPositive(cells.K, "K"),
      expiry: readExpiry(cells.T, params),
      lower: readAmount(cells.lower, "lower"),
      upper: readAmount(cells.upper, "upper"),
      type: readBarrierType(cells.type),
      knock: readKnock(cells.knock),
      rebate: readAmount(cells.rebate, "rebate") ?? 0,
    };
    const market = marketAt[readBarrierStyle(cells.style, option.type, params)](cells.r);
    return { market, option, spot: readSpot(cells.S, params) };
  });
}

/** A barrier sets a scale, so only spots share a solve. */
export function solveOfBarrier({ market, option }: BarrierCase): Solve {
  return solveOf(market, option.expiry, 0, [market.style, ...Object.values(option)].join());
}

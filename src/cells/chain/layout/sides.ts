import type { OptionType } from "../../../engine/contracts/types";
import { evenlyFrom, groupBy } from "../../../engine/math/lists";
import { parseNumber } from "../../numbers";
import { bareNumber } from "../../vendors/entries";
import type { Field } from "../../vendors/headings";
import { cellOf } from "../../vendors/row";
import { readSymbol } from "../../vendors/symbols";
import type { Block, QuoteRow } from "./blocks";

/** The share of the steps in strike along which prices must move one way. Stale prices and a new expiry may not. */
const AGREEING = { alone: 0.9, abreast: 0.75 };
/** To overrule a title, prices must move by this much for each unit of strike, which stale prices of a few cents do not. */
const CLEAR_SLOPE = 0.05;

/** Calls fall as the strike rises, and puts rise. That gives the type of a block whose title is missing or wrong. */
export function withSides(rows: readonly QuoteRow[]): QuoteRow[] {
  const untyped = rows.filter(({ at, block }) => at.type === undefined && !block.columns.side);
  // Blocks side by side keep their types from one expiry to the next.
  const groups = groupBy(untyped, ({ block }) => (block.abreast > 1 && !block.side ? block.columns : block));
  const typed = new Map<Block, Block>();
  for (const group of groups.values()) {
    const isNamed = (row: QuoteRow): boolean => !row.block.sharesSymbol && !!readSymbol(cellOf(row, "symbol"));
    const side = evenlyFrom(group, 3).every(isNamed) ? undefined : sideByTrend(group);
    if (side) for (const { block } of group) typed.set(block, typed.get(block) ?? { ...block, side });
  }
  return rows.map((row) => (typed.has(row.block) ? { ...row, block: typed.get(row.block) ?? row.block } : row));
}

function sideByTrend(rows: readonly QuoteRow[]): OptionType | undefined {
  const numberIn = (row: QuoteRow, field: Field): number => parseNumber(bareNumber(cellOf(row, field)), ".") ?? 0;
  const points = rows
    .map((row) => [numberIn(row, "strike"), numberIn(row, "ask") || numberIn(row, "price") || numberIn(row, "last")])
    .filter(([strike, price]) => strike > 0 && price > 0);
  const steps = points.slice(1).map(([strike, price], place) => [strike - points[place][0], price - points[place][1]]);
  // Two prices at one strike count against both sides: such rows hold puts and calls in turn.
  const moves = steps.filter(([, price]) => price !== 0).map(([strike, price]) => Math.sign(strike * price));

  const { abreast, side: titled } = rows[0].block;
  if (moves.length < (abreast > 1 && !titled ? 1 : 2)) return undefined;
  const total = (part: 0 | 1): number => steps.reduce((sum, step) => sum + Math.abs(step[part]), 0);
  if (titled && total(1) < CLEAR_SLOPE * total(0)) return undefined;
  const needed = moves.length * (abreast > 1 ? AGREEING.abreast : AGREEING.alone);
  if (moves.filter((move) => move < 0).length >= needed) return "call";
  return moves.filter((move) => move > 0).length >= needed ? "put" : undefined;
}

import { quoteNumber } from "../../engine/errors";
import { median } from "../../engine/math/lists";
import { parseNumber } from "../numbers";
import { quoteCell } from "../text";
import type { Cell } from "../types";
import { headingWords, NOT_A_PRICE } from "../vendors/headings";
import type { SpareColumn } from "./layout/spare-columns";
import { centralPair, type Series } from "./series";

/** How far a number may be from the forward and be the spot: a move after hours, and the carry of a year. */
const NEAR_THE_FORWARD = { move: 0.02, carry: 0.08 };
/** With no pairs, the time value of the deepest option is taken to be under this share of the spot. */
const MOST_TIME_VALUE = 0.1;
/** A spot that is sampled row by row moves by less than this. */
const STEADY = 0.02;

/** The steady column, or the number in a title, that is where the options' prices put the spot. */
export function findSpot(
  columns: readonly SpareColumn[],
  inTitles: readonly Cell[],
  series: readonly Series[],
): { spot: number; note: string } | undefined {
  const range = likelySpots(series);
  if (!range) return undefined;
  // "1,250" may be 1.25 or 1250, and the range tells which.
  const readings = (cell: Cell): number[] => ([".", ","] as const).flatMap((mark) => parseNumber(cell, mark) ?? []);
  const inRange = (value: number): boolean => value >= range.least && value <= range.most;
  const strikes = new Set(series.flatMap(({ call, put }) => [...call, ...put].map(({ strike }) => strike)));

  const fromColumns = columns.flatMap(({ heading, sample }) => {
    const values = sample.flatMap((cell) => readings(cell).find(inRange) ?? []);
    const middle = median(values) ?? 0;
    const isSteady = values.length === sample.length && values.every((value) => Math.abs(value / middle - 1) < STEADY);
    const copiesStrikes = new Set(values).size > 1 && values.every((value) => strikes.has(value));
    if (!isSteady || copiesStrikes || NOT_A_PRICE.test(headingWords(heading))) return [];
    return { spot: middle, source: `the column headed ${quoteCell(heading)}` };
  });
  const fromTitles = inTitles
    .flatMap(readings)
    .filter(inRange)
    .map((spot) => ({ spot, source: "the title" }));
  const distance = ({ spot }: { spot: number }): number => Math.abs(spot - range.likeliest);
  const [best] = (fromColumns.length > 0 ? fromColumns : fromTitles).sort((a, b) => distance(a) - distance(b));
  return best && { spot: best.spot, note: `The spot is ${quoteNumber(best.spot)}, from ${best.source}.` };
}

function likelySpots(series: readonly Series[]): { least: number; likeliest: number; most: number } | undefined {
  const paired = series.find(({ pairs }) => pairs.length > 0);
  const pair = paired && centralPair(paired);
  if (pair) {
    const forward = pair.strike + pair.lead;
    const reach = NEAR_THE_FORWARD.move + NEAR_THE_FORWARD.carry * (paired.years ?? 0.5);
    return { least: forward * (1 - reach), likeliest: forward, most: forward * (1 + reach) };
  }
  if (series.length === 0) return undefined;
  // No option is worth less than exercising it: K − P ≤ S ≤ K + C.
  const [call, put] = [series[0].call[0], series[0].put.at(-1)];
  const [above, below] = [call && call.strike + call.price, put && put.strike - put.price];
  const most = above ?? (below ?? 0) * (1 + MOST_TIME_VALUE);
  const least = below ?? above * (1 - MOST_TIME_VALUE);
  const { move } = NEAR_THE_FORWARD;
  return { least: least * (1 - move), likeliest: (least + most) / 2, most: most * (1 + move) };
}

import type { ExerciseStyle } from "../../engine/market/types";
import { styleInCell } from "../vendors/entries";
import { distinctCells, type Row } from "../vendors/row";
import { HIGHEST_CARRY, type Priced, type Series, spreadOf } from "./series";
import type { SpotRange } from "./spot";

/** A shortfall under this share of the spot may be a spot sampled at another instant. */
const LEAST_SHORTFALL = 0.002;

/** What the chain's own column says, if it has one and its rows agree. */
function statedStyle(rows: readonly Row[]): ExerciseStyle | undefined {
  const styles = new Set(distinctCells(rows, "style").flatMap((cell) => styleInCell(cell) ?? []));
  return styles.size === 1 ? [...styles][0] : undefined;
}

/**
 * Whether deep options are offered for less than exercise would pay, as only European ones can be. The shortfall must
 * start at the deepest strike and grow with depth or expiry, as interest does. That of stale quotes is scattered, and
 * that of a stale spot is the same everywhere.
 */
function looksEuropean(series: readonly Series[], range: SpotRange | undefined): boolean {
  if (!range) return false;
  // Where parity leaves the spot in doubt, American options would bound it: K − P ≤ S ≤ K + C.
  const all = series.flatMap(({ call, put }) => [...call, ...put]);
  const spot = { least: range.least, most: range.most };
  for (const { type, strike, price, ask = price } of range.least < range.most ? all : []) {
    if (type === "put" && strike - ask <= range.spot) spot.least = Math.max(spot.least, strike - ask);
    if (type === "call" && strike + ask >= range.spot) spot.most = Math.min(spot.most, strike + ask);
  }
  return (["put", "call"] as const).some((type) => {
    const shortfall = ({ strike, price, ask = price }: Priced): number =>
      (type === "put" ? strike - spot.most : spot.least - strike) - ask;
    const ladders = series.map(({ years = 0, [type]: quotes }) => {
      const deepestFirst = type === "put" ? [...quotes].reverse() : quotes;
      const isShort = (quote: Priced): boolean =>
        shortfall(quote) > LEAST_SHORTFALL * spot.most &&
        shortfall(quote) < HIGHEST_CARRY * years * Math.max(quote.strike, spot.most);
      const sound = deepestFirst.findIndex((quote) => !isShort(quote));
      return { deepest: deepestFirst[0], short: sound < 0 ? deepestFirst : deepestFirst.slice(0, sound) };
    });
    const short = ladders.flatMap((ladder) => ladder.short).sort((a, b) => shortfall(a) - shortfall(b));
    if (short.length < 2) return false;
    const [least, most] = [short[0], short[short.length - 1]];
    if (shortfall(most) - shortfall(least) <= spreadOf(least) / 2) return false;

    // A later expiry that reaches as deep must fall short too.
    const first = ladders.findIndex((ladder) => ladder.short.length > 0);
    const depth = (quote: Priced): number => (type === "put" ? quote.strike : -quote.strike);
    const later = ladders
      .slice(first)
      .filter(({ deepest, short }) => short.length > 0 || (deepest && depth(deepest) >= depth(ladders[first].deepest)));
    return 2 * later.filter((ladder) => ladder.short.length > 0).length > later.length;
  });
}

/** The style to screen by, with a note where the chain and the caller differ. */
export function settleStyle(
  rows: readonly Row[],
  series: readonly Series[],
  range: SpotRange | undefined,
  given: ExerciseStyle | "auto" | undefined,
): { style: ExerciseStyle; looksEuropean: boolean; notes: string[] } {
  const notes: string[] = [];
  const stated = statedStyle(rows);
  const isEuropean = stated ? stated === "european" : looksEuropean(series, range);
  const style = given === "auto" ? (isEuropean ? "european" : "american") : (given ?? stated ?? "american");
  if (given === "european") {
    if (stated === "american") notes.push("The chain calls its options American, but the style given is european.");
  } else if (isEuropean) {
    const evidence = stated
      ? "The chain calls its options European."
      : "The chain looks European: deep options are offered for less than exercise would pay.";
    notes.push(given === "auto" ? evidence : `${evidence} Give the style "european" to read and price it so.`);
  }
  return { style, looksEuropean: isEuropean, notes };
}

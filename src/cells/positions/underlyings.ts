// Which underlying each position of an account belongs to.
import { checkTableSize } from "../table";
import { chooseUnderlying, underlyingsOf } from "../vendors/tickers";
import { type Position, rowFault } from "./position";

/** Gives each underlying one spelling. A position that names none is in the account's only one, if there is just one. */
export function withUnderlyings(positions: readonly Position[]): Position[] {
  const spellings = underlyingsOf(positions.map(({ underlying }) => underlying));
  const spelt = positions.map((one) => {
    const underlying = spellings.get(one.underlying);
    return underlying === one.underlying ? one : { ...one, underlying };
  });
  const held = heldUnderlyings(spelt);
  return spelt.map((one) => {
    if (one.underlying !== undefined || one.fault) return one;
    if (held.length < 2) return { ...one, underlying: held.at(0) };
    return { ...one, fault: rowFault(one.row, "It names no underlying, in an account that holds several") };
  });
}

/** Those with open shares or options, in the order of the rows. */
export function heldUnderlyings(positions: readonly Position[]): string[] {
  return [
    ...new Set(positions.flatMap(({ underlying, type, quantity }) => (type && quantity !== 0 && underlying) || [])),
  ];
}

/** An unreadable row stays with each underlying that it may belong to, so that no total leaves it out unseen. */
export function byUnderlying(positions: readonly Position[], underlyings: readonly string[]): Map<string, Position[]> {
  const groups = new Map(underlyings.map((underlying) => [underlying, [] as Position[]]));
  const isAnyones = ({ underlying, type, names }: Position): boolean => !underlying && (!!type || names.length === 0);
  checkTableSize(positions.filter(isAnyones).length, underlyings.length);
  for (const position of positions) {
    const { underlying = "", type, names } = position;
    // Each word of its names, and the letters that a symbol such as XYZ270618X55 starts with.
    const mentioned = type
      ? []
      : names.flatMap((name) => name.toUpperCase().match(/[A-Z]+(?=\d{5}|#)|[\w./&]+/g) ?? []);
    for (const owner of isAnyones(position) ? underlyings : new Set([underlying, ...mentioned]))
      groups.get(owner)?.push(position);
  }
  return groups;
}

/** The positions in the underlying that the user names. A table that names none is taken to be in it. */
export function positionsIn(positions: readonly Position[], ticker: string): readonly Position[] {
  const underlyings = [...new Set(positions.flatMap(({ underlying }) => underlying ?? []))];
  if (underlyings.length === 0) return positions;
  return [...byUnderlying(positions, [chooseUnderlying(ticker, underlyings, "positions")]).values()][0];
}

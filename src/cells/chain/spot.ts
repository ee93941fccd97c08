import { quoteNumber } from "../../engine/errors";
import { type Carry, paritySpot } from "../../engine/fit/quotes/parity";
import { median } from "../../engine/math/lists";
import { centralPair, type Series } from "./ladders";
import { type ChainQuote, usableQuote } from "./quote";

/** The spot that the calls and puts of the nearest expiry imply. */
export interface ParitySpot {
  readonly spot: number;
  /** How far the true spot may lie from it, given the spreads, early exercise and any carry that is not known. */
  readonly margin: number;
  /** Whether the stated spot lies several spreads outside that margin. */
  readonly contradicts: boolean;
}

/** Where the spot lies: at one price where it is stated and stands, and within a margin where parity gives it. */
export interface SpotRange {
  readonly spot: number;
  readonly least: number;
  readonly most: number;
}

/** A row whose own spot is further than this from the chain's belongs to another snapshot. */
export const OTHER_SNAPSHOT = 0.02;
/** The margin holds one spread already, so this makes three. */
const MORE_SPREADS = 2;
/** A spot and its options are seldom sampled in the same instant, and single prices may be last trades hours apart. */
const TIMING_SLACK = { quotes: 0.001, prices: 0.005 };

/** The spot of the chain's own column. Rows that are far from it are marked unfit. */
export function spotInRows(quotes: readonly ChainQuote[]): number | undefined {
  const middle = median(quotes.flatMap(({ spot, unfit }) => (unfit ? [] : (spot ?? []))));
  for (const quote of quotes) {
    if (quote.spot && middle && Math.abs(quote.spot / middle - 1) > OTHER_SNAPSHOT)
      quote.unfit ??= "Quoted at another spot";
  }
  return middle;
}

/** Holds the stated spot against put-call parity. */
export function checkSpot(
  series: readonly Series[],
  stated: number | undefined,
  carry: Carry | undefined,
  notes: string[],
): ParitySpot | undefined {
  const nearest = series.find(({ pairs, years }) => pairs.length > 0 && years !== undefined);
  const quotes = nearest ? [...nearest.call, ...nearest.put].flatMap((quote) => usableQuote(quote) ?? []) : [];
  const parity = paritySpot(quotes, carry);
  if (!nearest || !parity) {
    if (stated === undefined) notes.push("No spot is given, so no price is checked against its intrinsic value.");
    return undefined;
  }
  const implied = quoteNumber(parity.spot, 5);
  if (stated === undefined) {
    notes.push(`No spot is given. Put-call parity implies about ${implied}, which stands in for it.`);
    return { ...parity, contradicts: false };
  }
  const spread = centralPair(nearest)?.spread ?? 0;
  const slack = Math.max(MORE_SPREADS * spread, stated * (spread > 0 ? TIMING_SLACK.quotes : TIMING_SLACK.prices));
  const contradicts = Math.abs(stated - parity.spot) > parity.margin + slack;
  if (contradicts) {
    notes.push(
      `Put-call parity contradicts the spot ${quoteNumber(stated)}: it implies about ${implied}. ` +
        "Check the spot, and any dividend that is due.",
    );
  }
  return { ...parity, contradicts };
}

/** A spot that parity contradicts would rule out sound quotes, so parity's own screens them instead. */
export function spotRange(stated: number | undefined, parity: ParitySpot | undefined): SpotRange | undefined {
  if (stated !== undefined && !parity?.contradicts) return { spot: stated, least: stated, most: stated };
  return parity && { spot: parity.spot, least: parity.spot - parity.margin, most: parity.spot + parity.margin };
}

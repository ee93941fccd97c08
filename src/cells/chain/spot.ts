// The stage that finds the spot, and holds it against put-call parity.
import { InputError, quoteNumber } from "../../engine/errors";
import { type Carry, paritySpot } from "../../engine/fit/quotes/parity";
import { median } from "../../engine/math/lists";
import { type ChainQuote, rejecting, usableQuote } from "./quote";
import type { Table } from "./rows";
import { centralPair, type Series } from "./series";
import { findSpot } from "./unlabelled-spot";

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
/** Parity contradicts a spot that is three spreads away: one in its own margin, and these. */
const MORE_SPREADS = 2;
/** A spot and its options are seldom sampled in the same instant, and single prices may be last trades hours apart. */
export const TIMING_SLACK = { quotes: 0.001, prices: 0.005 };

function isAnother(spot: number, other: number): boolean {
  return Math.abs(other / spot - 1) > OTHER_SNAPSHOT;
}

/** The spot of the chain's own column. Rows that are far from it are marked unfit. */
export function atOneSpot(quotes: readonly ChainQuote[]): { quotes: readonly ChainQuote[]; inRows?: number } {
  const inRows = median(quotes.flatMap(({ spot, unfit }) => (unfit ? [] : (spot ?? []))));
  if (inRows === undefined) return { quotes };
  return {
    inRows,
    quotes: rejecting(quotes, ({ spot = inRows }) => isAnother(inRows, spot) && "Quoted at another spot"),
  };
}

export function settleSpot(
  { titleSpots, titles, spare }: Table,
  series: readonly Series[],
  { given, inRows, carry }: { readonly given?: number; readonly inRows?: number; readonly carry?: Carry },
): { stated?: number; parity?: ParitySpot; range?: SpotRange; notes: string[] } {
  const other = inRows === undefined && titleSpots.find((spot) => isAnother(titleSpots[0], spot));
  if (other) {
    throw new InputError(
      `The titles in quotes give two spots, ${quoteNumber(titleSpots[0])} and ${quoteNumber(other)}. ` +
        "Select one underlying at one time.",
    );
  }
  const labelled = given ?? inRows ?? titleSpots.at(0);
  const found =
    labelled === undefined
      ? findSpot(
          spare,
          titles.flatMap(({ numbers }) => numbers),
          series,
        )
      : undefined;
  const stated = labelled ?? found?.spot;
  const parity = spotByParity(series, stated, carry);
  const notes = [found?.note, parityNote(stated, parity)].filter((note) => note !== undefined);
  return { stated, parity, range: spotRange(stated, parity), notes };
}

function spotByParity(series: readonly Series[], stated?: number, carry?: Carry): ParitySpot | undefined {
  const nearest = series.find(({ pairs, years }) => pairs.length > 0 && years !== undefined);
  const parity =
    nearest &&
    paritySpot(
      [...nearest.call, ...nearest.put].flatMap((quote) => usableQuote(quote) ?? []),
      carry,
    );
  if (!parity) return undefined;
  if (stated === undefined) return { ...parity, contradicts: false };
  const spread = centralPair(nearest)?.spread ?? 0;
  const slack = Math.max(MORE_SPREADS * spread, stated * (spread > 0 ? TIMING_SLACK.quotes : TIMING_SLACK.prices));
  return { ...parity, contradicts: Math.abs(stated - parity.spot) > parity.margin + slack };
}

function parityNote(stated: number | undefined, parity: ParitySpot | undefined): string | undefined {
  if (!parity) return stated ? undefined : "No spot is given, so no price is checked against its intrinsic value.";
  const implied = quoteNumber(parity.spot, 5);
  if (!stated) return `No spot is given. Put-call parity implies about ${implied}, which stands in for it.`;
  if (!parity.contradicts) return undefined;
  return (
    `Put-call parity contradicts the spot ${quoteNumber(stated)}: it implies about ${implied}. ` +
    "Check the spot, and any dividend that is due."
  );
}

/** A spot that parity contradicts would rule out sound quotes, so parity's own screens them instead. */
function spotRange(stated: number | undefined, parity: ParitySpot | undefined): SpotRange | undefined {
  if (stated !== undefined && !parity?.contradicts) return { spot: stated, least: stated, most: stated };
  return parity && { spot: parity.spot, least: parity.spot - parity.margin, most: parity.spot + parity.margin };
}

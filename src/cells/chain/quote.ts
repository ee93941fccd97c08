import { quoteNumber } from "../../engine/errors";
import type { Quote } from "../../engine/fit/quotes/quotes";
import { CELL_LIMITS } from "../limits";
import { isMissing } from "../vendors/entries";
import { cellOf, type Row } from "../vendors/row";
import type { TableReader } from "../vendors/spelling";
import { RowReader, type Terms } from "../vendors/terms";

/** One quote. A part that is missing or unreadable is undefined, and `unfit` then says so. */
export interface ChainQuote extends Terms {
  readonly bid?: number;
  readonly ask?: number;
  /** The middle of the bid and the ask, where it has them. */
  readonly price?: number;
  readonly spot?: number;
  readonly date?: number;
  readonly unfit?: string;
}

/** What a stage of the reading returns: a quote for each row, and its remarks on the chain. */
export interface Noted {
  readonly quotes: readonly ChainQuote[];
  readonly notes: readonly string[];
}

/** Marks as unfit those quotes for which there is a reason. The first reason that a quote gets stands. */
export function rejecting(
  quotes: readonly ChainQuote[],
  reasonOf: (quote: ChainQuote, place: number) => string | false | undefined,
): ChainQuote[] {
  return quotes.map((quote, place) => {
    const unfit = !quote.unfit && reasonOf(quote, place);
    return unfit ? { ...quote, unfit } : quote;
  });
}

/** The quote as the engine takes it, if it is fit for use. */
export function usableQuote({ type, strike, years, price, bid, ask, unfit }: ChainQuote): Quote | undefined {
  if (unfit || !type || strike === undefined || years === undefined || price === undefined) return undefined;
  return { type, strike, expiry: years, price, bid, ask };
}

/** Leaves a result of arithmetic, such as a mid of 0.15, as it would be typed. */
export function asTyped(value: number): number {
  // Rounding to six decimals serves nearly always, and is far quicker than toPrecision.
  const rounded = Math.round(value * 1e6) / 1e6;
  return Math.abs(rounded - value) <= Number.EPSILON * value ? rounded : Number(value.toPrecision(15));
}

/** Reads a row, and notes the first fault that the row shows by itself. */
export function readQuote(row: Row, table: TableReader): ChainQuote {
  const reader = new RowReader(row, table);
  const { type, root, strike, expiryDate, years, settlesAtOpen } = reader.terms(table.symbol(cellOf(row, "symbol")));

  const twoSided = row.at.bid !== undefined && row.at.ask !== undefined;
  const [bid, ask] = twoSided ? [reader.amount("bid"), reader.amount("ask")] : [];
  const bidIsUnreadable = twoSided && bid === undefined && !isMissing(cellOf(row, "bid")) && reader.number("bid") !== 0;
  let price: number | undefined;
  if (bid !== undefined || ask !== undefined) {
    if (ask !== undefined) price = asTyped(((bid ?? 0) + ask) / 2);
    if (bid === undefined) reader.reject("Zero bid");
    else if (ask === undefined) reader.reject("No ask");
    else if (bid > ask) reader.reject(`Crossed: bid ${quoteNumber(bid)} is above ask ${quoteNumber(ask)}`);
  } else {
    // A last trade may be days old, so it serves only in a chain with nothing better.
    price = reader.amount(twoSided || row.at.price !== undefined ? "price" : "last");
    if (price === undefined) reader.reject(twoSided ? "Zero bid" : "No price");
  }

  return {
    type,
    root,
    strike,
    expiryDate,
    years,
    settlesAtOpen,
    bid: bid ?? (ask === undefined ? undefined : 0),
    ask,
    price: bidIsUnreadable ? undefined : price,
    spot: spotIn(reader),
    date: reader.date("date"),
    unfit: reader.fault,
  };
}

function spotIn(reader: RowReader): number | undefined {
  const { at } = reader.row;
  if ((at.spot ?? at.underlying ?? at.spotBid) === undefined) return undefined;
  const [bid, ask] = [reader.number("spotBid"), reader.number("spotAsk")];
  const spot = reader.number("spot") || reader.number("underlying") || (bid && ask && asTyped((bid + ask) / 2));
  return spot && spot >= CELL_LIMITS.smallestPrice && spot <= CELL_LIMITS.largestPrice ? spot : undefined;
}

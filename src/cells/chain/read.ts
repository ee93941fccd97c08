import type { Carry } from "../../engine/fit/quotes/parity";
import type { ExerciseStyle } from "../../engine/market/types";
import { parseNumber } from "../numbers";
import { quoteCell } from "../text";
import type { Argument } from "../types";
import { vendorGrid } from "./entries";
import { seriesOf } from "./ladders";
import { cellOf, type QuoteRow, readLayout } from "./layout";
import type { ChainQuote } from "./quote";
import { countYears, settleDate, timeExpiries } from "./quote-date";
import { refuseMissingColumns, refuseUnclearTimes } from "./refusals";
import { checkRepeats, rejectLostTitles } from "./repeats";
import { readRows } from "./rows";
import { screenAdjusted, screenAgainstBounds, screenAgainstNeighbours } from "./screen";
import { checkSpot, type ParitySpot, spotInRows, spotRange } from "./spot";
import { settleStyle } from "./style";
import {
  refuseSeveralForwards,
  refuseSeveralSpots,
  refuseSeveralTickers,
  refuseUnnamedUnderlyings,
} from "./underlyings";
import { reconcileUnits } from "./units";
import { findSpot, spareColumns } from "./unnamed";

/** What the caller knows of the market. It wins over what the chain says. */
export interface Known {
  readonly spot?: number;
  readonly date?: number;
  /** Without it the options are American, unless a column says otherwise. "auto" lets the prices say so too. */
  readonly style?: ExerciseStyle | "auto";
  /** The close of trading, as a fraction of a day: the time of each expiry and date that has none of its own. */
  readonly close?: number;
  /** Whether a root that settles at the open, such as SPX beside SPXW, expires that much before its day's close. */
  readonly separateRoots?: boolean;
  /** The rates and dividends, once the quote date is settled. */
  readonly carry?: (date: number | undefined) => Carry;
}

export interface Chain {
  readonly quotes: readonly ChainQuote[];
  readonly date: number | undefined;
  /** As given or, failing that, as put-call parity implies. */
  readonly spot: number | undefined;
  /** Undefined where no strike has both a call and a put. */
  readonly parity: ParitySpot | undefined;
  /** The style whose bounds screened the quotes. */
  readonly style: ExerciseStyle;
  /** Whether the chain's own column or its prices show European options, whatever the caller said. */
  readonly looksEuropean: boolean;
  /** Remarks on the chain as a whole. */
  readonly notes: readonly string[];
}

/** A vendor's chain, or a tidy one, with the reason beside each quote that is unfit for use. */
export function readChain(argument: Argument, known: Known = {}): Chain {
  const notes: string[] = [];
  const layout = readLayout(vendorGrid(argument, "quotes"));
  const { rows, titles } = layout;
  const spare = spareColumns(rows);
  const { quotes, reader } = readRows(layout, spare, known.date, notes);
  refuseMissingColumns(rows, quotes);
  refuseSeveralTickers(rows, quotes);
  refuseUnclearTimes(rows, quotes, "quotes");
  rejectLostTitles(rows, quotes, reader);
  screenAdjusted(quotes);
  noteLastTrades(rows[0], notes);

  const date = settleDate(quotes, layout, reader, known, notes);
  timeExpiries(quotes, known);
  for (const quote of quotes) countYears(quote, date);
  if (quotes.some(({ years, unfit }) => years === undefined && !unfit)) {
    notes.push("The chain has no quote date, so T is blank. Give the date to fill it in.");
  }

  const inTitles = titles.flatMap(({ spot }) => reader.number(spot, () => "The spot in the title of quotes") || []);
  const multiplier = parseNumber(cellOf(rows[0], "multiplier"), ".");
  refuseUnnamedUnderlyings(spare, rows, quotes);
  let series = seriesOf(quotes);
  const converted = reconcileUnits(quotes, series, { spot: known.spot ?? inTitles[0], multiplier }, notes);
  const inRows = spotInRows(quotes);
  if (converted || series.some(({ call, put }) => [...call, ...put].some(({ unfit }) => unfit)))
    series = seriesOf(quotes);
  refuseSeveralForwards(series);
  checkRepeats(rows, quotes, series, notes);
  if (inRows === undefined) refuseSeveralSpots(inTitles);
  const stated =
    known.spot ??
    inRows ??
    inTitles.at(0) ??
    findSpot(
      spare,
      titles.flatMap(({ numbers }) => numbers),
      series,
      notes,
    );
  for (const quote of quotes) quote.spot ??= stated;

  const parity = checkSpot(series, stated, known.carry?.(date), notes);
  const range = spotRange(stated, parity);
  const styles = settleStyle(rows, series, range, known.style, notes);
  if (range) screenAgainstBounds(series, range, styles.style);
  screenAgainstNeighbours(quotes);
  return { quotes, date, spot: stated ?? parity?.spot, parity, ...styles, notes };
}

function noteLastTrades({ at, block }: QuoteRow, notes: string[]): void {
  if (at.last === undefined || at.price !== undefined || (at.bid !== undefined && at.ask !== undefined)) return;
  const heading = quoteCell(block.columns.header[at.last]);
  notes.push(`The chain has no bid and ask, so the prices are those headed ${heading}, which may be stale.`);
}

import type { Carry } from "../../engine/fit/quotes/parity";
import type { ExerciseStyle } from "../../engine/market/types";
import { parseNumber } from "../numbers";
import type { Argument } from "../types";
import { vendorGrid } from "../vendors/entries";
import { cellOf } from "../vendors/row";
import type { Ticker } from "../vendors/tickers";
import { readLayout } from "./layout/blocks";
import type { ChainQuote } from "./quote";
import { checkRepeats } from "./repeats";
import { readRows } from "./rows";
import { screened } from "./screen";
import { seriesOf } from "./series";
import { atOneSpot, type ParitySpot, settleSpot } from "./spot";
import { settleStyle } from "./style";
import { withTimes } from "./times";
import { ofOneUnderlying, refuseSeveralForwards, refuseUnnamedUnderlyings, tickersIn } from "./underlyings";
import { inOneUnit } from "./units";

/** What the caller knows of the market. It wins over what the chain says. */
export interface Known {
  /** The underlying to read, where the chain holds several. */
  readonly ticker?: string;
  readonly spot?: number;
  readonly date?: number;
  /** Without it the options are American, unless a column says otherwise. "auto" lets the prices say so too. */
  readonly style?: ExerciseStyle | "auto";
  /** The close of trading, as a fraction of a day: the time of each expiry and date that has none of its own. */
  readonly close?: number;
  /** Whether an option that settles at the open, such as SPX, expires that much before its day's close. */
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
  /** The roots of the quotes that settle at the open. */
  readonly morningRoots: readonly string[];
  /** Remarks on the chain as a whole. */
  readonly notes: readonly string[];
}

/**
 * A vendor's chain, or a tidy one, with the reason beside each quote that is unfit for use.
 * Each stage returns new quotes, one for each row and in the same order, with its own notes.
 */
export function readChain(argument: Argument, known: Known = {}): Chain {
  const chosen = ofOneUnderlying(readLayout(vendorGrid(argument, "quotes")), known.ticker);
  const table = readRows(chosen, known.date);
  const { rows, titleSpots } = table;
  const timed = withTimes(table, known);
  refuseUnnamedUnderlyings(table, timed.quotes);

  const multiplier = parseNumber(cellOf(rows[0], "multiplier"), ".");
  const converted = inOneUnit(timed.quotes, { spot: known.spot ?? titleSpots[0], multiplier });
  const { quotes, inRows } = atOneSpot(converted.quotes);
  const series = seriesOf(quotes);
  refuseSeveralForwards(series);
  const repeats = checkRepeats(rows, quotes, series);

  const spot = settleSpot(table, series, { given: known.spot, inRows, carry: known.carry?.(timed.date) });
  const style = settleStyle(rows, series, spot.range, known.style);
  return {
    quotes: screened(quotes, series, spot.range, style.style).map((quote) =>
      quote.spot === undefined ? { ...quote, spot: spot.stated } : quote,
    ),
    date: timed.date,
    spot: spot.stated ?? spot.parity?.spot,
    parity: spot.parity,
    style: style.style,
    looksEuropean: style.looksEuropean,
    morningRoots: [...new Set(quotes.flatMap(({ root, settlesAtOpen }) => (settlesAtOpen && root) || []))],
    notes: [chosen, table, timed, converted, repeats, spot, style].flatMap(({ notes }) => notes),
  };
}

/** The date that a chain gives itself, without the later stages' work. */
export function chainDate(argument: Argument, close: number | undefined): number | undefined {
  return withTimes(readRows(readLayout(vendorGrid(argument, "quotes")), undefined), { close }).date;
}

/** The underlyings that a chain names, in its own order. Any of them may be `Known`'s `ticker`. */
export function chainTickers(argument: Argument): Ticker[] {
  return tickersIn(readLayout(vendorGrid(argument, "quotes")).rows);
}

import { isBlank } from "../../cells/grid";
import type { Ticker } from "../../cells/vendors/tickers";
import type { Verdict } from "../../engine/fit/quotes/quality";
import type { Area, Value } from "../workbook/workbook";
import { DEFAULT_INPUTS, USUAL_WEEKEND, type Inputs } from "./inputs";

/** The market of quotes and positions that name no ticker. */
export const NO_TICKER = "";
/** A real ticker is in capitals, so none can be taken for the sample's. */
export const SAMPLE_TICKER = "Sample";

/** `params` as two columns. */
export type Rows = (string | number)[][];

/** What is kept of a fit. Its marks are too large to save. */
export interface LastFit {
  /** Where the quotes were. */
  readonly source: string;
  readonly verdict: Verdict;
  readonly summary: string;
  readonly doubts: readonly string[];
  /** The form's market when the fit began. */
  readonly given: Rows;
  /** The model, with all of the market that it was fitted in. */
  readonly fitted: Rows;
}

/** All that the pane holds for one ticker. None of it ever serves another. */
export interface Underlying {
  readonly ticker: string;
  readonly inputs: Inputs;
  /** Earlier inputs, whose curves are drawn beside the current ones. */
  readonly pins: readonly Inputs[];
  /** Where the linked block is. */
  readonly link: Area | null;
  /** Its cells as last seen, which tell the sheet's edits from the form's. Null until they have been read. */
  readonly linkedCells: Value[][] | null;
  readonly fit: LastFit | null;
  /** The market since which the book's profit is explained. */
  readonly kept: Rows | null;
  /** As typed, for options whose table gives none. */
  readonly multiplier: string;
}

/** A ticker, and what its quotes or positions say about it. */
export type Listing = Pick<Ticker, "ticker"> & Partial<Ticker>;

export const UNNAMED: Underlying = {
  ticker: NO_TICKER,
  inputs: DEFAULT_INPUTS,
  pins: [],
  link: null,
  linkedCells: null,
  fit: null,
  kept: null,
  multiplier: "",
};

const US_CLOCK = { weekend: USUAL_WEEKEND, holidays: "NYSE" };

/**
 * A ticker starts with no spot and no volatility, since a default would value its book at a made-up price. Only the
 * rates carry over from `last`, unless they are the sample's.
 */
export function newUnderlying({ ticker, isUS, style = "american" }: Listing, last: Underlying): Underlying {
  if (ticker === NO_TICKER) return UNNAMED;
  const { terms, curve } = last.ticker === SAMPLE_TICKER ? DEFAULT_INPUTS : last.inputs;
  const inputs = {
    ...DEFAULT_INPUTS,
    model: "BlackScholes",
    parameters: {},
    terms: { ...DEFAULT_INPUTS.terms, K: "", S: "", r: terms.r, style, ...(isUS && US_CLOCK) },
    curve,
  };
  return { ...UNNAMED, ticker, inputs };
}

export function lacksMarket({ terms, parameters, periods }: Inputs): boolean {
  return isBlank(terms.S) && Object.values(parameters).every(isBlank) && periods.length === 0;
}

export function tickerName(ticker: string): string {
  return ticker === NO_TICKER ? "No ticker" : ticker;
}

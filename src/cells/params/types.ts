import type { ExerciseStyle, Holiday, Period } from "../../engine/market/types";
import type { ModelSpec, ParameterValues, Truncation } from "../../engine/models/types";
import type { Dating, GivenTime } from "../times";
import type { Cell } from "../types";

// A draft keeps what was given: dates stay dates, and those in the past stay in. `market.ts` counts them in years.

/** What one period has of its own. For the rest it takes the draft's `values` and `dividendYield`. */
export interface DraftPeriod {
  readonly until: GivenTime;
  readonly values?: ParameterValues;
  readonly dividendYield?: number;
}

export interface DraftRate {
  /** A time, or a term such as "3M". */
  readonly tenor: GivenTime | string;
  readonly rate: number;
}

export interface DraftEvent {
  readonly time: GivenTime;
  /** Only a fit can do without it. */
  readonly move?: number;
}

export interface DraftDividend {
  readonly time: GivenTime;
  readonly cash: number;
  readonly proportional: number;
}

/** What `params` may hold beside the model. A list is absent, or has entries in rising order of time. */
export interface MarketLabels extends Dating {
  readonly dividendYield: number;
  readonly spot?: number;
  /** The label S stands beside a blank cell. That is an error only for a call that needs it. */
  readonly spotIsBlank?: boolean;
  readonly periods?: readonly DraftPeriod[];
  readonly curve?: readonly DraftRate[];
  readonly events?: readonly DraftEvent[];
  readonly dividends?: readonly DraftDividend[];
  /** The trading clock: a closed day's activity as a share of a trading day's, and the closed weekdays. */
  readonly weekend?: number;
  readonly holidays?: readonly Holiday[];
  readonly style?: ExerciseStyle;
  readonly tolerance?: number;
  /** Those of tenors and exDates that come from side cells, and so give way to the function's own argument. */
  readonly beside?: readonly string[];
  readonly notes?: readonly string[];
}

/** `params` in which any of the model's labels may be missing. Each value that is there lies within its range. */
export interface DraftParams extends MarketLabels {
  readonly spec: ModelSpec;
  /** The labels that hold for all periods. */
  readonly values: ParameterValues;
  readonly truncation?: Truncation;
}

/** `params` that can be priced. */
export interface Params extends DraftParams {
  /** One or more, as the engine takes them. */
  readonly pricedPeriods: readonly Period[];
}

/** A cell's place within a range, counted from 0. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

/** A label and its values, as they were typed. */
export interface Entry {
  readonly label: string;
  readonly cells: readonly Cell[];
  /** Where the cells lie, if they came from a block. */
  readonly places?: readonly Place[];
  /** It stands beside the block's own labels, and may be no part of the block. */
  readonly isBeside?: boolean;
  /** Which of the block's tables it is a column of. */
  readonly table?: number;
  /** The block may come from desktop Excel, which sends a blank cell as 0. */
  readonly zeroMayBeBlank?: boolean;
  /** What ended the cells, where it is more like a mistyped value than a note. */
  readonly cutBy?: Cell;
}

/** Entries by their labels' own spelling. */
export type Entries = ReadonlyMap<string, Entry>;

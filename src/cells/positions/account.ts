// An account as LEVYPOSITIONS shows it, and as the task pane offers it.
import { table } from "../table";
import type { Argument, ResultCell } from "../types";
import { looksUS, type Ticker } from "../vendors/tickers";
import { HEADER } from "./brokers/levyput";
import type { MultiplierSource, Position } from "./position";
import { type Defaults, readAccount } from "./read";
import { byUnderlying, heldUnderlyings } from "./underlyings";

/** One underlying of an account. Its ticker is "" where the table names none. */
export interface Underlying extends Ticker {
  readonly positions: number;
  readonly faults: number;
  /** The middle one of its options' multipliers. */
  readonly multiplier: number | undefined;
  /** Some option has 1 only because nothing gives another. */
  readonly assumesMultiplier: boolean;
  /** An option has no multiplier, or a plain table mixes shares and options without one. */
  readonly needsMultiplier: boolean;
  /** What LEVYPOSITIONS gives for it. */
  readonly table: ResultCell[][];
}

export const NO_QUANTITY = "The quantity is 0 or blank";

const ASSUMED: Partial<Record<MultiplierSource, string>> = {
  arithmetic: "The multiplier is the row's value or profit, over its quantity and price.",
  symbol: "The multiplier is taken as 100, for a US option.",
  default: "No multiplier is given, so it is taken as 1.",
};

export function positionsTable(positions: readonly Position[]): ResultCell[][] {
  return table(HEADER, positions.map(cellsOf));
}

/** A row's error stands for each part that is missing or, if none is, for its type. */
function cellsOf(position: Position): ResultCell[] {
  const { row, underlying = "", quantity, type, strike, expiry, multiplier, multiplierFrom, fault } = position;
  const isShares = type === "shares";
  const parts = [quantity, type, isShares ? "" : strike, isShares ? "" : expiry, multiplier];
  if (fault && !parts.includes(undefined)) parts[1] = undefined;
  const settings =
    type && !isShares ? [position.style ?? "american", position.settlesAtOpen ? "open" : "close"] : ["", ""];
  return [
    underlying,
    ...parts.map((part) => part ?? fault ?? ""),
    ...settings,
    multiplierFrom ?? "",
    row,
    noteOf(position),
  ];
}

function noteOf({ fault, quantity, multiplierFrom, assumesYear }: Position): string {
  if (fault) return fault.message;
  if (quantity === 0) return `${NO_QUANTITY}.`;
  const notes = [multiplierFrom && ASSUMED[multiplierFrom], assumesYear && "The expiry's year follows from the date."];
  return notes.filter(Boolean).join(" ");
}

/** Each underlying with open shares or options, in the order of the file. */
export function surveyAccount(argument: Argument, defaults?: Defaults): Underlying[] {
  const account = readAccount(argument, defaults);
  const held = heldUnderlyings(account);
  if (held.length === 0) return [underlyingOf("", account)];
  return [...byUnderlying(account, held)].map(([ticker, positions]) => underlyingOf(ticker, positions));
}

/** Shares stand beside options whose multiplier is 1 only because nothing gives one. */
export function mixesWithoutMultiplier(positions: readonly Position[]): boolean {
  const open = positions.filter(({ quantity }) => quantity !== 0);
  return open.some(({ type }) => type === "shares") && open.some(({ multiplierFrom }) => multiplierFrom === "default");
}

function underlyingOf(ticker: string, positions: readonly Position[]): Underlying {
  const options = positions.filter(({ type }) => type && type !== "shares");
  const sizes = options.flatMap(({ multiplier }) => multiplier ?? []).sort((a, b) => a - b);
  return {
    ticker,
    multiplier: sizes[sizes.length >> 1],
    assumesMultiplier: options.some(({ multiplierFrom }) => multiplierFrom === "default"),
    isUS: looksUS(ticker) && positions.every(({ mayBeUS = true }) => mayBeUS),
    style: options.length > 0 && options.every(({ style }) => style === "european") ? "european" : undefined,
    positions: positions.length,
    faults: positions.filter(({ fault }) => fault).length,
    needsMultiplier: mixesWithoutMultiplier(positions) || options.some(({ multiplier }) => multiplier === undefined),
    table: positionsTable(positions),
  };
}

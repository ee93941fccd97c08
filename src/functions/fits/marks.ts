// LEVYMARK: a chain's quotes beside a market's prices.
import { type CalibrationRequest, type ChainInMarket, readByRoots, usableExpiries } from "../../cells/fits/request";
import type { ChainQuote } from "../../cells/chain/quote";
import { CHAIN_LIMITS } from "../../cells/chain/limits";
import { checkLimit } from "../../cells/limits";
import type { DraftParams } from "../../cells/params/types";
import { table } from "../../cells/table";
import type { ResultCell } from "../../cells/types";
import { markOptions, type TermPoint, termStructure } from "../../engine/fit/marks";
import { qualityOf } from "../../engine/fit/quotes/quality";
import type { Terms } from "../../engine/fit/quotes/quotes";
import { groupBy } from "../../engine/math/lists";
import { type SmilePoint, smilePoints, smilesOf, type Volatilities } from "../../engine/fit/quotes/smile";
import { enginePrices } from "../../engine/fit/rounds";
import type { SurfaceFit } from "../../engine/fit/surface/fit-surface";
import { checkpoint } from "../../engine/progress";

export interface Mark
  extends
    Partial<Volatilities>,
    Pick<ChainQuote, "type" | "strike" | "years" | "expiryDate" | "bid" | "ask" | "price" | "unfit"> {
  readonly modelPrice?: number;
  /** The bid less the model's price where that is above 0 (rich), the ask less it where below 0 (cheap), and else 0. */
  readonly edge?: number;
  /** The same in volatility points. Undefined where either price has no volatility. */
  readonly volatilityEdge?: number;
  readonly outOfTheMoney?: boolean;
  readonly delta?: number;
}

export interface ExpiryMark extends TermPoint {
  readonly label: string;
  readonly years: number;
  readonly expiryDate: number | undefined;
  /** The usable ones. */
  readonly quotes: number;
  readonly shareInside: number | undefined;
  /** In points: the root mean square out of the money. */
  readonly volatilityError: number | undefined;
}

const UNPRICED = "The engine cannot price it accurately";

export function readMarking(
  request: Pick<CalibrationRequest, "quotes" | "rate" | "dividends">,
  params: DraftParams,
): ChainInMarket {
  const everything = params.spec.parameters.map(({ name }) => name);
  const read = readByRoots(request, params, everything, "american");
  const expiries = new Set(read.chain.quotes.flatMap((quote) => termsOf(quote)?.expiry ?? []));
  checkLimit(expiries.size, CHAIN_LIMITS.markedExpiries, (count) => `quotes has ${count} expiries to mark`);
  return read;
}

function termsOf({ type, strike, years }: ChainQuote): Terms | undefined {
  return type && strike !== undefined && years !== undefined && years > 0 ? { type, strike, expiry: years } : undefined;
}

/** The quotes whose terms are known, in order of expiry, each with its row of the chain. */
function optionsOf({ chain }: ChainInMarket): (Terms & Pick<Mark, "price" | "bid" | "ask"> & { row: number })[] {
  const options = chain.quotes.flatMap((quote, row) => {
    const terms = termsOf(quote);
    return terms ? { ...terms, price: quote.price, bid: quote.bid || undefined, ask: quote.ask, row } : [];
  });
  return options.sort((a, b) => a.expiry - b.expiry);
}

/** The usable quotes, by expiry and strike. The engine's refusals are only counted. A fit's prices are not found again. */
export function usableSmiles(
  read: ChainInMarket,
  known: SurfaceFit["priced"] = [],
): { smiles: SmilePoint[][]; unpriced: number } {
  const { chain, market, spot } = read;
  const keyOf = ({ type, strike, expiry }: Terms): string => `${type} ${strike} ${expiry}`;
  const prices = new Map(known.map((option) => [keyOf(option), option.modelPrice]));
  const options = optionsOf(read).filter(({ row }) => !chain.quotes[row].unfit);
  const others = options.filter((option) => !prices.has(keyOf(option)));
  enginePrices(market, others, spot, "fine").forEach((price, place) => prices.set(keyOf(others[place]), price));
  const priced = options.flatMap((option) => {
    const modelPrice = prices.get(keyOf(option));
    return modelPrice === undefined ? [] : { ...option, modelPrice };
  });
  return { smiles: smilesOf(smilePoints(market, priced, spot), spot), unpriced: options.length - priced.length };
}

/** A mark for each row of the chain. A quote that is unfit still has the model's price, if its terms are known. */
export function quoteMarks(read: ChainInMarket): Mark[] {
  const { chain, market, spot } = read;
  const slices = [...groupBy(optionsOf(read), ({ expiry }) => expiry).values()];
  // An expiry at a time, so that its solves can be let go. Each costs more than the one before.
  const points = slices.flatMap((slice, done) => {
    checkpoint({ fraction: (done / slices.length) ** 2, note: "Marking the quotes" });
    return markOptions(market, slice, spot);
  });
  const pointAt = new Map(points.map((point) => [point.row, point]));
  return chain.quotes.map(({ type, strike, years, expiryDate, bid, ask, price, unfit }, row) => {
    const point = pointAt.get(row);
    const mark = { ...point, type, strike, years, expiryDate, bid, ask, price };
    return point && !unfit ? { ...mark, ...edgesOf(point) } : { ...mark, unfit: unfit ?? UNPRICED };
  });
}

function edgesOf(point: SmilePoint): Pick<Mark, "edge" | "volatilityEdge"> {
  const { modelPrice, price = modelPrice, bid = price, ask = price, modelVolatility } = point;
  const edge = Math.max(bid - modelPrice, 0) + Math.min(ask - modelPrice, 0);
  const quoted = bid === ask ? point.marketVolatility : edge > 0 ? point.bidVolatility : point.askVolatility;
  const gap = quoted === undefined || modelVolatility === undefined ? undefined : 100 * (quoted - modelVolatility);
  return { edge, volatilityEdge: edge === 0 ? 0 : gap };
}

export function expiryMarks(read: ChainInMarket, smiles: readonly (readonly SmilePoint[])[]): ExpiryMark[] {
  const expiries = usableExpiries(read.chain);
  const terms = termStructure(
    read.market,
    expiries.map(({ years }) => years),
    read.spot,
  );
  const smileAt = new Map(smiles.map((smile) => [smile[0].expiry, smile]));
  return expiries.map(({ label, years, date, usable }, index) => {
    const smile = smileAt.get(years) ?? [];
    const { shareInside, outOfTheMoneyError, volatilityError } = qualityOf(smile, usable - smile.length);
    const errors = { shareInside, volatilityError: outOfTheMoneyError ?? volatilityError };
    return { label, years, expiryDate: date, quotes: usable, ...errors, ...terms[index] };
  });
}

/** The columns that every table of quotes starts with. */
export const QUOTED_HEADER = [
  "Type",
  "Strike",
  "Expiry (date)",
  "T (years)",
  "Bid",
  "Ask",
  "Model price",
  "Edge (+ rich, − cheap)",
];

const QUOTE_HEADER = [
  ...QUOTED_HEADER,
  "Bid volatility",
  "Ask volatility",
  "Model volatility",
  "Delta",
  "Unfit because",
];

const EXPIRY_HEADER = [
  "Expiry (date)",
  "T (years)",
  "Quotes",
  "Share inside the spread (0 to 1)",
  "Error (volatility points)",
  "Forward",
  "Carry (q a year)",
  "At-the-money volatility",
];

const isSingle = ({ bid, ask }: Mark): boolean => bid === undefined && ask === undefined;

/** The cells under QUOTED_HEADER. A single price stands as both bid and ask. */
export function quotedCells(mark: Mark): (ResultCell | undefined)[] {
  const { type, strike, expiryDate, years, price, bid, ask, modelPrice, edge } = mark;
  const given = [type, strike, expiryDate, years, ...(isSingle(mark) ? [price, price] : [bid, ask])];
  return [...given.map((cell) => cell ?? ""), modelPrice, edge];
}

export function quoteTable(marks: readonly Mark[]): ResultCell[][] {
  const rows = marks.map((mark) => {
    const { marketVolatility, bidVolatility, askVolatility, modelVolatility, delta, unfit } = mark;
    const quoted = isSingle(mark) ? [marketVolatility, marketVolatility] : [bidVolatility, askVolatility];
    return [...quotedCells(mark), ...quoted, modelVolatility, delta, unfit ?? ""];
  });
  return table(QUOTE_HEADER, rows);
}

export function expiryTable(marks: readonly ExpiryMark[]): ResultCell[][] {
  const rows = marks.map((mark) => {
    const { expiryDate, years, quotes, shareInside, volatilityError, forward, carry, atTheMoneyVolatility } = mark;
    return [expiryDate ?? "", years, quotes, shareInside, volatilityError, forward, carry, atTheMoneyVolatility];
  });
  return table(EXPIRY_HEADER, rows);
}

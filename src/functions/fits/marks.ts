// LEVYMARK: a chain's quotes beside a market's prices.
import { type CalibrationRequest, type ChainInMarket, readByRoots, usableExpiries } from "../../cells/fits/request";
import type { ChainQuote } from "../../cells/chain/quote";
import { CHAIN_LIMITS } from "../../cells/chain/limits";
import { checkLimit } from "../../cells/limits";
import type { DraftParams } from "../../cells/params/types";
import { table } from "../../cells/table";
import type { ResultCell } from "../../cells/types";
import type { OptionType } from "../../engine/contracts/types";
import { deltasOf, type TermPoint, termStructure } from "../../engine/fit/marks";
import { qualityOf } from "../../engine/fit/quotes/quality";
import type { Terms } from "../../engine/fit/quotes/quotes";
import { groupBy } from "../../engine/math/lists";
import { type SmilePoint, smilePoints, smilesOf, type Volatilities } from "../../engine/fit/quotes/smile";
import { enginePrices } from "../../engine/fit/rounds";
import { inStages } from "../../engine/progress";

export interface Mark extends Partial<Volatilities> {
  readonly type?: OptionType;
  readonly strike?: number;
  readonly years?: number;
  readonly expiryDate?: number;
  readonly bid?: number;
  readonly ask?: number;
  /** The mid, or the one price. */
  readonly price?: number;
  readonly modelPrice?: number;
  /** The bid less the model's price where that is above 0 (rich), the ask less it where below 0 (cheap), and else 0. */
  readonly edge?: number;
  /** The same in volatility points. Undefined where either price has no volatility. */
  readonly volatilityEdge?: number;
  readonly outOfTheMoney?: boolean;
  readonly delta?: number;
  readonly unfit?: string;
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

/** Those that the engine refuses are left out. */
function pointsOf<Option extends Terms>(
  { market, spot }: ChainInMarket,
  options: readonly Option[],
): (Option & SmilePoint)[] {
  const priced = enginePrices(market, options, spot, "fine").flatMap((modelPrice, place) =>
    modelPrice === undefined ? [] : { ...options[place], modelPrice },
  );
  return smilePoints(market, priced, spot);
}

/** The usable quotes, by expiry and strike. The engine's refusals are only counted. */
export function usableSmiles(read: ChainInMarket): { smiles: SmilePoint[][]; unpriced: number } {
  const options = optionsOf(read).filter(({ row }) => !read.chain.quotes[row].unfit);
  const points = pointsOf(read, options);
  return { smiles: smilesOf(points, read.spot), unpriced: options.length - points.length };
}

/** A mark for each row of the chain. A quote that is unfit still has the model's price, if its terms are known. */
export function quoteMarks(read: ChainInMarket): Mark[] {
  const marks = read.chain.quotes.map((quote): Mark => {
    const { type, strike, years, expiryDate, bid, ask, price } = quote;
    return { type, strike, years, expiryDate, bid, ask, price, unfit: quote.unfit ?? UNPRICED };
  });
  const slices = [...groupBy(optionsOf(read), ({ expiry }) => expiry).values()];
  const nextStage = inStages();
  // An expiry at a time, so that its deltas find its solves in the cache. Each costs more than the one before.
  slices.forEach((slice, done) => {
    const share = (2 * done + 1) / (slices.length ** 2 - done ** 2);
    const points = nextStage(share, "Marking the quotes", () => pointsOf(read, slice));
    const deltas = new Map(deltasOf(read.market, slice, read.spot).map((delta, place) => [slice[place].row, delta]));
    for (const { row, ...point } of points) {
      marks[row] = withPoint({ ...marks[row], unfit: read.chain.quotes[row].unfit, delta: deltas.get(row) }, point);
    }
  });
  return marks;
}

function withPoint(mark: Mark, point: SmilePoint): Mark {
  const { modelPrice, outOfTheMoney, bidVolatility, askVolatility, marketVolatility, modelVolatility } = point;
  const marked = {
    ...mark,
    modelPrice,
    outOfTheMoney,
    bidVolatility,
    askVolatility,
    marketVolatility,
    modelVolatility,
  };
  if (mark.unfit) return marked;
  const { price = modelPrice, bid = price, ask = price } = mark;
  const edge = Math.max(bid - modelPrice, 0) + Math.min(ask - modelPrice, 0);
  const quoted = (edge > 0 ? bid : ask) === price ? marketVolatility : edge > 0 ? bidVolatility : askVolatility;
  const gap = quoted === undefined || modelVolatility === undefined ? undefined : 100 * (quoted - modelVolatility);
  return { ...marked, edge, volatilityEdge: edge === 0 ? 0 : gap };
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

const QUOTE_HEADER = [
  "Type",
  "Strike",
  "Expiry (date)",
  "T (years)",
  "Bid",
  "Ask",
  "Model price",
  "Edge (+ rich, − cheap)",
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

/** A single price stands as both bid and ask. */
export function quoteTable(marks: readonly Mark[]): ResultCell[][] {
  const rows = marks.map((mark) => {
    const { type, strike, expiryDate, years, modelPrice, edge, modelVolatility, delta, unfit } = mark;
    const isSingle = mark.bid === undefined && mark.ask === undefined;
    const [bid, ask] = isSingle ? [mark.price, mark.price] : [mark.bid, mark.ask];
    const volatilities = isSingle
      ? [mark.marketVolatility, mark.marketVolatility]
      : [mark.bidVolatility, mark.askVolatility];
    const given = [type, strike, expiryDate, years, bid, ask].map((cell) => cell ?? "");
    return [...given, modelPrice, edge, ...volatilities, modelVolatility, delta, unfit ?? ""];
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

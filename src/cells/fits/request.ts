// Reads the arguments of a fit: a chain, and what is given of its market.
import { DAYS_A_YEAR, type Market } from "../../engine/market/types";
import { InputError, unless } from "../../engine/errors";
import type { Carry } from "../../engine/fit/quotes/parity";
import { isOutOfTheMoney, type Quote } from "../../engine/fit/quotes/quotes";
import { groupBy } from "../../engine/math/lists";
import type { Verdict } from "../../engine/fit/quotes/quality";
import type { SmilePoint } from "../../engine/fit/quotes/smile";
import { startingModel } from "../../engine/fit/model/starts";
import { carryOf } from "../../engine/market/carry";
import { AT_EXPIRY_ONLY, timelineOf } from "../../engine/market/timeline";
import type { ParameterValues } from "../../engine/models/types";
import { formatDate } from "../dates";
import { singleCell } from "../grid";
import { checkLimit } from "../limits";
import { periodsOf, readSetting, withDividends } from "../params/market";
import type { DraftParams } from "../params/types";
import { atClose, type GivenTime, isSerial } from "../times";
import type { Argument } from "../types";
import { indexRoot } from "../vendors/index-roots";
import { CHAIN_LIMITS } from "../chain/limits";
import { type ChainQuote, usableQuote } from "../chain/quote";
import { type Chain, chainDate, type Known, readChain } from "../chain/read";
import { labelsByPeriod } from "./fitted-params";

export interface Expiry {
  readonly years: number;
  readonly date: number | undefined;
  readonly label: string;
  readonly usable: number;
}

export interface ChainSurvey {
  readonly spot: number | undefined;
  readonly date: number | undefined;
  readonly usable: number;
  readonly dropped: number;
  readonly notes: readonly string[];
  readonly expiries: readonly Expiry[];
}

export interface CalibrationRequest {
  readonly quotes: Argument;
  readonly rate: Argument;
  readonly params: Argument;
  readonly fixed?: Argument;
  readonly dividends?: Argument;
  /** Labels from the survey. Without them, every expiry is fitted. */
  readonly expiries?: readonly string[];
  readonly outOfTheMoneyOnly?: boolean;
}

export interface Smile {
  readonly label: string;
  readonly years: number;
  /** In rising order of strike. */
  readonly points: readonly SmilePoint[];
}

export interface Calibration {
  readonly modelName: string;
  /** The first period's. */
  readonly values: ParameterValues;
  readonly spot: number;
  readonly dividendYield: number;
  readonly date: number | undefined;
  /** Two columns that `params` accepts. */
  readonly block: (string | number)[][];
  readonly statistics: [label: string, value: string | number | boolean][];
  readonly smiles: readonly Smile[];
  readonly verdict: Verdict;
  /** What is wrong with the fit. They lead its Notes. */
  readonly warnings: readonly string[];
}

/** A chain and its market, ready for the engine. */
export interface ChainInMarket {
  readonly chain: Chain;
  /** What was given, with the chain's date and the argument `dividends`. */
  readonly draft: DraftParams;
  /** A label that the draft leaves out has its starting value. */
  readonly market: Market;
  readonly spot: number;
}

function expiryLabel({ expiryDate, years }: Pick<ChainQuote, "expiryDate" | "years">): string {
  return expiryDate === undefined
    ? `${Number(years?.toPrecision(6))} ${years === 1 ? "year" : "years"}`
    : formatDate(expiryDate);
}

export function usableExpiries({ quotes }: Pick<Chain, "quotes">): Expiry[] {
  const groups = groupBy(quotes.filter(usableQuote), ({ years = 0 }) => years);
  return [...groups]
    .map(([years, group]) => ({ years, date: group[0].expiryDate, label: expiryLabel(group[0]), usable: group.length }))
    .sort((a, b) => a.years - b.years);
}

/** What a range of quotes holds, for choosing what to fit. */
export function surveyChain(quotes: Argument, known: Known = {}): ChainSurvey {
  const chain = readChain(quotes, known);
  const expiries = usableExpiries(chain);
  const usable = expiries.reduce((sum, expiry) => sum + expiry.usable, 0);
  const { spot, date, notes } = chain;
  return { spot, date, usable, dropped: chain.quotes.length - usable, notes, expiries };
}

function marketOf(draft: DraftParams, rate: Argument, held: readonly string[]): Market {
  const periods = periodsOf(draft).map(({ until, values, dividendYield }) => {
    return { until, dividendYield, model: startingModel(draft.spec, values, held) };
  });
  return { ...readSetting(draft, singleCell(rate, "r")), periods };
}

/**
 * A block with a model's values is of its own date and spot, and a later chain's take their place. Its times in years
 * become the dates that they stood for. `params` without such values describes the chain itself, and stands.
 */
export function movedOn(given: DraftParams, quotes: Argument): { draft: DraftParams; notes: string[] } {
  const { date: from, close } = given;
  const isBlock = Object.keys(given.values).length + labelsByPeriod(given).length > 0;
  const date = isBlock && from ? unless(InputError, () => chainDate(quotes, close)) : undefined;
  // A date with no time stands for its whole day.
  if (!from || !date || (Number.isInteger(from) ? Math.floor(date) : date) <= from) return { draft: given, notes: [] };
  const dated = (time: GivenTime): GivenTime => (isSerial(time) ? time : atClose(from, close) + DAYS_A_YEAR * time);
  const draft = {
    ...given,
    date: undefined,
    spot: undefined,
    periods: given.periods?.map((period) => ({ ...period, until: dated(period.until) })),
    events: given.events?.map((event) => ({ ...event, time: dated(event.time) })),
    dividends: given.dividends?.map((dividend) => ({ ...dividend, time: dated(dividend.time) })),
  };
  const note = `The block is of ${formatDate(from)}, so its date and S give way to the chain's, of ${formatDate(date)}.`;
  return { draft, notes: [note] };
}

/** `held` labels that the draft leaves out take the value of an omitted label, and not a typical one. */
export function readChainInMarket(
  request: Pick<CalibrationRequest, "quotes" | "rate" | "dividends">,
  given: DraftParams,
  held: readonly string[],
  reading: Pick<Known, "style" | "separateRoots">,
): ChainInMarket {
  if (given.truncation)
    throw new InputError("Mplus and Mminus need n > 0, and a chain is priced at n = 0. Leave them out.");
  if (given.spotIsBlank) throw new InputError("S in params is blank. Give the spot, or leave the label out.");
  const draftOn = (date: number | undefined): DraftParams => withDividends({ ...given, date }, request.dividends);
  const carry = (date: number | undefined): Carry => {
    const market = marketOf(draftOn(date), request.rate, held);
    return (expiry) => carryOf(timelineOf(market, expiry, AT_EXPIRY_ONLY));
  };

  const chain = readChain(request.quotes, {
    spot: given.spot,
    date: given.date,
    close: given.close,
    carry,
    ...reading,
  });
  if (chain.quotes.some(({ years, unfit }) => years === undefined && !unfit)) {
    throw new InputError('The expiries in quotes are dates, and it has no quote date. Add one to params, as "date".');
  }
  if (chain.spot === undefined) {
    requireUsable(chain);
    const when = chain.date === undefined ? "" : `, with its "date", ${formatDate(chain.date)}`;
    throw new InputError(`quotes has no spot. Add it to params as "S"${when}.`);
  }
  const draft = draftOn(chain.date);
  return { chain, draft, market: marketOf(draft, request.rate, held), spot: chain.spot };
}

/** The same, with each root's own settlement and, unless `params` has a style, an index's own. `style` is for other chains. */
export function readByRoots(
  request: Pick<CalibrationRequest, "quotes" | "rate" | "dividends">,
  given: DraftParams,
  held: readonly string[],
  style: Known["style"],
  notes: string[] = [],
): ChainInMarket {
  const read = readChainInMarket(request, given, held, { style: given.style ?? style, separateRoots: true });
  const usable = read.chain.quotes.filter(({ unfit }) => !unfit);
  const isIndex = usable.length > 0 && usable.every(({ root }) => indexRoot(root)?.style === "european");
  if (given.style || read.chain.style === "european" || !isIndex) return read;
  notes.push("The symbols are those of a European index option, so the style is european.");
  return readByRoots(request, { ...given, style: "european" }, held, style);
}

function requireUsable({ quotes }: Chain): void {
  if (quotes.some(usableQuote)) return;
  throw new InputError(`No quote is fit for use (the first: ${quotes[0].unfit}). LEVYCHAIN gives each one's reason.`);
}

/** A survey may name a whole day, whatever the hour at which its roots settle. */
function isChosen({ expiries }: CalibrationRequest, { date, label }: Expiry, close: number | undefined): boolean {
  if (!expiries || expiries.includes(label)) return true;
  // Without `close`, midnight stands for it, and a morning root settles less than half a day before.
  return date !== undefined && expiries.includes(formatDate((close === undefined ? Math.round : Math.floor)(date)));
}

/** The usable quotes that the request asks for. */
export function chosenQuotes(
  request: CalibrationRequest,
  { chain, draft, spot }: ChainInMarket,
): { expiries: Expiry[]; quotes: Quote[] } {
  requireUsable(chain);
  const expiries = usableExpiries(chain).filter((expiry) => isChosen(request, expiry, draft.close));
  checkLimit(expiries.length, CHAIN_LIMITS.fittedExpiries, (count) => `quotes has ${count} expiries to fit`);
  const chosen = new Set(expiries.map(({ years }) => years));
  const quotes = chain.quotes
    .flatMap((quote) => usableQuote(quote) ?? [])
    .filter((quote) => chosen.has(quote.expiry) && (!request.outOfTheMoneyOnly || isOutOfTheMoney(quote, spot)));
  return { expiries, quotes };
}

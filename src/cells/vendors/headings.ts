import type { OptionType } from "../../engine/contracts/types";
import { parseType } from "../choices";
import type { Cell } from "../types";

/** Each column that a chain or an account may have, under the names that vendors give it. Of two in one table, the earlier wins. */
const NAMES = {
  type: "optiontype opttype optiontyp putcall callput putorcall callorput cpflag cp pc right contracttype type kind",
  strike: "strike strikeprice strikes strikek strikepr exerciseprice k",
  expiry:
    "expiry expiration expirydate expirationdate expdate expiredate expirdate expirydt exdate maturity maturitydate " +
    "expires exp lasttradingday lasttradedateorcontractmonth",
  years: "tyears t years expiryyears maturityyears yearstoexpiry timetoexpiry timetomaturity ttm tte tenor",
  days: "dte days tdays expirydays maturitydays daystoexpiry daystoexpiration daystomaturity daystoexp daystolasttradingday",
  bid: "bid bidprice bestbid bidpx pxbid bideod closebid",
  ask: "ask askprice bestask askpx pxask askeod closeask offer offerprice bestoffer",
  price: "mid midprice midpoint pricemid pxmid mark markprice optionprice marketprice premium price quote",
  last: "last lastprice lastsale pxlast ltp settle settlement settleprice settlementprice close closeprice",
  spot: "spot spotprice underlyingprice underlyinglast underlyingclose underlyingvalue undprice stockprice s s0",
  spotBid: "underlyingbid",
  spotAsk: "underlyingask",
  ticker: "underlyingsymbol underlyingticker",
  /** Its price or its ticker. */
  underlying: "underlying",
  root: "root tradingclass",
  date: "quotedate datadate valuationdate pricingdate asofdate asof datepulled snapshotdate tradedate date quotedatetime",
  /** The option's own symbol, or the ticker: the cells tell which. */
  symbol: "contractsymbol optionsymbol occsymbol contractname contract optionroot option symbol ticker",
  style: "exercisestyle exercisetype style",
  multiplier: "multiplier mult contractsize lotsize sharespercontract",
} as const;

export type Field = keyof typeof NAMES;

/** The column of each field. */
export type Places = Partial<Record<Field, number>>;

export interface Heading {
  /** "side" is a bare "Calls" or "Puts": the column holds their symbols, or their prices. */
  readonly field: Field | "side";
  /** Lower for a more telling name. */
  readonly rank: number;
  readonly side?: OptionType;
  /** The time of day that it names, in a file with several: "1545" or "eod". */
  readonly snapshot?: string;
  /** Its name ends in a currency, as "Bid_USD" does beside a "Bid" in coins. */
  readonly currency?: string;
}

export interface Column extends Heading {
  readonly index: number;
  readonly holdsSymbols?: boolean;
}

const HEADINGS = new Map<string, Heading>(
  Object.entries(NAMES).flatMap(([field, names]) =>
    names.split(" ").map((name, rank) => [name, { field: field as Field, rank }] as const),
  ),
);
const LONGEST_HEADING = 60;
/** Past every list above. */
const RANK_BY_WORDS = 100;

const anyOf = (words: string): RegExp => new RegExp(`\\b(?:${words.replace(/ /g, "|")})\\b`);
/** A word that makes a heading or a label something other than today's price: "Bid Size", "Prev Close". */
export const NOT_A_PRICE = anyOf(
  "\\w*size sz qty quantity amount lots? mult\\w* count orders? vol\\w* oi interest iv\\w? impl\\w* delta gamma theta " +
    "vega rho change chg chng net pct percent yield rate div\\w* spread high low open prev\\w* prior adj adjusted " +
    "i?fwd forward exch\\w* ex id cond\\w* time\\w* date b?days? dte type distance moneyness break\\w* vwap " +
    "ratings? grade",
);
const UNDERLYING = anyOf("underl\\w* undrlyg und undl ul stock spot index idx futures?");
const PRICE = anyOf("pri?c\\w* px last close value level mid mark spot");
const EXPIRY = anyOf("expir\\w* exp xpry matur\\w* verfall\\w* falligkeit echeance vencim\\w* scadenza");
const BID = anyOf("bid bidprice geld geldkurs achat compra denaro");
const ASK = anyOf("ask askprice offer brief briefkurs vente venta venda lettera");
const PRICE_WORDS: readonly (readonly [Field, RegExp])[] = [
  ["strike", anyOf("strike strk basispreis ausubungspreis exercice ejercicio exercicio esercizio")],
  ["bid", BID],
  ["ask", ASK],
  ["price", anyOf("mid midpoint mark")],
  [
    "last",
    /\b(?:last|latest|settle?m?\w*|sttlm|cls|closing)\b.*\b(?:pri?c\w*|px)$|^(?:last trade|latest|(?:cf|day) (?:last|close))$/,
  ],
];

/** A heading in lower-case words without accents: "cBidPx" gives "c bid px". */
export function headingWords(cell: Cell): string {
  if (typeof cell !== "string" || cell.length > LONGEST_HEADING) return "";
  const spaced = cell
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2");
  return (spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? []).join(" ");
}

/** What a header cell stands for: "Bid", "[C_BID]", "putAsk", "Strike (USD)", or "Bid.1" for a second "Bid". */
export function readHeading(cell: Cell): Heading | undefined {
  if (typeof cell !== "string" || cell.includes("%")) return undefined;
  // A unit in brackets may be singular, as in "Maturity (Day)". Outside them, "Expiry day" is a date or a part of one.
  const plural = cell.replace(
    /[([](d|day|year|yr|month|week)[)\]]/i,
    (_, unit: string) => ` ${unit.length > 1 ? unit : "day"}s`,
  );
  const words = headingWords(plural.replace(/[._ ]\d\s*$/, ""));
  const [, name, currency] = /^(.*?)(usd[ct]?|eur|gbp)?$/.exec(words.replace(/ /g, "")) ?? [];
  const heading = byName(name) ?? byWords(words);
  return heading && { ...heading, currency, snapshot: /\b(?:\d{4}|eod)\b/.exec(words)?.[0] };
}

export function namedColumns(header: readonly Cell[]): Column[] {
  return header.flatMap((cell, index) => {
    const heading = readHeading(cell);
    return heading ? [{ ...heading, index }] : [];
  });
}

/** For each field, the column with the most telling name, among those of the bid's time of day. */
export function choosePlaces(columns: readonly Column[]): Places {
  const ranked = [...columns].sort((a, b) => a.rank - b.rank || a.index - b.index);
  const chosen = ranked.find(({ field }) => field === "bid")?.snapshot;
  const at: Places = {};
  for (const { field, index, snapshot, holdsSymbols } of ranked) {
    if (field === "side" || (chosen && snapshot && snapshot !== chosen)) continue;
    if (field !== "symbol" || holdsSymbols || !columns.some((other) => other.holdsSymbols)) at[field] ??= index;
  }
  return at;
}

function byName(key: string): Heading | undefined {
  if (/^(?:call|put)s?$/.test(key)) return { field: "side", rank: 0, side: parseType(key) };
  const plain = HEADINGS.get(key);
  if (plain) return plain;

  const before = /^(calls?|puts?|c|p)(.{3,})$/.exec(key);
  const after = /^(.{3,}?)(calls?|puts?|c|p)$/.exec(key);
  return (before && sided(before[2], before[1])) ?? (after && sided(after[1], after[2])) ?? undefined;
}

function sided(name: string, side: string): Heading | undefined {
  const heading = HEADINGS.get(name);
  return heading && { ...heading, side: parseType(side) };
}

/** A name on no list, by the words in it: "best_bid_price", "details.strike_price", "stock_price_close". */
function byWords(words: string): Heading | undefined {
  const list = words.split(" ");
  // Longer text is a sentence, and text with a price in it is a title.
  if (list.length > 5 || list.some((word) => /^\d/.test(word) && !/^[012]\d[0-5]\d$/.test(word))) return undefined;
  const field = fieldOf(words);
  const sides = list.flatMap((word) => parseType(word.replace(/^([cp])e$/, "$1")) ?? []);
  return field && { field, rank: RANK_BY_WORDS + list.length, side: sides.length === 1 ? sides[0] : undefined };
}

function fieldOf(words: string): Field | undefined {
  if (EXPIRY.test(words)) {
    // Counts in any unit but calendar days and years cannot be turned into a time.
    if (/\b(?:b ?days?|(?:trading|business|bus|work\w*) days|business day|months|weeks|hours|minutes)\b/.test(words))
      return undefined;
    if (/\b(?:days|dte)\b/.test(words)) return "days";
    if (/\b(?:years|yrs)\b/.test(words)) return "years";
    return /\b(?:to|type|cycle|code|style|group|indicator|move|div\w*)\b/.test(words) ? undefined : "expiry";
  }
  if (/\bstyle\b/.test(words)) return "style";
  if (/\b(?:multiplier|per contract)$/.test(words)) return "multiplier";
  if (/\b(?:symb\w*|ticker)\b/.test(words)) return UNDERLYING.test(words) ? "ticker" : "symbol";
  if (NOT_A_PRICE.test(words.replace(/^day /, "")) || (BID.test(words) && ASK.test(words))) return undefined;
  if (!UNDERLYING.test(words)) return PRICE_WORDS.find(([, pattern]) => pattern.test(words))?.[0];
  return BID.test(words) ? "spotBid" : ASK.test(words) ? "spotAsk" : PRICE.test(words) ? "spot" : undefined;
}

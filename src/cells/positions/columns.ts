import type { Cell } from "../types";
import { holdsNumber, isMissing, typeInCell } from "../vendors/entries";
import { choosePlaces, headingWords, namedColumns, type Places } from "../vendors/headings";
import { readSymbol } from "../vendors/symbols";

/** The headings of each kind of column that a chain does not have, as `headingWords` spells them. */
const HEADINGS = {
  /** In files that keep the short quantity apart. */
  shortQuantities: /^short (?:quantity|qty)$/,
  /** They must say long or short, or put or call, where they are filled. */
  sides: /^(?:side|direction|action|long (?:or )?short|buy (?:or )?sell|l s|b s|quantity direction|trans code)$/,
  classes: /^(?:position|(?:instrument )?(?:asset|security|sec|instrument|product|position) (?:type|class|category))$/,
  instruments: /^(?:(?:financial )?instrument|security|stock|tradingsymbol)$/,
  descriptions: /^(?:(?:security|instrument|investment|symbol|product) )?(?:description|name)$|^investment$/,
  currencies: /^(?:instrument |trade )?(?:currency|ccy|curr)(?: primary)?$/,
  settlements: /^settlement(?: type| time)?$/,
  /** Only a list of trades or orders has these. */
  history: /^(?:exec time|time placed|date time|proceeds|pos effect|order type|transaction type|trans code)$/,
  /** Of one unit, today and when it was bought. */
  prices: /^(?:(?:last|current|market|mkt|close|closing|mark|share) )?(?:price|mark|ltp|last|close)$/,
  pricesPaid:
    /^(?:avg|average)(?: \w+)?(?: price| basis)?$|^(?:trade|cost|cost basis|open|entry) price$|^(?:price paid|cost (?:per )?share|unit cost)$/,
  /** Of the whole position. */
  values: /^(?:(?:market|mkt|current|cur|position|total|mark) )?(?:value|val)(?: market value)?$|^net liq$/,
  costs: /^(?:total )?cost(?: basis)?(?: total| money)?$/,
  profits:
    /^(?:(?:total|open|unreali[sz]ed|floating|fifo) )?(?:p l|pn l|pnl|pl|profit(?: loss)?|gain(?: loss)?)(?: open| unreali[sz]ed| dollar| gain loss)?$/,
} as const;

/** The most telling first. */
const QUANTITIES = [
  /^(?:net |signed |open |total |current |position )?(?:quantity|qty)(?: quantity| shares| contracts| held| owned)?$/,
  /^long (?:quantity|qty)$/,
  /^(?:net )?(?:pos|positions?)(?: size)?$/,
  /^(?:(?:no|num|number) (?:of )?)?(?:contracts|lots|shares|units)$/,
  /^(?:size|amount|holding|anzahl|stuck|menge|aantal|antal|quantite|quantita|quantidade|cantidad)$/,
];

const LONG_OR_SHORT = /^(?:long|short)$/i;
/** Buy or sell may be an analyst's opinion, so it is a side only under a heading such as these. */
const TRADE = /^(?:trans|trade|order|activity|operation)/;
const BUY_OR_SELL = /^(?:long|short|buy|sell|bought|sold|[bs]t[oc])(?:[ _]to[ _]\w+)?$/i;

/** Where a position lies in each row. What a broker's column holds changes from row to row, so most come as lists. */
export interface PositionColumns extends Readonly<Record<keyof typeof HEADINGS, readonly number[]>> {
  /** The columns that a chain has too. The type may be in any of `kinds`, so it gets a place after the last. */
  readonly at: Places;
  readonly quantity: number;
  /** Others that may be the quantity, since "Position" may head a description. */
  readonly quantities: readonly number[];
  /** Symbols, tickers and descriptions, the most telling first. */
  readonly names: readonly number[];
  /** Those of the names that are no free text, so that a word in one is a ticker. */
  readonly tickers: readonly number[];
  /** Those of the tickers that are headed as the underlying's. */
  readonly underlyings: readonly number[];
  /** Put or call, long or short, and the class of the asset, in any mix. */
  readonly kinds: readonly number[];
  /** Columns of C and P under an unknown heading. They may be ratings, so they count only beside a strike. */
  readonly likelyTypes: readonly number[];
}

/** The columns of a header row, or undefined if the row is none. */
export function readPositionHeader(header: readonly Cell[]): PositionColumns | undefined {
  if (header.some(holdsNumber)) return undefined;
  const words = header.map((cell) => (`${cell}`.includes("%") ? "" : headingWords(cell)));
  const where = (pattern: RegExp): number[] => [...words.keys()].filter((index) => pattern.test(words[index]));
  const quantities = QUANTITIES.flatMap(where);
  if (quantities.length === 0) return undefined;

  const found = Object.fromEntries(Object.entries(HEADINGS).map(([kind, pattern]) => [kind, where(pattern)])) as Record<
    keyof typeof HEADINGS,
    number[]
  >;
  const named = namedColumns(header).sort((a, b) => a.rank - b.rank);
  const headed = (...fields: string[]): number[] =>
    fields.flatMap((wanted) => named.filter(({ field }) => field === wanted).map(({ index }) => index));
  const { strike, expiry, years, days, multiplier, root, style } = choosePlaces(named);
  const tickers = [...new Set([...headed("symbol", "ticker", "underlying", "root"), ...found.instruments])];
  const names = [...new Set([...tickers, ...found.descriptions])];
  const kinds = [...headed("type"), ...found.classes, ...found.sides];
  if (names.length + kinds.length === 0 && strike === undefined) return undefined;
  return {
    ...found,
    at: { type: header.length, strike, expiry, years, days, multiplier, root, style },
    quantity: quantities[0],
    quantities,
    names,
    tickers: tickers.filter((index) => !found.descriptions.includes(index)),
    underlyings: headed("ticker", "underlying"),
    kinds,
    likelyTypes: [],
  };
}

/** Takes the quantity that holds numbers, and adds the columns that the cells show to hold symbols, types or sides. */
export function reviseByContents(
  columns: PositionColumns,
  header: readonly Cell[],
  rows: readonly (readonly Cell[])[],
): PositionColumns {
  const quantity =
    columns.quantities.find((index) => rows.some((row) => /^\W*\d[\d\W]*$/.test(`${row[index] || ""}`))) ??
    columns.quantity;
  const holdsSymbols = (index: number): boolean => rows.some((row) => readSymbol(row[index]));
  // "Position" may also head the symbols.
  const kinds = columns.kinds.filter((index) => index !== quantity && !holdsSymbols(index));
  const used = new Set([...Object.values(columns.at), quantity, ...columns.names, ...kinds]);
  const free = (isHeaded: (heading: string) => boolean): number[] =>
    [...header.keys()].filter((index) => !used.has(index) && isHeaded(headingWords(header[index])));
  const holdsOnly = (index: number, test: (cell: Cell) => unknown): boolean =>
    rows.every((row) => isMissing(row[index]) || test(row[index])) && !rows.every((row) => isMissing(row[index]));

  // A remark may name another option, such as the one that a position was rolled from.
  const symbols = free((heading) => !/note|comment|remark/.test(heading)).filter(holdsSymbols);
  const likelyTypes = free((heading) => !/code|exch|rating|grade/.test(heading)).filter((index) =>
    holdsOnly(index, typeInCell),
  );
  // A tax lot is long or short by the time that it has been held.
  const sides = free((heading) => !/term|hold|gain|tax/.test(heading)).filter((index) => {
    const words = TRADE.test(headingWords(header[index])) ? BUY_OR_SELL : LONG_OR_SHORT;
    return holdsOnly(index, (cell) => words.test(`${cell}`.trim()));
  });
  return { ...columns, quantity, names: [...columns.names, ...symbols], kinds: [...kinds, ...sides], likelyTypes };
}

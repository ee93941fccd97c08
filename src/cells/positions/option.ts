// What a row says of an option, across its symbols, descriptions and columns.
import { quoteCell } from "../text";
import type { Contract } from "../vendors/contract";
import { holdsNumber, isMissing, styleInCell } from "../vendors/entries";
import { indexRoot } from "../vendors/index-roots";
import { cellOf } from "../vendors/row";
import type { RowReader } from "../vendors/terms";
import { looksUS, unadjustedRoot } from "../vendors/tickers";
import { multiplierOf } from "./multiplier";
import type { Parts } from "./position";
import { isForeign, type PositionRow, statedUnderlying, textsIn, tickerInName } from "./row";

/** A class such as "Equity Option" or "FOP", which only a broker's file has. */
const OPTION_CLASS = /^(?!.*(?:call|put)).*option|^(?:opt\w*|fop|fsfop)$/i;

/** A symbol and a description of one option each say what the other may not. */
export function mergedContract(contracts: readonly Contract[]): Contract | undefined {
  if (contracts.length < 2) return contracts.at(0);
  const main =
    contracts.find(({ expiryDate }) => expiryDate) ?? contracts.find(({ yearless }) => yearless) ?? contracts[0];
  const some = (part: "isWeekly" | "isForeignOrFuture" | "isEuropean"): boolean => contracts.some((one) => one[part]);
  // A description may give the index, where the symbol has its weeklies' root.
  const rooted =
    contracts.find(({ root }) => indexRoot(root)?.settlesAtOpen === false) ?? contracts.find(({ root }) => root);
  // Futu's symbols give the strike in thousandths.
  const inUnits = contracts.find(({ strike = 0 }) => Math.round(1000 * strike) === main.strike) ?? main;
  return {
    type: main.type,
    root: rooted?.root,
    strike: inUnits.strike,
    expiryDate: main.expiryDate,
    yearless: main.yearless,
    multiplier: contracts.find(({ multiplier }) => multiplier)?.multiplier,
    isWeekly: some("isWeekly"),
    isForeignOrFuture: some("isForeignOrFuture"),
    isEuropean: some("isEuropean"),
  };
}

/** `given` is the caller's multiplier. */
export function readOption(
  row: PositionRow,
  reader: RowReader,
  contract: Contract | undefined,
  quantity: number | undefined,
  given: number | undefined,
): Parts {
  if (contract && !contract.strike && !holdsNumber(cellOf(row, "strike"))) {
    reader.reject(`${quoteCell(row.names[0])} does not give the day of its expiry. Add Strike and Expiry columns`);
  }
  const ticker = textsIn(row.cells, row.columns.tickers).map(tickerInName).find(Boolean) ?? row.group;
  const { type, strike, expiryDate, years, root, settlesAtOpen } = reader.terms(contract, ticker);

  const classes = row.kinds.filter((kind) => OPTION_CLASS.test(kind));
  const mayBeUS = !contract?.isForeignOrFuture && !isForeign(row) && !classes.some((kind) => /fut|fop/i.test(kind));
  const standard = mayBeUS && contract?.root && !indexRoot(root) ? unadjustedRoot(contract.root) : root;
  if (standard !== root) reader.reject(`${root} is an adjusted contract, which does not deliver plain shares`);
  // Each month's future is an underlying of its own, though a column may give only their common root.
  const underlying = root?.startsWith("/") ? root : statedUnderlying(row, standard);
  const isUS = mayBeUS && [standard, underlying].every((name) => name === undefined || looksUS(name));
  const isPlain = !contract && (classes.length === 0 || (mayBeUS && underlying === undefined));
  const listing = isPlain ? "plain" : isUS ? "US" : "other";
  const { multiplier, multiplierFrom } = multiplierOf(row, reader, {
    quantity,
    listing,
    given,
    described: contract?.multiplier,
  });

  const isEuropean = contract?.isEuropean || row.isIndian;
  const listedStyle = (indexRoot(root) ?? indexRoot(underlying))?.style ?? (isEuropean ? "european" : undefined);
  const [settlement = ""] = textsIn(row.cells, row.columns.settlements);
  return {
    underlying,
    type,
    strike,
    expiry: expiryDate ?? years,
    multiplier,
    multiplierFrom,
    style: styleInCell(cellOf(row, "style")) ?? listedStyle,
    settlesAtOpen: /^(?:open|close|am|pm)$/i.test(settlement) ? /^[oa]/i.test(settlement) : settlesAtOpen,
    mayBeUS,
    assumesYear: contract?.yearless !== undefined && !contract.expiryDate && isMissing(cellOf(row, "expiry")),
  };
}
